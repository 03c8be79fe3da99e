"""Days are dispatched apart, but a night shift's rides home overlap the next morning's rides in."""

import numpy as np
import pandas as pd

from framework.demand.week import DAY_MIN, Week
from framework.service.overlap import count_at
from framework.study import DAYS

_INSTANT_MIN = 1e-5


def spill_over(spells: pd.DataFrame) -> bool:
    """Whether these spells (`start_min`, `end_min`) span over a day, so that one day's can meet the next's."""
    return bool(spells["end_min"].max() - spells["start_min"].min() > DAY_MIN)


def keep_apart(tours: pd.DataFrame, week: Week) -> np.ndarray:
    """A vehicle for each tour from the depot (`day`, `start_min`, `end_min`) that is free on all the days it runs.

    Tours are taken round the clock from the quietest hour. Each keeps its `number` where it can, and a vehicle is
    added only when none is free.
    """
    start_min, end_min = tours["start_min"].to_numpy(), tours["end_min"].to_numpy()
    length_min = np.maximum(end_min - start_min, _INSTANT_MIN)
    days_later, leave_min = np.divmod((start_min - _quietest(start_min, length_min)).round(7), DAY_MIN)
    back_min = leave_min + length_min - _INSTANT_MIN / 10
    runs_on = {day: [DAYS.index(each) for each in week.days if week.same_as[each] == day] for day in week.weights}

    vehicle, days = tours["number"].to_numpy(copy=True), tours["day"].to_numpy()
    fleet = int(vehicle.max()) + 1
    shape = (len(DAYS), fleet + len(tours))
    first_out, last_back = np.full(shape, np.inf), np.full(shape, -np.inf)

    def is_free(tour: int, day: int, vehicles: int | slice) -> np.ndarray:
        is_back = last_back[day, vehicles] <= leave_min[tour]
        return is_back & (first_out[(day + 1) % len(DAYS), vehicles] >= back_min[tour] - DAY_MIN)

    for tour in np.argsort(leave_min, kind="stable").tolist():
        its_days = [(day + int(days_later[tour])) % len(DAYS) for day in runs_on[days[tour]]]
        taken = int(vehicle[tour])
        if not all(is_free(tour, day, taken) for day in its_days):
            free = np.logical_and.reduce([is_free(tour, day, slice(fleet + 1)) for day in its_days])
            taken = vehicle[tour] = int(free.argmax())
        for day in its_days:
            first_out[day, taken] = min(first_out[day, taken], leave_min[tour])
            last_back[day, taken] = back_min[tour]
        fleet = max(fleet, taken + 1)
    return vehicle


def _quietest(start_min: np.ndarray, length_min: np.ndarray) -> float:
    """The time of day, on the quarter hour, at which fewest tours are under way."""
    moments, starts = np.arange(0, DAY_MIN, 15), start_min % DAY_MIN
    under_way = count_at(np.array([moments, moments + DAY_MIN]), starts, starts + length_min).sum(axis=0)
    return float(moments[under_way.argmin()])
