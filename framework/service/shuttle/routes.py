"""A shuttle's routes, chosen for the expected riders and never for one draw of them.

Routes are searched on one even sample of the people who might ride. What each stop and run adds is then counted on a
second, larger sample, which the search has not seen. Neither sample depends on the study's seed.

A search at the user's own limit could by luck do worse than a search at a tighter limit. So the searches are made at
fixed steps of the limit, up to the first step that reaches the user's. Each search's routes are cut back to what the
user's limit pays for, and the routes that then carry most riders are kept. A looser limit only adds to this choice.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from framework.demand.schedule import Schedule
from framework.frozen import Frozen
from framework.memory import Memory
from framework.progress import Progress, silent
from framework.service.scheduled.catchment import Catchment
from framework.service.scheduled.market import Market, market_of
from framework.service.shuttle.designer import Designer, Version
from framework.service.shuttle.likely import even_riders
from framework.service.shuttle.market import SiteMarket, site_market
from framework.service.shuttle.network import Route, sites_of_pins
from framework.service.shuttle.terms import BusTerms
from framework.study.settings.demand import DemandSettings

_STEPS_IN_HOURS = (0.11, 0.17, 0.25, 0.36, 0.55, 1.1, 3.3, 11.0, 50.0)
"""The limits on a trip's cost at which routes are searched, in hours of a bus's hire. At the last, any route pays."""
_SEARCHED_ROWS, _COUNTED_ROWS = 12_000, 60_000
"""About how many commuter-days each of the two samples holds."""
_SEARCH_SEED = 1


@dataclass(frozen=True, eq=False)
class Routes(Frozen):
    """The routes that run at the user's limit."""

    running: tuple[Route, ...]
    cheapest: tuple[float, float] | None = None
    """If no route runs: the lowest limit at which one would, and its riders a day. None if nobody would ride."""


@dataclass(frozen=True, eq=False)
class RouteProblem:
    """Everything that routes are searched for. The limit and the seed in `terms` play no part."""

    trips: Schedule
    catchment: Catchment
    terms: BusTerms
    model: DemandSettings
    ride_home_worth: float | None

    @classmethod
    def of(
        cls, trips: Schedule, catchment: Catchment, terms: BusTerms, model: DemandSettings, worth: float | None
    ) -> "RouteProblem":
        """Clear what the searches do not read, so that they are remembered through a change of either limit."""
        return cls(
            trips, catchment, replace(terms, most_per_trip=0.0, most_buses=None, seed=_SEARCH_SEED), model, worth
        )

    @property
    def limits(self) -> list[float]:
        """The limits at which routes are searched."""
        return [hours * max(self.terms.hourly + self.terms.parking_cost, 1e-6) for hours in _STEPS_IN_HOURS]

    @cached_property
    def searched(self) -> list[tuple[SiteMarket, np.ndarray]]:
        """For each site, the sample on which routes are searched, and the weight of each of its riders."""
        return self._sample(_SEARCHED_ROWS, 0.0)

    @cached_property
    def counted(self) -> list[tuple[SiteMarket, np.ndarray]]:
        """For each site, the sample on which riders are counted, and the weight of each of its riders."""
        return self._sample(_COUNTED_ROWS, 1 / math.pi)

    @cached_property
    def _market(self) -> Market:
        return market_of(self.trips, self.model, "shuttle", self.ride_home_worth)

    def _sample(self, rows: int, offset: float) -> list[tuple[SiteMarket, np.ndarray]]:
        own = self._market
        pinned_for = sites_of_pins(own, self.catchment)
        market, catchment = even_riders(own, self.catchment, self.trips, self.model, self.ride_home_worth, rows, offset)
        sites = range(len(catchment.site_places))
        gathered = [site_market(market, catchment, site, self.terms, pinned_for == site) for site in sites]
        return [(each, market.table["weight"].to_numpy()[each.rows]) for each in gathered]


@dataclass(frozen=True, eq=False)
class _Search(Frozen):
    """What the search at one step of the limit found."""

    lines: tuple[tuple[np.ndarray, ...], ...]
    """For each site, the lines from which the search at the next step starts."""
    versions: tuple[tuple[int, tuple[Version, ...]], ...]
    """For each line, its site and its ever smaller versions."""


