"""Networks and trips in the TNTP format of the Transportation Networks for Research collection."""

import math
import re
from dataclasses import dataclass

import numpy as np

from framework.errors import InputError
from framework.explore.traffic.curves import curves_of
from framework.explore.traffic.equilibrium import Trips
from framework.explore.traffic.fastest import Graph, Searches
from framework.study import DataFile
from framework.study.limits import MAX_ROAD_LINKS
from framework.study.parsers.words import quoted
from framework.study.tables import decode

_COLUMNS = ("from node", "to node", "capacity", "length", "free-flow time", "B", "power", "speed", "toll")
_NEEDED = 7
_LARGEST = 1e12
_MOST_POWER = 20
_TOTAL_TOLERANCE = 1e-3


@dataclass(frozen=True, eq=False)
class Case:
    """A network with its trips. Times are in the file's own unit."""

    graph: Graph
    curves: np.ndarray
    trips: Trips
    ids: np.ndarray
    """The file's number for each node."""


def read_tntp(net: DataFile, trips: DataFile) -> Case:
    """Read a `_net.tntp` file and its `_trips.tntp`. Trips within one zone use no road and are left out."""
    graph, curves, ids = _network(_Text(net))
    wanted = _trips(_Text(trips), {number: node for node, number in enumerate(ids.tolist())})
    routes = Searches(graph, wanted.origin, wanted.destination).routes(np.ones(len(curves)))
    if (cut_off := np.flatnonzero(np.diff(routes.indptr) == 0)).size:
        origin, destination = ids[wanted.origin[cut_off[0]]], ids[wanted.destination[cut_off[0]]]
        raise InputError(
            f"{trips.name} has trips from {origin} to {destination}, but {net.name} has no route between them. "
            "Check its links and its <FIRST THRU NODE>."
        )
    return Case(graph, curves, wanted, ids)


class _Text:
    """A file's `<TAG> value` lines, and its other lines without comments, each with its number."""

    def __init__(self, file: DataFile) -> None:
        self.name = file.name
        self.tags: dict[str, tuple[int, str]] = {}
        self.lines: list[tuple[int, str]] = []
        for place, whole in enumerate(decode(file).splitlines(), 1):
            line = whole.partition("~")[0].strip()
            if tag := re.match(r"<([^>]*)>(.*)", line):
                self.tags[" ".join(tag[1].upper().split())] = (place, tag[2].strip())
            elif line:
                self.lines.append((place, line))

    def fault(self, place: int, words: str) -> InputError:
        return InputError(f"{self.name}, line {place}: {words}")

    def number(self, place: int, text: str, what: str, *, whole: bool = False) -> float:
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if not 0 <= value <= _LARGEST or (whole and value % 1):
            form = "a whole number" if whole else "a number from 0 up, with a decimal point"
            raise self.fault(place, f"{what} is {quoted(text.strip())}. Write {form}.")
        return value

    def tag(self, name: str, default: float | None = None) -> float:
        if name in self.tags:
            return self.number(*self.tags[name], f"<{name}>")
        if default is None:
            raise InputError(f"{self.name} has no <{name}> line. Give the TNTP network file, such as City_net.tntp.")
        return default


def _network(text: _Text) -> tuple[Graph, np.ndarray, np.ndarray]:
    stated, first_through = text.tag("NUMBER OF LINKS"), text.tag("FIRST THRU NODE")
    if not 0 < len(text.lines) <= MAX_ROAD_LINKS:
        raise InputError(f"{text.name} has {len(text.lines):,} links. Give a network of 1 to {MAX_ROAD_LINKS:,}.")
    rows = np.array([_link(text, place, line) for place, line in text.lines])
    if len(rows) != stated:
        raise InputError(
            f"{text.name} has {len(rows):,} links, but its <NUMBER OF LINKS> is {stated:,.0f}. "
            "Check that the file is whole, or correct that line."
        )
    ids, ends = np.unique(rows[:, :2].astype(np.int64), return_inverse=True)
    capacity, length, free_min, b, power, _, toll = rows[:, 2:].T
    charges = text.tag("TOLL FACTOR", 0) * toll + text.tag("DISTANCE FACTOR", 0) * length
    tail, head = ends.reshape(-1, 2).T
    graph = Graph(tail, head, len(ids), int(np.searchsorted(ids, first_through)))
    return graph, curves_of(free_min + charges, free_min * b, np.where(b > 0, capacity, 1), power), ids


def _link(text: _Text, place: int, line: str) -> list[float]:
    cells = line.removesuffix(";").split()
    if len(cells) < _NEEDED:
        raise text.fault(place, f"a link needs {', '.join(_COLUMNS[:_NEEDED])}, with tabs or spaces between them.")
    row = [text.number(place, cell, name, whole="node" in name) for cell, name in zip(cells, _COLUMNS, strict=False)]
    _, _, capacity, _, _, b, power = row[:_NEEDED]
    if b and capacity < 1e-6:
        raise text.fault(place, "the capacity is 0. Give the link a capacity, or remove it.")
    if 0 < power < 1 or power > _MOST_POWER:
        raise text.fault(place, f"the power is {power:g}. Write 0, or a number from 1 to {_MOST_POWER}.")
    return row + [0.0] * (len(_COLUMNS) - len(row))


def _trips(text: _Text, nodes: dict[int, int]) -> Trips:
    origin, given = None, {}
    for place, line in text.lines:
        if heading := re.match(r"origin\s*(\S+)(.*)", line, re.IGNORECASE):
            origin, line = int(text.number(place, heading[1], "the origin", whole=True)), heading[2]
        for entry in filter(str.strip, line.split(";")):
            zone, colon, count = entry.partition(":")
            if origin is None or not colon:
                raise text.fault(place, 'expected "Origin 1" and then entries such as "2 : 100.0;". Give a trips file.')
            pair = (origin, int(text.number(place, zone, "a destination", whole=True)))
            if pair in given:
                raise text.fault(place, f"the trips from {pair[0]} to {pair[1]} are given twice. Keep one entry.")
            given[pair] = text.number(place, count, f"the number of trips to {pair[1]}")
            if given[pair] and (unknown := [end for end in pair if end not in nodes]):
                raise text.fault(place, f"the network has no node {unknown[0]}. Give the trips of this network.")
    total = sum(given.values())
    if not math.isclose(total, stated := text.tag("TOTAL OD FLOW", total), rel_tol=_TOTAL_TOLERANCE):
        raise InputError(
            f"{text.name} has {total:,.1f} trips, but its <TOTAL OD FLOW> is {stated:,.1f}. "
            "Check that the file is whole, or correct that line."
        )
    driven = [(nodes[start], nodes[end], count) for (start, end), count in given.items() if count and start != end]
    if not driven:
        raise InputError(f"{text.name} has no trips between two zones. Give a trips file, such as City_trips.tntp.")
    return Trips(*map(np.array, zip(*driven, strict=True)))
