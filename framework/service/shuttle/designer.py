"""Choose one site's lines: add one at a time while any earns its place, then rework neighbours together."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from operator import call

import numpy as np
import pandas as pd

from framework.cores import on_all_cores
from framework.service.shuttle import search
from framework.service.shuttle.market import SiteMarket
from framework.service.shuttle.terms import BusTerms

_STEPS = 1500
_FAILED_STARTS = 8
_LEAST_ROUNDS, _MOST_ROUNDS = 24, 200
_ROUNDS_A_LINE = 3
_AT_ONCE = 2
"""Rounds that are searched side by side. It is the same on every machine, and so are the lines."""
_REWORKS = ((0, 0), (1, -1), (0, 1), (1, 0), (4, 0), (4, 1))
"""How many of a few neighbouring lines a round drops, and how many more it ends with than it began."""
_REWORK_CHANCES = (0.28, 0.12, 0.2, 0.2, 0.1, 0.1)
_REWORKED_RIDERS = 14_000_000
"""Past its least rounds, reworking ends when it has met so many riders."""
_AGREEING_A_LINE = 2
"""Attempts end early once so many, for each line, have found the same best."""
_CANDIDATE_ATTEMPTS, _MOST_ATTEMPTS = 6000, 12
"""Attempts are cheap where candidates are few, and one rider is then a larger share of the result."""
_SAMPLED_BUSLOADS = 1.5
"""In the search, those who share a stop and their hours are cut to this many busloads a day."""
_NOBODY = -1
_HAIR = 1e-9


@dataclass(frozen=True)
class Line:
    """One bus's day. Stops are points in the inbound order; times are at the site."""

    site: int
    stops: tuple[int, ...]
    in_min: tuple[float, ...]
    out_min: tuple[float, ...]
    surplus: float
    """On a typical day: what its trips are worth, less what it costs. Only a pinned line's is negative."""


@dataclass(frozen=True, eq=False)
class Version:
    """A line, or what is left of it once its most expensive stops and runs are cut."""

    line: np.ndarray
    riders: float
    cost: float
    """Both are for a typical day. The cost is the hire and the park-and-ride spaces."""
    least_limit: float
    """The lowest limit on the cost of a trip at which the line and each of its stops and runs earn their place."""
    pinned: bool


