"""Zones' outlines: reading them from GeoJSON, and drawing points inside them."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from framework.errors import InputError
from framework.study.geography import KM_PER_DEGREE
from framework.study.projection import in_metres, is_geographic, to_degrees
from framework.study.settings.data import Site
from framework.study.study import DataFile
from framework.study.tables import decode

Polygon = list[np.ndarray]
"""The outer ring and then any holes, each as rows of longitude and latitude. A point is a ring of one."""

_MAX_VALUES = 6_000_000
_SCAN_CELLS = 2_000_000
_MALFORMED = (ValueError, KeyError, TypeError, AttributeError, OverflowError, RecursionError)


@dataclass(frozen=True)
class Feature:
    """One zone of a map file."""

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
        features = [_feature(each, number, file.name) for number, each in enumerate(listed, 1)]
        declared = re.search(r"EPSG(?:[:/][\d.]*)?[:/](\d{4,5})\b", str(content.get("crs")))
    except json.JSONDecodeError as error:
        raise InputError(f"{file.name}, line {error.lineno}: this is not valid JSON. Export it again.") from None
    except InputError:
        raise
    except _MALFORMED:
        raise InputError(
            f"{file.name} is not a GeoJSON collection of polygons or points. Export the zones as GeoJSON."
        ) from None
    if not any(feature.polygons for feature in features):
        raise InputError(f"{file.name} holds no polygons or points. Export the zones' outlines as GeoJSON.")
    corners = np.concatenate([polygon[0] for feature in features for polygon in feature.polygons])
    in_degrees = not in_metres(corners)
    system = int(declared[1]) if declared else None
    if system and is_geographic(system) != in_degrees:
        system = None
    if system or not in_degrees:  # GeoJSON in degrees that names no system is in WGS 84
        put_in_degrees(features, f"EPSG:{system}" if system else None, epsg, file.name, site)
    return [feature for feature in features if feature.polygons]


def put_in_degrees(
    features: list[Feature], declared: int | str | None, epsg: int | None, name: str, site: Site | None
) -> None:
    """Convert features in place, from the system that their file declares or else from `epsg`."""
    rings = [ring for feature in features for polygon in feature.polygons for ring in polygon]
    if not rings:
        return
    corners = np.concatenate(rings)
    if declared is None and not in_metres(corners) and not is_geographic(epsg):
        return
    lat, lon = to_degrees(corners[:, 1], corners[:, 0], declared or epsg, name, site)
    if np.isnan(lat + lon).any() or np.abs(lat).max() > 90:
        raise InputError(f"{name}: the coordinates do not fit their coordinate system. Export the zones in WGS 84.")
    parts = np.split(np.column_stack([lon, lat]), np.cumsum([len(ring) for ring in rings[:-1]], dtype=int))
    for ring, part in zip(rings, parts, strict=True):
        ring[:] = part


def text_properties(values: Mapping[str, Any]) -> dict[str, str]:
    """The fields that could name a zone, as text."""
    return {name: _text(value) for name, value in values.items() if isinstance(value, str | int | float)}


def _text(value: str | float) -> str:
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value).strip()


def _feature(feature: dict[str, Any], number: int, name: str) -> Feature:
    try:
        values = {**(feature.get("properties") or {}), "feature id": feature.get("id")}
        return Feature(text_properties(values), polygons_of(feature.get("geometry")))
    except _MALFORMED:
        raise InputError(
            f"{name} is not a GeoJSON collection of polygons or points: feature {number:,} cannot be read. "
            "Export the zones as GeoJSON."
        ) from None


def polygons_of(geometry: dict[str, Any] | None) -> list[Polygon]:
    """The polygons and points of a GeoJSON geometry."""
    if not geometry:
        return []
    if geometry["type"] == "GeometryCollection":
        return [polygon for part in geometry["geometries"] for polygon in polygons_of(part)]
    given = geometry["coordinates"]
    if geometry["type"] == "MultiPoint":
        return [[_ring([point])] for point in given]
    nested = {"Point": [[[given]]], "Polygon": [given], "MultiPolygon": given}.get(geometry["type"], [])
    return [[_ring(ring) for ring in polygon if ring] for polygon in nested if given and polygon and polygon[0]]


def _ring(corners: list[list[float]]) -> np.ndarray:
    ring = np.array([corner[:2] for corner in corners], dtype=float)
    if ring.ndim != 2 or ring.shape[1] != 2 or not np.isfinite(ring).all():
        raise ValueError
    return ring


def cut_at_antimeridian(polygons: list[Polygon]) -> list[Polygon]:
    """With longitudes from -180 to 180, and in two parts where one crosses that line (RFC 7946, section 3.1.9).

    No zone goes half way round the world, so one that seems to takes the short way.
    """
    parts = []
    for polygon in polygons:
        lon = polygon[0][:, 0]
        if -180 <= lon.min() <= lon.max() <= min(lon.min() + 180, 180):
            parts.append(polygon)
        else:
            parts += _either_side(polygon)
    return parts


def _either_side(polygon: Polygon) -> list[Polygon]:
    import shapely

    first = (polygon[0][0, 0] + 180) % 360 - 180
    joined = [
        np.column_stack([first + (lon - first + 180) % 360 - 180, lat]) for lon, lat in map(np.transpose, polygon)
    ]
    parts: list[Polygon] = []
    for shape in shapely.make_valid(as_shapes([joined])):
        for turn in (0, 360, -360):
            piece = shape.intersection(shapely.box(turn - 180, -90, turn + 180, 90))
            parts += [[ring - (turn, 0) for ring in part] for part in polygons_of(piece.__geo_interface__)]
    return parts or [joined]


def area(polygon: Polygon) -> float:
    """In square degrees, by the shoelace formula."""
    rings = [ring - polygon[0][0] for ring in polygon]
    sizes = [abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2 for x, y in (ring.T for ring in rings)]
    return max(sizes[0] - sum(sizes[1:]), 0.0)


def area_km2(polygons: Sequence[Polygon]) -> float:
    """Of all the polygons together."""
    return sum(area(polygon) * np.cos(np.radians(polygon[0][0, 1])) for polygon in polygons) * KM_PER_DEGREE**2


def points_inside(polygons: list[Polygon], count: int, random: np.random.Generator) -> np.ndarray:
    """Rows of longitude and latitude, spread evenly over polygons that have some area."""
    areas = np.array([area(polygon) for polygon in polygons])
    part = random.choice(len(polygons), count, p=areas / areas.sum())
    points = np.empty((count, 2))
    for index in np.unique(part):
        points[part == index] = _scan(polygons[index], int(np.sum(part == index)), random)
    return points


def _scan(polygon: Polygon, count: int, random: np.random.Generator) -> np.ndarray:
    corners = sum(map(len, polygon))
    affordable = _SCAN_CELLS // corners
    lines = int(np.clip(min(8 * count, affordable), 32, 4096))
    west, east, lat = _pieces(polygon, lines, random.uniform(0.01, 0.99))
    lengths = east - west + 1e-15
    piece = random.choice(len(west), count, p=lengths / lengths.sum())
    return np.column_stack([random.uniform(west[piece], east[piece]), lat[piece]])


def points_at(polygons: Sequence[Polygon], pick: np.ndarray, along: np.ndarray) -> np.ndarray:
    """As `points_inside`, with each point fixed by its own two numbers from 0 to 1."""
    pieces, weights = [], []
    for polygon in polygons:
        if (size := area(polygon)) > 0:
            lines = int(np.clip(_SCAN_CELLS // sum(map(len, polygon)), 32, 512))
            pieces.append(np.column_stack(_pieces(polygon, lines, 0.5)))
            lengths = pieces[-1][:, 1] - pieces[-1][:, 0] + 1e-15
            weights.append(size * lengths / lengths.sum())
    summed = np.cumsum(np.concatenate(weights))
    west, east, lat = np.concatenate(pieces)[np.searchsorted(summed, pick * summed[-1])].T
    return np.column_stack([west + along * (east - west), lat])


def _pieces(polygon: Polygon, lines: int, offset: float) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Cut the polygon along evenly spaced parallels: the west end, east end and latitude of each piece inside.

    Drawing from these by length, unlike drawing in the bounding box, takes no longer for a thin shape.
    """
    start = np.concatenate(polygon)
    end = np.concatenate([np.roll(ring, -1, axis=0) for ring in polygon])
    low, high = start[:, 1].min(), start[:, 1].max()
    parallels = low + (np.arange(lines) + offset) / lines * (high - low)
    line, edge = np.nonzero((start[:, 1] <= parallels[:, None]) != (end[:, 1] <= parallels[:, None]))
    along = (parallels[line] - start[edge, 1]) / (end[edge, 1] - start[edge, 1])
    lon = start[edge, 0] + along * (end[edge, 0] - start[edge, 0])
    west, east = lon[np.lexsort((lon, line))].reshape(-1, 2).T
    return west, east, parallels[line[::2]]


def as_shapes(polygons: Sequence[Polygon]) -> list[Any]:
    """Those that have some area, as Shapely's polygons."""
    import shapely

    whole = [polygon for polygon in polygons if area(polygon) > 0]
    return [shapely.Polygon(outer, [hole for hole in holes if len(hole) > 2]) for outer, *holes in whole]


def contains(polygons: Sequence[Polygon], lon: ArrayLike, lat: ArrayLike) -> np.ndarray:
    """Whether each point lies in one of the polygons."""
    import shapely

    inside = np.zeros(np.shape(lon), bool)
    for shape in as_shapes(polygons):
        shapely.prepare(shape)
        inside |= shapely.contains_xy(shape, lon, lat)
    return inside


def gap_km(outlines: Sequence[Sequence[Polygon]]) -> float:
    """Roughly, how far the loneliest of several outlines lies from the nearest other."""
    import shapely

    boxes = shapely.envelope([shapely.MultiPolygon(as_shapes(outline)) for outline in outlines])
    _, degrees = shapely.STRtree(boxes).query_nearest(boxes, exclusive=True, return_distance=True)
    return KM_PER_DEGREE * float(degrees.max(initial=0))
