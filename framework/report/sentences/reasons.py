"""What stands beside the verdict of a comparison: the alternatives, and what to know before acting."""

from dataclasses import replace

from framework.explore.compare import Comparison, Question, Row, Verdict
from framework.explore.compare.judging import Judge
from framework.explore.compare.result import BUILD, CHARGE, NOTHING
from framework.explore.compare.ties import complexity
from framework.report.formats import Formats, count, listed, number, opening
from framework.report.sentences.measures import achieves, costs, name, phrase, price_change, title
from framework.study.settings import catalogue
from framework.study.settings.compare import MEASURE_NAMES

_IF_PAID_BY = {
    "budget": "If the price of parking must not rise",
    "fees": "If parking fees pay for the plan",
    "pricing": "If the price of parking may rise in order to cut driving",
}
_MOST_TIES_NAMED = 2


def reasons(found: Comparison, formats: Formats) -> tuple[str, ...]:
    """What a charge really saves, the runner-up, the user's own plan, and what to know before acting."""
    said = (
        _saved_by_the_charge(found, formats),
        awaiting_consent(found, formats),
        _runner_up(found, formats),
        _own_plan(found, formats),
        _held_back(found, formats),
        _side_effects(found, formats),
        _at_the_top(found),
        _set_aside(found),
    )
    return tuple(filter(None, said))


def full_result(row: Row, asked: Question, formats: Formats) -> str:
    """Such as "frees 180 spaces and, with the other 70 built, costs you $400,000 a year"."""
    parts = Judge(asked).costs(row)
    rest = f", with the other {number(row.to_build)} {'rented' if asked.rents else 'built'}," if parts.building else ""
    return f"{achieves(row, asked)} and{rest} {costs(parts.organization, formats)}"


def tie(found: Comparison, formats: Formats) -> str:
    """That other plans do about as well, and why the choice comes first; empty if there is no tie."""
    if not found.ties:
        return ""
    judge, rows = Judge(found.question), [found.row(each) for each in found.ties]
    chosen = found.choice.levels.keys()
    if chosen and all(chosen < row.levels.keys() and not row.is_own for row in rows):
        added = dict.fromkeys(MEASURE_NAMES[key].lower() for row in rows for key in row.levels if key not in chosen)
        return (
            f"Adding a further measure ({' or '.join(added)}) would do about as well, but makes the plan less simple."
        )
    names = [_short_name(row) for row in rows[:_MOST_TIES_NAMED]]
    if more := len(rows) - len(names):
        names.append(count(more, "other plan"))
    said = f"The plan ties with {listed(names)}, which {'does' if len(rows) == 1 else 'do'} about as well."
    if better := [row for row in rows if judge.standing(row) < judge.standing(found.choice)]:
        is_simpler = complexity(judge, found.choice)[0] < complexity(judge, better[0])[0]
        said += f" The choice comes first because it is {'simpler' if is_simpler else 'easier to undo'}."
    return said


def other_payers(found: Comparison, formats: Formats) -> tuple[str, ...]:
    """A line for each other answer to who pays. It is empty where no target makes the answers differ."""
    if not found.question.target:
        return ()
    others = ((payer, each) for payer, each in found.by_payer.items() if payer != found.question.who_pays)
    answers = {payer: _under(payer, verdict, found, formats) for payer, verdict in others}
    if len(set(answers.values())) < len(answers):
        first, second = (_IF_PAID_BY[payer] for payer in answers)
        return (f"{first}, {next(iter(answers.values()))}.", f"{second}, the result is the same.")
    return tuple(f"{_IF_PAID_BY[payer]}, {answer}." for payer, answer in answers.items())


def awaiting_consent(found: Comparison, formats: Formats) -> str:
    """What a measure would do that was left out of the choice because its cost cannot be priced; empty if nothing."""
    return " ".join(
        f"{title(row, formats)} {achieves(row, found.question)}. This measure was not considered for the choice, "
        "because its cost to the organization cannot be priced."
        for row in found.rows
        if row.objection == "needs_consent" and not row.is_own
    )


def without_a_charge(found: Comparison, formats: Formats) -> str:
    """The best that charges nobody; empty unless the choice has a charge."""
    if (row := found.without_charge) is None:
        return ""
    judge = Judge(found.question)
    said = f"Without a charge, the best is {_alternative(row, found.question, formats)}."
    if found.reached and not judge.reaches(row):
        said += f" That plan {'is over your budget' if judge.does_the_job(row) else 'falls short of your target'}."
    return said


def _short_name(row: Row) -> str:
    if row.levels:
        return "your own plan" if row.is_own else f"“{name(row)}”"
    return "building" if row.key == BUILD else "doing nothing"


