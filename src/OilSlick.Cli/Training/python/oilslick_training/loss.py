"""One loss for outlined images, clean chips and chips that are only known to hold oil."""
import torch
import torch.nn.functional as F
from torch import Tensor

from .batches import Batch
from .job import OIL, UNLABELLED

_PIXELS = (1, 2, 3)
_DICE_SMOOTHING_PIXELS = 300.0
_STRONGEST_BLOCKS = 8
_CHIP_WEIGHT = 0.15
_ENTROPY_WEIGHT = 2.5

_FALSE_COST = 0.37
"""Against 1 minus this for a missed pixel: how the two move an IoU of about 0.6."""
_POOLED_ENTROPY_WEIGHT = 0.3
_LEAST_OIL_SHARE = 0.02
_CHIP_OIL_SHARE = 0.06


def _per_image(logits: Tensor, oil: Tensor, known: Tensor) -> Tensor:
    """Dice keeps thin slicks from drowning in sea while the network still knows little."""
    entropy = ((F.softplus(logits) - logits * oil) * known).mean(_PIXELS)
    claimed = logits.sigmoid() * known
    oil_pixels = oil.sum(_PIXELS)
    overlap = 2 * (claimed * oil).sum(_PIXELS) + _DICE_SMOOTHING_PIXELS
    dice = 1 - overlap / (claimed.sum(_PIXELS) + oil_pixels + _DICE_SMOOTHING_PIXELS)
    return _ENTROPY_WEIGHT * entropy + dice * (oil_pixels > 0)


def _pooled(logits: Tensor, oil: Tensor, known: Tensor, usual_share: Tensor) -> Tensor:
    """Wrong pixels, counted against the oil that is usual in the image's set.

    Dice charges at most 1 for an image, so it hardly minds a calm being taken for a spill
    although that outweighs dozens of thin slicks.
    """
    wrongness = logits * (1 - 2 * oil)
    cost = known * _FALSE_COST + oil * (1 - 2 * _FALSE_COST)
    errors = cost * (wrongness.sigmoid() + _POOLED_ENTROPY_WEIGHT * F.softplus(wrongness))
    usual = usual_share.clamp(min=_LEAST_OIL_SHARE).masked_fill(usual_share == 0, _CHIP_OIL_SHARE)
    relative = errors.mean(_PIXELS) / torch.lerp(usual, oil.mean(_PIXELS), 0.25)
    # The logarithm keeps one image from ruling a batch.
    return 2 * (relative / 2).log1p()


def losses(logits: Tensor, batch: Batch, pooled: bool) -> Tensor:
    """The loss of each image."""
    oil = (batch.mask == OIL).float()
    known = (batch.mask != UNLABELLED).float()
    if pooled:
        outline = _pooled(logits, oil, known, batch.usual_oil_share)
    else:
        outline = _per_image(logits, oil, known)

    # Where there is no outline to learn, the strongest response must match the chip's label.
    judged = torch.lerp(batch.valid[:, 0], known[:, 0], batch.outlined[:, None, None])
    blocks = logits.mean(1) - 40 * (1 - judged)
    strongest = blocks.flatten(1).topk(_STRONGEST_BLOCKS).values.mean(1)
    chip = F.binary_cross_entropy_with_logits(strongest, 1 - batch.outlined, reduction="none")
    return outline + _CHIP_WEIGHT * chip * (oil.sum(_PIXELS) == 0)
