"""Coordinates in metres or feet, turned into degrees by their EPSG number."""

import numpy as np

from framework.errors import InputError
from framework.study.settings.data import Site

_WGS84 = 4326
_NEAR_METRES = 60_000
_COMMON = (3857, 27700, 2154, 28992, 2056, 31370, 2193, 3035, 3067, 3006, 2180, 2157, 3414, 5179)
"""Web Mercator and the national grids most often met."""


def in_metres(values: np.ndarray) -> bool:
    """Whether coordinates are mostly too large to be degrees."""
    return bool(2 * np.count_nonzero(np.abs(values) > 1000) > np.count_nonzero(~np.isnan(values)))


def to_degrees(
    north: np.ndarray, east: np.ndarray, epsg: int | None, origin: str, site: Site | None
) -> tuple[np.ndarray, np.ndarray]:
    """Latitudes and longitudes. Without `epsg`, a refusal that suggests the systems which fit the site."""
    from pyproj import Transformer
    from pyproj.exceptions import ProjError

    if epsg is None:
        fitting = fitting_systems(north, east, site) if site else {}
        hint = " or ".join(f"{number} ({name})" for number, name in fitting.items())
        raise InputError(
            f"{origin}: the coordinates are in metres or feet, not degrees of latitude and longitude. Give "
            "the EPSG number of their system in survey.epsg, on the Study page or in the study file"
            + (f". They would lie near the site with {hint}." if hint else "; whoever made the file knows it.")
        )
    try:
        lon, lat = Transformer.from_crs(epsg, _WGS84, always_xy=True).transform(east.tolist(), north.tolist())
    except ProjError:
        raise InputError(
            f"survey.epsg: {epsg} is not a known coordinate system. Look it up in the GIS that made {origin}."
        ) from None
    known = np.isfinite(lat) & np.isfinite(lon)
    return np.where(known, lat, np.nan), np.where(known, lon, np.nan)


def fitting_systems(north: np.ndarray, east: np.ndarray, site: Site) -> dict[int, str]:
    """The names, by EPSG number, of the usual systems in which the points lie round the site."""
    from pyproj import CRS, Proj

    utm = (32600 if site.lat >= 0 else 32700) + int((site.lon + 180) % 360 // 6) + 1
    fitting = {}
    for number in (utm, *_COMMON):
        system = CRS.from_epsg(number)
        x, y = Proj(system)(site.lon, site.lat)
        if np.hypot(np.nanmedian(east) - x, np.nanmedian(north) - y) < _NEAR_METRES:
            fitting[number] = system.name
    return fitting
