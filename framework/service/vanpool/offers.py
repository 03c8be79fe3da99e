"""The vans that could run, and the most that each commuter would pay a week for a seat in each.

A pattern is a van without members: a site, its hours, and one or two meeting points. A commuter rides on the days
when their hours fit it, and pays for the whole week.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from framework.roads import Travel
from framework.service.scheduled.catchment import Catchment, spread
from framework.service.scheduled.market import DWELL_MIN, STEP_MIN, Market, arrival_slots, departure_slots
from framework.service.vanpool.terms import LEAST_DRIVERS, VanTerms

HOURS = ["site", "in_min", "out_min"]
NO_POINT = -1
_SECOND_POINTS = 8
_CROWDED_VANS = 4
"""A point with the people for this many full vans needs no van that starts at another such point."""
_PATTERN_TYPES = {"site": int, "in_min": float, "out_min": float, "first": int, "second": int}
_OFFER_TYPES = {"pattern": int, "fit": int, "point": int, "worth": float, "extra_min": float}


@dataclass(frozen=True, eq=False)
class Offers:
    """Patterns, and who would pay what for each."""

    patterns: pd.DataFrame
    """`site`, `in_min` and `out_min` (at the site), the points `first` and `second`, and `day_km`."""
    offers: pd.DataFrame
    """By `pattern`, the highest `worth` first: `person`, `row` (one of theirs), `point`, `days` (a bit for each),
    `drives` (can drive, and boards where the van starts) and `extra_min` (weighted, beyond the direct drive)."""


def fitting_hours(market: Market, catchment: Catchment, tolerance_min: float) -> pd.DataFrame:
    """A row for each row of the market and pair of quarter hours at which a van could serve it."""
    table = market.table
    rows = np.flatnonzero((catchment.home_of_row >= 0) & (table["limit_min"] > market.least_outside_min).to_numpy())
    arrive, depart = table["arrive_min"].to_numpy()[rows], table["depart_min"].to_numpy()[rows]
    site = np.searchsorted(catchment.site_places, table["site_place"].to_numpy()[rows])
    steps = STEP_MIN * np.arange(tolerance_min // STEP_MIN + 1)
    ins, outs = arrival_slots(arrive)[:, None] - steps, departure_slots(depart)[:, None] + steps
    # Hours at which nobody starts or ends work only make everyone wait longer.
    in_time = (arrive[:, None] - ins <= tolerance_min + 1e-9) & np.isin(ins, ins[:, 0])
    out_time = (outs - depart[:, None] <= tolerance_min + 1e-9) & np.isin(outs, outs[:, 0])
    at, in_step, out_step = np.nonzero(in_time[:, :, None] & out_time[:, None, :])
    in_min, out_min = ins[at, in_step], outs[at, out_step]
    site_wait_min = (arrive[at] - in_min + out_min - depart[at]) / 2
    return pd.DataFrame(
        {"row": rows[at], "site": site[at], "in_min": in_min, "out_min": out_min, "site_wait_min": site_wait_min}
    )


def offers_of(market: Market, catchment: Catchment, travel: Travel, terms: VanTerms) -> Offers:
    """List the patterns that enough people would pay for, if their van were full."""
    fits = _weekly_fits(market, catchment, terms)
    seats = _seats_at_points(fits, market, catchment, terms)
    patterns, offers, count = [], [], 0
    columns = {name: values.to_numpy() for name, values in seats.items()}
    for (site, in_min, out_min), rows in sorted(seats.groupby(HOURS).indices.items()):
        if len(rows) < terms.least_members:
            continue
        at_hours = {name: values[rows] for name, values in columns.items()}
        factors = (float(market.congestion.factor(in_min, "in")), float(market.congestion.factor(out_min, "out")))
        first, second, offered = _offers_at_hours(at_hours, catchment, int(site), factors, terms)
        hours = {"site": site, "in_min": in_min, "out_min": out_min}
        patterns.append({name: np.full(len(first), value) for name, value in hours.items()})
        patterns[-1] |= {"first": first, "second": second}
        offers.append(offered | {"pattern": offered["pattern"] + count})
        count += len(first)
    listed, offered_table = _stacked(patterns, _PATTERN_TYPES), _stacked(offers, _OFFER_TYPES)
    fit = offered_table.pop("fit").to_numpy()
    at_first = offered_table["point"].to_numpy() == listed["first"].to_numpy()[offered_table["pattern"]]
    offered_table = offered_table.assign(
        **{name: fits[name].to_numpy()[fit] for name in ("person", "row", "days")},
        drives=at_first & fits["can_drive"].to_numpy()[fit],
    )
    return Offers(listed.assign(day_km=_day_km(listed, catchment, travel)), offered_table)


def _stacked(parts: list[dict[str, np.ndarray]], types: dict[str, type]) -> pd.DataFrame:
    return pd.DataFrame(
        {name: np.concatenate([np.empty(0, kind), *(part[name] for part in parts)]) for name, kind in types.items()}
    )


def _weekly_fits(market: Market, catchment: Catchment, terms: VanTerms) -> pd.DataFrame:
    """For each person and pair of hours: the `days` that fit, what a week of trips that took no time would be worth
    to them (`base`), and what each minute of every trip takes off that (`rate`)."""
    table, fits = market.table, fitting_hours(market, catchment, terms.tolerance_min)
    row = fits["row"].to_numpy()
    days = market.day_bits()[row]
    trips = 2.0 * terms.attendance * np.bitwise_count(days)
    rate = trips / table["min_per_money"].to_numpy()[row]
    waited_min = market.wait_weight * fits["site_wait_min"].to_numpy()
    fits = fits.assign(
        person=table["person"].to_numpy()[row],
        days=days,
        trips=trips,
        rate=rate,
        base=rate * (table["limit_min"].to_numpy()[row] - waited_min),
        waited_min=waited_min,
        can_drive=table["can_drive"].to_numpy()[row],
    )
    sums = dict.fromkeys(("days", "trips", "rate", "base"), "sum")
    others = {"row": "first", "waited_min": "mean", "can_drive": "any"}
    return fits.groupby([*HOURS, "person"], as_index=False).agg(sums | others)


def _seats_at_points(fits: pd.DataFrame, market: Market, catchment: Catchment, terms: VanTerms) -> pd.DataFrame:
    """Each fit with each point that its person can reach, where a van straight from there could be worth its fare."""
    rows, row_of_fit = np.unique(fits["row"], return_inverse=True)
    owner, ways = catchment.ways_of(rows)
    approach = market.approach(rows[owner], ways)
    fit, way = spread(*(np.searchsorted(owner, row_of_fit, side=side) for side in ("left", "right")))
    site, in_min, out_min, rate, base, trips = (
        fits[name].to_numpy()[fit] for name in (*HOURS, "rate", "base", "trips")
    )
    point, weighted_min = ways["point"].to_numpy()[way], approach["weighted_min"].to_numpy()[way]
    before_ride = base - rate * weighted_min - trips * approach["access_cost"].to_numpy()[way]
    factor_in = market.congestion.factor(fits["in_min"].to_numpy(), "in")[fit]
    factor_out = market.congestion.factor(fits["out_min"].to_numpy(), "out")[fit]
    ride_min = (factor_in * catchment.to_site_min[site, point] + factor_out * catchment.from_site_min[site, point]) / 2
    kept = _wanted(before_ride - rate * ride_min, trips, terms)
    direct_min = market.table["direct_min"].to_numpy()[fits["row"]]
    columns = {
        "site": site,
        "in_min": in_min,
        "out_min": out_min,
        "fit": fit,
        "point": point,
        "rate": rate,
        "trips": trips,
        "before_ride": before_ride,
        "extra_min": weighted_min + (fits["waited_min"].to_numpy() - direct_min)[fit],
        "can_drive": fits["can_drive"].to_numpy()[fit],
    }
    return pd.DataFrame({name: values[kept] for name, values in columns.items()})


def _wanted(worth: np.ndarray, trips: np.ndarray, terms: VanTerms) -> np.ndarray:
    """Whether a seat is worth the lowest fare that there could be."""
    lowest_fare = (1 - terms.subsidy) * terms.lease_a_week / terms.seats
    return worth >= np.maximum(lowest_fare - terms.subsidy_per_trip * trips, 0)


def _offers_at_hours(
    seats: dict[str, np.ndarray], catchment: Catchment, site: int, factors: tuple[float, float], terms: VanTerms
) -> tuple[np.ndarray, np.ndarray, dict[str, np.ndarray]]:
    """The first and second points of the patterns with one site and one pair of hours, and their offers."""
    order = np.argsort(seats["point"], kind="stable")
    names = ("point", "fit", "rate", "trips", "before_ride", "extra_min", "can_drive")
    point, fit, rate, trips, before_ride, extra_min, can_drive = (seats[name][order] for name in names)
    first, second = _routes(point, can_drive, catchment, site, terms)

    to_site, from_site, between = catchment.to_site_min[site], catchment.from_site_min[site], catchment.between_min
    straight_min = (factors[0] * to_site + factors[1] * from_site) / 2
    link_min = (factors[0] * between[first, second] + factors[1] * between[second, first]) / 2
    from_first_min = np.where(second == NO_POINT, straight_min[first], link_min + DWELL_MIN + straight_min[second])
    calls, call_min = np.concatenate([first, second]), np.concatenate([from_first_min, straight_min[second]])
    call, seat = spread(np.searchsorted(point, calls), np.searchsorted(point, calls, side="right"))
    worth = before_ride[seat] - rate[seat] * call_min[call]
    wanted = _wanted(worth, trips[seat], terms)
    call, seat, worth = call[wanted], seat[wanted], (worth + terms.subsidy_per_trip * trips[seat])[wanted]

    # Whoever can reach both points uses the better one.
    pattern = call % max(len(first), 1)
    order = np.lexsort((-worth, pattern))
    order = order[~pd.Index(pattern[order] * (fit.max() + 1) + fit[seat[order]]).duplicated()]
    enough = np.bincount(pattern[order], minlength=len(first)) >= terms.least_members
    order = order[enough[pattern[order]]]
    offers = {
        "pattern": (np.cumsum(enough) - 1)[pattern[order]],
        "fit": fit[seat[order]],
        "point": point[seat[order]],
        "worth": worth[order],
        "extra_min": extra_min[seat[order]] + call_min[call[order]],
    }
    return first[enough], second[enough], offers


def _routes(
    point: np.ndarray, can_drive: np.ndarray, catchment: Catchment, site: int, terms: VanTerms
) -> tuple[np.ndarray, np.ndarray]:
    """Each point with two drivers: alone, and followed by each of the few points that lie most nearly on its way."""
    used, which, people = np.unique(point, return_inverse=True, return_counts=True)
    starts = np.flatnonzero(np.bincount(which, can_drive) >= LEAST_DRIVERS)
    via_min = catchment.between_min[np.ix_(used[starts], used)] + catchment.to_site_min[site][used]
    crowded = people >= _CROWDED_VANS * terms.seats
    useless = (people[starts, None] + people < terms.least_members) | (crowded[starts, None] & crowded)
    via_min[useless | (starts[:, None] == np.arange(len(used)))] = np.inf
    nearest = np.argsort(via_min, axis=1, kind="stable")[:, :_SECOND_POINTS]
    start, rank = np.nonzero(np.isfinite(np.take_along_axis(via_min, nearest, axis=1)))
    first = np.concatenate([used[starts], used[starts][start]])
    return first, np.concatenate([np.full(len(starts), NO_POINT), used[nearest[start, rank]]])


def _day_km(patterns: pd.DataFrame, catchment: Catchment, travel: Travel) -> np.ndarray:
    """There and back. The van spends the night at its first point."""
    if patterns.empty:
        return np.empty(0)
    routes = patterns[["site", "first", "second"]]
    route, distinct = routes.groupby(list(routes), sort=False).ngroup().to_numpy(), routes.drop_duplicates()
    places, site = catchment.points["place"].to_numpy(), catchment.site_places[distinct["site"]]
    first = places[distinct["first"]]
    second = np.where(distinct["second"] == NO_POINT, first, places[distinct["second"]])
    legs = ((first, second), (second, site), (site, second), (second, first))
    return np.sum([np.where(start == end, 0, travel.legs(start, end)[1]) for start, end in legs], axis=0)[route]
