"""A sea on a plane of metres east and north of the scene's centre."""

from argparse import Namespace
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import light
from .light import Array

RED_NM, INFRARED_NM = 650, 860


@dataclass
class Slick:
    """A meandering, patchy ribbon that widens from its start."""

    start: complex
    course: complex
    length: float
    width: float
    phase: float
    smoothing: float

    def swing(self, share: Any) -> Any:
        return 0.07 * self.length * (np.sin(5 * share + self.phase) - np.sin(self.phase))

    def track(self) -> Array:
        share = np.linspace(0.1, 0.9, 9)
        return self.start + self.course * (share * self.length + 1j * self.swing(share))

    def cover(self, places: Array) -> Array:
        own = (places - self.start) / self.course
        share = own.real / self.length
        half = self.width * (0.3 + 0.4 * np.clip(share, 0, 1))
        inside = np.clip(2.5 - 2 * np.abs(own.imag - self.swing(share)) / half, 0, 1)
        return inside * np.clip(30 * np.minimum(share, 1 - share), 0, 1)


@dataclass
class Pixels:
    """Reflectances at the top of the atmosphere, and what went into them."""

    red: Array
    infrared: Array
    cloud: Array
    oil: Array


class Sea:
    def __init__(self, options: Namespace, pixel_m: float, half_size_m: complex) -> None:
        self.options, self.random = options, np.random.default_rng(options.seed)
        self.unit_m = max(pixel_m, 40)
        frequency = np.hypot(*np.meshgrid(np.fft.fftfreq(1024, 1.0), np.fft.rfftfreq(1024, 1.0)))
        spectrum = np.fft.rfft2(self.random.normal(size=(1024, 1024)))
        table = np.fft.irfft2(spectrum * (1 + (150 * frequency.T) ** 2) ** -1.5)
        self.table = ((table - table.mean()) / table.std()).astype(np.float32)
        self.slicks = [self.slick(index, half_size_m) for index in range(options.slicks)]

    def slick(self, index: int, half_size_m: complex) -> Slick:
        """Each has a band of the scene to itself."""
        draw = self.random.uniform
        width = min(self.unit_m * draw(2.5, 7), draw(1800, 2600))
        length = min(width * draw(9, 22), 0.9 * half_size_m.real, 45_000)
        north = 0.75 * half_size_m.imag * ((2 * index + 1) / self.options.slicks - 1)
        middle = draw(-0.4, 0.4) * half_size_m.real + 1j * north
        course = np.exp(1j * draw(0, 2 * np.pi))
        return Slick(
            middle - course * length / 2, course, length, width, draw(0, 6), draw(0.35, 0.65)
        )

    def field(self, places: Array, size_m: float, turn: int) -> Array:
        """Of unit variance, with features of about a size. Each turn gives another one."""
        at = places * np.complex64(np.exp(1j * turn) * 64 / size_m) + turn * (211 + 389j)
        return self.table[at.real.astype(np.int32) & 1023, at.imag.astype(np.int32) & 1023]

    def cloud(self, places: Array) -> Array:
        if not 0 < self.options.cloud < 1:
            return np.full(places.shape, self.options.cloud, np.float32)
        edge = np.quantile(self.table[::8, ::8], 1 - self.options.cloud)
        return np.clip(2.5 * (self.field(places, 45 * self.unit_m, 1) - edge), 0, 1)

    def render(self, places: Array, sun: Array, view: Array) -> Pixels:
        places, sun, view = places.astype(np.complex64), sun.astype("f4"), view.astype("f4")
        gusts = 0.1 * self.field(places, 30_000, 2) + 0.04 * self.field(places, 25 * self.unit_m, 3)
        oil, smoothing = np.zeros(places.shape, bool), np.ones(places.shape, np.float32)
        for slick in self.slicks:
            near = np.abs(places - slick.start) < 1.2 * slick.length
            cover = slick.cover(places[near])
            patchy = np.clip(0.85 + 0.2 * self.field(places[near], 2 * slick.width, 4), 0.3, 1)
            smoothing[near] *= 1 - (1 - slick.smoothing) * cover * patchy
            oil[near] |= cover > 0.5

        glint = 0.9 * light.glint(sun, view, self.options.wind * np.exp(gusts), smoothing)
        shift = 2000 * (view / view[2] - sun / np.maximum(sun[2], 0.05))
        cloud, shade = self.cloud(places), self.cloud(places - shift[0] - 1j * shift[1])
        haze = self.options.haze * np.exp(0.15 * self.field(places, 60_000, 5))
        top = 0.55 + 0.08 * self.field(places, 12 * self.unit_m, 6)

        def band(nm: float, water: float) -> Array:
            sea = (glint + water) * (1 - 0.85 * shade) + haze * (860 / nm) * (1 - 0.4 * shade)
            return (light.rayleigh(sun, view, nm) + sea + cloud * (top - sea)) * (sun[2] > 0)

        seen = oil & (np.maximum(cloud, shade) < 0.1)
        return Pixels(band(RED_NM, 0.002), band(INFRARED_NM, 0), cloud > 0.08, seen)

    def noisy(self, values: Array) -> Array:
        """The sensor's own noise, and the speckle of glinting waves."""
        deviation = self.options.noise * (0.0003 + 0.012 * values)
        return values + deviation * self.random.standard_normal(values.shape, np.float32)
