"""How a comparison's choice fares from low to high uptake, and what would change the choice."""

import math
from collections.abc import Iterator
from dataclasses import replace

from framework.explore.compare import Comparison, Costs, Effects, Row, Switch
from framework.explore.compare.judging import Judge
from framework.explore.compare.margins import cost_of_a_space, cost_of_the_measures
from framework.explore.compare.result import BUILD, NOTHING
from framework.report.formats import Formats, count, number, percent, span
from framework.report.sentences.measures import amount, name, service_in_a_package

_MOST_FACTS = 3
_SMALL_SHARE_OF_FEES = 0.1
"""Fees that fall short of a plan's cost by less than this share are within the rounding of a price list."""


def sureness(found: Comparison, formats: Formats) -> str:
    """What would change the choice, its figures from low to high uptake, and where it breaks a limit."""
    return " ".join(filter(None, (*switching(found, formats), across_the_range(found, formats))))


def across_the_range(found: Comparison, formats: Formats) -> str:
    """The choice's figures from low to high uptake, and where it breaks a limit."""
    said = [uptake_range(found, formats)]
    for level, end in _ends(found).items():
        if over := _over_budget(found, end):
            gap = "short of paying for itself" if found.question.who_pays == "fees" else "over the budget"
            said.append(f"At {level} uptake it is {formats.about(over)} a year {gap}.")
        if short := _short_of_target(found, end):
            said.append(f"At {level} uptake it is {amount(short, found.question)} short of the target.")
    if found.win_share is None:
        said.append(
            "This study's demand model gives one figure, so there is no range. In that model nobody changes mode for a "
            "charge or a payment alone. Name the study's country for a model that has both."
        )
    elif found.win_share == 1:
        said.append("The choice is the same whether uptake is low or high.")
    return " ".join(filter(None, said))


def switching(found: Comparison, formats: Formats) -> tuple[str, ...]:
    """A sentence for each fact that would change the choice, with the value at which it would."""
    said = [*_target_within_reach(found, formats)]
    said += [
        f"{_subject(switch.row, found)} would be better if {_condition(switch, found, formats)}."
        for switch in found.switching
    ]
    if trial := found.pilot:
        people = count(trial.break_even, "person", "people")
        does = "took part" if trial.figure == "riders" else "stopped driving alone"
        if trial.figure == "riders" and (service := service_in_a_package(found.row(trial.plan))):
            does = f"used the {service}"
        is_choice = trial.plan == found.choice.name
        subject = _subject(found.row(trial.instead if is_choice else trial.plan), found)
        forecast = number(getattr(found.row(trial.plan).effects, trial.figure))
        than = "fewer" if is_choice else "more"
        said.append(f"{subject} would be better if {than} than {people} {does}. The forecast is {forecast}.")
    else:
        others = ((level, winner) for level, winner in found.winners.items() if winner != found.choice.name)
        said += [f"{_subject(found.row(winner), found)} would be better at {level} uptake." for level, winner in others]
    return (*said, *_margins(found, formats)[: max(_MOST_FACTS - len(said), 0)])


def _target_within_reach(found: Comparison, formats: Formats) -> Iterator[str]:
    """For a missed target that building cannot meet, the largest target that the nearest plan would meet."""
    asked = found.question
    effect = getattr(found.choice.effects, asked.effect)
    if found.reached or asked.may_build or not 1 <= effect < asked.target:
        return
    share = math.floor(1000 * asked.cut * effect / asked.target + 1e-9) / 1000
    target = formats.setting(share, "share") if share else amount(math.floor(effect), asked)
    yield f"The nearest plan would meet a target of {target}."


def _margins(found: Comparison, formats: Formats) -> list[str]:
    """The costs at which another plan would be cheaper, for the facts in which the search found no switching value."""
    said, choice = [], found.choice
    if (space := cost_of_a_space(found)) and not any(each.key.startswith("finance.") for each in found.switching):
        side = "over" if space.break_even > space.forecast else "under"
        to_have = "to rent" if found.question.rents else "to build and keep"
        said.append(
            f"{_subject(space.rival, found)} would be cheaper if a space cost {side} "
            f"{formats.about(space.break_even)} a year {to_have}, in place of {formats.about(space.forecast)}."
        )
    if measures := cost_of_the_measures(found):
        whose = "the recommended measures cost over" if choice.levels else "its measures cost under"
        said.append(
            f"{_subject(measures.rival, found)} would be cheaper if {whose} {formats.about(measures.break_even)} a "
            f"year in all. The forecast is {formats.about(measures.forecast)}."
        )
    return said


