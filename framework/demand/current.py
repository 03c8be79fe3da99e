"""What each commuter's trip takes and costs today (Al Naghi, Table 5.3)."""

from dataclasses import replace

import numpy as np
import pandas as pd

from framework.demand.schedule import SWITCHING_MODES, Schedule
from framework.study.settings.demand import Fares, FareTable, Mode, Modes

# Of a charge on the car, a driver pays all and a carpooler half, as with today's parking fee.
_SHARE_OF_CHARGE = {"car": 1.0, "carpool": 0.5}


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


def price_trips(schedule: Schedule, modes: Modes, fares: Fares, parking_charge: float) -> Schedule:
    """Add today's figures for one trip, the mean of the day's two.

    They are `direct_min`, `direct_km`, `taxi_fare`, `transit_fare`, `today_min`, `today_cost` and its part
    `today_parking`, with the mode's `value_of_time`, `least_saving`, `cars_parked` and `car_trips`. Modes
    that cannot switch have no time or cost.
    """
    table = schedule.table
    mode = pd.Index(SWITCHING_MODES).get_indexer(table["mode"])

    def by_mode(name: str, otherwise: float = np.nan) -> np.ndarray:
        known: list[Mode] = [getattr(modes, key) for key in SWITCHING_MODES]
        return np.array([*(getattr(one, name) for one in known), otherwise], dtype=float)[mode]

    direct_min = (table["direct_in_min"] + table["direct_out_min"]).to_numpy() / 2
    direct_km = (table["direct_in_km"] + table["direct_out_km"]).to_numpy() / 2
    taxi_fare = fares_for(fares.taxi, direct_km, table["zone"])
    transit_fare = fares_for(fares.transit, direct_km, table["zone"])
    fare = np.select([table["mode"] == "taxi", table["mode"] == "transit"], [taxi_fare, transit_fare], 0.0)
    charged = table["mode"].map(_SHARE_OF_CHARGE).astype(float).fillna(0).to_numpy()
    parking = by_mode("cost_per_trip") + charged * parking_charge / 2
    priced = table.assign(
        direct_min=direct_min,
        direct_km=direct_km,
        taxi_fare=taxi_fare,
        transit_fare=transit_fare,
        today_min=by_mode("time_factor") * direct_min + by_mode("extra_min"),
        today_cost=by_mode("cost_per_hour") * direct_min / 60 + parking + fare,
        today_parking=parking,
        value_of_time=by_mode("value_of_time"),
        least_saving=by_mode("least_saving"),
        cars_parked=by_mode("cars_parked", 0),
        car_trips=by_mode("car_trips", 0),
    )
    return replace(schedule, table=priced)
