"""Phase 1: the routes that each driver of a block could take, and what each is worth."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from framework.roads import Travel
from framework.service.carpool import search
from framework.service.carpool.rules import CarpoolRules
from framework.service.preferences import accept_each_other

Block = Mapping[str, np.ndarray]
"""Some rows of a table with `matching.COLUMNS`, column by column."""

# Every driver passes the homes near the site. Counting distance from the driver's door spreads their choices.
_DISTANCE_WEIGHT = 0.15
_NO_CAR_LEFT_MIN = 10
_LEAST_VALUE = 1e-9


class Stage(IntEnum):
    """How near a person came to having a carpool."""

    NO_PARTNER = 0
    PREFERENCES = 1
    TOO_FAR = 2
    NO_GAIN = 3
    AGAINST_GOAL = 4
    TAKEN = 5


@dataclass(frozen=True)
class BlockRoutes:
    """A block's routes, driver by driver."""

    members: np.ndarray
    """A row for each: the driver, the passengers in pickup order, then -1 for each empty seat."""
    values: np.ndarray
    """What each adds to the goal in a day."""
    detour_min: np.ndarray
    """The driver's, both ways."""
    complete: bool
    """Whether no feasible route of any value is missing."""
    stages: np.ndarray
    """A `Stage` for each person."""


def feasible_routes(block: Block, travel: Travel, rules: CarpoolRules) -> BlockRoutes:
    """List the routes that keep every limit and that everyone on them accepts (Triki et al., eq. 1 to 6)."""
    people, places = _records(block, rules)
    times = _both_ways(travel.minutes(places, places), block, block["factor_in"][0], block["factor_out"][0])
    stages, terms = np.zeros(len(people), np.int64), _terms(rules)
    fits = _same_journey(block, times[0][np.ix_(people["site"], people["site"])], rules)
    roles = block["would_drive"][:, None] & block["would_ride"]
    stages[np.argwhere(fits & roles)] = Stage.PREFERENCES
    fits &= accept_each_other(block["traits"], block["rejects"], block["company"])
    fits &= np.minimum.outer(block["most_aboard"], block["most_aboard"]) > 1

    pairs = np.ascontiguousarray(np.argwhere(fits & roles))
    detour_min = np.empty(len(pairs))
    verdicts = search.judge_pairs(times, people, pairs, terms, detour_min)
    stages[pairs] = Stage.TOO_FAR
    stages[pairs[verdicts > search.TOO_FAR]] = Stage.NO_GAIN
    hopeful = verdicts >= search.NOT_YET
    away_min = times[0, people["door"][pairs[:, 0]], people["pickup"][pairs[:, 1]]]
    saves_nothing = (rules.goal == "km") & (block["km_today"][pairs[:, 1]] == 0)
    rank_min = detour_min + _DISTANCE_WEIGHT * away_min + _NO_CAR_LEFT_MIN * saves_nothing

    members, totals, complete = _search(times, people, fits, _best_first(pairs[hopeful], rank_min[hopeful]), rules)
    if rules.goal == "km":
        totals[:, 2] = _route_km(members, people, places, block, travel)
    values = _values(members, totals, block, rules)
    useful = values > _LEAST_VALUE
    stages[members[members >= 0]] = Stage.AGAINST_GOAL
    members, values = members[useful], values[useful]
    stages[members[members >= 0]] = Stage.TAKEN
    unlisted = np.setdiff1d(pairs[verdicts == search.ACCEPTED], np.flatnonzero(stages >= Stage.AGAINST_GOAL))
    stages[unlisted] = Stage.TAKEN
    return BlockRoutes(members, values, totals[useful, :2].sum(axis=1), complete, stages)


def _records(block: Block, rules: CarpoolRules) -> tuple[np.ndarray, np.ndarray]:
    """The people as the search takes them, and the places that they number."""
    stops = np.stack([block["home_place"], block["place"], block["site_place"]])
    places, numbers = np.unique(stops, return_inverse=True)
    people = np.zeros(stops.shape[1], search.PERSON)
    people["door"], people["pickup"], people["site"] = numbers.reshape(stops.shape)
    people["seats"] = np.minimum(block["seats_offered"], 1) if rules.pairs_only else block["seats_offered"]
    for name in set(search.PERSON.names or ()) & set(block):
        people[name] = block[name]
    return people, places