def share_won(win_share: float) -> str:
    """To the nearest tenth, but 100% only for the whole range."""
    return percent(1 if win_share == 1 else min(round(win_share, 1), 0.9))


def limits_broken(found: Comparison) -> str:
    """For the verdict, since a choice can stay the best and still fail. Empty if it holds at both ends of the range."""
    said, overspends = [], "need a larger rise" if found.question.who_pays == "fees" else "go over the budget"
    for level, end in _ends(found).items():
        faults = {overspends: _over_budget(found, end), "miss the target": _short_of_target(found, end)}
        if broken := " and ".join(words for words, by in faults.items() if by):
            said.append(f"At {level} uptake it would {broken}.")
    return " ".join(said)


def _subject(row: Row, found: Comparison) -> str:
    if row.key == BUILD:
        return f"{'Renting' if found.question.rents else 'Building'} all the spaces"
    if row.key == NOTHING and found.question.may_build and found.question.target:
        return "Building as many spaces as the budget allows"
    if row.key == NOTHING:
        return "Doing nothing"
    return name(row) if row.is_own else f"The plan “{name(row)}”"


def _condition(switch: Switch, found: Comparison, formats: Formats) -> str:
    side, value = "over" if switch.is_above else "under", switch.value
    if switch.key == "finance.parking_space_cost":
        now = formats.about(found.question.space_capital)
        return f"a space cost {side} {formats.about(value)} to build, in place of {now}"
    if switch.key == "finance.parking_space_upkeep":
        return (
            f"a space cost {side} {formats.about(value)} a year, in place of {formats.about(found.question.space_cost)}"
        )
    if switch.key == "compare.budget":
        return f"the budget were {side} {formats.about(value)} a year"
    target = formats.setting(value, "share") if switch.key == "compare.cut" else amount(value, found.question)
    return f"the target were {side} {target}"


def _ends(found: Comparison) -> dict[str, Effects]:
    low, high = found.choice.low, found.choice.high
    return {"low": low, "high": high} if low and high else {}


def _costs_at(found: Comparison, end: Effects) -> Costs:
    """A choice that does not reach the target builds only what the budget leaves room for, so building is left out."""
    parts = found.costs(replace(found.choice, effects=end))
    return parts if found.reached else replace(parts, building=0.0, space_fees=0.0)


def _over_budget(found: Comparison, end: Effects) -> float:
    asked, parts = found.question, _costs_at(found, end)
    if asked.who_pays == "fees":
        unpaid = round(parts.organization - (asked.budget or 0))
        return unpaid if unpaid > _SMALL_SHARE_OF_FEES * end.charge_income else 0
    return 0 if asked.budget is None else max(round(parts.cash - asked.budget), 0)


def _short_of_target(found: Comparison, end: Effects) -> float:
    asked = found.question
    if not (found.reached and asked.target) or asked.may_build:
        return 0
    return max(round(asked.target - getattr(end, asked.effect)), 0)


def uptake_range(found: Comparison, formats: Formats) -> str:
    """The choice's effect and cost from low to high uptake; empty if it has no range."""
    asked, ends = found.question, _ends(found).values()
    if not ends:
        return ""
    low, high = (getattr(end, asked.effect) for end in ends)
    gives = amount(high, asked) if round(low) == round(high) else f"{number(low)} to {amount(high, asked)}"
    # The likely cost need not lie between those of the ends: building the rest can turn it.
    least, _, most = sorted(_costs_at(found, each).organization for each in (*ends, found.choice.effects))
    money = f"costs you {span(formats.about(least), formats.about(most))}"
    if most < 0:
        money = f"brings in {span(formats.about(-most), formats.about(-least))}"
    elif least < 0:
        money = f"runs from an income of {formats.about(-least)} to a cost of {formats.about(most)}"
    if asked.who_pays == "fees" and found.choice.has_charge:
        rises = sorted(Judge(asked).rise_needed(replace(found.choice, effects=each)) for each in ends)
        least_rise, most_rise = (formats.parking_rise(float(f"{each:.2g}")) for each in rises)
        return f"From low to high uptake, the rise that pays for the plan is {span(least_rise, most_rise)}."
    verb = {"parking_freed": "frees", "riders": "carries"}.get(asked.effect, "cuts")
    rest = ", with the rest built," if any(_costs_at(found, end).building for end in ends) else ""
    return f"From low to high uptake, the choice {verb} {gives} and{rest} {money} a year."
