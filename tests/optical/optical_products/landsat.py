"""Landsat Collection 2: the metadata of a real scene off Peru, and the images that it lists."""

import re
from argparse import Namespace
from datetime import datetime

import numpy as np

from . import light
from .light import Array
from .sea import INFRARED_NM, RED_NM
from .tile import Tile
from .truth import Truth

TIME = datetime(2022, 1, 29, 15, 28, 34)
CORNER, SHAPE = 491_985 - 683_685j, (7741, 7611)
HEADING_DEG = 192
FILL, CLEAR_WATER, CLOUD = 1, 21952, 22280


def write(options: Namespace) -> Truth:
    """A smaller one is cut from the scene's south-west corner, which is sea."""
    sample = next(options.samples.glob("LC09_L2SP_*_MTL.txt"))
    text, name, is_level_1 = sample.read_text(), sample.name[:-8], options.kind == "l1"
    if is_level_1:
        level_1 = re.findall(r'"(LC09_L1TP\w+_T1)"', text)[0]
        text = text.replace(f"{name}_SR", name).replace(name, level_1).replace('"L2SP"', '"L1TP"')
        name = level_1
    shape = (options.side, options.side) if options.side else SHAPE
    tile = Tile(options, 32617, CORNER - 30j * (SHAPE[0] - shape[0]), 30, shape)
    scene_centre = CORNER + 15 * (SHAPE[1] - 1j * SHAPE[0])
    longitude, latitude = tile.locate(np.array(0j))

    def lighting(places: Array) -> tuple[Array, Array]:
        along = np.exp(1j * np.radians(90 - HEADING_DEG))
        left_m = ((places + tile.centre - scene_centre) / along).imag
        zenith = np.degrees(np.arctan(left_m / 705_000) + left_m / 6_371_000)
        sun = light.sun_at(
            longitude + places.real / 110_300, latitude + places.imag / 110_600, TIME
        )
        return sun, light.direction(zenith, HEADING_DEG + 90)

    tile.render(lighting)
    folder, (sun, view) = options.out / name, lighting(np.array(0j))
    for band, nm, values in (("B4", RED_NM, tile.red), ("B5", INFRARED_NM, tile.infrared)):
        if is_level_1:
            numbers = (values * sun[2] + 0.1) / 2e-5
        else:
            values -= light.rayleigh(sun, view, nm) + options.haze
            numbers = (values + 0.2) / 2.75e-5
        numbers = np.where(tile.beyond_swath(), 0, np.round(numbers)).astype("u2")
        if band not in options.without:
            tile.write(folder / f"{name}{'' if is_level_1 else '_SR'}_{band}.TIF", numbers, "COG")
    quality = np.select([tile.beyond_swath(), tile.cloud], [FILL, CLOUD], CLEAR_WATER)
    tile.write(folder / f"{name}_QA_PIXEL.TIF", quality.astype("u2"), "COG")
    (folder / f"{name}_MTL.txt").write_text(text)
    return tile.truth(folder, TIME)
