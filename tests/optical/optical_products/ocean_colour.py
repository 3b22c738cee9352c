"""NASA's ocean-colour Level-2 netCDF files."""

from argparse import Namespace
from typing import Any, Iterator

import netCDF4
import numpy as np

from . import light
from .light import Array
from .sea import INFRARED_NM, RED_NM
from .swath import INSTRUMENTS, Strip, Swath
from .truth import Truth

FILL = -32767
IMAGE = ("number_of_lines", "pixels_per_line")
FLAGS = (
    "ATMFAIL LAND PRODWARN HIGLINT HILT HISATZEN COASTZ SPARE STRAYLIGHT CLDICE COCCOLITH TURBIDW "
    "HISOLZEN SPARE LOWLW CHLFAIL NAVWARN ABSAER SPARE MAXAERITER MODGLINT CHLWARN ATMWARN SPARE "
    "SEAICE NAVFAIL FILTER SPARE BOWTIEDEL HIPOL PRODFAIL SPARE"
).split()

# The type, scale and offset, by the start of a variable's name. The rest are plain floats.
PACKING = {
    "sol": ("i2", 0.01, 0),
    "sen": ("i2", 0.01, 0),
    "aot": ("i2", 1e-4, 0),
    "Rrs": ("i2", 2e-6, 0.05),
    "l2_": ("i4", 1, 0),
    "qua": ("i1", 1, 0),
}


def write(options: Namespace) -> Truth:
    swath = Swath(options, INSTRUMENTS[options.kind or "modis-250"])
    instrument = swath.instrument
    name = f"{instrument.platform.upper()}_{instrument.name}.{swath.time:%Y%m%dT%H%M%S}.L2.OC.nc"
    with netCDF4.Dataset(options.out / name, "w") as file:
        file.instrument, file.platform = instrument.name, instrument.platform
        file.time_coverage_start = f"{swath.time:%Y-%m-%dT%H:%M:%S}.000Z"
        file.day_night_flag = "Day" if 6 < options.hour < 18 else "Night"
        for dimension, size in zip(IMAGE, (swath.height, swath.width)):
            file.createDimension(dimension, size)
        write_scan_lines(file.createGroup("scan_line_attributes"), swath)
        groups = file.createGroup("geophysical_data"), file.createGroup("navigation_data")
        for strip in swath.strips():
            for key, values in variables(swath, strip):
                if not key.startswith(tuple(options.without)):
                    put(groups[key.endswith("itude")], key, strip.lines, values)
    return swath.truth(options.out / name)


def write_scan_lines(group: Any, swath: Swath) -> None:
    detectors = swath.instrument.detectors
    scans = np.arange(swath.height) // detectors
    start_s = 3600 * swath.time.hour + 60 * swath.time.minute
    milliseconds = 1000 * (start_s + swath.seconds(1) * detectors * scans) % 86_400_000
    group.createVariable("msec", "i4", IMAGE[:1], fill_value=FILL)[:] = milliseconds
    group.createVariable("mside", "i1", IMAGE[:1], fill_value=-1)[:] = scans % 2 * (detectors > 1)


def variables(swath: Swath, strip: Strip) -> Iterator[tuple[str, Array]]:
    """Those of a standard download, and those that the thesis had l2gen add."""
    instrument, pixels, sun, view = swath.instrument, strip.pixels, strip.sun, strip.view
    lines = np.arange(strip.lines.start, strip.lines.stop)[:, None]
    is_lost = (lines // instrument.detectors == swath.options.lost_scan) & (strip.latitude < 99)
    is_deleted = is_lost.copy()
    if instrument.name == "VIIRS":
        is_deleted |= np.isin(lines % 16, (0, 15)) & (view[2] < np.cos(np.radians(36)))
    yield "longitude", np.where(is_lost, np.nan, strip.longitude)
    yield "latitude", np.where(is_lost, np.nan, strip.latitude)
    yield from zip(("solz", "sola", "senz", "sena"), light.angles(sun) + light.angles(view))
    for nm, true_nm, values in (
        (instrument.red_nm, RED_NM, pixels.red),
        (instrument.infrared_nm, INFRARED_NM, pixels.infrared),
    ):
        values = np.where(is_deleted | (sun[2] <= 0), np.nan, values)
        radiance = 10 * 97 * sun[2] / np.pi
        yield f"rhot_{nm}", values
        yield f"Lt_{nm}", radiance * values
        yield f"Lr_{nm}", radiance * light.rayleigh(sun, view, true_nm)

    # Like l2gen, it takes for cloud whatever is much brighter than the glint that it expects.
    expected = 0.9 * light.glint(swath.turned(sun), swath.turned(view), swath.options.wind)
    rest = values - light.rayleigh(sun, view, INFRARED_NM) - expected
    is_cloud = pixels.cloud | (rest > 0.027 + swath.options.haze)
    is_masked = is_cloud | (expected > 0.06) | np.isnan(rest)
    yield "aot_869", np.where(is_masked, np.nan, np.maximum(0, 11 * rest))
    yield "Rrs_667", np.where(is_masked, np.nan, 2e-4 + 0.02 * (pixels.red - values))
    yield "qual_sst", 3 * pixels.cloud
    raised = dict(CLDICE=is_cloud, HIGLINT=expected > 0.016, NAVFAIL=is_lost, BOWTIEDEL=is_deleted)
    yield "l2_flags", np.sum([is_set << FLAGS.index(flag) for flag, is_set in raised.items()], 0)


def put(group: Any, name: str, lines: slice, values: Array) -> None:
    kind, scale, offset = PACKING.get(name[:3], ("f4", 1, 0))
    fill = {"qual_sst": -1, "l2_flags": None, "longitude": -999, "latitude": -999}.get(name, FILL)
    if name not in group.variables:
        chunks = (min(32, len(values)), values.shape[1])
        variable = group.createVariable(
            name, kind, IMAGE, zlib=True, complevel=4, chunksizes=chunks, fill_value=fill
        )
        variable.set_auto_maskandscale(False)
        if scale != 1:
            variable.scale_factor, variable.add_offset = np.float32(scale), np.float32(offset)
        if name == "l2_flags":
            variable.flag_masks = (1 << np.arange(32)).astype("i4")
            variable.flag_meanings = " ".join(FLAGS)
    numbers = values if scale == 1 else np.round((values - offset) / scale).clip(-32000, 32000)
    group[name][lines] = np.nan_to_num(numbers, nan=fill or 0).astype(kind)
