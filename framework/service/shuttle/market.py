"""One site's shifts, and who would ride from which stop, in the arrays that the search reads."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from framework.service.scheduled.catchment import DRIVE, Catchment
from framework.service.scheduled.market import Market, arrival_slots, departure_slots
from framework.service.shuttle import search
from framework.service.shuttle.terms import BusTerms

MOST_SHIFTS = 12
"""Runs serve the busiest quarter hours of arrival, and of departure: at most this many of each."""
_PINNED_STRETCH, _PINNED_EXTRA_MIN = 1.5, 10
"""Limit the ride from a pinned stop, which could otherwise be served by a detour that nobody would sit through."""


@dataclass(frozen=True, eq=False)
class SiteMarket:
    """The search's problem, with what its numbers stand for."""

    problem: search.Problem
    rows: np.ndarray
    """Each rider's row of the market."""


def site_market(market: Market, catchment: Catchment, site: int, terms: BusTerms, pinned: np.ndarray) -> SiteMarket:
    """Gather those who would take a bus straight from some stop at their own hours."""
    table = market.table
    at_site = (catchment.home_of_row >= 0) & (table["site_place"] == catchment.site_places[site]).to_numpy()
    shifts = _shifts(table[["arrive_min", "depart_min", "weight"]][at_site], market)
    rows = np.flatnonzero(at_site & (table["limit_min"] > market.least_outside_min).to_numpy())
    owner, ways = catchment.ways_of(rows)
    row, point = rows[owner], ways["point"].to_numpy()
    approach = market.approach(row, ways)
    money_min = table["min_per_money"].to_numpy()[row] * (terms.paid + approach["access_cost"].to_numpy())
    slack = table["limit_min"].to_numpy()[row] - approach["weighted_min"].to_numpy() - money_min
    worth = table["weight"].to_numpy()[row] * (
        terms.rider_worth - terms.parking_cost * (ways["way"] == DRIVE).to_numpy()
    )
    quickest_min = shifts["factor"].min(initial=1e9) * (catchment.to_site_min[site] + catchment.from_site_min[site]) / 2
    kept = np.flatnonzero(slack >= quickest_min[point])

    rows, rider = np.unique(row[kept], return_inverse=True)
    riders, hours = _riders(table[["arrive_min", "depart_min", "day"]].iloc[rows], shifts, terms.tolerance_min)
    # The wait at the site is the stay between two runs less the hours of work, which can be credited here.
    slack = slack[kept] + market.wait_weight * (table["depart_min"] - table["arrive_min"]).to_numpy()[row[kept]] / 2
    block = point[kept] * len(hours) + riders["hours"][rider]
    order = np.argsort(-slack, kind="stable")
    order = order[np.argsort(block[order], kind="stable")]
    candidates = np.zeros(len(kept), search.CANDIDATE)
    candidates["slack"], candidates["worth"], candidates["rider"] = slack[order], worth[kept][order], rider[order]
    points = np.zeros(len(pinned), search.POINT)
    points["to_site"], points["from_site"] = catchment.to_site_min[site], catchment.from_site_min[site]
    points["pinned"] = pinned
    points["longest"] = np.where(pinned, _PINNED_STRETCH * points["to_site"] + _PINNED_EXTRA_MIN, np.inf)
    service_share = table[["day", "weight"]][catchment.home_of_row >= 0].groupby("day")["weight"].first().sum()
    problem = search.Problem(
        points=points,
        between_min=catchment.between_min,
        candidates=candidates,
        starts=np.searchsorted(block[order], np.arange(len(points) * len(hours) + 1)),
        riders=riders,
        hours=hours,
        shifts=shifts,
        choices=np.empty(0, np.int64),
        per_min=float(service_share * terms.hourly / 60),
        least_min=60.0 * terms.least_hours,
        wait_weight=float(market.wait_weight),
        seats=terms.seats,
        most_stops=terms.most_stops,
    )
    return SiteMarket(problem, rows)


def _shifts(people: pd.DataFrame, market: Market) -> np.ndarray:
    """The main shifts are those of everyone who could ride, so they do not change with a price."""
    parts = []
    for way, slots in (("in", arrival_slots(people["arrive_min"])), ("out", departure_slots(people["depart_min"]))):
        minutes = people["weight"].groupby(slots).sum().nlargest(MOST_SHIFTS).index.to_numpy(float)
        part = np.zeros(len(minutes), search.SHIFT)
        part["minute"], part["factor"], part["inbound"] = minutes, market.congestion.factor(minutes, way), way == "in"
        parts.append(part)
    shifts = np.concatenate(parts, dtype=search.SHIFT)
    return shifts[np.lexsort((~shifts["inbound"], shifts["minute"]))]


def _riders(people: pd.DataFrame, shifts: np.ndarray, tolerance_min: float) -> tuple[np.ndarray, np.ndarray]:
    inbound, bits = shifts["inbound"], 1 << np.arange(len(shifts))
    arrive_min, depart_min = (people[name].to_numpy()[:, None] for name in ("arrive_min", "depart_min"))
    wait_min = np.where(inbound, arrive_min - shifts["minute"], shifts["minute"] - depart_min)
    fits, which = np.unique(((wait_min >= -1e-9) & (wait_min <= tolerance_min + 1e-9)) @ bits, return_inverse=True)
    riders, hours = np.zeros(len(people), search.RIDER), np.zeros(len(fits), search.HOURS)
    riders["hours"], riders["day"] = which, pd.factorize(people["day"])[0]
    hours["in_fits"], hours["out_fits"] = fits & bits[inbound].sum(), fits & bits[~inbound].sum()
    return riders, hours
