"""A north-up image in a UTM zone."""

from argparse import Namespace
from dataclasses import astuple
from datetime import datetime
from pathlib import Path
from typing import Any, Callable, Sequence

import numpy as np
from osgeo import gdal, gdal_array, osr

from .light import Array
from .sea import Sea
from .truth import Truth, probe

gdal.UseExceptions()

Lighting = Callable[[Array], tuple[Array, Array]]


class Tile:
    def __init__(
        self, options: Namespace, epsg: int, corner: complex, pixel_m: float, shape: tuple[int, int]
    ) -> None:
        self.corner, self.pixel_m, self.shape = corner, pixel_m, shape
        half_size_m = pixel_m * (shape[1] + 1j * shape[0]) / 2
        self.centre = corner + half_size_m.conjugate()
        self.sea = Sea(options, pixel_m, half_size_m)
        self.reference = osr.SpatialReference()
        self.reference.ImportFromEPSG(epsg)
        self.to_degrees = osr.CoordinateTransformation(self.reference, self.reference.CloneGeogCS())

    def locate(self, places: Array) -> tuple[Array, Array]:
        points = [(each.real, each.imag) for each in places.ravel() + self.centre]
        latitude, longitude, _ = np.array(self.to_degrees.TransformPoints(points)).T
        return longitude.reshape(places.shape), latitude.reshape(places.shape)

    def places(self, lines: Any, pixels: Any) -> Array:
        return self.corner - self.centre + self.pixel_m * (pixels + 0.5 - 1j * (lines + 0.5))

    def render(self, lighting: Lighting) -> None:
        """The sea is worked out no finer than 20 m, and the noise for every pixel."""
        self.lighting, step = lighting, 2 if self.pixel_m < 20 else 1
        self.red, self.infrared = np.zeros((2, *self.shape), np.float32)
        self.cloud, self.oil = np.zeros((2, *self.shape), bool)
        for top in range(0, self.shape[0], 256):
            lines, pixels = np.mgrid[
                top : min(top + 256, self.shape[0]) : step, : self.shape[1] : step
            ]
            places = self.places(lines + (step - 1) / 2, pixels + (step - 1) / 2)
            rendered = astuple(self.sea.render(places, *lighting(places)))
            for image, values in zip((self.red, self.infrared, self.cloud, self.oil), rendered):
                values = values.repeat(step, 0).repeat(step, 1)
                image[top : top + 256] = values if image.dtype == bool else self.sea.noisy(values)

    def beyond_swath(self) -> Array:
        """A slanting edge near the left, as most scenes have."""
        lines, pixels = np.ogrid[: self.shape[0], : self.shape[1]]
        return pixels < 0.12 * (self.shape[0] - lines)

    def write(
        self,
        path: Path,
        bands: Array,
        driver: str = "GTiff",
        creation: Sequence[str] = (),
        names: Sequence[str] = (),
        tags: dict[str, str] | None = None,
    ) -> None:
        image, pixel_m = gdal_array.OpenArray(bands), self.pixel_m * self.shape[1] / bands.shape[-1]
        image.SetGeoTransform((self.corner.real, pixel_m, 0, self.corner.imag, 0, -pixel_m))
        image.SetSpatialRef(self.reference)
        image.SetMetadata(tags or {})
        for number, name in enumerate(names, 1):
            image.GetRasterBand(number).SetDescription(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        gdal.GetDriverByName(driver).CreateCopy(str(path), image, options=list(creation))

    def truth(self, product: Path, time: datetime) -> Truth:
        at = (self.shape[0] // 3, self.shape[1] // 5)
        place = np.array([[self.places(*at)]])
        sun, view = (each[:, 0, 0] for each in self.lighting(place))
        values = probe(at, self.locate(place), sun, view, self.infrared[at])
        return Truth(product, time, self.sea, self.locate, self.oil, values)
