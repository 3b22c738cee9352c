"""The sun, the air and the glint. Directions are arrays of east, north and up, in that order."""

from datetime import datetime
from typing import Any

import ephem
import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def direction(zenith_deg: Any, azimuth_deg: Any) -> Array:
    zenith, azimuth = np.broadcast_arrays(np.radians(zenith_deg), np.radians(azimuth_deg))
    flat = np.sin(zenith)
    return np.stack([flat * np.sin(azimuth), flat * np.cos(azimuth), np.cos(zenith)])


def angles(towards: Array) -> tuple[Array, Array]:
    """The zenith angle, and the azimuth from -180 to 180."""
    east, north, up = towards
    return np.degrees(np.arctan2(np.hypot(east, north), up)), np.degrees(np.arctan2(east, north))


def axes(longitude: Any, latitude: Any) -> Array:
    """East, north and up at some places, each as an Earth-fixed vector."""
    lon, lat = np.radians(longitude), np.radians(latitude)
    cos_lon, sin_lon, cos_lat, sin_lat = np.cos(lon), np.sin(lon), np.cos(lat), np.sin(lat)
    return np.array(
        [
            [-sin_lon, cos_lon, 0 * lon],
            [-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat],
            [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat],
        ]
    )


def sun_at(longitude: Any, latitude: Any, time: datetime) -> Array:
    """From PyEphem's ephemeris."""
    greenwich = ephem.Observer()
    greenwich.date = time
    sun = ephem.Sun(greenwich)
    fixed = axes(np.degrees(sun.g_ra - greenwich.sidereal_time()), np.degrees(sun.g_dec))[2]
    return np.einsum("ij...,j->i...", axes(longitude, latitude), fixed)


def glint_angle(sun: Array, view: Array) -> Array:
    """As Pisano 2011 prints it."""
    (sun_zenith, sun_azimuth), (zenith, azimuth) = np.radians(angles(sun)), np.radians(angles(view))
    across = np.sin(zenith) * np.sin(sun_zenith) * np.cos(sun_azimuth - azimuth)
    return np.degrees(np.arccos(np.clip(np.cos(zenith) * np.cos(sun_zenith) - across, -1, 1)))


def rayleigh(sun: Array, view: Array, nm: float) -> Array:
    phase = 0.75 * (1 + (sun * view).sum(0) ** 2)
    return 1.1 * 0.0088 * (nm / 1000) ** -4.05 * phase / (4 * np.maximum(sun[2], 0.05) * view[2])


def glint(sun: Array, view: Array, wind_ms: Any, smoothing: Any = 1) -> Array:
    """Cox and Munk's slopes along and across a west wind, their variances scaled by a film."""
    east, north, up = sun + view
    up = np.maximum(up, 0.05)
    along, across = 0.00316 * wind_ms * smoothing, (0.003 + 0.00192 * wind_ms) * smoothing
    x2, y2 = (east / up) ** 2, (north / up) ** 2
    density = np.exp(-(x2 / along + y2 / across) / 2) / (2 * np.sqrt(along * across))
    return 0.022 * density * (1 + x2 + y2) ** 2 / (4 * np.maximum(sun[2], 0.05) * view[2])
