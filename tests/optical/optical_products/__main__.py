"""Writes one product into a folder, with truth.json and mask.png beside it."""

import json
import os
from argparse import ArgumentDefaultsHelpFormatter, ArgumentParser
from pathlib import Path

from osgeo import gdal, gdal_array

from . import geotiff, landsat, ocean_colour, olci, sentinel2

FORMATS = {
    "ocean-colour": ocean_colour.write,
    "olci": olci.write,
    "sentinel2": sentinel2.write,
    "landsat": landsat.write,
    "geotiff": geotiff.write,
}
KINDS = "modis-250, modis-1000, viirs or meris; l1 or l2; l1c or l2a; float, scaled or rgb"


def parser() -> ArgumentParser:
    data = os.environ.get("OILSLICK_DATA", Path(__file__).parents[4] / "shared/data")
    result = ArgumentParser("make-product", None, __doc__, None, [], ArgumentDefaultsHelpFormatter)
    add = result.add_argument
    add("format", choices=FORMATS)
    add("out", type=Path)
    add("--kind", help=KINDS)
    add("--side", type=int, help="in pixels, for less than a full-size product")
    add("--glint", type=float, default=6, help="the glint angle at the centre, in degrees")
    add("--wind", type=float, default=6, help="m/s")
    add("--cloud", type=float, default=0, help="the share of the sky")
    add("--haze", type=float, default=0.01, help="the aerosol's reflectance")
    add("--noise", type=float, default=1, help="a factor on the usual noise")
    add("--slicks", type=int, default=2, help="how many")
    add("--seed", type=int, default=1, help="the same one gives the same product")
    add("--without", nargs="*", default=[], help="bands, variables by their starts, or 'offset'")
    add("--centre", type=float, nargs=2, default=(-27, 25), help="of a swath: longitude, latitude")
    add("--hour", type=float, default=13.5, help="of a swath, in local time")
    add("--stripes", type=float, default=0.03, help="of a swath, as a share of the signal")
    add("--lost-scan", type=int, default=-1, help="of a swath: one with no positions")
    add("--pixel-size", type=float, default=40, help="of a GeoTIFF, in metres")
    add("--view", type=float, default=0, help="of a GeoTIFF: degrees from overhead")
    add("--samples", type=Path, default=Path(data, "formats/optical"), help="real metadata")
    return result


def main(arguments: list[str] | None = None) -> None:
    options = parser().parse_args(arguments)
    options.out.mkdir(parents=True, exist_ok=True)
    truth = FORMATS[options.format](options)
    (options.out / "truth.json").write_text(json.dumps(truth.to_json()))
    mask = gdal_array.OpenArray(truth.oil.view("u1"))
    gdal.GetDriverByName("PNG").CreateCopy(str(options.out / "mask.png"), mask)


if __name__ == "__main__":
    main()
