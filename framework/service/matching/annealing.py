"""The compiled search: ruin and recreate under simulated annealing, after Christiaens and Vanden Berghe (2020).

Each iteration takes short strings of riders out of a few neighbouring rides and puts each rider back where it
costs least. A ride is stored from the site backwards, with each rider's time on board and the slack left to
everyone picked up before them, so one insertion is priced and checked in constant time.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from framework.service.matching.neighbours import suited_pairs
from framework.service.matching.rules import Constraints, kernel, step

MOST_RUINED = 5  # rides in one iteration
LONGEST_STRING = 4
WHOLE = 0.15  # the chance that a ruined ride loses everyone
SKIP = 0.4  # the chance that the ruin passes over a neighbour
BLINK = 0.015  # the chance that a better seat is overlooked
_ROUNDING = 1e-6

# `leg` runs from a stop to the next. `slack` is the delay that this rider and all earlier ones can still take.
STOP = np.dtype([("rider", "u4"), ("leg", "f8"), ("on_board", "f8"), ("slack", "f8")], align=True)
# `seen` is the last scan that met the ride, and `listed` its place from 1 among the open rides, or 0.
RIDE = np.dtype([*((name, "i8") for name in ("size", "free", "seen", "listed", "saved", "changed")), ("cost", "f8")])
# The first and last pickups of a ride with a free seat; 0 for any other.
ENDS = np.dtype([("first", "u4"), ("last", "u4")])
# The lengths of the plan's lists, and the `change` in cost during this iteration.
COUNTS = np.dtype(
    [*((name, "i8") for name in ("loose", "saved", "changed", "open", "scan")), ("random", "u8"), ("change", "f8")]
)


class Schedule(NamedTuple):
    """How long, how boldly and how widely to search."""

    iterations: int
    hot: float
    cold: float
    scanned: int  # neighbours, and as many open rides, tried for each rider
    focus: float  # the share of ruins that start at a ride with a free seat
    far_first: float  # the share of iterations that place the farthest rider first


class _Arrays(NamedTuple):
    toll: np.ndarray  # the cost per ride, by its number of riders
    rides: np.ndarray
    stops: np.ndarray  # by ride, last pickup first, ended by the site
    ride_of: np.ndarray  # 0 while a rider is loose
    loose: np.ndarray
    open: np.ndarray  # the rides with a free seat
    saved: np.ndarray  # the rides that this iteration touched
    before: np.ndarray  # their riders before it did
    changed: np.ndarray  # the rides that differ from the best plan
    best: np.ndarray
    counts: np.ndarray
    suits: np.ndarray  # by two riders: false where they cannot be in one ride, and for the site
    ends: np.ndarray
    hopeful: np.ndarray  # the rides worth trying for the rider being placed


class Workspace(_Arrays):
    """The search's working memory. There is a slot for a ride for every rider; slot 0 stays empty.

    The last three arrays only quicken the search, and may be left out.
    """

    __slots__ = ()

    def __new__(cls, *given: np.ndarray, **named: np.ndarray) -> "Workspace":
        arrays = dict(zip(cls._fields, given, strict=False)) | named
        rows = len(arrays["rides"])
        if "suits" not in arrays:
            arrays["suits"] = np.pad(np.ones((rows - 1, rows - 1), bool), (1, 0))
        scratch = {"ends": np.zeros(rows, ENDS), "hopeful": np.zeros(3 * rows, np.uint32)}
        return super().__new__(cls, **scratch | arrays)


def empty_plan(rules: Constraints, toll: np.ndarray, seed: int, suits: np.ndarray | None = None) -> Workspace:
    """A plan with no rides. `suits`, from `suited_pairs`, only quickens the search."""
    rows, shape = len(rules.direct), (len(rules.direct), rules.seats + 1)
    counts = np.zeros(1, dtype=COUNTS)
    counts["random"] = seed % 2**64
    ride_of, loose, open_rides, saved, changed = np.zeros((5, rows), dtype=np.uint32)
    before, best = np.zeros((2, *shape), dtype=np.uint32)
    rides, stops = np.zeros(rows, dtype=RIDE), np.zeros(shape, dtype=STOP)
    suits = suited_pairs(rules) if suits is None else suits
    return Workspace(toll, rides, stops, ride_of, loose, open_rides, saved, before, changed, best, counts, suits)


@step
def _random(counts: Any) -> float:
    """Uniform in [0, 1), from Knuth's 64-bit linear congruential generator."""
    counts.random = counts.random * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return np.int64(counts.random >> np.uint64(11)) * 2.0**-53


@step
def _below(counts: Any, count: int) -> int:
    """A random whole number from 0 to `count` - 1."""
    return int(_random(counts) * count)


