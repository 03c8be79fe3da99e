"""Rides and vehicles as tables."""

import pandas as pd

from framework.report.formats import clock, number, percent
from framework.report.tables import Table
from framework.study.settings import catalogue


def methods(comparison: pd.DataFrame) -> Table:
    """The matching methods side by side, from `compare_methods`."""
    cells = {
        "Method": comparison["method"].map(dict(catalogue()["service.method"].choices)),
        "Fleet": comparison["fleet"].map(number),
        "Rides a day": comparison["rides"].map(number),
        "Hours driven a day": comparison["driven_hours"].map(number),
        "Riders per ride": [number(riders, 2) for riders in comparison["occupancy"]],
        "Average detour": comparison["detour"].map(percent),
    }
    return Table(pd.DataFrame(cells), note="Each method matches the same riders, and your own fleet drives every ride.")


def dispatch(comparison: pd.DataFrame) -> Table:
    """Optimal beside greedy dispatch, from `compare_dispatch`."""
    cells = {
        "Dispatch": comparison["dispatch"].map(dict(catalogue()["service.dispatch"].choices)),
        "Fleet": comparison["fleet"].map(number),
        "Hours driven a day": comparison["driven_hours"].map(number),
        "Of which empty": comparison["empty_hours"].map(number),
    }
    return Table(pd.DataFrame(cells))


def stops(ride: pd.DataFrame) -> Table:
    """One ride's stops, from `stops_of`. It names individuals, so it is not for reports."""
    rows, homes = [], 0
    for (minute, at_home, boards, _, _), people in ride.groupby(
        ["minute", "at_home", "boards", "lat", "lon"], sort=False
    ):
        if not at_home:
            rows.append(("Site", clock(minute), "Leave" if boards else "Arrive", "", ""))
            continue
        for person in people.itertuples():
            homes += 1
            action = "Driver" if person.role == "driver" else "Pick up" if boards else "Drop off"
            times = (f"{number(person.on_board_min)} min", f"{number(person.direct_min)} min")
            rows.append((str(homes), clock(minute), f"{action} {person.id}", *times))
    return Table(pd.DataFrame(rows, columns=["Stop", "Time", "Rider", "On board", "Direct"]), text_columns=3)
