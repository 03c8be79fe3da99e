"""GeoJSON zones: reading them, and drawing points inside their outlines."""

import json
import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from framework.errors import InputError
from framework.study.projection import in_metres, to_degrees
from framework.study.settings.data import Site
from framework.study.study import DataFile
from framework.study.tables import decode

Polygon = list[np.ndarray]
"""The outer ring and then any holes, each as rows of longitude and latitude. A point is a ring of one."""

_MAX_VALUES = 6_000_000
_SCAN_CELLS = 2_000_000


@dataclass(frozen=True)
class Feature:
    """One zone of a GeoJSON file."""

    properties: dict[str, str]
    polygons: list[Polygon]


def is_geojson(file: DataFile) -> bool:
    """Told by content: the first thing after any byte-order mark is a brace."""
    return file.content[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{")


def read_features(file: DataFile, epsg: int | None, site: Site | None) -> list[Feature]:
    """The polygons and points of a GeoJSON file, in degrees."""
    if file.content.count(b",") + file.content.count(b"[") + file.content.count(b"{") > _MAX_VALUES:
        raise InputError(
            f"{file.name} has more than {_MAX_VALUES // 3:,} corners. "
            "Simplify the outlines, or keep only the zones near the site."
        )
    try:
        content = json.loads(decode(file))
        listed = [content] if content["type"] == "Feature" else content["features"]
        features = [Feature(_properties(each), _polygons(each.get("geometry"))) for each in listed]
        declared = re.search(r"EPSG:+(\d{4,5})\b", str(content.get("crs")))
    except json.JSONDecodeError as error:
        raise InputError(f"{file.name}, line {error.lineno}: this is not valid JSON. Export it again.") from None
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError, RecursionError):
        raise InputError(
            f"{file.name} is not a GeoJSON collection of polygons or points. Export the zones as GeoJSON."
        ) from None
    rings = [ring for feature in features for polygon in feature.polygons for ring in polygon]
    if not rings:
        raise InputError(f"{file.name} holds no polygons or points. Export the zones' outlines as GeoJSON.")
    corners = np.concatenate(rings)
    if in_metres(corners):
        lat, lon = to_degrees(corners[:, 1], corners[:, 0], int(declared[1]) if declared else epsg, file.name, site)
        parts = np.split(np.column_stack([lon, lat]), np.cumsum([len(ring) for ring in rings[:-1]]))
        for ring, part in zip(rings, parts, strict=True):
            ring[:] = part
    return [feature for feature in features if feature.polygons]


def _properties(feature: dict[str, Any]) -> dict[str, str]:
    values = {**(feature.get("properties") or {}), "feature id": feature.get("id")}
    return {name: str(value).strip() for name, value in values.items() if isinstance(value, str | int | float)}


def _polygons(geometry: dict[str, Any] | None) -> list[Polygon]:
    if not geometry:
        return []
    if geometry["type"] == "GeometryCollection":
        return [polygon for part in geometry["geometries"] for polygon in _polygons(part)]
    given = geometry["coordinates"]
    nested = {"Point": [[[given]]], "Polygon": [given], "MultiPolygon": given}.get(geometry["type"], [])
    return [[_ring(ring) for ring in polygon] for polygon in nested if polygon and given]


def _ring(corners: list[list[float]]) -> np.ndarray:
    ring = np.array([corner[:2] for corner in corners], dtype=float)
    if ring.ndim != 2 or ring.shape[1] != 2 or not np.isfinite(ring).all():
        raise ValueError
    return ring


def area(polygon: Polygon) -> float:
    """In square degrees, by the shoelace formula."""
    rings = [ring - polygon[0][0] for ring in polygon]
    sizes = [abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2 for x, y in (ring.T for ring in rings)]
    return max(sizes[0] - sum(sizes[1:]), 0.0)


def points_inside(polygons: list[Polygon], count: int, random: np.random.Generator) -> np.ndarray:
    """Rows of longitude and latitude, spread evenly over polygons that have some area."""
    areas = np.array([area(polygon) for polygon in polygons])
    part = random.choice(len(polygons), count, p=areas / areas.sum())
    points = np.empty((count, 2))
    for index in np.unique(part):
        points[part == index] = _scan(polygons[index], int(np.sum(part == index)), random)
    return points


def _scan(polygon: Polygon, count: int, random: np.random.Generator) -> np.ndarray:
    """Cut the polygon along evenly spaced parallels and draw from the pieces inside, by their length.

    Unlike drawing in the bounding box until a point falls inside, this takes no longer for a thin shape.
    """
    start = np.concatenate(polygon)
    end = np.concatenate([np.roll(ring, -1, axis=0) for ring in polygon])
    lines = int(np.clip(min(8 * count, _SCAN_CELLS // len(start)), 32, 4096))
    low, high = start[:, 1].min(), start[:, 1].max()
    parallels = low + (np.arange(lines) + random.uniform(0.01, 0.99)) / lines * (high - low)
    line, edge = np.nonzero((start[:, 1] <= parallels[:, None]) != (end[:, 1] <= parallels[:, None]))
    along = (parallels[line] - start[edge, 1]) / (end[edge, 1] - start[edge, 1])
    lon = start[edge, 0] + along * (end[edge, 0] - start[edge, 0])
    west, east = lon[np.lexsort((lon, line))].reshape(-1, 2).T
    lengths = east - west + 1e-15
    piece = random.choice(len(west), count, p=lengths / lengths.sum())
    return np.column_stack([random.uniform(west[piece], east[piece]), parallels[line[::2][piece]]])
