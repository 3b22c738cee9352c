"""Random crops that look as if another sensor, processor or analyst had made them."""
import math
from typing import Dict, Tuple

import torch
import torch.nn.functional as F
from torch import Tensor

from . import look_alikes
from .draws import SIDE, Draws, blur, speckle_of
from .job import OIL, UNLABELLED, Job, LabelledSet, Sample
from .schedule import Phase

_AXIS = torch.arange(SIDE, dtype=torch.float32) - (SIDE - 1) / 2
_X, _Y = _AXIS[None, :], _AXIS[:, None]


def _darkest_spot(amplitude: Tensor) -> Tuple[float, float]:
    """Where the oil of an unoutlined chip, or the look-alike of a clean one, probably is."""
    cell = 8
    cells = F.avg_pool2d(amplitude[None], cell, ceil_mode=True)
    cells = cells.clamp(max=float(cells.median()))
    around = F.avg_pool2d(cells, 9, 1, 4, count_include_pad=False)
    row, column = divmod(int((cells - around).argmin()), cells.shape[2])
    return (column + 0.5) * cell, (row + 0.5) * cell


class Augmenter:
    def __init__(self, job: Job) -> None:
        self._draws = Draws(job.seed)
        self._donors = look_alikes.donors(job)
        self._spills = look_alikes.spills(job)
        self._phase = Phase(0, 1, refining=False)
        self._spots: Dict[int, Tuple[float, float]] = {}

    def begin(self, seed: int, phase: Phase) -> None:
        """Starts a batch, whose crops then depend on nothing that came before."""
        self._draws.seed(seed)
        self._phase = phase

    def crop(self, sample: Sample, source: LabelledSet) -> Tuple[Tensor, Tensor, Tensor]:
        """Returns amplitude (0 where not valid), validity and mask."""
        # Chips have no faint outline to lose, so they can pass for a coarser, noisier product.
        roughened = self._phase.refining and source.is_chips and self._draws.chance(0.55)
        amplitude, mask = self._place(sample, coarser=roughened and self._draws.chance(0.6))
        valid = amplitude >= 0
        if sample.outlined and self._draws.chance(0.12):
            valid &= self._half_plane()
        weight = valid.float()
        amplitude = amplitude * weight
        mean = float(amplitude.sum() / (weight.sum() + 1)) + 1e-12
        amplitude = amplitude / mean + (1 - weight)
        if roughened:
            amplitude = self._add_speckle(amplitude)
        # A made-up calm would contradict the labels of a set of broad spills.
        if self._phase.refining and sample.outlined and not source.has_broad_spills:
            amplitude, mask = self._add_dark_patch(amplitude, mask)
        amplitude = self._restyle(amplitude)
        return amplitude * weight, weight, mask.masked_fill(~valid, UNLABELLED)

    def _distorts(self, probability: float) -> bool:
        return self._draws.chance(probability * self._phase.augmentation)

    def _add_speckle(self, amplitude: Tensor) -> Tensor:
        strength = min(speckle_of(amplitude) * self._draws.factor(0.7, 3), 0.35)
        grain = self._draws.noise(white_share=0.75) * strength
        return amplitude + grain * (amplitude.clamp(max=1.5) + 0.3) / 1.3

    def _add_dark_patch(self, amplitude: Tensor, mask: Tensor) -> Tuple[Tensor, Tensor]:
        """Spills are laid just as look-alikes are, so only their shapes tell them apart."""
        draws, damping, spill = self._draws, None, None
        if draws.chance(0.07):
            damping = look_alikes.calm(draws)
        elif draws.chance(0.04):
            damping = look_alikes.films(draws)
        elif self._donors and draws.chance(0.08):
            donor, _ = self._place(draws.choice(self._donors), coarser=draws.chance(0.7))
            damping = look_alikes.damping_in(donor)
        elif self._spills and draws.chance(0.09):
            _, labels = self._place(draws.choice(self._spills), coarser=False)
            damping, spill = look_alikes.spill(labels == OIL, draws)
        if damping is None:
            return amplitude, mask
        amplitude, mask = look_alikes.lay(amplitude, mask, damping, draws)
        return amplitude, mask if spill is None else mask.masked_fill(spill, OIL)

    def _half_plane(self) -> Tensor:
        """The sea side of a swath edge or a coast."""
        if self._draws.chance(0.4):
            return self._draws.smooth() < self._draws.uniform(0.3, 1.2)
        angle = self._draws.randrange(4) * math.pi / 2
        angle += self._draws.uniform(-0.8, 0.8) if self._draws.chance(0.5) else 0
        reach = self._draws.uniform(20, SIDE / 2)
        return _X * math.cos(angle) + _Y * math.sin(angle) < reach

    def _centre(self, sample: Sample, reach: float) -> Tuple[float, float]:
        height, width = sample.mask.shape
        x, y = self._draws.uniform(0, width), self._draws.uniform(0, height)
        if not sample.outlined or self._draws.chance(0.5):
            if id(sample) not in self._spots:
                self._spots[id(sample)] = _darkest_spot(sample.amplitude)
            x, y = (at + self._draws.uniform(-0.6, 0.6) * reach for at in self._spots[id(sample)])
        shift = self._draws.uniform(0, 0.25 * reach)

        def within(at: float, size: int) -> float:
            margin = min(reach, size / 2) - shift
            return min(max(at, margin), size - margin)

        return within(x, width), within(y, height)

    def _place(self, sample: Sample, coarser: bool) -> Tuple[Tensor, Tensor]:
        """Turns, mirrors, scales and shifts. Beyond its edges the image is reflected."""
        angle = self._draws.randrange(4) * math.pi / 2
        step_x = step_y = 1.0
        resampled = coarser or self._distorts(0.65)
        if resampled:
            angle = self._draws.uniform(0, 2 * math.pi)
            step_x = self._draws.factor(1.2, 2.2) if coarser else self._draws.factor(0.65, 1.5)
            step_y = step_x * self._draws.factor(0.85, 1.18)
        x, y = self._centre(sample, SIDE / 2 * step_x)
        step_x *= self._draws.choice((-1, 1))
        cos, sin = math.cos(angle), math.sin(angle)
        height, width = sample.mask.shape
        columns = (_X * (cos * step_x) + round(x)) - _Y * (sin * step_y)
        rows = (_X * (sin * step_x) + round(y)) + _Y * (cos * step_y)
        grid = torch.stack([columns * (2 / width) - 1, rows * (2 / height) - 1], -1)[None]

        def warp(planes: Tensor, mode: str) -> Tensor:
            return F.grid_sample(planes[None], grid, mode, "reflection", False)[0]

        amplitude, mask = warp(torch.stack([sample.amplitude, sample.mask.float()]), "nearest")
        if resampled and self._draws.chance(0.5) and float(sample.amplitude.min()) >= 0:
            amplitude = warp(sample.amplitude[None], "bilinear")[0]
        return amplitude, mask.to(torch.uint8)

    def _restyle(self, amplitude: Tensor) -> Tensor:
        """Changes filtering, speckle, wind and grey curve. The mean comes in as 1."""
        if self._distorts(0.2):
            for _ in range(self._draws.randint(1, 3)):
                amplitude = blur(amplitude)
        spread = speckle_of(amplitude)
        if self._distorts(0.3):
            noise = self._draws.noise()
            amplitude = amplitude * (1 + noise * min(spread * self._draws.factor(0.3, 1.3), 0.3))
        if self._distorts(0.3):
            gusts = self._draws.smooth() * min(spread * self._draws.factor(0.15, 0.8), 0.15)
            amplitude = amplitude * (1 + gusts)
        if self._distorts(0.2):
            black = self._draws.uniform(0.1, 0.6) if spread < 0.15 else 0
            white = 1 + spread * self._draws.uniform(1, 4)
            amplitude = amplitude.clamp(black, white) - black
        amplitude = amplitude.clamp(min=1e-3)
        if self._draws.chance(0.5):
            amplitude = (amplitude.log() * self._draws.factor(0.55, 1.7)).exp()
        return amplitude
