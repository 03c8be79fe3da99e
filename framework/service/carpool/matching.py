"""Both phases, block by block, and the reason for everyone who is left over.

Those left over are matched again while that helps. Where most cars are then full, everyone outside those is matched
once more, and the better result is kept.
"""

import math
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from framework.cores import on_all_cores
from framework.frozen import Frozen
from framework.memory import Memory
from framework.progress import Progress, part_of, silent
from framework.roads import Travel
from framework.service import preferences
from framework.service.carpool.blocks import Part, blocks_of
from framework.service.carpool.packing import Packing, pack
from framework.service.carpool.routes import Block, BlockRoutes, Stage, feasible_routes
from framework.service.carpool.rules import CarpoolRules

COLUMNS = [
    "day",
    "weight",
    "factor_in",
    "factor_out",
    "arrive_min",
    "depart_min",
    "leave_from_min",
    "home_place",
    "place",
    "site_place",
    "seats_offered",
    "km_today",
    "running_per_min",
    *(name.format(role) for role in ("drive", "ride") for name in ("would_{}", "{}_headroom", "{}_minute_cost")),
    *preferences.COLUMNS,
]
"""As in `CarpoolDemand`. `km_today` is the driving that a person's two trips cause now, `leave_from_min` the earliest
that a driver can set off, and `depart_min` is NaN for everyone if there is no trip home."""
WAIT_COST = "wait_minute_cost"
"""A further column, without which nobody minds waiting for the others."""

REASONS = {
    Stage.NO_PARTNER: "No partner comes and goes at the same hours",
    Stage.PREFERENCES: "Preferences rule out everyone with the same hours",
    Stage.TOO_FAR: "Every partner is too far out of the way",
    Stage.NO_GAIN: "The detour would leave the driver or a passenger worse off",
    Stage.AGAINST_GOAL: "The possible carpools would not serve the goal",
    Stage.TAKEN: "The possible partners are in other carpools",
}
_TIE_BREAK = 0.9
_MOST_PASSES = 30
_LEAST_GROWTH = 1.005
_FIRST_PASS_SHARE = 0.8
_MOST_REFORMED_SHARE = 0.5


@dataclass(frozen=True, eq=False)
class Matches(Frozen):
    """The carpools formed. People are numbered by their position in the table that was matched."""

    routes: tuple[tuple[int, ...], ...]
    """The driver, then the passengers in pickup order."""
    stages: np.ndarray
    value: float
    """The goal on a typical day: money, passengers or km."""
    bound: float | None
    """What no choice of carpools exceeds; None if routes were left out of the search."""

    @property
    def unmatched(self) -> dict[int, str]:
        """The reason for each person without a carpool."""
        matched = {person for route in self.routes for person in route}
        return {person: REASONS[stage] for person, stage in enumerate(self.stages.tolist()) if person not in matched}


class _Solved(NamedTuple):
    routes: dict[tuple[int, ...], float]
    """With what each adds to the goal on a typical day."""
    stages: np.ndarray
    bound: float | None


def match_carpools(
    people: pd.DataFrame, travel: Travel, rules: CarpoolRules, *, progress: Progress = silent
) -> Matches:
    """Form carpools among `people`.

    Where the search was cut short but filled most cars, everyone else is matched once more, in case that does better.
    """
    routes, stages, bound = _in_passes(people, np.arange(len(people)), travel, rules, progress)
    seats = people["seats_offered"].clip(upper=1 if rules.pairs_only else None).to_numpy()
    full = {route: value for route, value in routes.items() if len(route) > seats[route[0]]}
    others = np.setdiff1d(np.flatnonzero(stages == Stage.TAKEN), [person for route in full for person in route])
    if bound is None and len(full) < len(routes) and len(others) <= _MOST_REFORMED_SHARE * len(people):
        reformed = full | _in_passes(people, others, travel, rules, silent).routes
        routes = max(routes, reformed, key=_worth)
    return Matches(tuple(sorted(routes)), stages, _worth(routes), bound)


def _worth(routes: dict[tuple[int, ...], float]) -> float:
    return math.fsum(routes.values())


def _in_passes(
    people: pd.DataFrame, waiting: np.ndarray, travel: Travel, rules: CarpoolRules, progress: Progress
) -> _Solved:
    """Match those `waiting`. Where the search was cut short, the rest are matched again, while that helps."""
    columns = {name: people[name].to_numpy() for name in (*COLUMNS, WAIT_COST) if name != "day" and name in people}
    stages = np.zeros(len(people), np.int64)
    routes: dict[tuple[int, ...], float] = {}
    bounds, solve = [], partial(_solve, columns, travel, rules, Memory())
    for number in range(_MOST_PASSES):
        start, end = (1 - (1 - _FIRST_PASS_SHARE) ** passes for passes in (number, number + 1))
        before = _worth(routes)
        parts = blocks_of(people.iloc[waiting], travel, rules.tolerance_min)
        parts = [Part(waiting[rows], closed) for rows, closed in parts]
        again, done, step = [], 0, part_of(progress, start, end)
        for part, solved in zip(parts, on_all_cores(solve, parts), strict=True):
            routes |= solved.routes
            bounds.append(solved.bound)
            stages[part.rows] = np.maximum(stages[part.rows], solved.stages)
            if solved.bound is None:
                again += part.rows.tolist()
            done += len(part.rows)
            step(done / len(waiting), "Forming carpools")
        waiting = np.setdiff1d(again, [person for route in routes for person in route]).astype(np.int64)
        if not len(waiting) or _worth(routes) <= _LEAST_GROWTH * before:
            break
    return _Solved(routes, stages, None if None in bounds else max(sum(filter(None, bounds)), _worth(routes)))


def _solve(columns: Block, travel: Travel, rules: CarpoolRules, memory: Memory, part: Part) -> _Solved:
    """The same people often make up a block on several days, so `memory` keeps each block's carpools."""
    block = {name: values[part.rows] for name, values in columns.items()}
    if not (block["would_drive"].any() and block["would_ride"].any()):
        return _Solved({}, np.zeros(len(part.rows), np.int64), 0.0 if part.closed else None)
    weight = float(block.pop("weight")[0])
    chosen, bound = memory.call(_best_routes, block, travel, rules)
    routes = [tuple(part.rows[route[route >= 0]].tolist()) for route in chosen.members]
    return _Solved(
        dict(zip(routes, (weight * chosen.values).tolist(), strict=True)),
        chosen.stages,
        weight * bound if part.closed and chosen.complete else None,
    )


def _best_routes(block: Block, travel: Travel, rules: CarpoolRules) -> tuple[BlockRoutes, float]:
    found = feasible_routes(block, travel, rules)
    chosen, bound = _pack_for(rules.goal, found, len(found.stages))
    kept = {name: getattr(found, name)[chosen] for name in ("members", "values", "detour_min")}
    return replace(found, **kept), bound


def _pack_for(goal: str, found: BlockRoutes, people: int) -> Packing:
    """Many plans carry equally many passengers. Detours decide among them, and weigh less than one passenger in all."""
    if goal != "matches":
        return pack(found.members, found.values, people)
    detour_min = np.maximum(found.detour_min, 0)
    tie_break = _TIE_BREAK * detour_min / (detour_min.max(initial=1) * max(people // 2, 1))
    chosen, bound = pack(found.members, found.values - tie_break, people)
    return Packing(chosen, math.floor(bound + _TIE_BREAK))