def choose_routes(
    problem: RouteProblem, most_per_trip: float, most_buses: int | None, memory: Memory, progress: Progress = silent
) -> Routes:
    """The routes that carry most riders, of those on which every stop and run is expected to be within the limit."""
    searches: list[_Search] = []
    limits = problem.limits
    for step, limit in enumerate(limits):
        progress(1 - 0.7**step, "Designing routes")
        searches.append(memory.call(_search_at, problem, step, before=searches[-1] if searches else None))
        if limit < most_per_trip and step + 1 < len(limits):
            continue
        reached_before = bool(step) and limits[step - 1] >= most_per_trip
        if not reached_before and (running := _best(searches, problem.terms, most_per_trip, most_buses)):
            return Routes(running)
        versions = [each for search in searches for _, chain in search.versions for each in chain]
        if versions and (cheapest := min(versions, key=lambda each: each.least_limit)).least_limit <= limit:
            # A route that only this step's search found runs once the limit has passed the step before.
            least = np.nextafter(limits[step - 1], np.inf) if reached_before else most_per_trip
            return Routes((), (max(cheapest.least_limit, float(least)), cheapest.riders))
    return Routes(())


def sketch_routes(problem: RouteProblem, most_per_trip: float, most_buses: int | None) -> Routes:
    """Routes for a first estimate: lines are added at the user's limit, and are neither reworked nor counted anew."""
    terms, versions = replace(problem.terms, most_per_trip=most_per_trip), []
    for site, (market, weight) in enumerate(problem.searched):
        designer = _designer(market, weight, problem.terms, terms)
        if len(designer.whole.shifts):
            designer.sketch()
        versions += [(site, chain) for chain in designer.versions(weight, terms)]
    return Routes(_best([_Search((), tuple(versions))], problem.terms, most_per_trip, most_buses))


def _best(searches: list[_Search], terms: BusTerms, limit: float, most_buses: int | None) -> tuple[Route, ...]:
    worth = replace(terms, most_per_trip=limit).rider_worth

    def cut_back(search: _Search) -> list[tuple[int, Version]]:
        within = [(site, [each for each in chain if each.least_limit <= limit]) for site, chain in search.versions]
        kept = [(site, chain[0]) for site, chain in within if chain]
        return sorted(kept, key=lambda pair: (not pair[1].pinned, -pair[1].riders))[:most_buses]

    def merit(kept: list[tuple[int, Version]]) -> tuple[float, float]:
        return math.fsum(each.riders for _, each in kept), -math.fsum(each.cost for _, each in kept)

    best = max(map(cut_back, searches), key=merit)
    return tuple(Route(site, each.line, worth * each.riders - each.cost) for site, each in best)


def _search_at(problem: RouteProblem, step: int, *, before: _Search | None) -> _Search:
    """`before` is the search at the step before. It follows from the inputs, so it is no part of the memory's key."""
    terms = replace(problem.terms, most_per_trip=problem.limits[step])
    lines, versions = [], []
    for site, sample in enumerate(problem.searched):
        designer = _designer(*sample, problem.terms, terms)
        if len(designer.whole.shifts):
            designer.extend(before.lines[site] if before else ())
        lines.append(tuple(designer.lines.values()))
        if designer.lines:
            counter = _designer(*problem.counted[site], problem.terms, terms)
            counter.take_over(designer)
            versions += [(site, chain) for chain in counter.versions(problem.counted[site][1], terms)]
    return _Search(tuple(lines), tuple(versions))


def _designer(market: SiteMarket, weight: np.ndarray, gathered_for: BusTerms, terms: BusTerms) -> Designer:
    """A designer with its own copy of the riders, each of whom is worth what `terms` say."""
    candidates = market.problem.candidates.copy()
    candidates["worth"] += weight[candidates["rider"]] * (terms.rider_worth - gathered_for.rider_worth)
    problem = market.problem._replace(candidates=candidates, riders=market.problem.riders.copy())
    return Designer(replace(market, problem=problem), terms)
