"""How far a cost could move before another plan became cheaper. These switching values need no further search."""

from dataclasses import dataclass

from framework.explore.compare.judging import Judge
from framework.explore.compare.result import BUILD, Comparison, Row


@dataclass(frozen=True)
class Margin:
    """A yearly cost as it is forecast, and the value at which `rival` and the choice would cost the same."""

    rival: Row
    forecast: float
    break_even: float


def cost_of_a_space(found: Comparison) -> Margin | None:
    """The yearly cost of a space at which building everything costs the same as the choice, or as its best rival."""
    asked = found.question
    if not _is_ranked_on_cost(found) or asked.effect != "parking_freed" or BUILD in asked.ruled_out:
        return None
    is_building = found.choice.key == BUILD
    plans = [row for row in (_rivals(found) if is_building else [found.choice]) if row.effects.parking_freed > 0]

    def per_space_avoided(row: Row) -> float:
        return found.costs(row).without_building / min(row.effects.parking_freed, asked.spaces_needed)

    if (plan := min(plans, key=per_space_avoided, default=None)) is None:
        return None
    break_even = per_space_avoided(plan) + asked.space_income
    # A choice that won on a tie may cost a little more than its rival already, and then it has no margin.
    if break_even <= 0 or (break_even > asked.space_cost) != is_building:
        return None
    return Margin(plan if is_building else found.row(BUILD), asked.space_cost, break_even)


def cost_of_the_measures(found: Comparison) -> Margin | None:
    """The yearly cost of a plan's measures at which the choice and its best rival cost the same.

    The measures are the choice's, and the rival is the best plan that shares none of them. If the choice is to build,
    the measures are the rival's.
    """
    choice, judge = found.choice, Judge(found.question)
    rivals = [row for row in _rivals(found) if row.levels.keys().isdisjoint(choice.levels)]
    if not _is_ranked_on_cost(found) or (rival := min(rivals, key=judge.weight, default=None)) is None:
        return None
    lead = judge.weight(rival) - judge.weight(choice)
    forecast = found.costs(choice if choice.levels else rival).without_building
    break_even = forecast + lead if choice.levels else forecast - lead
    return Margin(rival, forecast, break_even) if min(lead, forecast, break_even) > 0 else None


def _is_ranked_on_cost(found: Comparison) -> bool:
    return found.reached and bool(found.question.target) and found.question.who_pays != "fees"


def _rivals(found: Comparison) -> list[Row]:
    """The other plans that are allowed and do the job."""
    judge = Judge(found.question)
    return [row for row in found.rows if row.name != found.choice.name and not row.objection and judge.reaches(row)]
