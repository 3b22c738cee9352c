"""Sentinel-3 OLCI in ESA's layout, under the manifest of a real Level-2 product."""

import re
from argparse import Namespace
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np

from . import light
from .light import Array
from .sea import INFRARED_NM
from .swath import INSTRUMENTS, Swath
from .truth import Truth

TIE_STEP = 16
FLUX = 960


def write(options: Namespace) -> Truth:
    swath, is_radiance = Swath(options, INSTRUMENTS["olci"]), options.kind != "l2"
    kind = "OL_1_EFR" if is_radiance else "OL_2_WFR"
    sample = next(options.samples.glob("S3A_OL_2_WFR*"))
    folder = options.out / sample.name.replace("OL_2_WFR", kind)
    folder.mkdir()
    manifest = (sample / "xfdumanifest.xml").read_text().replace("OL_2_WFR", kind)
    (folder / "xfdumanifest.xml").write_text(
        re.sub("(?<=startTime>)2[^<]*", f"{swath.time.isoformat()}Z", manifest)
    )
    parts = [
        [s.longitude, s.latitude, s.pixels.red, s.pixels.infrared, s.pixels.cloud, *s.sun, *s.view]
        for s in swath.strips()
    ]
    longitude, latitude, red, infrared, cloud, *rest = np.concatenate(parts, axis=1)
    sun, view = np.array(rest[:3]), np.array(rest[3:])
    put(folder / "geo_coordinates.nc", "i4", 1e-6, longitude=longitude, latitude=latitude)
    ties = np.array(light.angles(sun) + light.angles(view))[:, :, ::TIE_STEP]
    put(folder / "tie_geometries.nc", "i4", 1e-6, **dict(zip(("SZA", "SAA", "OZA", "OAA"), ties)))
    if is_radiance:
        put(folder / "instrument_data.nc", "f4", 1, solar_flux=np.full((21, 3700), FLUX))
        for name, values in (("Oa08_radiance", red), ("Oa17_radiance", infrared)):
            put(folder / f"{name}.nc", "u2", 0.006, **{name: values * FLUX * sun[2] / np.pi})
        put_flags(folder / "qualityFlags.nc", "quality_flags", "u4", cloud, land=31, bright=27)
    else:
        aerosol = 11 * (infrared - light.rayleigh(sun, view, INFRARED_NM))
        put(folder / "Oa17_reflectance.nc", "u2", 1e-5, Oa17_reflectance=0 * red + 1e-4)
        put(folder / "w_aer.nc", "u1", 0.006, T865=np.where(cloud, 1.53, aerosol.clip(0, 1.5)))
        put_flags(folder / "wqsf.nc", "WQSF", "u8", cloud, LAND=2, CLOUD=3)
    return swath.truth(folder)


def create(path: Path, shape: tuple[int, ...]) -> Any:
    file = netCDF4.Dataset(path, "w")
    file.ac_subsampling_factor, file.al_subsampling_factor = np.uint16(TIE_STEP), np.uint16(1)
    file.createDimension("rows", shape[0])
    file.createDimension("columns", shape[1])
    return file


def put(path: Path, kind: str, scale: float, **variables: Array) -> None:
    with create(path, next(iter(variables.values())).shape) as file:
        for name, values in variables.items():
            fill = np.iinfo(kind).max if kind[0] == "u" else None
            variable = file.createVariable(name, kind, ("rows", "columns"), fill_value=fill)
            variable.scale_factor = scale
            variable[:] = values


def put_flags(path: Path, name: str, kind: str, cloud: Array, **bits: int) -> None:
    """The last of the bits is that of cloud."""
    with create(path, cloud.shape) as file:
        variable = file.createVariable(name, kind, ("rows", "columns"))
        variable.flag_masks = np.array([1 << bit for bit in bits.values()], kind)
        variable.flag_meanings = " ".join(bits)
        variable[:] = cloud.astype(kind) * variable.flag_masks[-1]
