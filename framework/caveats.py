"""Warnings that follow from the results."""

from collections.abc import Iterator

from framework.demand.choice import Demand
from framework.feasibility.outcome import Outcome
from framework.service.feedback import MAX_ROUNDS, Feedback
from framework.study import Settings
from framework.study.settings.feasibility import Costs

_UNEVEN_DAYS_SHARE = 0.5


def caveats(outcome: Outcome, feedback: Feedback | None, settings: Settings) -> Iterator[str]:
    """What to know before trusting this outcome."""
    demand, plan = outcome.demand, outcome.plan
    if not demand.riders:
        yield f"Nobody switches: {why_nobody_switches(demand)}"
    if feedback and not feedback.settled:
        last = feedback.rounds["riders"].tail(3)
        yield (
            f"Demand did not settle in {MAX_ROUNDS} rounds of feedback: the last rounds gave {last.min():,} to "
            f"{last.max():,} riders. The figures are those of the last round."
        )
    if settings.service.full_cars and settings.service.method != "best":
        yield "Every car is filled, so some riders' detours exceed the limit."
    if settings.policy.max_fleet and plan.fleet > settings.policy.max_fleet:
        yield f"The plan needs {plan.fleet} vehicles, above the limit, because one day's rides overlap the next's."
    if settings.currency.upper() not in ("USD", "$", "US$") and settings.costs == Costs():
        yield (
            f"The costs are still the defaults, which are 2014 Beirut dollars, but are shown as {settings.currency}. "
            "Enter your own costs, fares and values of time."
        )
    by_day = demand.table["day"].value_counts()
    if settings.calendar.weeks is None and by_day.min() < _UNEVEN_DAYS_SHARE * by_day.max():
        yield (
            f"Far fewer people travel on {by_day.idxmin()} than on {by_day.idxmax()}, and a typical day is the mean "
            "of all days with travel. Give the weeks of service (calendar.weeks) for a truer year."
        )


def why_nobody_switches(demand: Demand) -> str:
    """The reason and the cure, as the rest of a sentence."""
    if not demand.eligible:
        return "everyone walks, cycles or lives within walking distance. Check the survey's modes and the site."
    if not demand.would_gain:
        return "at this fare and detour limit, nobody would be better off than today. Try a lower fare."
    return "some would gain, but none is expected to sign up. Raise the participation or lower the fare."
