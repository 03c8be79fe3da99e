"""Coordinates and link shapes of the formats that list links: GraphML and GMNS."""

from collections import Counter
from typing import NamedTuple

import numpy as np
import pandas as pd

from framework.errors import InputError
from framework.roads.network import offsets, runs, turned_runs
from framework.study.geography import great_circle_km
from framework.study.parsers.words import quoted

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_POINT = rf"\s*{_NUMBER}\s+{_NUMBER}\s*"
_STRAY_KM = 0.5
"""A shape whose ends are farther than this from its link's nodes belongs to something else."""


class Shapes(NamedTuple):
    """Each link's line from its tail to its head, laid out as in `Streets`."""

    start: np.ndarray
    points: np.ndarray

    def length_km(self) -> np.ndarray:
        """The length of each line."""
        return np.add.reduceat(np.append(self._steps_km(), 0), self.start[:-1])

    def _steps_km(self) -> np.ndarray:
        steps = _apart_km(self.points[:-1], self.points[1:])
        steps[self.start[1:-1] - 1] = 0
        return steps


def node_degrees(name: str, points: np.ndarray, crs: str) -> np.ndarray:
    """Rows of x and y as longitude and latitude. `crs` is the system that the file declares, if any."""
    degrees = _in_degrees(name, points, crs)
    outside = np.flatnonzero(~(np.abs(degrees) <= [180, 90]).all(axis=1))
    if len(outside):
        x, y = points[outside[0]]
        raise InputError(
            f"{name} has a node at x = {x:.10g}, y = {y:.10g}, so it is in another coordinate system, or x and "
            "y are swapped. Export it in WGS 84 (EPSG:4326) with longitude as x and latitude as y, or name its "
            "system as “crs” (in config.csv, for GMNS)."
        )
    return degrees


def link_shapes(name: str, wkt: pd.Series, ends: np.ndarray, crs: str, counts: Counter[str]) -> Shapes:
    """Shapes from well-known text, turned to run from `ends[0]` to `ends[1]`; straight where there is none."""
    points, size = _parse_lines(wkt)
    points = _in_degrees(name, points, crs)
    drawn = np.flatnonzero(size)
    first = offsets(size)[:-1]
    start, end = points[first[drawn]], points[first[drawn] + size[drawn] - 1]
    along = _apart_km(start, ends[0, drawn]) + _apart_km(end, ends[1, drawn])
    against = _apart_km(start, ends[1, drawn]) + _apart_km(end, ends[0, drawn])
    fits, turned = np.zeros((2, len(size)), bool)
    fits[drawn], turned[drawn] = np.minimum(along, against) <= 2 * _STRAY_KM, against < along
    counts["Links drawn straight because their geometry is unreadable or lies elsewhere"] += int(
        (wkt.ne("").to_numpy() & ~fits).sum()
    )
    bends = np.where(fits, size - 2, 0)
    source = turned_runs(first + 1, bends, turned)
    bounds = offsets(bends + 2)
    shape = np.empty((bounds[-1], 2))
    shape[bounds[:-1]], shape[bounds[1:] - 1] = ends
    shape[runs(bounds[:-1] + 1, bends)] = points[source]
    return Shapes(bounds, shape)


def _parse_lines(wkt: pd.Series) -> tuple[np.ndarray, np.ndarray]:
    """All points, without heights, and how many each line has: none if it cannot be read."""
    text = wkt.str.replace(r"^[^(]*\(|[()]", "", regex=True)
    if text.head(1000).str.contains(rf"^\s*{_NUMBER}\s+{_NUMBER}\s+{_NUMBER}").any():
        text = text.str.replace(rf"({_NUMBER}\s+{_NUMBER})(?:\s+{_NUMBER})+", r"\1", regex=True)
    readable = text.str.fullmatch(rf"{_POINT}(?:,{_POINT})+")
    size = np.where(readable, text.str.count(",") + 1, 0).astype(np.int64)
    numbers = np.fromstring(" ".join(text[readable].str.replace(",", " ").tolist()), sep=" ")
    return numbers.reshape(-1, 2), size


def _in_degrees(name: str, points: np.ndarray, crs: str) -> np.ndarray:
    if not crs or (np.abs(points) <= 180).all():
        return points
    from pyproj import Transformer
    from pyproj.exceptions import ProjError

    try:
        to_degrees = Transformer.from_crs(int(crs) if crs.isdecimal() else crs, 4326, always_xy=True)
        return np.column_stack(to_degrees.transform(*points.T))
    except ProjError:
        raise InputError(
            f"{name} gives its coordinate system as {quoted(crs)}, which is not known. Give an EPSG code, or "
            "export the network in WGS 84 (EPSG:4326)."
        ) from None


def _apart_km(one: np.ndarray, other: np.ndarray) -> np.ndarray:
    return great_circle_km(one[:, 1], one[:, 0], other[:, 1], other[:, 0])
