"""Cuts a crop from an image at a random place, angle and pixel size."""
import math
from typing import Dict, Tuple

import torch
import torch.nn.functional as F
from torch import Tensor

from .draws import Draws
from .job import OIL, UNLABELLED, Sample

_CELL = 8
_MAX_SPOTS = 32


def reduce(sample: Sample, factor: int) -> Sample:
    """Averages power, as detection does. A pixel with a little oil in it is left open."""

    def mean(plane: Tensor) -> Tensor:
        return F.avg_pool2d(plane[None], factor)[0]

    amplitude = sample.amplitude
    reduced = mean(amplitude * amplitude).sqrt_()
    if float(amplitude.min()) < 0:
        reduced.masked_fill_(mean((amplitude < 0).float()) > 0, -1)

    # Open pixels count a little against oil, so that only wholly labelled sea averages to zero.
    labels = mean(torch.where(sample.mask == UNLABELLED, -0.01, (sample.mask == OIL).float()))
    mask = (labels != 0).to(torch.uint8) * UNLABELLED
    return Sample(reduced, mask.masked_fill_(labels > 0.4, OIL), sample.outlined)


def _spots(sample: Sample) -> Tensor:
    """Rows and columns on the oil, and last that of the darkest mark, which may be a look-alike."""
    cells = F.avg_pool2d(sample.amplitude[None], _CELL, ceil_mode=True)
    sea = float(cells[cells > 0].median()) if bool((cells > 0).any()) else 0.0
    cells = cells.masked_fill(cells <= 0, sea).clamp(max=sea)
    around = F.avg_pool2d(cells, 9, 1, 4, count_include_pad=False)
    darkest = torch.tensor([divmod(int((cells - around).argmin()), cells.shape[2])])
    oil = (sample.mask == OIL).nonzero()
    return torch.cat([oil[:: len(oil) // _MAX_SPOTS + 1], darkest * _CELL + _CELL // 2])


class Placer:
    def __init__(self, draws: Draws) -> None:
        self._draws = draws
        self._spots: Dict[int, Tensor] = {}

    def place(self, sample: Sample, step: float, turned: bool) -> Sample:
        """A crop whose pixels are `step` of the image's. Beyond its edges the image is reflected.

        With a whole step and no turn, pixels are not resampled, and keep their speckle.
        """
        draws = self._draws
        x, y = self._centre(sample, draws.side / 2 * step)
        factor = min(int(step + 0.4), *sample.mask.shape)
        if factor > 1:
            sample, step, x, y = reduce(sample, factor), step / factor, x / factor, y / factor
        angle = draws.uniform(0, 2 * math.pi) if turned else draws.randrange(4) * math.pi / 2
        along, across = draws.axes(angle)
        step_x = step * draws.choice((-1, 1))
        step_y = step * draws.factor(0.85, 1.18) if turned else step
        height, width = sample.mask.shape
        columns = along.mul_(2 * step_x / width).add_(2 * round(x) / width - 1)
        rows = across.mul_(2 * step_y / height).add_(2 * round(y) / height - 1)
        grid = torch.stack([columns, rows], -1)[None]

        def warp(plane: Tensor, mode: str) -> Tensor:
            return F.grid_sample(plane[None, None], grid, mode, "reflection", False)[0, 0]

        blends = turned and draws.chance(0.8 if step < 0.8 else 0.4)
        blends = blends and float(sample.amplitude.min()) >= 0
        amplitude = warp(sample.amplitude, "bilinear" if blends else "nearest")
        mask = warp(sample.mask.float(), "nearest").to(torch.uint8)
        return Sample(amplitude, mask, sample.outlined)

    def _centre(self, sample: Sample, reach: float) -> Tuple[float, float]:
        draws = self._draws
        height, width = sample.mask.shape
        x, y = draws.uniform(0, width), draws.uniform(0, height)
        if not sample.outlined or draws.chance(0.75):
            if id(sample) not in self._spots:
                self._spots[id(sample)] = _spots(sample)
            spots = self._spots[id(sample)]
            spot = spots[-1 if draws.chance(0.25) else draws.randrange(len(spots))]
            y, x = (at + draws.uniform(-0.6, 0.6) * reach for at in spot.tolist())
        shift = draws.uniform(0, 0.2 * reach)

        def within(at: float, size: int) -> float:
            margin = min(reach, size / 2) - shift
            return min(max(at, margin), size - margin)

        return within(x, width), within(y, height)
