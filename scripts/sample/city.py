"""An invented coastal city, drawn in km east and north of its centre. The sea lies to the west.

Arterials follow the coast or run inland. Between them lie districts, each with a street grid of its own.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from scripts.sample import names

INLAND_KM = (0.0, 1.7, 3.7, 5.9, 8.4, 11.0)
"""How far from the coast each arterial that follows it runs."""
ALONG_KM = (-14.5, -11.6, -8.9, -6.3, -3.9, -1.7, 0.3, 2.2, 4.6, 7.2, 9.9, 12.8)
"""Where each arterial that runs inland leaves the coast."""
_DEPTH = (1, 2, 3, 4, 5, 5, 5, 4, 3, 2, 1)
"""How many districts deep the city is between each two of those."""

_SCALE = 1.5
"""The lattice above is enlarged by this, so that the longest drives take about an hour."""

CAMPUS = np.array([-4.9, 1.6])
_CAMPUS_RADIUS_KM = 0.42
_STEP_KM = 0.1


@dataclass(frozen=True)
class Road:
    """A line with OpenStreetMap tags. Roads `at_grade` meet where they cross; others only at shared points."""

    points: np.ndarray
    tags: dict[str, str]
    at_grade: bool = True


@dataclass(frozen=True)
class District:
    """A named area, with points along its streets where people may live."""

    name: str
    frontage: np.ndarray


def draw_city(random: np.random.Generator) -> tuple[list[Road], list[District]]:
    """Every road, and the districts."""
    arterials = [_coastwise_arterial(ring) for ring in range(max(_DEPTH))]
    crossings = [_inland_arterial(spoke) for spoke in range(len(ALONG_KM))]
    roads, districts = [*arterials, *crossings, *_highway(crossings), *_campus_roads()], []
    street_names = iter(random.permutation(names.STREETS).tolist())
    cells = [(spoke, ring) for spoke, depth in enumerate(_DEPTH) for ring in range(depth)]
    for (spoke, ring), name in zip(cells, names.DISTRICTS, strict=True):
        streets = list(_district_streets(spoke, ring, street_names, random))
        districts.append(District(name, np.concatenate([street.points[1:-1] for street in streets])))
        roads += streets
    return roads, districts


def _ground(spoke: np.ndarray, ring: np.ndarray) -> np.ndarray:
    """Bend the lattice of arterials onto the land: round a headland and a bay, straighter inland."""
    along = np.interp(spoke, range(len(ALONG_KM)), ALONG_KM)
    inland = np.interp(ring, range(len(INLAND_KM)), INLAND_KM)
    headland = -4.3 * np.exp(-(((along - 1.0) / np.where(along > 1, 2.7, 4.6)) ** 2))
    bay = 1.1 * np.exp(-(((along - 6.0) / 2.6) ** 2)) + 0.012 * along**2
    coves = 0.16 * np.sin(1.7 * along) + 0.07 * np.sin(3.9 * along + 1)
    east = inland + (headland + bay) * np.exp(-inland / 6.5) + coves * np.exp(-inland)
    east += 0.3 * np.sin(0.55 * along + 1.3 * inland) * np.tanh(inland / 2)
    north = along * (1 + 0.018 * inland) + 0.42 * np.sin(0.6 * inland + 0.9 * along) * np.tanh(inland / 2)
    return _SCALE * np.stack([east, north], axis=-1)


def _steps(first: int, last: int) -> np.ndarray:
    return np.arange(20 * first, 20 * last + 1) / 20


def _coastwise_arterial(ring: int) -> Road:
    served = [spoke for spoke, depth in enumerate(_DEPTH) if depth > ring]
    spokes = _steps(served[0], served[-1] + 1)
    return Road(_ground(spokes, np.full_like(spokes, ring)), _arterial(names.COASTWISE[ring], ring % 2 == 0))


def _inland_arterial(spoke: int) -> Road:
    rings = _steps(0, max(_DEPTH[max(spoke - 1, 0) : spoke + 1]))
    return Road(_ground(np.full_like(rings, spoke), rings), _arterial(names.INLAND[spoke], spoke % 2 == 0))


def _arterial(name: str, primary: bool) -> dict[str, str]:
    highway, lanes, limit = ("primary", "4", "60") if primary else ("secondary", "2", "50")
    return {"highway": highway, "name": name, "lanes": lanes, "maxspeed": limit}


def _highway(crossings: list[Road]) -> Iterator[Road]:
    """Two carriageways that keep to the coast but pass behind the headland, with diamond interchanges."""
    spokes = _steps(0, len(ALONG_KM) - 1)
    rings = 0.5 + 1.0 * np.exp(-(((spokes - 6.1) / 2.2) ** 2))
    for side in (1, -1):  # Northbound on the inland side.
        line = (_ground(spokes, rings) + np.array([0.025 * side, 0]))[::side]
        tags = {"highway": "motorway", "name": names.HIGHWAY, "lanes": "3", "maxspeed": "90"}
        yield Road(line[3:-3], tags, at_grade=False)
        for spoke in (0, 2, 4, 6, 8, 10, 11):
            at = 20 * spoke if side == 1 else len(line) - 1 - 20 * spoke
            junction = crossings[spoke].points[round(20 * rings[20 * spoke]) + side]
            ramp = {"highway": "motorway_link", "oneway": "yes", "lanes": "1", "maxspeed": "50"}
            if at > 0:
                yield Road(np.array([line[at - 3], junction]), ramp, at_grade=False)
            if at < len(line) - 1:
                yield Road(np.array([junction, line[at + 3]]), ramp, at_grade=False)


def _campus_roads() -> Iterator[Road]:
    turn = np.linspace(0, 2 * np.pi, 25)
    loop = CAMPUS + (_CAMPUS_RADIUS_KM + 0.02) * np.column_stack([np.cos(turn), np.sin(turn)])
    yield Road(loop, {"highway": "tertiary", "name": "Campus Circle", "maxspeed": "40"})
    drive = np.array([loop[0], CAMPUS, loop[16]])
    yield Road(drive, {"highway": "service", "name": "Library Drive", "maxspeed": "20"}, at_grade=False)


def _district_streets(
    spoke: int, ring: int, street_names: Iterator[str], random: np.random.Generator
) -> Iterator[Road]:
    """A turned grid: tight, straight and one-way near the campus; loose and winding in the hills."""
    edge, low, high = _steps(0, 1), np.zeros(21), np.ones(21)
    outline = _ground(spoke + np.r_[edge, high, edge[::-1], low], ring + np.r_[low, edge, high, edge[::-1]])
    centre = outline.mean(axis=0)
    remoteness = float(np.linalg.norm(centre - CAMPUS)) / 21
    block_km = (0.19 + 0.27 * remoteness) * random.uniform(0.9, 1.1) * np.array([1, 1.45])
    angle = random.uniform(-0.6, 0.6) + random.integers(2) * np.pi / 2
    turn = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    sway_km, phase = 0.035 * ring * random.uniform(0.3, 1.3), random.uniform(0, 2 * np.pi, 2)
    park = centre + random.uniform(-0.7, 0.7, 2), random.uniform(0.3, 0.6)
    along = np.arange(-4.5, 4.5, _STEP_KM)
    for axis, line in product((0, 1), range(-22, 23)):
        flat = np.column_stack([along, np.full_like(along, line * block_km[axis])])[:, :: 1 - 2 * axis]
        points = centre + (flat + sway_km * np.sin(1.9 * flat[:, ::-1] + phase)) @ turn
        built = _inside(points, outline) & (np.linalg.norm(points - CAMPUS, axis=1) > _CAMPUS_RADIUS_KM)
        if ring == _DEPTH[spoke] - 1:
            built &= _short_of_open_country(points, outline[42:63])
        tags = {"highway": "tertiary", "maxspeed": "40"}
        if line:
            tags = {"highway": "residential", "maxspeed": "30"}
            built &= np.linalg.norm(points - park[0], axis=1) > park[1]
            built &= np.abs(along - random.uniform(-3, 3)) > 0.15 + 0.3 * remoteness
            if remoteness < 0.25 and axis == 0:
                tags["oneway"] = "yes" if line % 2 else "-1"
        stretches = [run for run in _runs(built) if run.stop - run.start > 3]
        if stretches:
            tags["name"] = next(street_names)
            yield from (Road(points[run], tags) for run in stretches)


def _short_of_open_country(points: np.ndarray, far_edge: np.ndarray) -> np.ndarray:
    """The city ends along a ragged line before an outer district's far edge."""
    margin_km = 0.75 + 0.45 * np.sin(points @ [0.9, 1.3]) + 0.3 * np.sin(points @ [-1.7, 2.9])
    return np.linalg.norm(points[:, None] - far_edge, axis=2).min(axis=1) > margin_km


def _runs(built: np.ndarray) -> list[slice]:
    """Each run of true values and one point more at each end, so that a street reaches the road beyond."""
    changes = np.flatnonzero(np.diff(np.r_[False, built, False])).reshape(-1, 2)
    return [slice(max(start - 1, 0), stop + 1) for start, stop in changes]


def _inside(points: np.ndarray, outline: np.ndarray) -> np.ndarray:
    """Whether the outline winds round each point."""
    bearing = (outline @ [1, 1j])[None, :] - (points @ [1, 1j])[:, None]
    return np.abs(np.angle(bearing[:, 1:] / bearing[:, :-1]).sum(axis=1)) > np.pi
