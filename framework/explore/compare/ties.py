"""When two plans cannot be told apart, and which of them to prefer."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from framework.explore.compare.judging import Judge
from framework.explore.compare.result import CHARGE, NOTHING, Effects, Row
from framework.measures import measure_named

TRIVIAL_SHARE = 0.03
"""A difference of less than this share of the best plan's cost, price rise or effect is no reason to choose."""
STANDARD_ERRORS = 1.5
"""Each of two plans is given this many standard errors, which is about a 95% interval for their difference."""
_MOST_EXTRA_RISE = 1.15
_BUILDING_HARD_TO_UNDO = 3
_BUILDING_ALONE = (1, _BUILDING_HARD_TO_UNDO)
_REAL_SHARE_OF_THE_NEED = 0.05


def choose(judge: Judge, rows: Sequence[Row]) -> tuple[Row, tuple[Row, ...]]:
    """The row to choose, and those that are tied with it. Each name counts once, at its best level.

    Among the plans that are tied with the best, the one with the fewest parts is chosen, and then the one that is
    easiest to undo. A plan that only just misses the target or the budget may be tied, but is never chosen.
    """
    best_of: dict[str, Row] = {}
    for row in sorted(rows, key=judge.standing):
        best_of.setdefault(row.name, row)
    best, *others = best_of.values()
    tied = [best, *(row for row in others if is_tied(judge, best, row))]
    if judge.question.target and not judge.reaches(best):
        choice = _without_idle_measures(judge, tied)
        return choice, tuple(row for row in tied if row is not choice)
    most_rise = _MOST_EXTRA_RISE * judge.standing(best).price_rise
    alike = [row for row in tied if _kind(judge, row) == _kind(judge, best)]
    # Building cannot be undone, so it does not displace a cheaper plan that avoids a real part of it.
    avoids_much = best.effects.parking_freed >= _REAL_SHARE_OF_THE_NEED * judge.question.spaces_needed
    if avoids_much and complexity(judge, best) != _BUILDING_ALONE:
        alike = [row for row in alike if complexity(judge, row) != _BUILDING_ALONE]
    choice = min(
        (row for row in alike if judge.standing(row).price_rise <= most_rise), key=lambda row: complexity(judge, row)
    )
    return choice, tuple(row for row in tied if row is not choice)


def _without_idle_measures(judge: Judge, tied: Sequence[Row]) -> Row:
    """The plan that comes nearest to a target, without any measure that costs money and adds nothing certain.

    The answer calls this the nearest plan, so a tied plan of other measures may not replace the first of `tied`.
    """
    best = tied[0]
    trimmed = (
        row
        for row in tied
        if row.levels
        and row.levels.keys() <= best.levels.keys()
        and _kind(judge, row) == _kind(judge, best)
        and judge.weight(row) <= judge.weight(best)
    )
    return min(trimmed, key=lambda row: len(row.levels), default=best)


def is_tied(judge: Judge, best: Row, row: Row) -> bool:
    """Whether `row` might do as well as `best`, given the simulation's error, or falls short by a trivial amount."""
    hoped = replace(row, effects=_at_its_best(row))
    if _kind(judge, hoped) != _kind(judge, best):
        return _kind(judge, hoped) < _kind(judge, best)
    ours, theirs, errors = judge.standing(best), judge.standing(hoped), best.errors
    question = judge.question
    if math.isfinite(ours.shortfall):
        slack = STANDARD_ERRORS * errors.get(question.effect, 0.0) + TRIVIAL_SHARE * abs(ours.shortfall)
        # Where neither plan does anything, only the cost can tell them apart.
        if ours.shortfall or theirs.shortfall:
            return theirs.shortfall <= ours.shortfall + slack
    a_space = question.space_cost if judge.costs(best).spaces_built else 0.0
    error = STANDARD_ERRORS * math.hypot(errors.get("yearly_cost", 0.0), errors.get("parking_freed", 0.0) * a_space)
    if ours.price_rise:
        slack = ours.price_rise * (TRIVIAL_SHARE + error / max(best.effects.charge_income, 1.0))
        is_near = theirs.price_rise <= _MOST_EXTRA_RISE * (ours.price_rise + slack)
        return is_near and judge.rise_needed(hoped) <= judge.rise_needed(best) + slack
    return not theirs.price_rise and theirs.cost <= ours.cost + error + TRIVIAL_SHARE * abs(ours.cost)


def _kind(judge: Judge, row: Row) -> tuple[int, bool, bool, bool]:
    """Whether a row may be chosen, and whether it does the job. No tie spans two kinds."""
    standing = judge.standing(row)
    return standing.flaw, standing.is_barred, standing.is_over_budget, math.isfinite(standing.shortfall)


def _at_its_best(row: Row) -> Effects:
    """The row's effects, each moved in its favour by its error."""
    better: dict[str, Any] = {
        name: getattr(row.effects, name) + STANDARD_ERRORS * (-error if name == "yearly_cost" else error)
        for name, error in row.errors.items()
    }
    return replace(row.effects, **better)


def complexity(judge: Judge, row: Row) -> tuple[int, int]:
    """How many things the organization must do, and how hard the hardest is to undo."""
    if row.key == NOTHING:
        return 0, 0
    is_payment = judge.question.who_pays == "fees"
    parts = [measure_named(key).hard_to_undo for key in row.levels if not (is_payment and key == CHARGE)]
    if judge.costs(row).spaces_built:
        parts.append(_BUILDING_HARD_TO_UNDO)
    return len(parts), max(parts, default=0)