def _route_km(members: np.ndarray, people: np.ndarray, places: np.ndarray, block: Block, travel: Travel) -> np.ndarray:
    """Each route's length, both ways. Distances are slow to find, so only the legs that some route drives are."""
    stops = np.column_stack([people["door"][members[:, 0]], people["pickup"][members[:, 1:]]])
    aboard, sites = members >= 0, np.unique(people["site"])
    needed, km = np.zeros((len(places), len(places)), bool), np.zeros((len(places), len(places)))
    needed[stops[:, :-1][aboard[:, 1:]], stops[:, 1:][aboard[:, 1:]]] = True
    needed[np.ix_(np.append(np.unique(stops[aboard]), sites), sites)] = True
    origins, destinations = np.nonzero(needed | needed.T)
    km[origins, destinations] = travel.legs(places[origins], places[destinations])[1]
    return search.lengths_of(_both_ways(km, block), people, members)


def _both_ways(between: np.ndarray, block: Block, there: float = 1.0, home: float = 1.0) -> np.ndarray:
    """Without a trip home, the way there stands for both."""
    one_way = np.isnan(block["depart_min"][0])
    return np.ascontiguousarray([between * there, between * there if one_way else between.T * home])


def _terms(rules: CarpoolRules) -> search.Terms:
    tariff = rules.tariff
    limits = (rules.driver_detour, rules.passenger_detour, rules.boarding_min)
    return search.Terms(
        *map(float, (*limits, tariff.pickup, tariff.detour_rate, tariff.free_detour_min, tariff.subsidy))
    )


def _same_journey(block: Block, between_sites_min: np.ndarray, rules: CarpoolRules) -> np.ndarray:
    """For every two people, whether their hours and their sites are near enough."""
    fits = np.maximum(between_sites_min, between_sites_min.T) <= rules.neighbour_sites_min
    for name in ("arrive_min", "depart_min"):
        fits &= ~(np.abs(block[name][:, None] - block[name]) > rules.tolerance_min)
    np.fill_diagonal(fits, False)
    return fits


def _best_first(pairs: np.ndarray, rank_min: np.ndarray) -> np.ndarray:
    """The pairs by driver and rank. Ties are shuffled, or all would list the same few of a crowd at one point."""
    return pairs[np.lexsort((np.random.default_rng(0).random(len(pairs)), rank_min.round(6), pairs[:, 0]))]


def _search(
    times: np.ndarray, people: np.ndarray, fits: np.ndarray, pairs: np.ndarray, rules: CarpoolRules
) -> tuple[np.ndarray, np.ndarray, bool]:
    """Each driver's routes through their first few passengers in `pairs`, and whether that left nothing out."""
    drivers, starts = np.unique(pairs[:, 0], return_index=True)
    most_seats, terms = int(people["seats"][drivers].max(initial=1)), _terms(rules)
    km = np.zeros_like(times)  # Found afterwards, for the routes that are listed.
    room = max(1 << max(rules.candidates, most_seats), len(people))
    routes, totals = np.empty((room, most_seats + 1), np.int64), np.empty((room, 3))
    all_routes, all_totals, complete = [routes[:0]], [totals[:0]], True
    for driver, hopeful in zip(drivers.tolist(), np.split(pairs[:, 1].copy(), starts)[1:], strict=True):
        seats = people["seats"][driver]
        candidates = hopeful if seats == 1 else hopeful[: max(rules.candidates, seats)]
        count, ended = search.list_routes(times, km, people, fits, driver, candidates, terms, routes, totals)
        all_routes.append(routes[:count].copy())
        all_totals.append(totals[:count].copy())
        complete &= ended and len(candidates) == len(hopeful)
    return np.concatenate(all_routes), np.concatenate(all_totals), complete


def _values(members: np.ndarray, totals: np.ndarray, block: Block, rules: CarpoolRules) -> np.ndarray:
    passengers = (members[:, 1:] >= 0).sum(axis=1)
    if rules.goal == "matches":
        return passengers.astype(float)
    if rules.goal == "km":
        return np.append(block["km_today"], 0)[members].sum(axis=1) - totals[:, 2]
    detour_min = totals[:, :2]
    running = block["running_per_min"][members[:, :1]] * detour_min
    return (rules.tariff.takings(passengers[:, None], detour_min) - running).sum(axis=1)


Routes = BlockRoutes
"""Its name in version 1.0."""
