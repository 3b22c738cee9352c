"""What a product is known to hold."""

from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Any, Callable

from . import light
from .light import Array
from .sea import Sea

Locate = Callable[[Array], tuple[Array, Array]]


@dataclass
class Truth:
    product: Path
    time: datetime
    sea: Sea
    locate: Locate
    oil: Array
    probe: dict[str, float]

    def to_json(self) -> dict[str, Any]:
        tracks = [zip(*self.locate(slick.track())) for slick in self.sea.slicks]
        return {
            "product": str(self.product),
            "time": f"{self.time:%Y-%m-%dT%H:%M:%S}Z",
            "probe": self.probe,
            "slicks": [{"track": list(track)} for track in tracks],
        }


def probe(
    at: tuple[int, int], place: tuple[Any, Any], sun: Array, view: Array, reflectance: Any
) -> dict[str, float]:
    """One pixel's values, by the names that `oilslick info` gives them."""
    return {
        "line": at[0],
        "pixel": at[1],
        "longitude": float(place[0]),
        "latitude": float(place[1]),
        "reflectance": float(reflectance),
        "sun_zenith_deg": float(light.angles(sun)[0]),
        "view_zenith_deg": float(light.angles(view)[0]),
        "glint_angle_deg": float(light.glint_angle(sun, view)),
    }
