"""Coordinates from a table's columns, in degrees whatever the file used."""

from collections.abc import Mapping

import numpy as np

from framework.study.parsers import parse_degrees, parse_point
from framework.study.projection import in_metres, to_degrees
from framework.study.settings.data import Site
from framework.study.tables import Table, each_distinct


def read_coordinates(
    table: Table, columns: Mapping[str, str], epsg: int | None, site: Site | None
) -> tuple[np.ndarray, np.ndarray]:
    """Latitude and longitude from the columns `lat` and `lon`, or else `point`. NaN where unreadable."""
    lat, lon = np.full((2, len(table.cells)), np.nan)
    if "lat" in columns and "lon" in columns:
        lat, lon = (_axis(table, columns[axis]) for axis in ("lat", "lon"))
    if "point" in columns and (missing := np.isnan(lat + lon)).any():
        texts = table.texts(columns["point"])[missing]
        points = each_distinct(texts, lambda text: parse_point(text) or (None, None))
        if in_metres(points):  # a pair in metres is written easting first, except as WKT, which is turned already
            typed = each_distinct(texts, lambda text: not text.lower().startswith("point"), bool)
            points[typed] = points[typed, ::-1]
        lat[missing], lon[missing] = points.T
    if in_metres(lat) or in_metres(lon):
        return to_degrees(lat, lon, epsg, table.name, site)
    return lat, lon


def _axis(table: Table, header: str) -> np.ndarray:
    degrees = each_distinct(table.texts(header), parse_degrees)
    # Only metres have thousands separators, which the angle parser does not read.
    return table.numbers(header, strict=False) if in_metres(degrees) or np.isnan(degrees).all() else degrees
