"""The compiled search for the stops and runs of one or a few buses, by simulated annealing.

A line is one bus's day: its stops in the inbound order, and the shifts that it serves. Every run leaves the site and
comes back to it. A line is worth what its riders' trips are worth, less the hire. The kernels allocate nothing.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from framework.service.matching.rules import kernel, step
from framework.service.scheduled.market import DWELL_MIN
from framework.study.settings.shuttle import MOST_STOPS

MOST_TOGETHER = 5
"""Lines that are valued together."""
MUST = 1e9
"""The worth of serving a pinned stop."""
_DAY_MIN = 1440.0
_BOUNDED_FOR_A_WISH = 5
"""So many candidates are added to a bound in the time that one wish is gathered and seated."""
_RIDERS_A_STEP = 50
"""A step that meets more riders than this counts as several, so that crowds take no longer to search."""

LINE = np.dtype([("size", "i8"), ("runs", "i8"), ("stops", "i8", MOST_STOPS)])  # `runs` has a bit for each shift
# `worth` is that of all its candidates, and `longest` the most that a line may drive from it to the site.
POINT = np.dtype(
    [*((name, "f8") for name in ("to_site", "from_site", "worth", "longest")), ("pinned", "?")], align=True
)
# `slack` is the minutes left for the ride and the stay at the site; `worth` is a typical day's.
CANDIDATE = np.dtype([("slack", "f8"), ("worth", "f8"), ("rider", "i8")])
# All but `day` and `hours` is the search's memory: when they were last `seen` and `seated`, their latest `wish`,
# and the worth `counted` for them in a bound.
RIDER = np.dtype([*((name, "i4") for name in ("day", "hours", "seen", "seated", "wish", "wishes")), ("counted", "f8")])
# The riders of one `hours` could take the same shifts' runs, and have a bit for each.
HOURS = np.dtype([("in_fits", "i8"), ("out_fits", "i8")])
# A rider who would take a line. Those of a low `turn` are seated first.
WISH = np.dtype(
    [("slack", "f8"), *((name, "i4") for name in ("rider", "line", "candidate", "run_in", "run_out", "turn"))]
)
SHIFT = np.dtype([("minute", "f8"), ("factor", "f8"), ("inbound", "?")], align=True)


class Problem(NamedTuple):
    """One site's riders and shifts. Shifts are in order of time, an arrival before a departure."""

    points: np.ndarray
    between_min: np.ndarray
    candidates: np.ndarray  # by point, then by hours, the most slack first
    starts: np.ndarray  # where each point's candidates of each hours begin
    riders: np.ndarray
    hours: np.ndarray
    shifts: np.ndarray
    choices: np.ndarray  # the points worth trying
    per_min: float  # the hire, on a typical day
    least_min: float
    wait_weight: float
    seats: int
    most_stops: int


class Work(NamedTuple):
    """The search's memory."""

    loads: np.ndarray  # those who wish to ride and those seated, by line, day and shift
    ride_min: np.ndarray  # by stop: driving in, and driving out
    wishes: np.ndarray
    values: np.ndarray  # of each line
    paid: np.ndarray  # by run: its start, its end, and the least paid minutes up to it
    counts: np.ndarray  # the valuations so far, the wishes of the last, and the work of all in wishes
    random: np.ndarray


def new_work(problem: Problem, seed: int) -> Work:
    """Memory for searching this problem."""
    shifts = len(problem.shifts)
    return Work(
        loads=np.zeros((2, MOST_TOGETHER, problem.riders["day"].max(initial=0) + 1, shifts), np.int64),
        ride_min=np.zeros((2, MOST_STOPS)),
        wishes=np.zeros(MOST_TOGETHER * len(problem.riders), WISH),
        values=np.zeros(MOST_TOGETHER),
        paid=np.zeros((3, shifts + 1)),
        counts=np.zeros(3, np.int64),
        random=np.array([seed], np.uint64),
    )


