"""Traffic equilibrium with a ridesharing market (Ordóñez & Dessouky 2017, eq. 31 to 35).

The paper gives the signs of its functions and not their forms; these linear ones are ours. For a pair with `n` drivers
and a time `today` without ridesharing, and a time `free` on empty roads:

    passengers pay    D(q) = utility * free * (1 - q / n)
    drivers ask       S(q, time) = inconvenience * free * q / n - discount * (time - free)
    drivers endure    L(drivers, price) = today * (1 + (1 - drivers / n) / elasticity) + price

The price that clears the market falls as the time rises, until it is 0. So the drivers who stay away are a rising
function of the time, with one bend: two private links, along which they "travel" in a plain equilibrium.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.sparse import csr_array, eye_array, hstack

from framework.explore.traffic.curves import curves_of
from framework.explore.traffic.equilibrium import Equilibrium, Trips, equilibrate
from framework.explore.traffic.fastest import Graph, Searches
from framework.frozen import Frozen
from framework.progress import Progress, part_of, silent
from framework.study.settings.traffic import MarketSettings

VARIED = ("congestion", "passenger_utility", "driver_inconvenience")
FACTORS = (0.5, 2.0)
_LEAST_MIN = 1e-9


@dataclass(frozen=True, eq=False)
class Market(Frozen):
    """A market in equilibrium. Prices are in minutes of travel time."""

    pairs: pd.DataFrame
    """`origin`, `destination`, `drivers_today`, `free_min`, `today_min`, `minutes`, `drivers`, `passengers` and
    `price`, which is NaN where nobody drives."""
    flow: np.ndarray
    relative_gap: float

    @property
    def figures(self) -> dict[str, float]:
        """Totals; the mean of a passenger's `price`, also as a share of their free time; and of a driver's delay."""
        pairs = self.pairs
        drivers, passengers = pairs["drivers"].sum(), pairs["passengers"].sum()
        paid = (pairs["passengers"] * pairs["price"]).sum()
        return {
            "drivers": drivers,
            "passengers": passengers,
            "price": paid / (passengers or np.nan),
            "price_share": paid / ((pairs["passengers"] * pairs["free_min"]).sum() or np.nan),
            "delay_min": (pairs["drivers"] * (pairs["minutes"] - pairs["free_min"])).sum() / (drivers or np.nan),
        }


@dataclass(frozen=True, eq=False)
class MarketStudy(Frozen):
    """The market as set, and with one thing changed at a time."""

    market: Market
    sensitivity: pd.DataFrame
    """What was `varied`, by which `factor`, and the `Market.figures` then. Factor 1 is the market as set."""


def study_market(
    graph: Graph, curves: np.ndarray, trips: Trips, settings: MarketSettings, progress: Progress = silent
) -> MarketStudy:
    """Clear the market, then halve and double congestion, passengers' utility and drivers' inconvenience."""
    today = equilibrate(graph, curves, trips, progress=part_of(progress, 0, 0.1))
    market, rows = clear_market(graph, curves, trips, today, settings), []
    for place, varied in enumerate(VARIED):
        rows.append({"varied": varied, "factor": 1.0, **market.figures})
        for factor in FACTORS:
            progress((place + 1) / (len(VARIED) + 1), "Clearing the market")
            roads, terms = curves.copy(), settings
            if varied == "congestion":
                roads["delay_min"] *= factor
            else:
                terms = settings.model_copy(update={varied: factor * getattr(settings, varied)})
            rows.append({"varied": varied, "factor": factor, **clear_market(graph, roads, trips, today, terms).figures})
    return MarketStudy(market, pd.DataFrame(rows).sort_values(["varied", "factor"], ignore_index=True))


def clear_market(graph: Graph, curves: np.ndarray, trips: Trips, today: Equilibrium, terms: MarketSettings) -> Market:
    """Drivers, passengers and prices on roads with these curves. `today` is the equilibrium without ridesharing."""
    count, links, usual = len(trips.vehicles), len(curves), trips.vehicles
    empty_min = np.ascontiguousarray(curves["free_min"])
    free = np.maximum(Searches(graph, trips.origin, trips.destination).routes(empty_min) @ empty_min, _LEAST_MIN)
    weight = terms.passenger_utility / (terms.passenger_utility + terms.driver_inconvenience)
    top_price, price_slope = weight * terms.driver_inconvenience * free, weight * terms.congestion_discount

    today_min = np.maximum(today.pair_minutes, free)
    drivers_per_min = usual * terms.elasticity / today_min
    most = usual + drivers_per_min * (today_min + top_price - free)
    while_priced = drivers_per_min * (1 + price_slope)
    bend = while_priced * top_price / price_slope if price_slope else most
    away = [curves_of(free, 1, while_priced, 1), curves_of(0, price_slope, while_priced, 1, -bend)]
    opt_out = hstack([csr_array((count, links)), eye_array(count), eye_array(count)], format="csr")
    found = equilibrate(
        graph, np.concatenate([curves, *away]), Trips(trips.origin, trips.destination, most), opt_out=opt_out
    )

    routes = found.routes
    drivers = np.bincount(routes.pair, routes.vehicles * (routes.links[:, :links].sum(axis=1) > 0), count)
    price = np.maximum(top_price - price_slope * (found.pair_minutes - free), 0)
    pairs = {
        "origin": trips.origin,
        "destination": trips.destination,
        "drivers_today": usual,
        "free_min": free,
        "today_min": today_min,
        "minutes": found.pair_minutes,
        "drivers": drivers,
        "passengers": np.where(drivers > 0, usual * (1 - price / (terms.passenger_utility * free)), 0),
        "price": np.where(drivers > 0, price, np.nan),
    }
    return Market(pd.DataFrame(pairs), found.flow[:links], found.relative_gap)
