"""One loss for outlined images, clean chips and chips that are only known to hold oil."""
import torch
import torch.nn.functional as F
from torch import Tensor

from .batches import Batch
from .job import OIL, UNLABELLED

_PIXELS = (1, 2, 3)
_ENTROPY_WEIGHT = 3.0
_AREA_WEIGHT, _AREA_SMOOTHING_PIXELS = 0.6, 200.0
_COURSE_WEIGHT, _COURSE_SMOOTHING_BLOCKS = 0.5, 12.0
_STRONGEST_BLOCKS = 8
_CHIP_WEIGHT = 0.12
_CLEAN_WEIGHT, _CLEAN_PIXELS = 0.15, 300.0
_FALSE_IN_CLEAN_COST, _FALSE_COST, _MISSED_COST = 3e-4, 6e-5, 5e-5


def _dice(claimed: Tensor, truth: Tensor, smoothing: float) -> Tensor:
    overlap = 2 * (claimed * truth).sum(_PIXELS) + smoothing
    return 1 - overlap / (claimed.sum(_PIXELS) + truth.sum(_PIXELS) + smoothing)


def _course(blocks: Tensor, oil: Tensor, known: Tensor) -> Tensor:
    """Counts a slick by its length and not by its area, so that a thin tip is worth finding.

    A block on a slick should hold some oil, and counts less where its neighbours hold oil too.
    A block beside a slick is free, since analysts draw lines of different widths.
    """
    on = (oil.sum(1, keepdim=True) >= 3).float()
    neighbours = F.avg_pool2d(on, 3, 1, 1, divisor_override=1)
    weight = on * (3 / neighbours.clamp(min=3)).square()
    claimed = blocks.sigmoid()
    found = 2 * (claimed * weight).sum(_PIXELS) + _COURSE_SMOOTHING_BLOCKS
    missed = ((1 - claimed) * weight).sum(_PIXELS)
    false = 0.5 * (claimed * known * (neighbours == 0)).sum(_PIXELS)
    return (missed + false) / (found + missed + false)


def _wrong_pixels(claimed: Tensor, oil: Tensor) -> Tensor:
    """The other terms level off, so they hardly mind whether one film is claimed or twenty."""
    oil_pixels, found = oil.sum(_PIXELS), (claimed * oil).sum(_PIXELS)
    false_cost = torch.where(oil_pixels > 0, _FALSE_COST, _FALSE_IN_CLEAN_COST)
    cost = false_cost * (claimed.sum(_PIXELS) - found) + _MISSED_COST * (oil_pixels - found)
    # The logarithm keeps one image from ruling a batch.
    return 2 * (cost / 2).log1p()


def losses(logits: Tensor, batch: Batch, refining: bool) -> Tensor:
    """The loss of each image."""
    oil = (batch.mask == OIL).float()
    known = (batch.mask != UNLABELLED).float()
    known_blocks = known.amin(1, keepdim=True)
    has_oil = oil.sum(_PIXELS) > 0
    blocks = F.max_pool3d(logits[:, None], (logits.shape[1], 1, 1))[:, 0]

    # Dice charges at most 1 for an image, so it is the entropy that minds a calm taken for oil.
    entropy = F.binary_cross_entropy_with_logits(logits, oil, known, reduction="none")
    claimed = logits.sigmoid() * known
    area = _dice(claimed, oil, _AREA_SMOOTHING_PIXELS)
    outline = _AREA_WEIGHT * area + _COURSE_WEIGHT * _course(blocks, oil, known_blocks)

    # Where there is no outline to learn, the strongest response must match the chip's label.
    judged = torch.lerp(batch.valid[:, :1], known_blocks, batch.outlined[:, None, None, None])
    strongest = (blocks - 40 * (1 - judged)).flatten(1).topk(_STRONGEST_BLOCKS).values.mean(1)
    chip = F.binary_cross_entropy_with_logits(strongest, 1 - batch.outlined, reduction="none")
    false_alarm = (claimed.sum(_PIXELS) / _CLEAN_PIXELS).log1p()
    overall = torch.where(has_oil, outline, _CHIP_WEIGHT * chip + _CLEAN_WEIGHT * false_alarm)
    loss = _ENTROPY_WEIGHT * entropy.mean(_PIXELS) + overall
    return loss + _wrong_pixels(claimed, oil) if refining else loss