@step
def _save(plan: Workspace, slot: int) -> None:
    """Remember a ride before this iteration first changes it."""
    ride, counts = plan.rides[slot], plan.counts[0]
    if not ride.saved:
        ride.saved, plan.saved[counts.saved] = True, slot
        counts.saved += 1
        for seat in range(ride.size + 1):
            plan.before[slot, seat] = plan.stops[slot, seat].rider


@step
def _loosen(plan: Workspace, rider: int) -> None:
    counts = plan.counts[0]
    plan.ride_of[rider], plan.loose[counts.loose] = 0, rider
    counts.loose += 1


@step
def _refresh(rules: Constraints, plan: Workspace, slot: int) -> None:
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
    cost = cost + site.leg + plan.toll[ride.size] if ride.size else 0.0
    plan.counts[0].change += cost - ride.cost
    ride.cost, ride.free = cost, room - ride.size if ride.size else 0
    plan.ends[slot].first, plan.ends[slot].last = ahead * (ride.free > 0), stops[0].rider


@step
def _cut(rules: Constraints, plan: Workspace, slot: int, start: int, length: int) -> None:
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
def _ruin(rules: Constraints, plan: Workspace, near: np.ndarray, centre: int, focus: float) -> None:
    """Cut a string from each of a few rides around the rider `centre`, or around a ride with a free seat."""
    counts = plan.counts[0]
    if counts.open and _random(counts) < focus:
        slot = plan.open[_below(counts, counts.open)]
        centre = plan.stops[slot, _below(counts, plan.rides[slot].size)].rider
    wanted = 2 + _below(counts, MOST_RUINED - 1)
    for rider in near[centre]:
        slot = plan.ride_of[rider]
        if slot == 0 or plan.rides[slot].saved or (counts.saved and _random(counts) < SKIP):
            continue
        size, seat = plan.rides[slot].size, 0
        while plan.stops[slot, seat].rider != rider:
            seat += 1
        length = size if _random(counts) < WHOLE else 1 + _below(counts, min(size, LONGEST_STRING))
        start = min(max(seat - _below(counts, length), 0), size - length)
        _save(plan, slot)
        _cut(rules, plan, slot, start, length)
        if counts.saved == wanted:
            break


@step
def _shuffle(rules: Constraints, plan: Workspace, far_first: float) -> None:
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
            place = _below(counts, index + 1)
            loose[index] = loose[place]
        loose[place] = rider


@step
def _cheapest_seat(rules: Constraints, plan: Workspace, slot: int, rider: int, least: float) -> tuple[float, int]:
    """What the rider adds to a ride and where, if that is feasible and under `least`; otherwise seat -1."""
    size, stops = plan.rides[slot].size, plan.stops[slot]
    least = least if size < rules.room[rider] else -math.inf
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
def _note(plan: Workspace, rider: int, slot: int, count: int) -> int:
    """Add a ride to the hopeful ones if it has a seat and its ends suit the rider. A branch would cost more."""
    ends = plan.ends[slot]
    plan.hopeful[np.uint64(count)] = slot
    return count + (plan.suits[rider, ends.first] & plan.suits[rider, ends.last])


@step
def _list_hopeful(plan: Workspace, rider: int, near: np.ndarray, scanned: int) -> int:
    """Go through the rides just touched, some of the open rides and, unless that was all of them, the neighbours'."""
    counts, count = plan.counts[0], 0
    sampled = min(scanned, counts.open)
    offset = _below(counts, counts.open - sampled + 1)
    for index in range(np.uint64(counts.saved)):
        count = _note(plan, rider, plan.saved[index], count)
    for index in range(np.uint64(offset), np.uint64(offset + sampled)):
        count = _note(plan, rider, plan.open[index], count)
    if counts.open > sampled:
        for index in range(np.uint64(1), np.uint64(min(scanned + 1, near.shape[1]))):
            count = _note(plan, rider, plan.ride_of[near[rider, index]], count)
    return count


@step
def _choose(rules: Constraints, plan: Workspace, rider: int, near: np.ndarray, scanned: int) -> tuple[Any, int, float]:
    """The cheapest ride and seat, or ride 0 for riding alone, and what that adds."""
    counts = plan.counts[0]
    counts.scan += 1
    least = rules.times[0, rider] + rules.direct[rider] + plan.toll[1]
    chosen, chosen_seat = np.uint32(0), 0
    for index in range(np.uint64(_list_hopeful(plan, rider, near, scanned))):
        slot = plan.hopeful[index]
        ride = plan.rides[slot]
        if ride.seen != counts.scan:
            ride.seen = counts.scan
            toll = plan.toll[ride.size + 1] - plan.toll[ride.size]
            added, seat = _cheapest_seat(rules, plan, slot, rider, least - toll)
            if seat >= 0 and _random(counts) >= BLINK:
                least, chosen, chosen_seat = added + toll, slot, seat
    return chosen, chosen_seat, least


