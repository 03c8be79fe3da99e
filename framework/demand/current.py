"""What each commuter's trip takes and costs today (Al Naghi, Table 5.3)."""

from dataclasses import replace

import numpy as np
import pandas as pd

from framework.demand.levers import Levers, columns_after
from framework.demand.own_terms import SiteTerms, fare_with_pass, own_terms
from framework.demand.schedule import SWITCHING_MODES, Schedule
from framework.demand.transit import transit_trip
from framework.measures import Trips
from framework.study.settings.demand import Fares, FareTable, Mode, Modes


def fares_for(table: FareTable, km: np.ndarray, zones: pd.Series) -> np.ndarray:
    """The fare of each trip: by zone where the zone has one, else by band, else by base and rate."""
    if table.bands:
        band = np.searchsorted([band.up_to_km for band in table.bands], km).clip(max=len(table.bands) - 1)
        fares = np.array([band.fare for band in table.bands], dtype=float)[band]
    else:
        fares = table.base + table.per_km * km
    if not table.zones:
        return fares
    by_zone = zones.map(table.zones).to_numpy(float)
    return np.where(np.isnan(by_zone), fares, by_zone)


def price_trips(
    schedule: Schedule,
    modes: Modes,
    fares: Fares,
    parking_charge: float = 0.0,
    cash_out: float = 0.0,
    transit_subsidy: float = 0.0,
    others: tuple[tuple[str, float], ...] = (),
    terms: SiteTerms | None = None,
) -> Schedule:
    """Add today's figures for one trip, the mean of the day's two, and what the levers make of that same trip.

    They are `direct_min`, `direct_km`, `taxi_fare`, `transit_fare`, `today_min`, `today_cost` and its part
    `today_parking`, with the mode's `value_of_time`, `least_saving`, `cars_parked` and `car_trips`. Modes
    that cannot switch have no time or cost. The levers are only in `columns_after` and in `after_gain`, the money
    that they bring on one trip. `terms` adds the columns of `own_terms`, and lets regular riders buy a pass.
    """
    table = schedule.table
    direct_km = (table["direct_in_km"] + table["direct_out_km"]).to_numpy() / 2
    transit_fare = fares_for(fares.transit, direct_km, table["zone"])
    if terms:
        table = table.assign(**own_terms(table, schedule.week, terms))
        if fares.transit.monthly_pass is not None:
            weeks = schedule.week.weeks_a_year(terms.calendar)
            transit_fare = fare_with_pass(table, transit_fare, fares.transit.monthly_pass, weeks)
    if fares.transit.employer_share:
        table = table.assign(employer_share=fares.transit.employer_share)
    table = table.assign(
        direct_min=(table["direct_in_min"] + table["direct_out_min"]).to_numpy() / 2,
        direct_km=direct_km,
        taxi_fare=fares_for(fares.taxi, direct_km, table["zone"]),
        transit_fare=transit_fare,
    )
    mode, levers = table["mode"].to_numpy(object), Levers(parking_charge, cash_out, transit_subsidy, others)
    before, trip = at_todays_hours(table), trip_by(mode, table, modes)
    today = trip if before is table else trip_by(mode, before, modes)
    priced = table.assign(
        **{f"today_{name}": today[name].to_numpy() for name in ("min", "cost", "parking")},
        **{name: trip[name].to_numpy() for name in ("value_of_time", "least_saving", "cars_parked", "car_trips")},
        **columns_after(mode, trip, transit_fare, levers, table),
        after_gain=-levers.net_cost(mode, transit_fare, table),
    )
    # A copy joins the many single columns, which would otherwise slow every later step.
    return replace(schedule, table=priced.copy() if terms else priced)


def at_todays_hours(table: pd.DataFrame) -> pd.DataFrame:
    """The table with the direct times and the parking fee that people have before any measure changes them."""
    if "today_parking_fee" in table:
        table = table.assign(parking_fee=table["today_parking_fee"])
    if "today_in_min" not in table:
        return table
    there, back = table["today_in_min"], table["today_out_min"]
    return table.assign(direct_in_min=there, direct_out_min=back, direct_min=(there + back) / 2)


def trip_by(mode: np.ndarray | str, table: pd.DataFrame, modes: Modes) -> pd.DataFrame:
    """Each row's trip by `mode` at today's prices: `min`, `cost` and its part `parking`, and the mode's figures."""
    return pd.DataFrame(trip_figures(mode, table, modes), copy=False)


def trip_figures(mode: np.ndarray | str, table: pd.DataFrame, modes: Modes) -> dict[str, np.ndarray]:
    """The columns of `trip_by`, as arrays."""
    which, used = pd.factorize(np.atleast_1d(np.asarray(mode, dtype=object)), use_na_sentinel=False)
    position = np.array([SWITCHING_MODES.index(name) if name in SWITCHING_MODES else -1 for name in used], int)[which]

    def by_mode(name: str, otherwise: float = np.nan) -> np.ndarray:
        known: list[Mode] = [getattr(modes, key) for key in SWITCHING_MODES]
        values = np.array([*(getattr(one, name) for one in known), otherwise], dtype=float)[position]
        return np.full(len(table), values[0]) if isinstance(mode, str) else values

    direct_min, parking = table["direct_min"].to_numpy(), by_mode("cost_per_trip")
    if "parking_fee" in table:
        space = Trips(mode, direct_min).share_of_space
        parking = np.where(space > 0, space * table["parking_fee"].to_numpy(), parking)
    by_taxi, by_transit = (position == SWITCHING_MODES.index(name) for name in ("taxi", "transit"))
    own_fare = table["transit_fare"].to_numpy() * (1 - np.asarray(table.get("employer_share", 0.0)))
    fare = np.select([by_taxi, by_transit], [table["taxi_fare"], own_fare], 0.0)
    minutes = by_mode("time_factor") * direct_min + by_mode("extra_min")
    if by_transit.any():
        minutes = np.where(by_transit, transit_trip(table, modes.transit)[0], minutes)
    by_distance = by_mode("cost_per_km") * table["direct_km"].to_numpy()
    running = np.where(np.isnan(by_distance), by_mode("cost_per_hour") * direct_min / 60, by_distance)
    return {
        "min": minutes,
        "cost": running + parking + fare,
        "parking": parking,
        "value_of_time": by_mode("value_of_time"),
        "least_saving": by_mode("least_saving"),
        "cars_parked": by_mode("cars_parked", 0),
        "car_trips": by_mode("car_trips", 0),
    }
