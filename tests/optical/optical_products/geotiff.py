"""Plain GeoTIFFs on the Tropic of Cancer at midsummer, where the hour sets the glint angle."""

from argparse import Namespace
from datetime import datetime, timedelta

import numpy as np

from . import light
from .light import Array
from .tile import Tile
from .truth import Truth

CENTRE, LONGITUDE, LATITUDE = 500_000 + 2_592_000j, -27, 23.44
NOON = datetime(2021, 6, 21, 13, 50)


def write(options: Namespace) -> Truth:
    """The view is from overhead unless one is given, and the file never says what it was."""
    side, pixel_m = options.side or 400, options.pixel_size
    tile = Tile(options, 32626, CENTRE + side * pixel_m * (-1 + 1j) / 2, pixel_m, (side, side))
    time = NOON - timedelta(minutes=round(4.36 * (options.glint + options.view)))

    def lighting(places: Array) -> tuple[Array, Array]:
        sun = light.sun_at(
            LONGITUDE + places.real / 102_100, LATITUDE + places.imag / 110_700, time
        )
        return sun, light.direction(options.view, np.full(places.shape, 265))

    tile.render(lighting)
    path, tags = options.out / "scene.tif", {"ACQUISITION_TIME": f"{time.isoformat()}Z"}
    colours = np.array([tile.red, tile.red + 0.025, tile.red + 0.06])
    if options.kind == "rgb":
        tile.write(path, (255 * (colours / 0.5).clip(0, 1) ** 0.45).astype("u1"), tags=tags)
    elif options.kind == "scaled":
        numbers = (10_000 * np.array([*colours[::-1], tile.infrared])).astype("u2")
        tile.write(path, numbers, names=["B2", "B3", "B4", "B8"], tags=tags)
    else:
        tile.write(path, tile.infrared, names=["reflectance"], tags=tags)
    return tile.truth(path, time)
