"""Match every group of every day, on all cores."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np
import pandas as pd

from framework.cores import on_all_cores
from framework.errors import InputError
from framework.frozen import digest
from framework.memory import Memory
from framework.progress import Progress, part_of, silent
from framework.roads import Travel
from framework.service import preferences
from framework.service.districts import districts
from framework.service.matching import Group, match
from framework.service.matching.exact import check_small
from framework.service.matching.rules import pack, unpack
from framework.service.partition import Slot
from framework.service.preferences import may_share
from framework.service.rules import RideLimits, Rules, Search
from framework.study.limits import MAX_SLOT_RIDERS, MAX_TABLE_RIDERS

MOST_SEARCHED_WHOLE = 1000
"""A larger group is searched in districts, since its table of times would grow with the square of its size."""
DISTRICT_RIDERS = 700
_TREE_DISTRICT_RIDERS = 2000
_SKETCHES, _SKETCH_EFFORT = 2, 0.05
_POLISHED_FROM_RIDERS, _POLISH_SHARE = 30, 0.33
_WORTH_A_THREAD = 40  # A smaller group is mostly Python's work, which threads only slow down.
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
    return _group(slot, members, travel, rules.limits(slot.peak), rules.boarding_min)


def _group(
    slot: Slot,
    members: pd.DataFrame | Mapping[str, np.ndarray],
    travel: Travel,
    limits: RideLimits,
    boarding_min: float,
) -> Group:
    places = np.concatenate([[slot.site_place], np.asarray(members["place"])])
    times = travel.minutes(places, places)
    if slot.factor != 1:
        times = times * slot.factor
    allowed, most_aboard = may_share(members), np.asarray(members["most_aboard"])
    return Group(
        times=times if slot.direction == "in" else np.ascontiguousarray(times.T),
        seats=limits.seats,
        max_detour=limits.max_detour,
        boarding=boarding_min,
        ride_cost=limits.ride_cost_min,
        may_share=None if allowed is None else np.pad(allowed, (1, 0), constant_values=True),
        most_on_board=np.append(limits.seats, most_aboard) if most_aboard.min() < limits.seats else None,
        no_shortcuts=getattr(travel, "no_shortcuts", False),
    )


class _Task(NamedTuple):
    """Riders who are matched together: a group, or one district of a large one."""

    slot: Slot
    rows: np.ndarray
    start: Sequence[Pool]
    search: Search


def pool_groups(
    groups: Mapping[Slot, np.ndarray],
    riders: pd.DataFrame,
    travel: Travel,
    rules: Rules,
    start: Pools | None = None,
    progress: Progress = silent,
    memory: Memory | None = None,
) -> Pools:
    """The rides of each group, searched for from those of `start` where it has any.

    `memory` keeps each group's, since options that differ in the peak have many of their other groups in common.
    """
    _refuse_oversized(groups)
    start = start or Pools()
    unseen = {slot: rows for slot, rows in groups.items() if slot not in start and _is_cut(rows, rules.search)}
    if unseen and rules.search.method == "best" and rules.search.effort > _SKETCH_EFFORT:
        # Short searches under other borders let rides form that one set of districts would part.
        sketching = replace(rules, search=replace(rules.search, effort=_SKETCH_EFFORT, polish=False))
        for _ in range(_SKETCHES):
            start = Pools(start | _search(unseen, riders, travel, sketching, start, part_of(progress, 0, 0), memory))
    pools = _search(groups, riders, travel, rules, start, progress, memory)
    if rules.search.method != "best" or rules.search.effort <= _SKETCH_EFFORT:
        return pools
    cut = {slot: pools[slot] for slot, rows in groups.items() if _is_cut(rows, rules.search)}
    return Pools(pools | _with_seats_filled(cut, riders, travel, rules, part_of(progress, 1, 1), memory))


def _with_seats_filled(
    cut: Mapping[Slot, tuple[Pool, ...]],
    riders: pd.DataFrame,
    travel: Travel,
    rules: Rules,
    progress: Progress,
    memory: Memory | None,
) -> dict[Slot, tuple[Pool, ...]]:
    """Each district leaves a few seats empty. Search those rides again together, among full ones from all over."""
    places, search = _by_row(riders)["place"], replace(rules.search, thorough=False, polish=False)
    again = Pools()
    for slot, rides in cut.items():
        seats = rules.limits(slot.peak).seats
        sizes = np.array([len(ride) for ride in rides])
        if (seats - sizes).sum() >= seats:
            order = np.lexsort((np.random.default_rng(0).random(len(rides)), sizes == seats))
            chosen = order[(np.cumsum(sizes[order]) <= MOST_SEARCHED_WHOLE) | (sizes[order] < seats)]
            again[slot] = tuple(rides[number] for number in chosen)

    def cost_min(slot: Slot, rides: tuple[Pool, ...]) -> float:
        stops = [slot.site_place, *(stop for ride in rides for stop in (*places[list(ride)], slot.site_place))]
        ends = (stops[:-1], stops[1:]) if slot.direction == "in" else (stops[1:], stops[:-1])
        return travel.legs(*ends)[0].sum() * slot.factor + rules.limits(slot.peak).ride_cost_min * len(rides)

    groups = {slot: np.sort(np.concatenate(rides)) for slot, rides in again.items()}
    found = _search(groups, riders, travel, replace(rules, search=search), again, progress, memory)
    return {
        slot: (*sorted(set(cut[slot]).difference(again[slot])), *rides)
        for slot, rides in found.items()
        if cost_min(slot, rides) < cost_min(slot, again[slot])
    }


def _search(
    groups: Mapping[Slot, np.ndarray],
    riders: pd.DataFrame,
    travel: Travel,
    rules: Rules,
    start: Pools,
    progress: Progress,
    memory: Memory | None,
) -> Pools:
    columns = _by_row(riders)

    def pool(task: _Task) -> tuple[Pool, ...]:
        rows, slot = task.rows.tolist(), task.slot._replace(day="", slot_min=0.0)
        number = {row: position for position, row in enumerate(rows, start=1)}
        earlier = pack([kept for ride in task.start if (kept := [number[row] for row in ride if row in number])])
        members, limits = {name: values[task.rows] for name, values in columns.items()}, rules.limits(slot.peak)
        inputs = (slot, members, travel, limits, rules.boarding_min, task.search, earlier)
        stops = memory.parts.call(_rides_of, *inputs) if memory else _rides_of(*inputs)
        return unpack(stops, [0, *rows])

    tasks = [
        task
        for slot, rows in groups.items()
        for task in _tasks(_Task(slot, rows, start.get(slot, ()), rules.search), columns["place"], travel, rules)
    ]
    tasks.sort(key=lambda task: -len(task.rows))
    done, total = 0, sum(map(len, groups.values()))
    pools = Pools(dict.fromkeys(groups, ()))
    shared = [task for task in tasks if len(task.rows) >= _WORTH_A_THREAD]
    for task, rides in zip(tasks, chain(on_all_cores(pool, shared), map(pool, tasks[len(shared) :])), strict=True):
        pools[task.slot] += rides
        done += len(task.rows)
        progress(done / total, "Matching riders")
    return pools


def _rides_of(
    slot: Slot,
    members: Mapping[str, np.ndarray],
    travel: Travel,
    limits: RideLimits,
    boarding_min: float,
    search: Search,
    earlier: np.ndarray,
) -> np.ndarray:
    """One task's rides, by the riders' positions from 1. They and the `earlier` ones are packed.

    Where a ride costs only its driving, a large group's earlier rides are already full enough. Shortening them takes
    a third of a full search's time, and leaves up to some 2% more driving in those groups.
    """
    start = unpack(earlier)
    is_warm = bool(start) and len(members["place"]) >= _POLISHED_FROM_RIDERS
    polish = is_warm and search.polish and not limits.ride_cost_min
    matching = match(
        _group(slot, members, travel, limits, boarding_min),
        search.method,
        seed=search.seed,
        effort=search.effort * (_POLISH_SHARE if polish else 1),
        full_cars=search.full_cars,
        thorough=search.thorough,
        goal=search.goal,
        start=start or None,
        polish=polish,
        trust_start=polish or (is_warm and search.effort <= _SKETCH_EFFORT),
    )
    return pack(matching.routes)


def _by_row(riders: pd.DataFrame) -> dict[str, np.ndarray]:
    """The columns that matching reads, to be indexed by the rows' labels."""
    rows = riders.index.to_numpy()
    position = np.zeros(rows.max(initial=-1) + 1, np.int64)
    position[rows] = np.arange(len(rows))
    return {name: riders[name].to_numpy()[position] for name in ("place", *preferences.COLUMNS)}


