"""The compiled search: ruin and recreate under simulated annealing, after Christiaens and Vanden Berghe (2020).

Each iteration takes short strings of riders out of a few neighbouring rides and puts each rider back where it
costs least. A ride is stored from the site backwards, with each rider's time on board and the slack left to
everyone picked up before them, so one insertion is priced and checked in constant time.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from framework.service.matching.rules import Rules, kernel, step

STOP = np.dtype([("rider", "u4"), ("leg", "f8"), ("on_board", "f8"), ("slack", "f8")], align=True)
RIDE = np.dtype(
    [("size", "i8"), ("room", "i8"), ("cost", "f8"), ("seen", "i8"), ("saved", "?"), ("changed", "?")], align=True
)
COUNTS = np.dtype(
    [("random", "u8"), ("loose", "i8"), ("saved", "i8"), ("changed", "i8"), ("scan", "i8"), ("change", "f8")]
)


class Schedule(NamedTuple):
    """How long and how boldly to search."""

    iterations: int
    hot: float
    cold: float
    most_rides: int
    longest_string: int
    scanned: int
    skip: float
    blink: float
    far_first: float
    whole: float
    packing: float


class Plan(NamedTuple):
    """The search's working memory. There is a slot for a ride for every row."""

    rides: np.ndarray
    stops: np.ndarray  # by ride, last pickup first, ended by the site
    ride_of: np.ndarray  # 0 while a rider is loose
    loose: np.ndarray
    saved: np.ndarray  # the rides that this iteration touched
    before: np.ndarray  # their riders before it did
    changed: np.ndarray  # the rides that differ from the best plan
    best: np.ndarray
    counts: np.ndarray


def empty_plan(rows: int, seats: int, seed: int) -> Plan:
    """A plan with no rides."""
    counts = np.zeros(1, dtype=COUNTS)
    counts["random"] = seed % 2**64
    ride_of, loose, saved, changed = np.zeros((4, rows), dtype=np.uint32)
    before, best = np.zeros((2, rows, seats + 1), dtype=np.uint32)
    rides, stops = np.zeros(rows, dtype=RIDE), np.zeros((rows, seats + 1), dtype=STOP)
    return Plan(rides, stops, ride_of, loose, saved, before, changed, best, counts)


@step
def _random(counts: Any) -> float:
    """Uniform in [0, 1), from Knuth's 64-bit linear congruential generator."""
    counts.random = counts.random * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return np.int64(counts.random >> np.uint64(11)) * 2.0**-53


@step
def _save(plan: Plan, slot: int) -> None:
    """Remember a ride before this iteration first changes it."""
    ride, counts = plan.rides[slot], plan.counts[0]
    if not ride.saved:
        ride.saved, plan.saved[counts.saved] = True, slot
        counts.saved += 1
        for seat in range(ride.size + 1):
            plan.before[slot, seat] = plan.stops[slot, seat].rider


@step
def _loosen(plan: Plan, rider: int) -> None:
    counts = plan.counts[0]
    plan.ride_of[rider], plan.loose[counts.loose] = 0, rider
    counts.loose += 1


@step
def _refresh(rules: Rules, plan: Plan, slot: int) -> None:
    """Work out a ride's times, slack and cost from its riders."""
    ride, stops = plan.rides[slot], plan.stops[slot]
    ahead, on_board, cost, room = np.uint32(0), -rules.boarding, 0.0, rules.seats
    for seat in range(ride.size):
        stop = stops[seat]
        stop.leg = rules.times[stop.rider, ahead]
        on_board += stop.leg + rules.boarding
        stop.on_board, ahead = on_board, stop.rider
        cost += stop.leg
        room = min(room, rules.room[ahead])
        plan.ride_of[ahead] = slot
    site = stops[ride.size]
    site.rider, site.leg, site.slack = 0, rules.times[0, ahead], math.inf
    slack = math.inf
    for seat in range(ride.size - 1, -1, -1):
        stop = stops[seat]
        slack = min(slack, rules.limit[stop.rider] - stop.on_board)
        stop.slack = slack
    cost = cost + site.leg + rules.ride_cost if ride.size else 0.0
    plan.counts[0].change += cost - ride.cost
    ride.cost, ride.room = cost, room - ride.size if ride.size else 0


