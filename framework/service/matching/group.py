"""One group of riders bound for one site, and the rides found for it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from framework.errors import InputError
from framework.frozen import Frozen
from framework.study.limits import MAX_TABLE_RIDERS
from framework.study.settings.service import MAX_SEATS

LONGEST_TIME = 1e9  # Routing engines write "no route" as infinity or as a huge number.

Route = tuple[int, ...]
Routes = tuple[Route, ...]


@dataclass(frozen=True, eq=False)
class Group(Frozen):
    """Riders who may share a ride to the site. For rides from the site, transpose `times`.

    Args:
        times: From each row to each column. Row and column 0 are the site.
        seats: The most riders in a ride.
        max_detour: A rider's time on board is at most (1 + this) × their direct time.
        boarding: Added to the legs from a rider's home to the site for each later pickup, to give their time on board.
        ride_cost: A ride costs its site-to-site tour plus this.
        may_share: Two riders share only if this allows it both ways.
        most_on_board: For each rider, counting that rider.
        no_shortcuts: Promises that a stop on the way never quickens a drive, as on the fastest routes of a network.
            The search then finds the same rides sooner.

    Raises:
        InputError: If a table has the wrong shape, or a time or limit is impossible.
    """

    times: np.ndarray
    seats: int
    max_detour: float = math.inf
    boarding: float = 0.0
    ride_cost: float = 0.0
    may_share: np.ndarray | None = None
    most_on_board: np.ndarray | None = None
    no_shortcuts: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "times", np.ascontiguousarray(self.times, dtype=np.float64))
        _check_times(self.times)
        _check_settings(self)
        _check_preferences(self)
        super().__post_init__()

    @property
    def riders(self) -> int:
        """How many riders there are."""
        return len(self.times) - 1


@dataclass(frozen=True)
class Matching:
    """Rides as rows of `Group.times` in pickup order. `cost` is the tours; `objective` adds the ride costs."""

    routes: Routes
    cost: float
    objective: float


def tours(times: np.ndarray, routes: Sequence[Route]) -> float:
    """The total time of the site-to-site tours."""
    visited = [0]
    for route in routes:
        visited += route
        visited.append(0)
    stops = np.fromiter(visited, np.int64, len(visited))
    return math.fsum(times[stops[:-1], stops[1:]].tolist())


def check_size(riders: int) -> None:
    """Refuse a group whose matrix would take too much memory."""
    if riders > MAX_TABLE_RIDERS:
        raise InputError(
            f"{riders:,} riders share one time slot, and the limit is {MAX_TABLE_RIDERS:,}. "
            "Use shorter time slots, or split the group."
        )


def first_fault(times: np.ndarray) -> tuple[int, int, str] | None:
    """The row and column of the first entry that is no travel time, with what is wrong and the cure."""
    if times.min() >= 0 and times.max() < LONGEST_TIME:
        return None
    row, column = divmod(int(np.argmin((times >= 0) & (times < LONGEST_TIME))), times.shape[1])
    return row, column, _fault(times[row, column])


def _check_times(times: np.ndarray) -> None:
    if times.ndim != 2 or times.shape[0] != times.shape[1] or not times.size:
        raise InputError(
            f"The travel times are {' by '.join(map(str, times.shape))}, not square. "
            "Give one row and one column for the site, then for each rider."
        )
    check_size(len(times) - 1)
    if found := first_fault(times):
        row, column, fault = found
        raise InputError(f"Row {row + 1}, column {column + 1} of the travel times {fault}")


def _fault(time: float) -> str:
    if math.isnan(time):
        return "is missing. Give a time for every pair of places."
    if time < 0:
        return f"is negative ({time:g}). Give a time of 0 or more."
    return f"is {time:g}, which means unreachable. Give the real time, or leave that place out."


def _check_settings(group: Group) -> None:
    if not 1 <= group.seats <= MAX_SEATS:
        raise InputError(f"Seats must be from 1 to {MAX_SEATS}, not {group.seats}.")
    if not group.max_detour >= 0:
        raise InputError(f"The detour limit must be 0 or more (0.2 means 20%), not {group.max_detour:g}.")
    for name, value in (("boarding time", group.boarding), ("cost per ride", group.ride_cost)):
        if not 0 <= value < math.inf:
            raise InputError(f"The {name} must be a number of 0 or more, not {value:g}.")


def _check_preferences(group: Group) -> None:
    if group.may_share is not None and group.may_share.shape != group.times.shape:
        raise InputError("may_share must have the same rows and columns as the travel times.")
    most = group.most_on_board
    if most is not None and (most.shape != (len(group.times),) or not (most[1:] >= 1).all()):
        raise InputError("most_on_board must give 1 or more for each rider, after a first entry for the site.")