def _under(payer: str, verdict: Verdict, found: Comparison, formats: Formats) -> str:
    row, asked = verdict.choice, replace(found.question, who_pays=payer)
    if (row.name, row.levels) == (found.choice.name, found.choice.levels):
        return "the answer is the same"
    if not verdict.reached:
        within = " within the budget" if asked.budget is not None else ""
        said = f"none of the plans tried reaches the target{within}"
        if not row.has_charge:
            return said
        return f"{said}. The strongest {achieves(row, asked)}, and the price goes {price_change(row, asked, formats)}"
    if not row.has_charge:
        return f"the best plan is {_alternative(row, asked, formats)}"
    built = Judge(asked).costs(row).spaces_built
    parts = [phrase(row, formats, with_charge=False) if not row.is_own else "your own plan"]
    parts.append(f"{count(built, 'space')} {'rented' if asked.rents else 'built'}" if built else "")
    beside = f", with {' and '.join(filter(None, parts))}" if any(parts) else ""
    takes = formats.about(row.effects.charge_income)
    yours = "" if payer == "fees" else f", and the plan {costs(Judge(asked).costs(row).organization, formats)}"
    if yours and built:
        yours += ", counting the cost of the new spaces"
    return f"the price goes {price_change(row, asked, formats)}{beside}. Drivers then pay {takes} a year more{yours}"


def _alternative(row: Row, asked: Question, formats: Formats) -> str:
    if row.key == NOTHING:
        return "doing nothing"
    if row.key == BUILD:
        return f"{phrase(row, formats)}, which {costs(Judge(asked).costs(row).organization, formats)}"
    if row.has_charge and asked.who_pays == "fees":
        return f"{phrase(row, formats)}, which takes {formats.about(row.effects.charge_income)} a year from staff"
    takes = f", but takes {formats.about(row.effects.charge_income)} from staff" if row.has_charge else ""
    return f"{phrase(row, formats)}, which {full_result(row, asked, formats)}{takes}"


def _saved_by_the_charge(found: Comparison, formats: Formats) -> str:
    row = found.without_charge
    if row is None or found.question.who_pays != "pricing" or not Judge(found.question).reaches(row):
        return ""
    saved = found.costs(row).whole_life - found.costs(found.choice).whole_life
    if saved <= 0:
        return ""
    return (
        f"For you and staff together, the choice costs {formats.about(saved)} a year less than the best plan without a "
        "charge. The rest of the charge's income only passes from staff to you."
    )


def _runner_up(found: Comparison, formats: Formats) -> str:
    asked = found.question
    allowed = [row for row in found.rows[1:] if row.levels and not row.objection and not row.is_own]
    if not allowed or allowed[0] == found.without_charge or not found.reached:
        return ""
    if found.choice.key == NOTHING and asked.goal == "cost" and not asked.target:
        return _cheapest_space([row for row in allowed if row.effects.parking_freed > 0], found, formats)
    lead = "The next best measure" if found.choice.levels else "The best measure"
    return f"{lead} is {_alternative(allowed[0], asked, formats)}."


def _own_plan(found: Comparison, formats: Formats) -> str:
    own = found.own
    if own is None or not own.is_own or own.name == found.choice.name:
        return ""
    return f"{opening(phrase(own, formats))} {full_result(own, found.question, formats)}."


def _cheapest_space(rows: list[Row], found: Comparison, formats: Formats) -> str:
    if not rows:
        return ""
    best, asked = min(rows, key=lambda row: found.costs(row).per_space or 0.0), found.question
    return (
        f"Should you need spaces, {phrase(best, formats)} {achieves(best, asked)} at "
        f"{formats.about(found.costs(best).per_space)} a year each, against {formats.about(asked.space_cost)} to "
        "build one."
    )


def _held_back(found: Comparison, formats: Formats) -> str:
    charge = next((row for row in found.rows if row.objection in ("no_target", "price_rise")), None)
    if charge is None or found.question.goal == "cost" or found.question.target:
        return ""
    return (
        f"{title(charge, formats)} {achieves(charge, found.question)}, but takes "
        f"{formats.about(charge.effects.charge_income)} a year from staff. A higher charge always does more, so a "
        "charge is chosen only to reach a target."
    )


def _side_effects(found: Comparison, formats: Formats) -> str:
    choice, asked, said = found.choice, found.question, []
    if round(choice.effects.co2e_saved_tonnes) < 0:
        said.append(f"The choice adds {count(-choice.effects.co2e_saved_tonnes, 'tonne')} of CO2e a year.")
    parts = found.costs(choice)
    if choice.levels and asked.effect == "parking_freed" and (parts.per_space or 0) > 0:
        said.append(
            f"Each space freed costs you and staff {formats.about(parts.per_space)} a year. A new space costs "
            f"{formats.about(asked.space_cost)} a year."
        )
    if asked.goal == "co2e" and (parts.per_tonne or 0) > 0:
        said.append(f"Each tonne of CO2e cut costs you and staff {formats.about(parts.per_tonne)}.")
    if choice.levels and asked.goal != "cost" and not asked.target and asked.budget is None:
        said.append(
            "With no budget and no target, the choice is simply the strongest plan tried. Give one or the other."
        )
    return " ".join(said)


def _at_the_top(found: Comparison) -> str:
    choice = found.choice
    if not choice.has_charge or choice.levels[CHARGE] < max(row.price_rise for row in found.tried):
        return ""
    return "The charge is the highest that was allowed. You can lower or raise that limit, or rule a charge out."


def _set_aside(found: Comparison) -> str:
    if not found.set_aside:
        return ""
    labels = listed([f"“{catalogue()[key].label}”" for key in found.set_aside])
    rows = "Every row but your own plan" if found.own and found.own.is_own else "Every row"
    return f"{rows} starts from today, without the {labels} that the study had when it was compared."
