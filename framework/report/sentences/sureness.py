"""How a comparison's choice fares from low to high uptake."""

from dataclasses import replace

from framework.explore.compare import Comparison, Effects
from framework.explore.compare.judging import Judge
from framework.report.formats import Formats, number, percent, span
from framework.report.sentences.measures import amount, phrase


def sureness(found: Comparison, formats: Formats) -> str:
    """How often the choice wins from low to high uptake, where it breaks a limit, and what wins otherwise."""
    if found.win_share is None:
        return (
            "This study's demand model gives one figure, so there is no range. In it nobody changes mode for a charge "
            "or a payment alone. Name the study's country for a model that has both."
        )
    share = "all" if found.win_share == 1 else f"about {share_won(found.win_share)}"
    share = "less than a tenth" if found.win_share < 0.1 else share
    said = [f"The choice stays the best over {share} of the range from low to high uptake.", _range(found, formats)]
    for level, end in _ends(found).items():
        if over := _over_budget(found, end):
            said.append(f"At {level} uptake it is {formats.about(over)} a year over the budget.")
        if short := _short_of_target(found, end):
            said.append(f"At {level} uptake it is {amount(short, found.question)} short of the target.")
    for level, winner in found.winners.items():
        if winner != found.choice.name:
            said.append(f"At {level} uptake, {phrase(found.row(winner), formats)} would be the best.")
    return " ".join(filter(None, said))


def share_won(win_share: float) -> str:
    """To the nearest tenth, but 100% only for the whole range."""
    return percent(1 if win_share == 1 else min(round(win_share, 1), 0.9))


def limits_broken(found: Comparison) -> str:
    """For the verdict, since a choice can stay the best and still fail. Empty if it holds at both ends of the range."""
    said = []
    for level, end in _ends(found).items():
        faults = {"go over the budget": _over_budget(found, end), "miss the target": _short_of_target(found, end)}
        if broken := " and ".join(words for words, by in faults.items() if by):
            said.append(f"At {level} uptake it would {broken}.")
    return " ".join(said)


def _ends(found: Comparison) -> dict[str, Effects]:
    low, high = found.choice.low, found.choice.high
    return {"low": low, "high": high} if low and high else {}


def _building(found: Comparison, end: Effects) -> float:
    return Judge(found.question).building(replace(found.choice, effects=end)) if found.reached else 0.0


def _over_budget(found: Comparison, end: Effects) -> float:
    budget = found.question.budget
    return 0 if budget is None else max(round(end.yearly_cost + _building(found, end) - budget), 0)


def _short_of_target(found: Comparison, end: Effects) -> float:
    asked = found.question
    if not (found.reached and asked.target) or Judge(asked).may_build:
        return 0
    return max(round(asked.target - getattr(end, asked.effect)), 0)


def _range(found: Comparison, formats: Formats) -> str:
    asked, ends = found.question, _ends(found).values()
    if not ends:
        return ""
    low, high = (getattr(end, asked.effect) for end in ends)
    gives = amount(high, asked) if round(low) == round(high) else f"{number(low)} to {amount(high, asked)}"
    # The likely cost need not lie between those of the ends: building the rest can turn it.
    least, _, most = sorted(each.yearly_cost + _building(found, each) for each in (*ends, found.choice.effects))
    money = f"costs you {span(formats.about(least), formats.about(most))}"
    if most < 0:
        money = f"brings in {span(formats.about(-most), formats.about(-least))}"
    elif least < 0:
        money = f"runs from an income of {formats.about(-least)} to a cost of {formats.about(most)}"
    rest = ", with the rest built," if any(_building(found, end) for end in ends) else ""
    return f"Over that range it gives {gives} and{rest} {money} a year."
