"""Lays oil on the sea of other images, so that no set's speckle goes with oil or with none."""
import math
from typing import List, Tuple

import torch
import torch.nn.functional as F
from torch import Tensor

from .draws import Draws, blur, speckle_of
from .job import OIL, Job, Sample


def outlines(job: Job) -> List[List[Sample]]:
    """For each set that has any, the images whose oil leaves most of the view to the sea."""

    def is_usable(sample: Sample) -> bool:
        return 0.004 < int((sample.mask == OIL).sum()) / sample.mask.numel() < 0.2

    by_set = [[sample for sample in entry.training if is_usable(sample)] for entry in job.sets]
    return [samples for samples in by_set if samples]


def would_show(amplitude: Tensor) -> bool:
    """Whether a crop, whose mean is 1, is a sea without land fill, calms or crowded films."""
    cells = F.avg_pool2d(amplitude[None, ::2, ::2], 4)
    return float(cells.std()) < min(0.16, max(0.05, 1.2 * speckle_of(amplitude)))


def slick(outline: Tensor, draws: Draws) -> Tuple[Tensor, Tensor]:
    """The damping, from 0 to 1, and the pixels of a slick with another's outline."""
    fraying = draws.noise(white_share=0) * draws.uniform(0.02, 0.14)
    oil = blur(blur(outline.float())) + fraying.clamp(-0.4, 0.4) > 0.5
    return _damping(oil, draws), oil


def spill(draws: Draws) -> Tuple[Tensor, Tensor]:
    """A broad patch, smooth or ragged. It has the sharp edge in an even sea that a calm lacks."""
    along, across = draws.axes(draws.uniform(0, math.pi))
    radius = draws.factor(0.07, 0.3) * draws.side
    along = (along + draws.uniform(-0.3, 0.3) * draws.side) / (radius * draws.factor(1, 4))
    across = (across + draws.uniform(-0.3, 0.3) * draws.side) / radius
    across = across + draws.uniform(0, 0.8) * draws.smooth()
    oil = torch.hypot(along, across) + draws.factor(0.02, 0.35) * draws.wind() < 1
    return _damping(oil, draws), oil


def _damping(oil: Tensor, draws: Draws) -> Tensor:
    damping = oil.float()
    for _ in range(draws.randint(1, 3)):
        damping = blur(damping)
    return damping * (1 - draws.uniform(0, 0.5) * draws.wind().sigmoid())


def lay(amplitude: Tensor, damping: Tensor, draws: Draws) -> Tensor:
    """Damps a sea whose mean is 1, from barely more than its speckle to almost black."""
    depth = min(max(speckle_of(amplitude) * draws.factor(1.2, 7), draws.factor(0.12, 0.5)), 0.75)
    return amplitude * (1 - depth * damping)