class Designer:
    """One site's lines while they are chosen. Each has a key, and `owner` holds the key of each rider's line."""

    def __init__(self, market: SiteMarket, terms: BusTerms) -> None:
        self.market, self.whole = market, market.problem
        self.whole.riders["seen"] = self.whole.riders["seated"] = 0
        self.work = search.new_work(self.whole, terms.seed)
        self.random = np.random.default_rng(terms.seed)
        self.lines: dict[int, np.ndarray] = {}
        self.values: dict[int, float] = {}
        self.owner = np.full(len(market.rows), _NOBODY)
        self.keys = 0
        self.part = _own_copy(self.whole, "points", "candidates", "starts")
        self.heat = 0.7 * max(terms.rider_worth, 1e-6)
        self.sample = int(_SAMPLED_BUSLOADS * terms.seats * (self.whole.riders["day"].max(initial=0) + 1))
        bits = 1 << np.arange(len(self.whole.shifts))
        self.both_ways = (int(bits[self.whole.shifts["inbound"]].sum()), int(bits[~self.whole.shifts["inbound"]].sum()))

    def design(self) -> None:
        """Search from nothing, several times where that is cheap, and keep the best."""
        found = []
        for _ in range(int(np.clip(_CANDIDATE_ATTEMPTS / (len(self.whole.candidates) + 1), 1, _MOST_ATTEMPTS))):
            self.lines, self.values, self.owner = {}, {}, np.full(len(self.owner), _NOBODY)
            self._attempt()
            found.append((self.lines, self.values, self.owner))
            totals = np.array([sum(values.values()) for _, values, _ in found])
            if np.isclose(totals, totals.max()).sum() >= _AGREEING_A_LINE * max(len(self.lines), 1):
                break
        self.lines, self.values, self.owner = max(found, key=lambda attempt: sum(attempt[1].values()))

    def extend(self, lines: Iterable[np.ndarray]) -> None:
        """Search once, starting from lines that were designed for a lower limit."""
        for line in lines:
            self._adopt(self._open_problem([]), [], line)
        self._attempt()

    def sketch(self) -> None:
        """Serve the pinned stops, and add lines while any earns its place."""
        for point in np.flatnonzero(self.whole.points["pinned"]):
            if not any(point in _stops(line) for line in self.lines.values()):
                self._start_line(self._open_problem([]), int(point))
        self.add_lines()

    def _attempt(self) -> None:
        """Sketch the lines, and rework them."""
        self.sketch()
        if self.lines:
            self._rework()
        if self.lines:
            self.add_lines()

    def _rework(self) -> None:
        """Search a few sets of neighbours at once. Each result is then judged on the lines as they stand by then."""
        parts = [_own_copy(self.whole, "points", "candidates", "starts", "riders") for _ in range(_AT_ONCE)]
        for part in parts:
            part.riders["seen"] = part.riders["seated"] = 0
        works = [search.new_work(part, int(self.random.integers(2**62))) for part in parts]
        rounds = int(np.clip(_ROUNDS_A_LINE * len(self.lines), _LEAST_ROUNDS, _MOST_ROUNDS))
        for done in range(0, rounds, _AT_ONCE):
            met = sum(work.counts[2] for work in works)
            if not self.lines or (done >= _LEAST_ROUNDS and met > _REWORKED_RIDERS):
                break
            olds = [self._neighbours() for _ in parts]
            problems = [self._open_problem(old, part=part) for old, part in zip(olds, parts, strict=True)]
            searches = list(map(self._search_around, olds, problems, works))
            found = list(on_all_cores(call, searches))
            for old, problem, work, lines in zip(olds, problems, works, found, strict=True):
                if self.lines.keys() >= set(old) and self._improves(problem, work, old, lines):
                    self._adopt(self._open_problem(old), old, lines)

    def _search_around(self, old: list[int], problem: search.Problem, work: search.Work) -> Callable[[], np.ndarray]:
        dropped, more = _REWORKS[self.random.choice(len(_REWORKS), p=_REWORK_CHANCES)]
        kept = old[: max(len(old) - dropped, 0)]
        starts = [self._promising_point(problem) for _ in range(max(len(old) + more - len(kept), 0))]
        return self._search_from(problem, work, kept, [point for point in starts if point is not None])

    def add_lines(self, most: float = np.inf) -> None:
        """Start lines from the most promising points, until several starts have failed."""
        tried: list[int] = []
        problem = self._open_problem([])
        while len(tried) < _FAILED_STARTS and len(self.lines) < most:
            if (point := self._promising_point(problem, tried)) is None:
                return
            if self._start_line(problem, point):
                problem = self._open_problem([])
            else:
                tried.append(point)

    def _promising_point(self, problem: search.Problem, tried: list[int] | None = None) -> int | None:
        """A point with many riders to spare: the best of those not `tried`, or else one at random."""
        worth = problem.points["worth"]
        if tried:
            worth = worth * self.whole.between_min[tried].min(axis=0)
        if not worth.any():
            return None
        if tried is None:
            return int(self.random.choice(len(worth), p=worth**2 / (worth**2).sum()))
        return int(worth.argmax())

    def _neighbours(self) -> list[int]:
        """A line at random, and up to three whose stops are near its own."""
        keys = list(self.lines)
        first = keys.pop(self.random.integers(len(keys)))
        from_first = self.whole.between_min[_stops(self.lines[first])].min(axis=0)
        others = np.frombuffer(b"".join(self.lines[key].tobytes() for key in keys), search.LINE)
        used = np.arange(others["stops"].shape[1]) < others["size"][:, None]
        apart_min = (from_first[others["stops"]] * used).sum(axis=1) / others["size"]
        nearest = np.argsort((apart_min + 1) * self.random.uniform(1, 2, len(keys)), kind="stable")
        chosen = [first, *(keys[at] for at in nearest[: self.random.choice(4, p=[0.25, 0.4, 0.2, 0.15])])]
        return [int(key) for key in self.random.permutation(chosen)]

    def _open_problem(
        self, freed: list[int], *, sampled: bool = True, part: search.Problem | None = None
    ) -> search.Problem:
        """The problem without the riders and pins of the lines that stay. It holds until `part` is used again."""
        part = part or self.part
        free, points = self.owner == _NOBODY, part.points
        for key in freed:
            free |= self.owner == key
        search.keep_free(self.whole, free, self.sample if sampled else -1, part)
        points["pinned"] = self.whole.points["pinned"]
        if points["pinned"].any():
            for key in self.lines.keys() - freed:
                points["pinned"][_stops(self.lines[key])] = False
        chances = np.ceil(np.sqrt(4 * points["worth"] / self.heat)).astype(int) + points["pinned"]
        return part._replace(choices=np.repeat(np.arange(len(points)), chances))

    def _start_line(self, problem: search.Problem, point: int) -> bool:
        return self._adopt(problem, [], self._search_from(problem, self.work, [], [point])())

    def _search_from(
        self, problem: search.Problem, work: search.Work, kept: list[int], starts: list[int]
    ) -> Callable[[], np.ndarray]:
        """A search from the `kept` lines and new ones at `starts`, which may be run on any thread."""
        lines = [*(self.lines[key] for key in kept), *(self._first_line(problem, start) for start in starts)]
        states = np.zeros((4, len(lines)), search.LINE)
        heat = self.heat * 2 ** self.random.uniform(-1.5, 1.5)

        def run() -> np.ndarray:
            if lines:
                states[0] = np.concatenate(lines)
                if len(problem.riders) and len(problem.choices):
                    search.anneal(problem, work, states, self.both_ways, _STEPS * len(lines), heat)
            return states[0]

        return run

    def _improves(self, problem: search.Problem, work: search.Work, old: list[int], lines: np.ndarray) -> bool:
        pins_before = search.pins_served(problem, np.concatenate([lines[:0], *(self.lines[key] for key in old)]))
        gain = search.value_of(problem, work, lines) - sum(self.values[key] for key in old)
        return bool(gain + search.MUST * (search.pins_served(problem, lines) - pins_before) > 1e-9)

    def _adopt(self, problem: search.Problem, old: list[int], lines: np.ndarray) -> bool:
        """Put `lines` in the place of the `old`, if they are better."""
        if not self._improves(problem, self.work, old, lines):
            return False
        for key in old:
            self._remove(key)
        seated = self._seated()
        for place in range(len(lines)):
            self.lines[self.keys] = lines[place : place + 1].copy()
            self.values[self.keys] = float(self.work.values[place])
            self.owner[seated["rider"][seated["line"] == place]] = self.keys
            self.keys += 1
        return True

    def _seated(self) -> np.ndarray:
        """The wishes that the last valuation granted."""
        riders = self.whole.riders
        return self.work.wishes[riders["wish"][riders["seated"] == self.work.counts[0]]]

    def _remove(self, key: int) -> None:
        del self.lines[key], self.values[key]
        self.owner[self.owner == key] = _NOBODY

    def _first_line(self, problem: search.Problem, point: int) -> np.ndarray:
        """Straight from the point, for the hours of one of its riders. A bus can always keep such a timetable."""
        first, last = problem.starts[[point * len(problem.hours), (point + 1) * len(problem.hours)]]
        hours = problem.hours[problem.riders["hours"][problem.candidates["rider"][first:last]]]
        hours = hours[(hours["in_fits"] > 0) & (hours["out_fits"] > 0)]
        ins, outs = self.both_ways
        runs = (ins & -ins) | 1 << outs.bit_length() - 1
        if len(hours):
            ins, outs = map(int, hours[self.random.integers(len(hours))][["in_fits", "out_fits"]])
            runs = 1 << ins.bit_length() - 1 | (outs & -outs)
        line = np.zeros(1, search.LINE)
        line["size"], line["runs"], line["stops"][0, 0] = 1, runs, point
        return line

    def take_over(self, other: "Designer") -> None:
        """Start from the lines that were designed for other riders, the most valuable first."""
        for key in sorted(other.lines, key=lambda key: -other.values[key]):
            self.lines[self.keys], self.values[self.keys] = other.lines[key], 0.0
            self.keys += 1

    def _prune(self, problem: search.Problem, key: int) -> None:
        """Drop the line, or else its runs and stops one at a time, while that loses nothing."""
        line = self.lines[key]

        def value(lines: np.ndarray) -> float:
            return search.value_of(problem, self.work, lines) + search.MUST * search.pins_served(problem, lines)

        while len(line) and value(best := max(self._smaller(line), key=value)) >= value(line):
            line = best
        self._remove(key)
        if len(line):
            self.lines[key], self.values[key] = line, search.value_of(problem, self.work, line)
            self.owner[self._seated()["rider"]] = key

    def _smaller(self, line: np.ndarray) -> list[np.ndarray]:
        smaller, stops = [line[:0]], _stops(line)
        for shift in range(len(self.whole.shifts)):
            runs = int(line["runs"][0]) & ~(1 << shift)
            if runs != line["runs"][0] and all(runs & way for way in self.both_ways):
                smaller.append(line.copy())
                smaller[-1]["runs"] = runs
        for at in range(len(stops) if len(stops) > 1 else 0):
            smaller.append(line.copy())
            smaller[-1]["size"], smaller[-1]["stops"][0, : len(stops) - 1] = len(stops) - 1, np.delete(stops, at)
        return smaller

    def versions(self, weight: np.ndarray, terms: BusTerms) -> list[tuple[Version, ...]]:
        """For each line, its versions from the whole line down. `weight` is each rider's, and `terms` the designer's.

        A line is credited only with the riders whom the more valuable lines leave to it.
        """
        chains = []
        for key, line in self.lines.items():
            problem, chain = self._open_problem([key], sampled=False), []
            while len(line):
                version, line = self._cut(problem, line, weight, terms)
                chain.append(version)
            chains.append(tuple(chain))
            kept = min(chain, key=lambda version: max(version.least_limit, terms.most_per_trip))
            search.value_of(problem, self.work, kept.line)
            self.owner[self._seated()["rider"]] = key
        return chains

    def _cut(
        self, problem: search.Problem, line: np.ndarray, weight: np.ndarray, terms: BusTerms
    ) -> tuple[Version, np.ndarray]:
        """The line as a version, and what is left of it without the part whose trips cost most."""

        def riders_and_cost(lines: np.ndarray) -> tuple[float, float]:
            value = search.value_of(problem, self.work, lines)
            riders = float(weight[self._seated()["rider"]].sum()) if np.isfinite(value) else 0.0
            return riders, terms.rider_worth * riders - value

        (riders, cost), pins = riders_and_cost(line), search.pins_served(problem, line)
        least_limit, left = -np.inf, line[:0]
        for smaller in self._smaller(line):
            if search.pins_served(problem, smaller) < pins:
                continue
            fewer_riders, lower_cost = riders_and_cost(smaller)
            lost, saved = riders - fewer_riders, cost - lower_cost
            if lost > _HAIR:
                per_trip = saved / (2 * terms.attendance * lost) - terms.paid
            else:
                per_trip = np.inf if saved >= terms.rider_worth * lost - _HAIR else -np.inf
            if per_trip > least_limit:
                least_limit, left = per_trip, smaller
        return Version(line, riders, cost, least_limit, bool(pins)), left

    def finish(self, site: int) -> list[tuple[Line, pd.DataFrame]]:
        """The lines, with nothing on them that does not earn its place; and their riders."""
        finished = []
        for key in list(self.lines):
            problem = self._open_problem([key], sampled=False)
            self._prune(problem, key)
            if key in self.lines:
                finished.append(self._with_riders(problem, key, site))
        return finished

    def seat(self, line: np.ndarray, surplus: float, site: int) -> tuple[Line, pd.DataFrame]:
        """Run a line that was chosen already, however few of these riders take it."""
        key, problem = self.keys, self._open_problem([], sampled=False)
        self.lines[key], self.values[key], self.keys = line, surplus, key + 1
        search.value_of(problem, self.work, line)
        self.owner[self._seated()["rider"]] = key
        return self._with_riders(problem, key, site)

    def _with_riders(self, problem: search.Problem, key: int, site: int) -> tuple[Line, pd.DataFrame]:
        """The line that was valued last, and the riders whom it seats."""
        line, seated, shifts = self.lines[key], self._seated(), self.whole.shifts
        runs = shifts[int(line["runs"][0]) >> np.arange(len(shifts)) & 1 == 1]
        ins, outs = (tuple(runs["minute"][runs["inbound"] == inbound].tolist()) for inbound in (True, False))
        block = np.searchsorted(problem.starts, seated["candidate"], side="right") - 1
        table = {
            "row": self.market.rows[seated["rider"]],
            "point": block // max(len(problem.hours), 1),
            "in_min": shifts["minute"][seated["run_in"]],
            "out_min": shifts["minute"][seated["run_out"]],
        }
        return Line(site, tuple(_stops(line).tolist()), ins, outs, self.values[key]), pd.DataFrame(table)

    def left_behind(self) -> np.ndarray:
        """The rows of those who would ride one of the lines, if it had a seat for them."""
        problem, wanting = self._open_problem([], sampled=False), np.zeros(len(self.owner), bool)
        for line in self.lines.values():
            search.value_of(problem, self.work, line)
            wanting |= problem.riders["seen"] == self.work.counts[0]
        return self.market.rows[wanting]


def _own_copy(problem: search.Problem, *names: str) -> search.Problem:
    return problem._replace(**{name: getattr(problem, name).copy() for name in names})


def _stops(line: np.ndarray) -> np.ndarray:
    return line["stops"][0, : line["size"][0]]
