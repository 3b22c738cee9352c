"""The random numbers and textures from which crops are made."""
import math
from random import Random
from typing import Tuple

import numpy as np
import torch
import torch.nn.functional as F
from torch import Tensor

SIDE = 256
"""Of the largest crops."""

_WIND_FIELDS = 12
_STIRRED_FIELDS = 6


def blur(image: Tensor) -> Tensor:
    padded = F.pad(image[None], (1, 1, 1, 1), mode="replicate")[0]
    rows = (padded[:-2] + padded[2:]).add_(padded[1:-1], alpha=2)
    return (rows[:, :-2] + rows[:, 2:]).add_(rows[:, 1:-1], alpha=2).mul_(1 / 16)


def speckle_of(amplitude: Tensor) -> float:
    """The typical difference between pixels that are two apart."""
    return float((amplitude[::4, 2::4] - amplitude[::4, ::4]).abs().mean())


def _wind_field(generator: np.random.Generator) -> Tensor:
    """Fractal, and drawn out along one direction as gusts are."""
    side = 3 * SIDE
    y, x = np.fft.fftfreq(side, 1)[:, None], np.fft.rfftfreq(side, 1)[None]
    angle, stretch = generator.uniform(0, math.pi), generator.uniform(1, 2.5)
    along = (x * math.cos(angle) + y * math.sin(angle)) * stretch
    across = y * math.cos(angle) - x * math.sin(angle)
    spectrum = (along**2 + across**2 + side**-2.0) ** -generator.uniform(0.62, 0.88)
    white = np.fft.rfft2(generator.standard_normal((side, side)))
    return torch.from_numpy(np.fft.irfft2(white * spectrum)).float()


def _stirred_field(generator: torch.Generator) -> Tensor:
    """Blotches that eddies have drawn out into filaments."""
    side = 3 * SIDE

    def blotches(count: int, size: int) -> Tensor:
        coarse = torch.randn(1, 1, count, count, generator=generator)
        return F.interpolate(coarse, size=(size, size), mode="bicubic")

    rise_down, rise_across = torch.gradient(blotches(5, SIDE)[0, 0])
    flow = torch.stack([rise_down, -rise_across])[None]
    flow = flow * (0.02 / flow.std())
    places = F.affine_grid(torch.eye(2, 3)[None], [1, 1, SIDE, SIDE], False).permute(0, 3, 1, 2)
    for _ in range(22):
        at = places.permute(0, 2, 3, 1)
        places = places + F.grid_sample(flow, at, "bilinear", "reflection", False)
    at = F.interpolate(places, size=(side, side), mode="bilinear").permute(0, 2, 3, 1)
    tracer = blotches(24, side) + 0.4 * blotches(70, side)
    return F.grid_sample(tracer, at, "bilinear", "reflection", False)[0, 0]


class Draws(Random):
    """The textures are fixed at the start. Seeding again only changes what is cut from them."""

    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.side = SIDE
        generator = torch.Generator().manual_seed(seed)
        white = torch.randn(4 * SIDE, 4 * SIDE, generator=generator)
        self._noises = [white, blur(white) / 0.375]
        coarse = torch.randn(1, 1, 16, 16, generator=generator)
        self._smooth = F.interpolate(coarse, size=white.shape, mode="bicubic")[0, 0]
        winds = np.random.default_rng(seed)
        self._winds = [_wind_field(winds) for _ in range(_WIND_FIELDS)]
        self._stirred = [_stirred_field(generator) for _ in range(_STIRRED_FIELDS)]

    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def factor(self, low: float, high: float) -> float:
        return math.exp(self.uniform(math.log(low), math.log(high)))

    def noise(self, white_share: float = 0.5) -> Tensor:
        return self._window(self._noises[0 if self.chance(white_share) else 1])

    def smooth(self) -> Tensor:
        return self._window(self._smooth)

    def wind(self) -> Tensor:
        field = self._window(self.choice(self._winds)).rot90(self.randrange(4))
        return (field - field.mean()) / field.std()

    def stirred(self) -> Tensor:
        field = self._window(self.choice(self._stirred)).rot90(self.randrange(4))
        return field if self.chance(0.5) else -field

    def axes(self, angle: float) -> Tuple[Tensor, Tensor]:
        """Each pixel's distance from the crop's centre, along and across a direction."""
        axis = torch.arange(self.side, dtype=torch.float32) - (self.side - 1) / 2
        x, y, cos, sin = axis[None, :], axis[:, None], math.cos(angle), math.sin(angle)
        return x * cos + y * sin, y * cos - x * sin

    def _window(self, field: Tensor) -> Tensor:
        top, left = (self.randrange(side - self.side) for side in field.shape)
        return field[top : top + self.side, left : left + self.side]
