"""Match every group of every day, on all cores."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from framework.cores import on_all_cores
from framework.errors import InputError
from framework.frozen import digest
from framework.progress import Progress, silent
from framework.roads import Travel
from framework.service.matching import Group, match
from framework.service.partition import Slot
from framework.service.preferences import may_share
from framework.service.rules import Rules
from framework.study.limits import MAX_SLOT_RIDERS

_BYTES_PER_RIDE = 250

Pool = tuple[int, ...]
"""The rows of one ride's riders, the farthest along the route first: pickup order, or drop-off order reversed."""


class Pools(dict[Slot, tuple[Pool, ...]]):
    """The rides of each group. It is not changed once made, so it is hashed and sized in one go."""

    @cached_property
    def digest(self) -> str:
        """A digest of every ride."""
        return digest(repr(self))

    @property
    def nbytes(self) -> int:
        """Roughly what it takes in memory."""
        return _BYTES_PER_RIDE * sum(map(len, self.values()))


def group_of(slot: Slot, members: pd.DataFrame, travel: Travel, rules: Rules) -> Group:
    """The matching problem of one group. An outbound group is an inbound one on the transposed times."""
    places = np.concatenate([[slot.site_place], members["place"].to_numpy()])
    times = travel.minutes(places, places)
    if slot.factor != 1:
        times = times * slot.factor
    limits = rules.limits(slot.peak)
    allowed, most_aboard = may_share(members), members["most_aboard"].to_numpy()
    return Group(
        times=times if slot.direction == "in" else np.ascontiguousarray(times.T),
        seats=limits.seats,
        max_detour=limits.max_detour,
        boarding=rules.boarding_min,
        ride_cost=limits.ride_cost_min,
        may_share=None if allowed is None else np.pad(allowed, (1, 0), constant_values=True),
        most_on_board=np.append(limits.seats, most_aboard) if most_aboard.min() < limits.seats else None,
    )


def pool_groups(
    groups: Mapping[Slot, np.ndarray],
    riders: pd.DataFrame,
    travel: Travel,
    rules: Rules,
    start: Pools | None = None,
    progress: Progress = silent,
) -> Pools:
    """The rides of each group, searched for from those of `start` where it has any."""
    _refuse_oversized(groups)
    search, start = rules.search, start or Pools()

    def pool(slot: Slot) -> tuple[Pool, ...]:
        rows = groups[slot].tolist()
        number = {row: position for position, row in enumerate(rows, start=1)}
        earlier = [tuple(number[row] for row in ride if row in number) for ride in start.get(slot, ())]
        matching = match(
            group_of(slot, riders.loc[groups[slot]], travel, rules),
            search.method,
            seed=search.seed,
            effort=search.effort,
            full_cars=search.full_cars,
            thorough=search.thorough,
            goal=search.goal,
            start=tuple(ride for ride in earlier if ride) or None,
        )
        return tuple(tuple(rows[position - 1] for position in route) for route in matching.routes)

    largest_first = sorted(groups, key=lambda slot: -len(groups[slot]))
    done, total = 0, sum(map(len, groups.values()))
    pools = {}
    for slot, rides in zip(largest_first, on_all_cores(pool, largest_first), strict=True):
        pools[slot] = rides
        done += len(groups[slot])
        progress(done / total, "Matching riders")
    return Pools({slot: pools[slot] for slot in groups})


def with_seats(rules: Rules, seats: int) -> Rules:
    """The same rules for a vehicle with at least this many seats."""
    return replace(
        rules,
        peak=replace(rules.peak, seats=max(seats, rules.peak.seats)),
        off_peak=replace(rules.off_peak, seats=max(seats, rules.off_peak.seats)),
    )


def _refuse_oversized(groups: Mapping[Slot, np.ndarray]) -> None:
    for slot, rows in groups.items():
        if len(rows) > MAX_SLOT_RIDERS:
            hour, minute = divmod(int(slot.slot_min), 60)
            travelling = "arrive" if slot.direction == "in" else "leave"
            raise InputError(
                f"{len(rows):,} riders {travelling} in the {hour % 24}:{minute:02} slot on {slot.day}, "
                f"and the limit is {MAX_SLOT_RIDERS:,} in one time slot. Shorten the slots "
                "(service.slot_min), lower the participation, or split the study by area."
            )
