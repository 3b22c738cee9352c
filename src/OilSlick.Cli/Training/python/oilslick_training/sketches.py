"""Outlines the oil of a chip that is only labelled as a whole, where that is plain to see.

Without outlines the network learns to mark the darkest spot of such a slick, and no more.
"""
import torch
import torch.nn.functional as F
from torch import Tensor

from .draws import blur
from .job import OIL, UNLABELLED, Sample

_CELL = 16
_SEA_CELLS = 9
_PEAK_PIXELS = 80
_MIN_PEAK_DEVIATIONS = 6.0
_MAX_DARK_SHARE = 0.12


def _sea(image: Tensor) -> Tensor:
    cells = F.avg_pool2d(image[None, None], _CELL, ceil_mode=True)
    padded = F.pad(cells, (_SEA_CELLS // 2,) * 4, mode="replicate")
    medians = F.unfold(padded, _SEA_CELLS).median(1).values.view(cells.shape)
    return F.interpolate(medians, image.shape, mode="bilinear")[0, 0]


def sketch(chip: Sample) -> Sample:
    """Marks what is at least half as deep as the darkest mark, and leaves its fringe open.

    A chip with broad dark areas or only faint marks comes back as it was. So does one with
    many pixels near its brightest, which may be land fill.
    """
    amplitude = chip.amplitude
    if min(amplitude.shape) < 4 * _CELL or float(amplitude.min()) < 0:
        return chip
    smooth = blur(amplitude)
    depth = _sea(smooth) - smooth
    deviation = 1.48 * float(depth[::3, ::3].abs().median())
    peak = float(depth.flatten().topk(_PEAK_PIXELS).values[-1])
    dark = blur(blur(depth)) > max(0.15 * peak, 1.5 * deviation)
    has_fill = float((smooth >= 0.96 * smooth.max()).float().mean()) > 0.004
    is_plain = peak > _MIN_PEAK_DEVIATIONS * deviation and not has_fill
    if not is_plain or float(dark.float().mean()) > _MAX_DARK_SHARE:
        return chip
    mask = torch.zeros_like(chip.mask).masked_fill_(dark, UNLABELLED)
    mask.masked_fill_(dark & (depth > max(0.42 * peak, 3.5 * deviation)), OIL)
    return Sample(amplitude, mask, outlined=True)
