"""Switching values: how far one fact could change before another plan would be chosen."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from framework.explore.compare.estimates import Estimates
from framework.explore.compare.exploring import Exploration
from framework.explore.compare.judging import Judge
from framework.explore.compare.measures import Ladders, Levels, without_service
from framework.explore.compare.question import Question
from framework.explore.compare.result import CHARGE, Row, Switch
from framework.explore.compare.search import Search
from framework.explore.compare.ties import choose
from framework.feasibility.finance import yearly_space_cost
from framework.study import Settings

_SCAN_STEP, _SCAN_STEPS = 1.33, 8
"""A fact is varied by up to about ten times, up and down."""
_HALVINGS = 7
_JUST_PAST = 1.04
_ATTEMPTS = 3


@dataclass(frozen=True)
class Fact:
    """A setting that changes the question, but no plan's own figures."""

    key: str
    value: float
    question_at: Callable[[float], Question]
    is_count: bool = False
    most: float = float("inf")


def switching_values(
    choice: Row, question: Question, settings: Settings, ladders: Ladders, exploration: Exploration
) -> tuple[Switch, ...]:
    """The nearest value of each fact, below and above today's, past which the choice changes.

    A value is first found among the plans that are known. The search is then run again just past it, since a plan
    that was not worth trying before may be the best there. A value is given only if it survives that search.
    """
    finder = _Finder(choice, ladders, exploration)
    pending = [(fact, is_above) for fact in _facts(question, settings) for is_above in (False, True)]
    values = {each: value for each in pending if (value := finder.locate(*each))}
    found: dict[tuple[Fact, bool], Switch] = {}
    for _ in range(_ATTEMPTS):
        searches = {each: finder.search_past(*each, value) for each, value in values.items()}
        exploration.settle(list(searches.values()), "Finding what would change the choice")
        earlier, values = values, {each: value for each in values if (value := finder.locate(*each))}
        for (fact, is_above), value in list(values.items()):
            search = searches[fact, is_above]
            instead, _ = choose(search.judge, exploration.contest(search.judge, search.holds))
            if instead.name != choice.name and 1 / _JUST_PAST < value / earlier[fact, is_above] < _JUST_PAST:
                found[fact, is_above] = Switch(fact.key, value, is_above, instead)
                del values[fact, is_above]
    return tuple(found[each] for each in pending if each in found)


def _facts(question: Question, settings: Settings) -> Iterator[Fact]:
    """The cost of a space where building is an option, and otherwise the target; and any budget."""
    finance = settings.finance
    if question.effect == "parking_freed" and question.spaces_needed and "build" not in question.ruled_out:
        name = "parking_space_cost" if finance.parking_space_cost else "parking_space_upkeep"

        def at_cost(value: float) -> Question:
            terms = finance.model_copy(update={name: value})
            return replace(question, space_cost=yearly_space_cost(terms), space_capital=terms.parking_space_cost)

        if value := getattr(finance, name):
            yield Fact(f"finance.{name}", value, at_cost)
    elif question.cut:
        today = question.target / question.cut
        yield Fact("compare.cut", question.cut, lambda cut: replace(question, cut=cut, target=cut * today), most=1)
    elif question.target and question.effect == "parking_freed":

        def needing(spaces: float) -> Question:
            return replace(question, target=round(spaces), spaces_needed=round(spaces))

        yield Fact("parking.spaces_needed", question.target, needing, is_count=True)
    elif question.target:
        key, is_count = ("compare.riders", True) if question.goal == "riders" else ("compare.co2e_tonnes", False)
        yield Fact(key, question.target, lambda target: replace(question, target=target), is_count)
    if question.budget:
        yield Fact("compare.budget", question.budget, lambda budget: replace(question, budget=budget))


@dataclass(frozen=True)
class _Finder:
    choice: Row
    ladders: Ladders
    exploration: Exploration

    def search_past(self, fact: Fact, is_above: bool, value: float) -> Search:
        past = min(value * _JUST_PAST if is_above else value / _JUST_PAST, fact.most)
        if fact.is_count:
            past = max(round(past), value + 1) if is_above else min(round(past), value - 1)
        return Search(Judge(fact.question_at(past)), self.ladders, thorough=False, any_number=True)

    def locate(self, fact: Fact, is_above: bool) -> float | None:
        """The last value at which the choice holds, among the known plans and its own other levels."""
        holds, estimates = Search(Judge(fact.question_at(fact.value)), self.ladders).holds, self._estimates()
        others = [(plan, estimates[plan], estimates[without_service(plan)]) for plan in self._other_levels(fact)]

        def stays(value: float) -> bool:
            judge = Judge(fact.question_at(value), price_follows=True)
            rows = [*self.exploration.contest(judge, holds), *(judge.row(*each) for each in others)]
            return choose(judge, rows)[0].name == self.choice.name

        inside = fact.value
        for _ in range(_SCAN_STEPS):
            outside = min(inside * _SCAN_STEP if is_above else inside / _SCAN_STEP, fact.most)
            if not stays(outside):
                return _rounded(_boundary(stays, inside, outside), fact, is_above)
            inside = outside
        return None

    def _estimates(self) -> Estimates:
        return Estimates(self.ladders, self.exploration.known)

    def _other_levels(self, fact: Fact) -> Sequence[Levels]:
        """The choice with one measure at a level that has not been tried. A new level is no new choice."""
        plan, is_payment = tuple(self.choice.levels.items()), fact.question_at(fact.value).who_pays == "fees"
        changed = (
            (*plan[:place], (key, level), *plan[place + 1 :])
            for place, (key, _) in enumerate(plan)
            if not (self.choice.is_own or (is_payment and key == CHARGE))
            for level in self.ladders[key]
        )
        return [other for other in changed if other != plan]


def _boundary(stays: Callable[[float], bool], inside: float, outside: float) -> float:
    for _ in range(_HALVINGS):
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if stays(middle) else (inside, middle)
    return (inside + outside) / 2


def _rounded(value: float, fact: Fact, is_above: bool) -> float:
    """To three figures or, for a count, to the last whole number at which the choice holds."""
    if fact.is_count:
        return float(int(value) if is_above else -int(-value // 1))
    return float(f"{value:.3g}")