@step
def _cut(rules: Rules, plan: Plan, slot: int, start: int, length: int) -> None:
    """Take a string of riders out of a ride, and all of them if a shortcut turns out to be the longer way."""
    ride, stops = plan.rides[slot], plan.stops[slot]
    while length:
        for seat in range(start, start + length):
            _loosen(plan, stops[seat].rider)
        ride.size -= length
        for seat in range(start, ride.size):
            stops[seat].rider = stops[seat + length].rider
        _refresh(rules, plan, slot)
        start, length = 0, ride.size if stops[0].slack < 0 else 0


@step
def _ruin(rules: Rules, plan: Plan, near: np.ndarray, schedule: Schedule) -> None:
    """Cut a string from each of a few rides that serve the riders in `near`."""
    counts = plan.counts[0]
    wanted = 2 + int(_random(counts) * (schedule.most_rides - 1))
    for rider in near:
        slot = plan.ride_of[rider]
        if slot == 0 or plan.rides[slot].saved or (counts.saved and _random(counts) < schedule.skip):
            continue
        size, seat = plan.rides[slot].size, 0
        while plan.stops[slot, seat].rider != rider:
            seat += 1
        length = 1 + int(_random(counts) * min(size, schedule.longest_string))
        if _random(counts) < schedule.whole:
            length = size
        start = min(max(seat - int(_random(counts) * length), 0), size - length)
        _save(plan, slot)
        _cut(rules, plan, slot, start, length)
        if counts.saved == wanted:
            break


@step
def _shuffle(rules: Rules, plan: Plan, far_first: float) -> None:
    """Order the loose riders at random, or with the farthest last, since the last is placed first."""
    counts, loose = plan.counts[0], plan.loose
    by_distance = _random(counts) < far_first
    for index in range(1, counts.loose):
        rider, place = loose[index], index
        if by_distance:
            while place and rules.direct[loose[place - 1]] > rules.direct[rider]:
                loose[place] = loose[place - 1]
                place -= 1
        else:
            place = int(_random(counts) * (index + 1))
            loose[index] = loose[place]
        loose[place] = rider


@step
def _cheapest_seat(rules: Rules, plan: Plan, slot: int, rider: int, least: float) -> tuple[float, int]:
    """What the rider adds to a ride and where, if that is feasible and under `least`; otherwise seat -1."""
    size, stops = plan.rides[slot].size, plan.stops[slot]
    if size >= rules.room[rider]:
        return least, -1
    chosen, ahead, spare = -1, np.uint32(0), rules.limit[rider]
    for seat in range(size + 1):
        stop = stops[seat]
        onward = rules.times[rider, ahead]
        added = rules.times[stop.rider, rider] + onward - stop.leg
        if (added < least) & (onward <= spare) & (added + rules.boarding <= stop.slack):
            least, chosen = added, seat
        ahead, spare = stop.rider, rules.limit[rider] - stop.on_board - rules.boarding
    if len(rules.may_share):
        for seat in range(size):
            if not rules.may_share[rider, stops[seat].rider]:
                return least, -1
    return least, chosen


@step
def _place(rules: Rules, plan: Plan, rider: int, near: np.ndarray, blink: float) -> None:
    """Put a rider in the cheapest seat among the rides just touched and those of `near`, or in a new ride."""
    counts = plan.counts[0]
    counts.scan += 1
    least = rules.times[0, rider] + rules.direct[rider] + rules.ride_cost
    chosen, chosen_seat = np.uint32(0), 0
    for index in range(counts.saved + len(near)):
        slot = plan.saved[index] if index < counts.saved else plan.ride_of[near[index - counts.saved]]
        ride = plan.rides[slot]
        if (ride.room > 0) & (ride.seen != counts.scan):
            ride.seen = counts.scan
            added, seat = _cheapest_seat(rules, plan, slot, rider, least)
            if seat >= 0 and _random(counts) >= blink:
                least, chosen, chosen_seat = added, slot, seat
    if not chosen:
        chosen = np.uint32(rider)
        while plan.rides[chosen].size:
            chosen = np.uint32(chosen % (len(plan.rides) - 1) + 1)
    _save(plan, chosen)
    stops = plan.stops[chosen]
    for seat in range(plan.rides[chosen].size, chosen_seat, -1):
        stops[seat].rider = stops[seat - 1].rider
    stops[chosen_seat].rider = rider
    plan.rides[chosen].size += 1
    _refresh(rules, plan, chosen)


