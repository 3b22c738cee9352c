"""Random crops that look as if another sensor, processor or analyst had made them."""
import math
from typing import Dict, Tuple

import torch
from torch import Tensor

from . import look_alikes, painted_oil
from .draws import SIDE, Draws, blur, speckle_of
from .job import OIL, UNLABELLED, Job, LabelledSet, Sample
from .placement import Placer
from .sketches import sketch

_MAX_OIL_SHARE_TO_PAINT = 0.06
"""Painting over a spill would leave little but open labels."""


class Augmenter:
    def __init__(self, job: Job) -> None:
        self._draws = Draws(job.seed)
        self._placer = Placer(self._draws)
        self._donors = look_alikes.donors(job)
        self._outlines = painted_oil.outlines(job)
        self._sketches: Dict[int, Sample] = {}
        self._distortion = 1.0

    def begin(self, seed: int, side: int, distortion: float) -> None:
        """Starts a batch, whose crops then depend on nothing that came before."""
        self._draws.seed(seed)
        self._draws.side, self._distortion = side, distortion

    def crop(self, sample: Sample, source: LabelledSet) -> Sample:
        if not sample.outlined:
            if id(sample) not in self._sketches:
                self._sketches[id(sample)] = sketch(sample)
            sample = self._sketches[id(sample)]
        step, turned = self._scale(sample)
        placed = self._placer.place(sample, step, turned)
        amplitude, mask = placed.amplitude, placed.mask
        blank = amplitude < 0
        if sample.outlined and self._draws.chance(0.15):
            blank |= self._beyond_an_edge()
        some = amplitude[::4, ::4]
        mean = float(some.relu().sum() / ((some >= 0).sum() + 1)) + 1e-12
        amplitude = (amplitude / mean).masked_fill_(amplitude < 0, 1)

        # Chips have no faint outline to lose, so they can pass for a noisier product.
        if (source.is_chips and self._draws.chance(0.45)) or (step < 0.8 and self._distorts(0.5)):
            amplitude = self._add_speckle(amplitude, 3 if source.is_chips else 1.5)
        oil_share = float((mask[::4, ::4] == OIL).float().mean())
        if sample.outlined and oil_share < _MAX_OIL_SHARE_TO_PAINT:
            amplitude, mask = self._paint(amplitude, mask, is_clean=oil_share == 0)
        amplitude = self._restyle(amplitude).masked_fill_(blank, -1)
        return Sample(amplitude, mask.masked_fill_(blank, UNLABELLED), sample.outlined)

    def _distorts(self, probability: float) -> bool:
        return self._draws.chance(probability * self._distortion)

    def _scale(self, sample: Sample) -> Tuple[float, bool]:
        """The size of a crop's pixels in the image's, and whether it is turned freely."""
        draws = self._draws
        fitting = max(sample.mask.shape) / draws.side
        if draws.side < SIDE:
            step = draws.factor(1.6, max(3, 1.4 * fitting))
        elif draws.chance(0.12):
            return draws.factor(0.45, 0.8), True
        else:
            step = draws.factor(0.8, max(1.3, 1.15 * fitting) if draws.chance(0.6) else 1.3)
        return (step, True) if self._distorts(0.7) else (round(step), False)

    def _add_speckle(self, amplitude: Tensor, max_ratio: float) -> Tensor:
        strength = min(speckle_of(amplitude) * self._draws.factor(0.7, max_ratio), 0.3)
        grain = self._draws.noise(white_share=0.6) * (strength / 1.3)
        return amplitude.addcmul(grain, amplitude.clamp(max=1.5).add_(0.3))

    def _paint(self, amplitude: Tensor, mask: Tensor, is_clean: bool) -> Tuple[Tensor, Tensor]:
        """Oil and look-alikes are laid on the same seas, so only their forms tell them apart."""
        draws, damping, oil = self._draws, None, None
        if draws.chance(0.05):
            damping = look_alikes.calm(draws)
        elif draws.chance(0.025):
            damping = look_alikes.films(draws)
        elif self._donors and draws.chance(0.06):
            donor = self._placer.place(draws.choice(self._donors), draws.factor(0.8, 2.2), True)
            damping = look_alikes.damping_in(donor.amplitude)
        elif draws.chance(0.06) and painted_oil.would_show(amplitude):
            damping, oil = painted_oil.spill(draws)
        elif (
            self._outlines and is_clean and draws.chance(0.2) and painted_oil.would_show(amplitude)
        ):
            source = draws.choice(draws.choice(self._outlines))
            outline = self._placer.place(source, draws.factor(0.6, 1.5), True).mask == OIL
            damping, oil = painted_oil.slick(outline, draws)
        if damping is None:
            return amplitude, mask
        if oil is not None and draws.chance(0.65):
            amplitude = painted_oil.lay(amplitude, damping, draws)
        else:
            amplitude, mask = look_alikes.lay(amplitude, mask, damping, draws)
        return amplitude, mask if oil is None else mask.masked_fill(oil, OIL)

    def _beyond_an_edge(self) -> Tensor:
        """The far side of a coast, or of one or two edges of a swath."""
        draws = self._draws
        if draws.chance(0.3):
            return draws.smooth() > draws.uniform(0.3, 1.2)
        angle = draws.randrange(4) * math.pi / 2
        along, across = draws.axes(angle + (draws.uniform(-0.8, 0.8) if draws.chance(0.4) else 0))
        beyond = along > draws.uniform(0.08, 0.5) * draws.side
        if draws.chance(0.4):
            return torch.logical_or(beyond, across > draws.uniform(0.1, 0.5) * draws.side)
        return beyond

    def _restyle(self, amplitude: Tensor) -> Tensor:
        """Changes filtering, speckle, wind and grey curve. The mean comes in as 1."""
        if self._distorts(0.25):
            for _ in range(self._draws.randint(1, 3)):
                amplitude = blur(amplitude)
        spread = speckle_of(amplitude)
        if self._distorts(0.25):
            noise = self._draws.noise() * min(spread * self._draws.factor(0.3, 1.2), 0.3)
            amplitude = amplitude.addcmul(amplitude, noise)
        if self._distorts(0.25):
            gusts = self._draws.smooth() * min(spread * self._draws.factor(0.15, 0.8), 0.15)
            amplitude = amplitude.addcmul(amplitude, gusts)
        if self._distorts(0.2):
            black = self._draws.uniform(0.1, 0.6) if spread < 0.15 else 0
            white = 1 + spread * self._draws.uniform(1, 4)
            amplitude = amplitude.clamp(black, white) - black
        amplitude = amplitude.clamp(min=1e-3)
        if self._draws.chance(0.5):
            amplitude = amplitude.log_().mul_(self._draws.factor(0.55, 1.7)).exp_()
        return amplitude
