"""The operating plan: every ride with its vehicle, and every move that vehicles make."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from framework.demand.week import Week
from framework.frozen import Frozen
from framework.roads import Travel
from framework.service.design import Design
from framework.service.dispatch import Assignment, least_fleet, nearest_free
from framework.service.fleet import share_with_vans
from framework.service.overnight import keep_apart, spill_over

OWN_KINDS = ("car", "van")
"""Vehicles that the operator leases. A commissioned ride has the kind "taxi"."""

Dispatch = Mapping[str, Sequence[Assignment]]
"""For each kind of own vehicle, an assignment for each distinct day."""


@dataclass(frozen=True, eq=False)
class Plan(Frozen):
    """A timetable with vehicles, for the week's distinct days."""

    rides: pd.DataFrame
    """As in `Timetable`, with `kind` and `vehicle` (an own vehicle has one name all week)."""
    trips: pd.DataFrame
    """As in `Timetable`, with `vehicle`."""
    moves: pd.DataFrame
    """The timetable's legs and all empty runs (`on_board` 0), with `kind` and `vehicle`, in each vehicle's order.
    An empty run carries the number of the ride that it leads to or, back to the depot, comes from."""
    week: Week
    vehicles: Mapping[str, int]
    """How many of each own kind the week uses."""
    refused: Mapping[int, str]
    """The reason, by row in the demand table, for each person who wanted a ride and has none."""

    @property
    def fleet(self) -> int:
        """Own vehicles of all kinds."""
        return sum(self.vehicles.values())

    @cached_property
    def riders(self) -> int:
        """People who take part on at least one day."""
        return int(self.trips["id"].nunique())


def dispatch_days(design: Design, method: str) -> Dispatch:
    """Give every ride one of the operator's vehicles. Only the optimal method can keep to a fleet limit."""
    assign = nearest_free if method == "greedy" and design.rules.max_fleet is None else least_fleet
    shared = [share_with_vans(jobs, design.timetable.rides, design.rules) for jobs in design.jobs.values()]
    return {"van": [vans for vans, _ in shared], "car": [assign(left) for _, left in shared]}


def build_plan(design: Design, dispatch: Dispatch, travel: Travel, week: Week) -> Plan:
    """Lay out the plan. A ride with no own vehicle goes to a taxi, which is taken to start and end at the depot."""
    rides, trips, legs = design.timetable.rides, design.timetable.trips, design.timetable.legs
    kind, number = np.full(len(rides), "taxi", dtype=object), np.full(len(rides), -1)
    previous = np.full(len(rides), -1)
    for own_kind, days in dispatch.items():
        for day in days:
            served = day.jobs.ride[day.served]
            kind[served], number[served] = own_kind, day.vehicle[day.served]
            previous[day.jobs.ride[day.jobs.after[day.backhauls]]] = day.jobs.ride[day.jobs.before[day.backhauls]]
    rides = rides.assign(kind=pd.array(kind, dtype=str))
    runs, busy = _empty_runs(rides, previous, travel, design.riders.depot)
    if spill_over(busy):
        number = _apart_overnight(busy.assign(number=number), previous, week)
    vehicles = {own_kind: int(number[kind == own_kind].max(initial=-1)) + 1 for own_kind in dispatch}
    number = np.where(number < 0, rides.groupby(["day", "kind"]).cumcount(), number)
    rides = rides.assign(vehicle=rides["kind"] + "-" + pd.Series(number + 1).astype(str))

    moves = pd.concat([runs[runs["step"] < 0], legs.assign(step=0), runs[runs["step"] > 0]], ignore_index=True)
    ride = moves["ride"].to_numpy()
    moves = moves.assign(kind=rides["kind"].array[ride], vehicle=rides["vehicle"].array[ride])
    duty = rides.groupby(["day", "vehicle"], sort=False).ngroup().to_numpy()
    order = np.lexsort((ride, rides["end_min"].to_numpy()[ride], rides["start_min"].to_numpy()[ride], duty[ride]))
    return Plan(
        rides,
        trips.assign(vehicle=rides["vehicle"].array[trips["ride"].to_numpy()]),
        moves.iloc[order].drop(columns="step").reset_index(drop=True),
        week,
        vehicles,
        design.refused,
    )


def _empty_runs(
    rides: pd.DataFrame, previous: np.ndarray, travel: Travel, depot: int
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The runs to each ride (`step` -1) and home from it (1), and the time each ride keeps its vehicle."""
    count = len(rides)
    end_place, start_min, end_min = (rides[name].to_numpy() for name in ("end_place", "start_min", "end_min"))
    returning = np.setdiff1d(np.arange(count), previous)
    ride = np.concatenate([np.arange(count), returning])
    from_place = np.concatenate([np.where(previous < 0, depot, end_place[previous]), end_place[returning]])
    to_place = np.concatenate([rides["start_place"].to_numpy(), np.full(len(returning), depot)])
    minutes, km = travel.legs(from_place, to_place)
    minutes = minutes * rides["factor"].to_numpy()[ride]
    set_off = np.where(previous < 0, start_min - minutes[:count], end_min[previous])
    run_start = np.concatenate([set_off, end_min[returning]])
    runs = rides[["ride", "day", "weight"]].iloc[ride].reset_index(drop=True)
    runs = runs.assign(
        from_place=from_place,
        to_place=to_place,
        start_min=run_start,
        end_min=run_start + minutes,
        km=km,
        on_board=0,
        step=np.where(np.arange(len(ride)) < count, -1, 1),
    )
    free_min = end_min.copy()
    free_min[returning] += minutes[count:]
    return runs[from_place != to_place], rides[["day", "kind"]].assign(start_min=set_off, end_min=free_min)


def _apart_overnight(busy: pd.DataFrame, previous: np.ndarray, week: Week) -> np.ndarray:
    """Each ride's vehicle number, changed where that vehicle is still out with the day before's rides."""
    first = np.where(previous < 0, np.arange(len(busy)), previous)
    while (first[first] != first).any():
        first = first[first]
    number = busy["number"].to_numpy(copy=True)
    tours = busy.groupby(first).agg(
        {"day": "first", "kind": "first", "number": "first", "start_min": "min", "end_min": "max"}
    )
    for _, own in tours[tours["kind"].isin(OWN_KINDS)].groupby("kind"):
        number[own.index] = keep_apart(own, week)
    return number[first]