@step
def _settle(rules: Rules, plan: Plan, keep: bool) -> None:
    """End an iteration: keep its changes or undo them."""
    counts = plan.counts[0]
    for slot in plan.saved[: counts.saved]:
        ride = plan.rides[slot]
        ride.saved = False
        if not keep:
            ride.size = 0
            while plan.before[slot, ride.size]:
                plan.stops[slot, ride.size].rider = plan.before[slot, ride.size]
                ride.size += 1
            _refresh(rules, plan, slot)
        elif not ride.changed:
            ride.changed, plan.changed[counts.changed] = True, slot
            counts.changed += 1
    counts.saved, counts.loose, counts.change = 0, 0, 0.0


@step
def _record(plan: Plan) -> None:
    """Make the current plan the best one, in pickup order."""
    counts = plan.counts[0]
    for slot in plan.changed[: counts.changed]:
        size = plan.rides[slot].size
        plan.rides[slot].changed = False
        for seat in range(plan.best.shape[1]):
            plan.best[slot, seat] = plan.stops[slot, size - 1 - seat].rider if seat < size else 0
    counts.changed = 0


@step
def _load(rules: Rules, plan: Plan, backwards: np.ndarray) -> None:
    """Take rides, each last pickup first and ended by 0. Whoever does not fit or is not named is left loose."""
    slot = 1
    for rider in backwards:
        if not rider:
            slot += plan.rides[slot].size > 0
            continue
        ride, stops = plan.rides[slot], plan.stops[slot]
        fits = not ride.size or (ride.room > 0 and ride.size < rules.room[rider])
        for seat in range(ride.size if len(rules.may_share) else 0):
            fits &= rules.may_share[rider, stops[seat].rider]
        if fits and ride.size:
            last = stops[ride.size - 1]
            fits = last.on_board + rules.times[rider, last.rider] + rules.boarding <= rules.limit[rider]
        if fits:
            _save(plan, slot)
            stops[ride.size].rider = rider
            ride.size += 1
            _refresh(rules, plan, slot)
    for rider in range(1, len(plan.rides)):
        if not plan.ride_of[rider]:
            _loosen(plan, rider)


@kernel
def anneal(rules: Rules, plan: Plan, backwards: np.ndarray, near: np.ndarray, schedule: Schedule) -> None:
    """Complete the given rides, search from there, and leave the best plan met in `plan.best`."""
    counts = plan.counts[0]
    _load(rules, plan, backwards)
    temperature, above_best = schedule.hot, math.inf
    cooling = (schedule.cold / schedule.hot) ** (1 / max(schedule.iterations, 1))
    for iteration in range(schedule.iterations + 1):
        allowed = math.inf
        if iteration:
            temperature *= cooling
            allowed = -temperature * math.log(1 - _random(counts))
            _ruin(rules, plan, near[1 + iteration % (len(near) - 1)], schedule)
        _shuffle(rules, plan, schedule.far_first)
        while counts.loose and counts.change < allowed:
            counts.loose -= 1
            rider = plan.loose[counts.loose]
            _place(rules, plan, rider, near[rider, 1 : schedule.scanned], schedule.blink)
        keep = counts.change < allowed
        above_best += counts.change if keep else 0.0
        _settle(rules, plan, keep)
        if above_best < 0 or not iteration:
            _record(plan)
            above_best = 0.0
