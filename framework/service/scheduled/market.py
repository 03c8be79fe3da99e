"""What the solvers know of each commuter: their hours, and the most that a trip may ask of them."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from framework.demand.acceptance import Acceptance, acceptance
from framework.demand.congestion import Congestion
from framework.demand.roles import read_roles
from framework.demand.schedule import Schedule
from framework.demand.week import Week
from framework.frozen import Frozen
from framework.service.preferences import COLUMNS as PREFERENCES
from framework.service.scheduled.catchment import DRIVE, HOME_COLUMNS, TRANSIT, WALK
from framework.study import DAYS
from framework.study.settings.demand import DemandSettings, Mode

STEP_MIN = 15
"""Vehicles reach and leave the site on the quarter hour."""
DWELL_MIN = 1.0
"""At each stop that a rider sits through."""
WAIT_MIN = 3.0
"""Riders come this long before their vehicle leaves."""
SITE_WALK_MIN = 2.0
PARKING_MIN = 2.0
"""From the parked car, or from the platform, to the stop."""
_HAIR_MIN = 1e-6
_COPIED = ["person", "day", "weight", "arrive_min", "depart_min", "site_place", "direct_min", "transit_fare"]


@dataclass(frozen=True, eq=False)
class Market(Frozen):
    """The commuters, a row for each row of the schedule, and how they weigh a trip.

    A row takes a trip if its minutes on the move, weighted walk and wait, and price × `min_per_money` add up to no
    more than `limit_min`. The table also has `person`, `day`, `weight`, `arrive_min`, `depart_min`, `site_place`,
    `direct_min`, `can_drive`, `access_factor` (the congestion on the way to a stop), `transit_fare` and the
    preferences' columns.
    """

    table: pd.DataFrame
    week: Week
    congestion: Congestion
    wait_weight: float
    walk_weight: float
    car: Mode
    transit: Mode

    @property
    def least_outside_min(self) -> float:
        """The weighted minutes that any trip spends outside the vehicle."""
        return self.walk_weight * SITE_WALK_MIN + self.wait_weight * WAIT_MIN

    def approach(self, rows: np.ndarray, ways: pd.DataFrame) -> pd.DataFrame:
        """For each row and way to a stop, what one trip takes outside the vehicle, but for the wait at the site.

        The columns are `walk_min`, `wait_min`, `access_min` (by car or public transport), `access_km` (by car),
        `access_transit_km`, `access_cost`, and `weighted_min`, which leaves the cost out.
        """
        table, way, minutes = self.table, ways["way"].to_numpy(), ways["minutes"].to_numpy()
        driven_min = minutes * table["access_factor"].to_numpy()[rows]
        drives, by_transit = way == DRIVE, way == TRANSIT
        walk_min = SITE_WALK_MIN + np.where(way == WALK, minutes, PARKING_MIN)
        access_min = drives * driven_min + by_transit * (self.transit.time_factor * driven_min + self.transit.extra_min)
        access_km = drives * ways["km"].to_numpy()
        if self.car.cost_per_km is None:
            car_cost = drives * driven_min * self.car.cost_per_hour / 60
        else:
            car_cost = access_km * self.car.cost_per_km
        return pd.DataFrame(
            {
                "walk_min": walk_min,
                "wait_min": WAIT_MIN,
                "access_min": access_min,
                "access_km": access_km,
                "access_transit_km": by_transit * ways["km"].to_numpy(),
                "access_cost": car_cost + by_transit * table["transit_fare"].to_numpy()[rows],
                "weighted_min": access_min + self.walk_weight * walk_min + self.wait_weight * WAIT_MIN,
            },
            copy=False,
        )

    def day_bits(self) -> np.ndarray:
        """For each row, a bit for each day of the week that it stands for; Monday is the lowest."""
        bits = dict.fromkeys(self.week.weights, 0)
        for day, standing in self.week.same_as.items():
            bits[standing] |= 1 << DAYS.index(day)
        code, days = self.table["day"].array.factorize()
        return np.array([bits[day] for day in days.tolist()], np.int64)[code]


def market_of(trips: Schedule, model: DemandSettings, kind: str, ride_home_worth: float | None) -> Market:
    """Ask the demand model on what terms each row of a priced schedule takes this kind of service."""
    table = trips.table
    limit_min, terms = limits_of(table, model, kind, ride_home_worth)
    roles = read_roles(table, 1, fixed=False)
    volunteers = roles["owns_car"] & (roles["may_drive"] | (table["mode"] == "carpool").to_numpy())
    table = table[[*_COPIED, *PREFERENCES]].assign(
        limit_min=limit_min,
        min_per_money=terms.minutes_per_money,
        can_drive=volunteers,
        access_factor=((table["factor_in"] + table["factor_out"]) / 2).groupby(table["person"]).transform("mean"),
    )
    weights, modes = (terms.wait_weight, terms.walk_weight), model.modes
    return Market(table, trips.week, trips.congestion, *weights, modes.car, modes.transit)


def limits_of(
    table: pd.DataFrame, model: DemandSettings, kind: str, ride_home_worth: float | None
) -> tuple[np.ndarray, Acceptance]:
    """Each row's `limit_min`, and its other terms. Whoever would gain exactly nothing stays as they are."""
    terms = acceptance(table, model, kind, ride_home_worth)
    return np.where(np.isnan(terms.limit_min), -np.inf, terms.limit_min - _HAIR_MIN), terms


def homes_served(trips: Schedule, least_km: float = 0.0, *, one_commute: bool = False) -> pd.DataFrame:
    """The `HOME_COLUMNS` of each row. Quiet days are not served, nor with `one_commute` any but the usual trip."""
    table = trips.table
    served = table["eligible"] & ~table["day"].isin(trips.week.quiet) & (table["direct_km"] >= least_km)
    if one_commute:
        commute = table.groupby(["person", "lat", "lon", "home_place", "site_place"], sort=False).ngroup()
        days = (table["weight"] * served).groupby(commute).transform("sum")
        served &= commute == commute[days.groupby(table["person"]).transform("idxmax")].to_numpy()
    owns_car = pd.Series(read_roles(table, 1, fixed=False)["owns_car"]).groupby(table["person"]).transform("any")
    return table.assign(owns_car=owns_car, served=served)[HOME_COLUMNS]


def arrival_slots(arrive_min: np.ndarray) -> np.ndarray:
    """The latest quarter hour that is in time for each arrival."""
    return np.floor(arrive_min / STEP_MIN + 1e-9) * STEP_MIN


def departure_slots(depart_min: np.ndarray) -> np.ndarray:
    """The first quarter hour that each departure can catch."""
    return np.ceil(depart_min / STEP_MIN - 1e-9) * STEP_MIN
