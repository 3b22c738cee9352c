"""A sensor that sweeps a spherical Earth from orbit, with a scanner's bow tie and stripes."""

from argparse import Namespace
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from typing import Iterator

import numpy as np

from . import light
from .light import Array
from .sea import Pixels, Sea
from .truth import Truth, probe

EARTH_M = 6_371_000
STRIP_LINES = 160


@dataclass
class Instrument:
    name: str
    platform: str
    altitude_m: float
    pixel_m: float
    pixels: int
    lines: int
    detectors: int
    red_nm: int
    infrared_nm: int


INSTRUMENTS = {
    "modis-250": Instrument("MODIS", "Aqua", 705_000, 250, 5416, 8120, 40, 645, 859),
    "modis-1000": Instrument("MODIS", "Terra", 705_000, 1000, 1354, 2030, 10, 645, 859),
    "viirs": Instrument("VIIRS", "Suomi-NPP", 830_000, 750, 2150, 3232, 16, 671, 862),
    "meris": Instrument("MERIS", "Envisat", 795_000, 290, 3280, 4481, 1, 665, 865),
    "olci": Instrument("OLCI", "Sentinel-3B", 815_000, 290, 3900, 4091, 1, 665, 865),
}


@dataclass
class Strip:
    lines: slice
    longitude: Array
    latitude: Array
    sun: Array
    view: Array
    pixels: Pixels


class Swath:
    """It flies across the sun's bearing, at the distance that gives its centre the glint angle."""

    def __init__(self, options: Namespace, instrument: Instrument) -> None:
        self.options, self.instrument = options, instrument
        self.height = options.side or instrument.lines
        self.width = options.side or instrument.pixels
        longitude, latitude = options.centre
        self.time = datetime(2021, 6, 10) + timedelta(
            minutes=round(60 * options.hour - 4 * longitude)
        )
        zenith, azimuth = light.angles(light.sun_at(longitude, latitude, self.time))
        view = np.radians(np.clip(zenith - options.glint, -60, 60)) if options.side else 0
        self.orbit = 1 + instrument.altitude_m / EARTH_M
        self.centre_scan = np.arcsin(np.sin(view) / self.orbit)
        self.centre_arc = view - self.centre_scan
        local = light.axes(longitude, latitude)
        sunward = light.direction(90, azimuth) @ local
        self.nadir = local[2] * np.cos(self.centre_arc) - sunward * np.sin(self.centre_arc)
        self.right = local[2] * np.sin(self.centre_arc) + sunward * np.cos(self.centre_arc)
        self.ahead = np.cross(self.nadir, self.right)
        half_size_m = instrument.pixel_m * (self.width + 1j * self.height) / 2
        self.sea = Sea(options, instrument.pixel_m, half_size_m)

        # The sea's plane is turned with the swath, and so is the light that it is given.
        self.turn = np.exp(1j * np.radians(azimuth - 90))
        self.oil = np.zeros((self.height, self.width), bool)
        self.probe: dict[str, float] = {}

    def locate(self, places: Array) -> tuple[Array, Array]:
        x, y, z = self.fixed(places.real / EARTH_M + self.centre_arc, places.imag / EARTH_M)
        return np.degrees(np.arctan2(y, x)), np.degrees(np.arcsin(z))

    def fixed(self, across: Array, along: Array) -> Array:
        shares = [np.cos(across) * np.cos(along), np.cos(across) * np.sin(along), np.sin(across)]
        return np.tensordot(np.array([self.nadir, self.ahead, self.right]).T, shares, 1)

    def strips(self) -> Iterator[Strip]:
        count, step = self.instrument.detectors, self.instrument.pixel_m
        columns = np.arange(self.width) + 0.5 - self.width / 2
        scan = self.centre_scan + columns * step / self.instrument.altitude_m
        arc = np.arcsin(self.orbit * np.sin(scan)) - scan
        stretch = (self.orbit - np.cos(arc)) / np.cos(scan) / (self.orbit - 1)
        gains = self.gains()
        for top in range(0, self.height, STRIP_LINES):
            lines = np.arange(top, min(self.height, top + STRIP_LINES))[:, None]
            middle_m = step * (lines // count * count + (count - self.height) / 2)
            along_m = middle_m + step * (lines % count + 0.5 - count / 2) * stretch
            places = EARTH_M * (arc - self.centre_arc) + 1j * along_m
            longitude, latitude = self.locate(places)
            local = light.axes(longitude, latitude)
            sensor = self.orbit * self.fixed(0 * middle_m, middle_m / EARTH_M) - local[2]
            view = (local * sensor).sum(1) / np.linalg.norm(sensor, axis=0)
            when = self.time + timedelta(seconds=self.seconds(lines.mean()))
            sun = light.sun_at(longitude, latitude, when)
            pixels = self.sea.render(places, self.turned(sun), self.turned(view))
            gain = gains[lines % len(gains)]
            pixels.red = self.sea.noisy(gain * pixels.red)
            pixels.infrared = self.sea.noisy(gain * pixels.infrared)
            if top == 0:
                at = (len(lines) * 2 // 3, self.width // 5)
                place, here = (longitude[at], latitude[at]), (slice(None), *at)
                self.probe = probe(at, place, sun[here], view[here], pixels.infrared[at])
            rows = slice(top, top + len(lines))
            self.oil[rows] = pixels.oil
            yield Strip(rows, longitude, latitude, sun, view, pixels)

    def seconds(self, line: float) -> float:
        return line * self.instrument.pixel_m / 6_770

    def turned(self, towards: Array) -> Array:
        flat = (towards[0] + 1j * towards[1]) * self.turn
        return np.stack([flat.real, flat.imag, towards[2]])

    def gains(self) -> Array:
        count = self.instrument.detectors
        own = np.linspace(-0.5, 0.5, count) + self.sea.random.normal(0, 0.15, count)
        sides = np.concatenate([own + 0.3, own - 0.3]) * (count > 1)
        return (1 + self.options.stripes * sides).astype(np.float32)

    def truth(self, product: Path) -> Truth:
        return Truth(product, self.time, self.sea, self.locate, self.oil, self.probe)
