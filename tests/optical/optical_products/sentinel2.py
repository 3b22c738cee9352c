"""Sentinel-2 products: the metadata of real ones, moved out to sea, with their images."""

import re
from argparse import Namespace
from datetime import datetime
from xml.etree import ElementTree

import numpy as np

from . import light
from .light import Array
from .sea import INFRARED_NM, RED_NM
from .tile import Tile
from .truth import Truth

NODE_M = 5000
JPEG_2000 = ["REVERSIBLE=YES", "QUALITY=100", "BLOCKXSIZE=1024", "BLOCKYSIZE=1024", "RESOLUTIONS=5"]

# In the Bay of Bengal, and across the antimeridian south of Fiji.
PLACES = {"L1C": (32646, 399_960 + 1_900_020j), "L2A": (32701, 186_000 + 7_200_000j)}


def write(options: Namespace) -> Truth:
    level = (options.kind or "l1c").upper()
    sample = next(options.samples.glob(f"S2A_MSI{level}_*"))
    folder, side, (epsg, corner) = options.out / sample.name, options.side or 10980, PLACES[level]
    granule = next(sample.glob("GRANULE/*/MTD_TL.xml"))
    metadata, tile = ElementTree.parse(granule), Tile(options, epsg, corner, 10, (side, side))
    product = (sample / f"MTD_MSI{level}.xml").read_text()
    move(metadata.getroot(), corner, side)
    sun, view = relight(metadata.getroot(), options.glint, side)

    def lighting(places: Array) -> tuple[Array, Array]:
        # Odd and even detectors look a little ahead and behind, which leaves seams in the glint.
        ahead = 0.015 * np.sign(np.sin((places.real - 0.2 * places.imag) * np.pi / 22_000 + 0.5))
        nodes = (places + tile.centre - corner).conjugate() / NODE_M
        seen = interpolate(view, nodes)
        seen[1] += ahead
        return interpolate(sun, nodes), seen / np.linalg.norm(seen, axis=0)

    tile.render(lighting)
    offset = 1000 if level == "L2A" and "offset" not in options.without else 0
    images = re.findall("<IMAGE_FILE>([^<]*)", product)
    for band, nm, values in (("B04", RED_NM, tile.red), ("B08", INFRARED_NM, tile.infrared)):
        if level == "L2A":
            values -= light.rayleigh(sun[:, 0, 0], view[:, 0, 0], nm) + options.haze
        numbers = np.round(10_000 * values + offset).clip(1, 65535).astype("u2")
        numbers[tile.beyond_swath()] = 0
        if band not in options.without:
            name = next(image for image in images if band in image)
            tile.write(folder / f"{name}.jp2", numbers, "JP2OpenJPEG", JPEG_2000)
    for name in (image for image in images if "SCL" in image):
        step = int(name[-3:-1]) // 10
        classes = np.where(tile.beyond_swath(), 0, 6 + 3 * tile.cloud.view("u1"))[::step, ::step]
        tile.write(folder / f"{name}.jp2", classes.astype("u1"), "JP2OpenJPEG", JPEG_2000)
    (folder / granule.relative_to(sample)).parent.mkdir(parents=True, exist_ok=True)
    metadata.write(folder / granule.relative_to(sample))
    (folder / f"MTD_MSI{level}.xml").write_text(product)
    return tile.truth(folder, datetime.fromisoformat(metadata.findtext(".//SENSING_TIME", "")[:19]))


def move(metadata: ElementTree.Element, corner: complex, side: int) -> None:
    for group in (*metadata.iter("Size"), *metadata.iter("Geoposition")):
        count = side * 10 // int(group.attrib["resolution"])
        new = {"NROWS": count, "NCOLS": count, "ULX": corner.real, "ULY": corner.imag}
        for item in group:
            item.text = f"{new[item.tag]:.0f}" if item.tag in new else item.text


def relight(metadata: ElementTree.Element, glint_deg: float, side: int) -> tuple[Array, Array]:
    """Keeps the real views of band 8, and moves the sun to give the centre its glint angle."""
    detectors = metadata.findall(".//Viewing_Incidence_Angles_Grids[@bandId='7']")
    sums = np.nansum([light.direction(*grids(each)) for each in detectors], axis=0)
    sums = np.where(sums.any(axis=0), sums, sums.sum(axis=(1, 2), keepdims=True))
    view, middle = sums / np.linalg.norm(sums, axis=0), round(side * 5 / NODE_M)
    zenith, azimuth = light.angles(view[:, middle, middle])
    suns = next(metadata.iter("Sun_Angles_Grid"))
    moved = [
        grid - grid[middle, middle] + wanted
        for grid, wanted in zip(grids(suns), (zenith + glint_deg, azimuth + 180))
    ]
    for row, values in zip(suns.iter("VALUES"), np.concatenate(moved)):
        row.text = " ".join(f"{value:.4f}" for value in values)
    return light.direction(*moved), view


def grids(angles: ElementTree.Element) -> list[Array]:
    rows = [(row.text or "").split() for row in angles.iter("VALUES")]
    return np.split(np.array(rows, float), 2)


def interpolate(grid: Array, nodes: Array) -> Array:
    (across, x), (down, y) = np.modf(nodes.real), np.modf(nodes.imag)
    x, y = x.astype(int), y.astype(int)
    above, below = (
        grid[:, y + i, x] * (1 - across) + grid[:, y + i, x + 1] * across for i in (0, 1)
    )
    return above + (below - above) * down
