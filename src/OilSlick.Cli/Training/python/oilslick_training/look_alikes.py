"""Lays calms and films on the sea of other images.

Each set shows its own look-alikes in its own speckle, or none at all. Left at that, the
network learns which speckle goes with oil, and not which shapes do.
"""
from typing import List, Optional, Tuple

import torch
import torch.nn.functional as F
from torch import Tensor

from .draws import Draws, blur, speckle_of
from .job import OIL, UNLABELLED, Job, Sample

_MIN_RELATIVE_DEPTH = 3.5
"""Speckle alone reaches about 2.3."""
_MIN_COVER = 0.04
"""A lone streak could as well be oil, so only crowded or broad look-alikes are moved."""


def _shows_look_alike(sample: Sample) -> bool:
    amplitude = sample.amplitude
    if (sample.mask == UNLABELLED).any() or min(amplitude.shape) < 64 or amplitude.min() < 0:
        return False
    cells = F.avg_pool2d(amplitude[None], 4)
    has_land_fill = float((cells >= 0.97 * cells.max()).float().mean()) > 0.05
    depth = float(cells.quantile(0.7) - cells.quantile(0.02))
    roughness = float((cells[..., 2:] - cells[..., :-2]).abs().mean())
    return not has_land_fill and depth > _MIN_RELATIVE_DEPTH * roughness


def donors(job: Job) -> List[Sample]:
    """The clean chips that have something dark in them."""
    chips = [sample for entry in job.sets if entry.is_chips for sample in entry.training]
    return [sample for sample in chips if _shows_look_alike(sample)]


def calm(draws: Draws) -> Tensor:
    """Damping from 0 to 1. The sea darkens as the wind falls, and gives out at a ragged edge."""
    wind = draws.wind() - draws.uniform(-1.4, 0.4)
    edge, approach = (-wind / draws.factor(0.06, 0.4)).sigmoid(), (-wind / 0.6).sigmoid()
    return torch.lerp(edge, approach, draws.uniform(0.2, 0.55))


def films(draws: Draws) -> Tensor:
    """A crowd of filaments of every strength, thickest where the wind is lightest."""
    lull = (draws.uniform(0, 1.5) - draws.wind()).mul(1.5).sigmoid()
    tracer = draws.stirred() + draws.uniform(0.05, 0.35) * draws.wind() - draws.uniform(0, 0.8)
    filaments = (-((tracer / draws.factor(0.08, 0.25)) ** 2)).exp()
    patchy = (draws.wind() + 0.5 * draws.noise(white_share=0)).sigmoid()
    return (filaments * lull * (0.3 + patchy) + 0.35 * lull**6).clamp(max=1)


def damping_in(donor: Tensor) -> Optional[Tensor]:
    """A chip's dark marks without its speckle, from 0 to 1. None if it has too few."""
    smooth = blur(donor)
    some = smooth[::4, ::4]
    sea, darkest = float(some.quantile(0.7)) - speckle_of(donor), float(some.quantile(0.005))
    if sea <= darkest:
        return None
    damping = ((sea - smooth) / (sea - darkest)).clamp(0, 1)
    return damping if float((damping > 0.4).float().mean()) >= _MIN_COVER else None


def lay(amplitude: Tensor, mask: Tensor, damping: Tensor, draws: Draws) -> Tuple[Tensor, Tensor]:
    """Fades a sea whose mean is 1 into a noise floor. Oil near the dark patch is left open."""
    speckle = speckle_of(amplitude)
    depth = min(max(speckle * draws.factor(2, 9), 0.2), draws.uniform(0.7, 0.95))
    grain = min(speckle * draws.factor(0.25, 0.9), 0.5 * (1 - depth))
    floor = 1 - depth + grain * draws.noise(white_share=0.7)
    cells = F.max_pool2d(F.avg_pool2d(damping[None, None], 8), 3, 1, 1)
    near = F.interpolate(cells, scale_factor=8.0)[0, 0] > 0.3
    mask = mask.masked_fill((mask == OIL) & near, UNLABELLED)
    return torch.lerp(amplitude, floor, damping), mask