@step
def _random(state: Any) -> float:
    """Uniform in [0, 1), from Knuth's 64-bit linear congruential generator."""
    state[0] = state[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return np.int64(state[0] >> np.uint64(11)) * 2.0**-53


@kernel
def _below(state: Any, limit: int) -> int:
    return int(_random(state) * limit)


@step
def _time_stops(problem: Problem, work: Work, line: Any) -> bool:
    """Set the driving from each stop, and say whether none is too long."""
    last = line.size - 1
    inner = problem.points[line.stops[last]]
    work.ride_min[0, last], work.ride_min[1, last] = inner.to_site, inner.from_site
    for at in range(last - 1, -1, -1):
        here, following = line.stops[at], line.stops[at + 1]
        work.ride_min[0, at] = work.ride_min[0, at + 1] + problem.between_min[here, following]
        work.ride_min[1, at] = work.ride_min[1, at + 1] + problem.between_min[following, here]
        if work.ride_min[0, at] > problem.points[here].longest:
            return False
    return True


@step
def _paid_min(problem: Problem, work: Work, line: Any) -> float:
    """The least paid time, over all ways of joining consecutive runs into one hire; infinite if two runs overlap."""
    outer, runs = problem.points[line.stops[0]], 0
    start, end, least = work.paid[0], work.paid[1], work.paid[2]
    for number in range(len(problem.shifts)):
        if not line.runs >> number & 1:
            continue
        shift = problem.shifts[number]
        driven = work.ride_min[0, 0] + outer.from_site if shift.inbound else work.ride_min[1, 0] + outer.to_site
        tour_min = shift.factor * driven + DWELL_MIN * line.size
        start[runs] = shift.minute - tour_min if shift.inbound else shift.minute
        end[runs], least[runs + 1] = start[runs] + tour_min, np.inf
        for earlier in range(runs + 1):
            after_min = (start[runs] - start[earlier]) % _DAY_MIN
            if earlier < runs and not end[earlier] - start[earlier] - 1e-9 <= after_min <= _DAY_MIN - tour_min + 1e-9:
                return np.inf
            least[runs + 1] = min(least[runs + 1], least[earlier] + max(end[runs] - start[earlier], problem.least_min))
        runs += 1
    return least[runs]


@step
def _choose_runs(ins: int, outs: int) -> tuple[int, int]:
    """Of the runs with these bits, the last to work and the first home."""
    run_in = run_out = 0
    while ins >> run_in > 1:
        run_in += 1
    while not outs >> run_out & 1:
        run_out += 1
    return run_in, run_out


@step
def _needed_min(problem: Problem, work: Work, line: Any, at: int, run_in: int, run_out: int) -> float:
    """What a trip from this stop takes of a rider's slack: the ride, and the stay between the two runs."""
    into, out_of = problem.shifts[run_in], problem.shifts[run_out]
    stay_min = problem.wait_weight * (out_of.minute - into.minute)
    ride_min = into.factor * work.ride_min[0, at] + out_of.factor * work.ride_min[1, at]
    return DWELL_MIN * (line.size - 1 - at) + (ride_min + stay_min) / 2


@step
def _gather_wishes(problem: Problem, work: Work, line: Any, place: int) -> None:
    """List those who would ride the line, each with the stop that suits them best."""
    now, first = work.counts[0], work.counts[1]
    listed = first
    for number in range(len(problem.hours)):
        ins, outs = problem.hours[number].in_fits & line.runs, problem.hours[number].out_fits & line.runs
        if not (ins and outs):
            continue
        run_in, run_out = _choose_runs(ins, outs)
        for at in range(line.size):
            needed_min = _needed_min(problem, work, line, at, run_in, run_out)
            block = line.stops[at] * len(problem.hours) + number
            for index in range(problem.starts[block], problem.starts[block + 1]):
                candidate = problem.candidates[index]
                rider, slack = problem.riders[candidate.rider], candidate.slack - needed_min
                if slack < 0:
                    break
                if rider.seen != now or rider.wish < first:
                    rider.wishes = rider.wishes + 1 if rider.seen == now else 1
                    rider.seen, rider.wish, wish = now, listed, work.wishes[listed]
                    wish.rider, wish.line, wish.run_in, wish.run_out, wish.slack = (
                        candidate.rider,
                        place,
                        run_in,
                        run_out,
                        -1,
                    )
                    work.loads[0, place, rider.day, run_in] += 1
                    work.loads[0, place, rider.day, run_out] += 1
                    listed += 1
                wish = work.wishes[rider.wish]
                if slack > wish.slack:
                    wish.slack, wish.candidate = slack, index
    work.counts[1] = listed


@step
def _give_seats(problem: Problem, work: Work) -> None:
    """Seat first whoever is in nobody's way, then those with no other line, each before those who crowd two runs."""
    last_turn, turn = 0, 0
    while turn <= last_turn:
        for index in range(work.counts[1]):
            wish = work.wishes[index]
            rider = problem.riders[wish.rider]
            if turn == 0:
                crowded_in = work.loads[0, wish.line, rider.day, wish.run_in] > problem.seats
                crowded = crowded_in + (work.loads[0, wish.line, rider.day, wish.run_out] > problem.seats)
                wish.turn = crowded + 2 * (crowded > 0 and rider.wishes > 1)
                last_turn = max(last_turn, wish.turn)
            if wish.turn != turn or rider.seated == work.counts[0]:
                continue
            seated = work.loads[1, wish.line, rider.day]
            if seated[wish.run_in] < problem.seats and seated[wish.run_out] < problem.seats:
                seated[wish.run_in] += 1
                seated[wish.run_out] += 1
                rider.seated, rider.wish = work.counts[0], index
                work.values[wish.line] += problem.candidates[wish.candidate].worth
        turn += 1


@kernel
def keep_free(whole: Problem, free: np.ndarray, most: int, part: Problem) -> None:
    """Fill `part` with the candidates of the `free` riders, at `most` so many for each point and hours."""
    kept = 0
    for point in range(len(whole.points)):
        worth = 0.0
        for block in range(point * len(whole.hours), (point + 1) * len(whole.hours)):
            part.starts[block] = kept
            for index in range(whole.starts[block], whole.starts[block + 1]):
                if kept - part.starts[block] == most:
                    break
                if free[whole.candidates[index].rider]:
                    part.candidates[kept] = whole.candidates[index]
                    worth += max(whole.candidates[index].worth, 0.0)
                    kept += 1
        part.points[point].worth = worth
    part.starts[-1] = kept


@step
def _most_worth(problem: Problem, work: Work, line: Any) -> float:
    """Add the line's new riders to those `seen`, and give the most that they could be worth, if all had a seat."""
    now, worth, met = work.counts[0], 0.0, 0
    for number in range(len(problem.hours)):
        ins, outs = problem.hours[number].in_fits & line.runs, problem.hours[number].out_fits & line.runs
        if not (ins and outs):
            continue
        run_in, run_out = _choose_runs(ins, outs)
        for at in range(line.size):
            needed_min = _needed_min(problem, work, line, at, run_in, run_out)
            block = line.stops[at] * len(problem.hours) + number
            for index in range(np.uint64(problem.starts[block]), np.uint64(problem.starts[block + 1])):
                candidate = problem.candidates[index]
                if candidate.slack < needed_min:
                    break
                rider = problem.riders[np.uint64(candidate.rider)]
                counted = rider.counted if rider.seen == now else 0.0
                rider.seen, rider.counted = now, max(counted, candidate.worth)
                worth += rider.counted - counted
                met += 1
    work.counts[2] += met // _BOUNDED_FOR_A_WISH
    return worth


@step
def _upper_bound(problem: Problem, work: Work, lines: np.ndarray) -> float:
    """At least `value_of`, in a fraction of its time."""
    work.counts[0] += 1
    total = 0.0
    for line in lines:
        paid_min = _paid_min(problem, work, line) if _time_stops(problem, work, line) else np.inf
        if paid_min == np.inf:
            return -np.inf
        total += _most_worth(problem, work, line) - problem.per_min * paid_min
    return total + 1e-6


@step
def _differ(lines: np.ndarray, others: np.ndarray) -> bool:
    for number in range(len(lines)):
        line, other = lines[number], others[number]
        if line.size != other.size or line.runs != other.runs:
            return True
        for at in range(line.size):
            if line.stops[at] != other.stops[at]:
                return True
    return False


@kernel
def value_of(problem: Problem, work: Work, lines: np.ndarray) -> float:
    """What the lines are worth together. Their riders are marked `seated` with `counts[0]`, and keep their `wish`."""
    work.counts[0] += 1
    work.counts[1] = 0
    for place in range(len(lines)):
        paid_min = _paid_min(problem, work, lines[place]) if _time_stops(problem, work, lines[place]) else np.inf
        if paid_min == np.inf:
            return -np.inf
        work.values[place] = -problem.per_min * paid_min
        for day in range(work.loads.shape[2]):
            for shift in range(len(problem.shifts)):
                work.loads[0, place, day, shift] = work.loads[1, place, day, shift] = 0
        _gather_wishes(problem, work, lines[place], place)
    _give_seats(problem, work)
    work.counts[2] += work.counts[1]
    total = 0.0
    for place in range(len(lines)):
        total += work.values[place]
    return total


@kernel
def _place_of(line: Any, point: int) -> int:
    for at in range(line.size):
        if line.stops[at] == point:
            return at
    return -1


@kernel
def pins_served(problem: Problem, lines: np.ndarray) -> int:
    """How many different pinned stops the lines call at."""
    served = 0
    for number in range(len(lines)):
        for at in range(lines[number].size):
            point = lines[number].stops[at]
            first_call = problem.points[point].pinned
            for earlier in range(number if first_call else 0):
                first_call = first_call and _place_of(lines[earlier], point) < 0
            served += first_call
    return served


@step
def _detour_min(problem: Problem, line: Any, point: int, at: int) -> float:
    """What calling at a point, before the stop now `at`, adds to the tour."""
    if at == line.size:
        onward, direct = problem.points[point].to_site, problem.points[line.stops[at - 1]].to_site if at else 0.0
    else:
        following = line.stops[at]
        onward = problem.between_min[point, following]
        direct = problem.between_min[line.stops[at - 1], following] if at else problem.points[following].from_site
    reach = problem.between_min[line.stops[at - 1], point] if at else problem.points[point].from_site
    # Riders sit through a detour, but not through the empty run to a new first stop.
    return reach + onward - direct if at else 0.6 * (reach + 1.001 * onward - direct)


@kernel
def _add_stop(problem: Problem, work: Work, line: Any, given: int, rivals: int) -> None:
    """Call at the `given` point, or else at whichever of some random ones is least out of the way."""
    least_min, chosen, place = np.inf, -1, 0
    for _ in range(rivals if line.size < problem.most_stops else 0):
        point = given if given >= 0 else problem.choices[_below(work.random, len(problem.choices))]
        for at in range(line.size + 1 if _place_of(line, point) < 0 else 0):
            detour_min = _detour_min(problem, line, point, at)
            if detour_min < least_min:
                least_min, chosen, place = detour_min, point, at
    if chosen >= 0:
        if _random(work.random) < 0.2:
            place = _below(work.random, line.size + 1)
        for at in range(line.size, place, -1):
            line.stops[at] = line.stops[at - 1]
        line.stops[place] = chosen
        line.size += 1


@kernel
def _drop_stop(work: Work, line: Any) -> int:
    place = _below(work.random, line.size)
    point = line.stops[place]
    line.size -= 1
    for at in range(place, line.size):
        line.stops[at] = line.stops[at + 1]
    return point


@step
def _change_runs(problem: Problem, work: Work, line: Any) -> None:
    """Drop up to two runs, and add some that suit one rider's hours."""
    for _ in range(_below(work.random, 3)):
        number = _below(work.random, len(problem.shifts))
        for _ in range(len(problem.shifts) if line.runs else 0):
            if line.runs >> number & 1:
                break
            number = (number + 1) % len(problem.shifts)
        line.runs &= ~(1 << number)
    rider = problem.riders[_below(work.random, len(problem.riders))]
    hours, ways = problem.hours[rider.hours], _below(work.random, 4)
    for way in range(2):
        fits = hours.out_fits if way else hours.in_fits
        number = _below(work.random, len(problem.shifts))
        for _ in range(len(problem.shifts) if ways >> way & 1 else 0):
            if fits >> number & 1:
                line.runs |= 1 << number
                break
            number = (number + 1) % len(problem.shifts)


@step
def _change(problem: Problem, work: Work, lines: np.ndarray, spare: np.ndarray) -> None:
    number, move = _below(work.random, len(lines)), _random(work.random)
    line, other = lines[number], lines[_below(work.random, len(lines))]
    rivals = 1 << _below(work.random, 5)
    if move < 0.27:
        _change_runs(problem, work, line)
    elif move < 0.3:
        spare[0] = line
        lines[number] = lines[0]
        lines[0] = spare[0]
    elif move < 0.36 and line.size > 0 and other.size > 1:
        given, taken = _drop_stop(work, line), _drop_stop(work, other)
        _add_stop(problem, work, line, taken, rivals)
        _add_stop(problem, work, other, given, rivals)
    else:
        dropped = _drop_stop(work, line) if move > 0.55 and line.size else -1
        if move > 0.9:
            _add_stop(problem, work, other, dropped, rivals)
        elif move < 0.78:
            _add_stop(problem, work, line, np.int64(-1), rivals)


@kernel
def anneal(
    problem: Problem, work: Work, states: np.ndarray, both_ways: tuple[int, int], steps: int, hot: float
) -> None:
    """Improve the lines in `states[0]`. The other three rows are memory. `both_ways` has each direction's bits."""
    best, current, trial, count = states[0], states[1], states[2], states.shape[1]
    best_value = value = -np.inf
    for number in range(count):
        current[number] = best[number]
    met_before = work.counts[2]
    for done in range(steps):
        cooled = max(done, (work.counts[2] - met_before) / _RIDERS_A_STEP) / steps
        if cooled > 1:
            break
        for number in range(count):
            trial[number] = current[number]
        for _ in range(0 if done == 0 else 1 + (_random(work.random) < 0.3)):
            _change(problem, work, trial, states[3])
        whole = True
        for line in trial:
            whole = whole and line.size > 0 and line.runs & both_ways[0] != 0 and line.runs & both_ways[1] != 0
        if not whole or (done and not _differ(trial, current)):
            continue
        needed = value + hot * 0.02**cooled * math.log(1 - _random(work.random))
        pinned = MUST * pins_served(problem, trial)
        if _upper_bound(problem, work, trial) + pinned < needed:
            continue
        tried = value_of(problem, work, trial) + pinned
        if tried >= needed:
            value = tried
            for number in range(count):
                current[number] = trial[number]
                if value > best_value:
                    best[number] = trial[number]
            best_value = max(value, best_value)