def _is_cut(rows: np.ndarray, search: Search) -> bool:
    """The published trees and thorough mode see the whole group for as long as its table can be held."""
    return len(rows) > (MOST_SEARCHED_WHOLE if search.method == "best" and not search.thorough else MAX_TABLE_RIDERS)


def _tasks(whole: _Task, places: np.ndarray, travel: Travel, rules: Rules) -> list[_Task]:
    """The group itself, or its districts. Earlier rides stay whole, and the borders move with every search."""
    search = whole.search
    if not _is_cut(whole.rows, search):
        return [whole]
    if search.method == "exact":
        check_small(len(whole.rows))
    present = set(whole.rows.tolist())
    kept = [ride for earlier in whole.start if (ride := tuple(row for row in earlier if row in present))]
    parties = kept + [(row,) for row in sorted(present.difference(*kept))]
    firsts, sizes = np.array([party[0] for party in parties]), np.array([len(party) for party in parties])
    random = np.random.default_rng([search.seed % 2**64, int(firsts.sum())])
    most = DISTRICT_RIDERS if search.method == "best" else _TREE_DISTRICT_RIDERS
    return [
        _Task(
            whole.slot,
            np.sort([row for party in district for row in parties[party]]),
            [kept[party] for party in district if party < len(kept)],
            replace(search, thorough=False, polish=False),
        )
        for district in districts(places[firsts], sizes, travel, most, rules.limits(whole.slot.peak).seats, random)
    ]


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
