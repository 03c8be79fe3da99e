"""The quantities that a year's accounts are made of."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from framework.demand.choice import Demand
from framework.demand.week import per_day
from framework.feasibility.commission import taxi_charges
from framework.service.plan import OWN_KINDS, Plan
from framework.study.settings.feasibility import Calendar
from framework.study.settings.policy import PolicySettings


@dataclass(frozen=True)
class Operations:
    """A typical day's figures, the fleet, and how many such days make a year."""

    days: float
    fares: float
    """What riders pay."""
    cars: int = 0
    vans: int = 0
    """Cars and vans are those leased, spares included."""
    driven_hours: float = 0.0
    paid_hours: float = 0.0
    taxi_charges: float = 0.0
    """At the full private taxi fare."""
    trips: float = 0.0
    subsidised_fares: float = 0.0
    ride_home_fares: float = 0.0
    """The taxi fare home of every rider, once each."""

    @property
    def fleet(self) -> int:
        """All leased vehicles."""
        return self.cars + self.vans


def operations_of(plan: Plan, demand: Demand, calendar: Calendar, policy: PolicySettings, reserve: float) -> Operations:
    """Add up a shared-taxi plan."""
    people, rides, trips, moves = demand.table, plan.rides, plan.trips, plan.moves
    riding = people.loc[trips.loc[trips["direction"] == "in", "row"]]
    own_ride = rides["kind"].isin(OWN_KINDS).to_numpy()
    empty = moves[(moves["on_board"] == 0) & own_ride[moves["ride"]]]
    busy = pd.concat([part[["day", "vehicle", "weight", "start_min", "end_min"]] for part in (rides[own_ride], empty)])
    driven_hours = per_day(busy, (busy["end_min"] - busy["start_min"]).to_numpy()) / 60
    paid = per_day(riding, 2 * riding["paid"].to_numpy())
    return Operations(
        days=plan.week.days_a_year(calendar),
        fares=paid,
        cars=_with_spares(plan.vehicles.get("car", 0), reserve),
        vans=_with_spares(plan.vehicles.get("van", 0), reserve),
        driven_hours=driven_hours,
        paid_hours=shift_hours(busy, policy) if policy.paid_shifts else driven_hours,
        taxi_charges=per_day(rides, taxi_charges(trips, people) * ~own_ride),
        trips=per_day(trips),
        subsidised_fares=max(per_day(riding, (riding["fare_in"] + riding["fare_out"]).to_numpy()) - paid, 0.0)
        if policy.subsidy_per_trip
        else 0.0,
        ride_home_fares=float(riding.drop_duplicates("person")["taxi_fare"].sum()),
    )


def _with_spares(vehicles: int, reserve: float) -> int:
    return math.ceil(vehicles * (1 + reserve) - 1e-9)


def shift_hours(busy: pd.DataFrame, policy: PolicySettings) -> float:
    """A typical day's paid hours. A long wait ends a shift, and a short shift is paid as the shortest allowed."""
    busy = busy.sort_values(["day", "vehicle", "start_min", "end_min"], ignore_index=True)
    waited_min = busy["start_min"] - busy.groupby(["day", "vehicle"])["end_min"].shift()
    shift = (waited_min.isna() | (waited_min > 60 * policy.shift_gap_hours + 1e-6)).cumsum()
    shifts = busy.groupby(shift).agg(start=("start_min", "min"), end=("end_min", "max"), weight=("weight", "first"))
    return per_day(shifts, np.maximum((shifts["end"] - shifts["start"]).to_numpy() / 60, policy.least_shift_hours))