@step
def _insert(rules: Constraints, plan: Workspace, rider: int, slot: int, seat: int) -> None:
    """Seat a rider in a ride, or in an empty one if `slot` is 0."""
    if not slot:
        slot = rider
        while plan.rides[slot].size:
            slot = slot + 1 if slot + 1 < len(plan.rides) else 1
    _save(plan, slot)
    stops = plan.stops[slot]
    for earlier in range(plan.rides[slot].size, seat, -1):
        stops[earlier].rider = stops[earlier - 1].rider
    stops[seat].rider = rider
    plan.rides[slot].size += 1
    _refresh(rules, plan, slot)


@step
def _keep(plan: Workspace, slot: int) -> None:
    """Accept a ride's change: bring the lists of open and of changed rides up to date."""
    ride, counts = plan.rides[slot], plan.counts[0]
    if ride.free and not ride.listed:
        plan.open[counts.open] = slot
        counts.open += 1
        ride.listed = counts.open
    elif ride.listed and not ride.free:
        counts.open -= 1
        moved = plan.open[counts.open]
        plan.open[ride.listed - 1], plan.rides[moved].listed = moved, ride.listed
        ride.listed = 0
    if not ride.changed:
        ride.changed, plan.changed[counts.changed] = True, slot
        counts.changed += 1


@step
def _undo(rules: Constraints, plan: Workspace, slot: int) -> None:
    ride = plan.rides[slot]
    ride.size = 0
    while plan.before[slot, ride.size]:
        plan.stops[slot, ride.size].rider = plan.before[slot, ride.size]
        ride.size += 1
    _refresh(rules, plan, slot)


@step
def _settle(rules: Constraints, plan: Workspace, keep: bool) -> None:
    """End an iteration: keep its changes or undo them."""
    counts = plan.counts[0]
    for slot in plan.saved[: counts.saved]:
        plan.rides[slot].saved = False
        if keep:
            _keep(plan, slot)
        else:
            _undo(rules, plan, slot)
    counts.saved, counts.loose, counts.change = 0, 0, 0.0


@step
def _record(plan: Workspace) -> None:
    """Make the current plan the best one, in pickup order."""
    counts = plan.counts[0]
    for slot in plan.changed[: counts.changed]:
        size = plan.rides[slot].size
        plan.rides[slot].changed = False
        for seat in range(plan.best.shape[1]):
            plan.best[slot, seat] = plan.stops[slot, size - 1 - seat].rider if seat < size else 0
    counts.changed = 0


@step
def _load(rules: Constraints, plan: Workspace, backwards: np.ndarray) -> None:
    """Take rides, each last pickup first and ended by 0. Whoever does not fit or is not named is left loose."""
    slot = 1
    for rider in backwards:
        if not rider:
            slot += plan.rides[slot].size > 0
            continue
        ride, stops = plan.rides[slot], plan.stops[slot]
        fits = not ride.size or (ride.free > 0 and ride.size < rules.room[rider])
        for seat in range(ride.size if len(rules.may_share) else 0):
            fits &= rules.may_share[rider, stops[seat].rider]
        if fits and ride.size:
            last = stops[ride.size - 1]
            fits = last.on_board + rules.times[rider, last.rider] + rules.boarding <= rules.limit[rider]
        if fits:
            _insert(rules, plan, rider, slot, ride.size)
    for rider in range(1, len(plan.rides)):
        if not plan.ride_of[rider]:
            _loosen(plan, rider)


@kernel
def anneal(rules: Constraints, plan: Workspace, backwards: np.ndarray, near: np.ndarray, schedule: Schedule) -> None:
    """Complete the given rides, search from there, and leave the best plan met in `plan.best`."""
    counts = plan.counts[0]
    _load(rules, plan, backwards)
    temperature, above_best, centre = schedule.hot, math.inf, 1
    cooling = (schedule.cold / schedule.hot) ** (1 / max(schedule.iterations, 1))
    for iteration in range(schedule.iterations + 1):
        allowed = math.inf
        if iteration:
            temperature *= cooling
            allowed = -temperature * math.log(1 - _random(counts))
            centre = centre + 1 if centre + 1 < len(near) else 1
            _ruin(rules, plan, near, centre, schedule.focus)
        _shuffle(rules, plan, schedule.far_first)
        # Placing a rider hardly ever lowers the cost, so give up as soon as it is too high.
        while counts.loose and counts.change < allowed:
            counts.loose -= 1
            rider = plan.loose[counts.loose]
            slot, seat, added = _choose(rules, plan, rider, near, schedule.scanned if iteration else len(near))
            if counts.change + added > allowed + _ROUNDING:
                counts.change = math.inf
            else:
                _insert(rules, plan, rider, slot, seat)
        keep = counts.change < allowed
        above_best += counts.change if keep else 0.0
        _settle(rules, plan, keep)
        if above_best < 0 or not iteration:
            _record(plan)
            above_best = 0.0


Plan = Workspace
"""Its name in version 1.0."""
