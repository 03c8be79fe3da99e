"""A plan's money under the names that the sidebar, the pages, the brief and the report all use.

There is one sign convention. An amount is named as a cost or as an income, and is never below zero. Where costs and
incomes share a column, the column holds costs, and an income is below zero.
"""

from dataclasses import replace
from typing import NamedTuple

from framework.explore.compare import Comparison, Costs, Row
from framework.feasibility.kind import Can
from framework.feasibility.outcome import Outcome
from framework.report.formats import Formats, count, listed, number
from framework.report.sentences import Figure

RUNNING_COST_MEANS = (
    "The change in your own cash in a full year: the service, payments to commuters and parking income together. "
    "Start-up costs and building are not included."
)


class Amount(NamedTuple):
    """Money with a name that says which way it goes."""

    label: str
    value: float
    help: str

    def figure(self, formats: Formats) -> Figure:
        """The amount as a page or a report shows it."""
        return Figure(self.label, formats.about(self.value), self.help)


def running_cost(cost: float) -> Amount:
    """A plan's cash in a full year, given as a cost. That is minus the `organization_net` of the JSON."""
    label = "Net income a year" if round(cost) < 0 else "Running cost a year"
    return Amount(label, abs(cost), RUNNING_COST_MEANS)


def co2e_change(tonnes_cut: float) -> Figure:
    """A year's change in commuting emissions, with a name that says which way it goes."""
    verb, change = ("added", "rise") if round(tonnes_cut) < 0 else ("cut", "fall")
    return Figure(
        f"CO2e {verb} (t)", number(abs(tonnes_cut)), f"The {change} in commuting emissions, in tonnes a year."
    )


def service_loss(loss: float) -> Amount:
    """What a service loses in a full year, by itself."""
    return Amount("Service's loss a year", loss, "What the service costs beyond its fares, without parking income.")


def hidden_loss(outcome: Outcome) -> float:
    """What the service loses in a year, if parking income would hide some of that loss in the total; otherwise 0."""
    own = outcome.organization
    if not outcome.can(Can.RIDES) or round(own.direct) <= 0:
        return 0.0
    return max(own.subsidy_given - own.operator_net, 0.0)


def leading_amount(outcome: Outcome) -> Amount:
    """The amount to show first. A service that loses money is never shown as the profit of a parking charge."""
    if loss := hidden_loss(outcome):
        return service_loss(loss)
    return running_cost(-outcome.organization.net)


def with_parking_income(outcome: Outcome, formats: Formats) -> str:
    """The whole plan's money, to follow a `leading_amount` that is the service's alone; otherwise empty."""
    if not hidden_loss(outcome):
        return ""
    cost, income = -outcome.organization.net, formats.about(outcome.organization.direct)
    total = f"{'net income' if cost < 0 else 'running cost'} is {formats.about(abs(cost))}"
    return f"Parking brings in {income} more, so the whole plan's {total} a year."


def planned_costs(found: Comparison, row: Row) -> Costs:
    """A row's costs. A choice that falls short of the target does not build the rest, so that building is left out."""
    parts = found.costs(row)
    if found.reached or not row.levels or row != found.choice:
        return parts
    capital = parts.capital - parts.spaces_built * found.question.space_capital
    return replace(parts, building=0.0, space_fees=0.0, spaces_built=0, capital=capital)


def whole_life_cost(parts: Costs) -> Amount:
    """What a plan costs the organization over its life, as an equal yearly amount."""
    label = "Your income a year" if round(parts.organization) < 0 else "Your cost a year"
    means = "An equal yearly amount over the plan's life, with start-up costs and any spaces that must be built."
    return Amount(label, abs(parts.organization), means)


def beyond_running(found: Comparison, row: Row, formats: Formats) -> str:
    """The brief's figure for a row, where it is more than the row's running cost; otherwise empty."""
    parts = planned_costs(found, row)
    if round(parts.organization) == round(parts.measures):
        return ""
    included = []
    if parts.spaces_built:
        included.append(f"{'renting' if found.question.rents else 'building'} {count(parts.spaces_built, 'space')}")
    included += ["start-up"] * bool(parts.start_up or parts.ramp_up) + ["collecting fees"] * bool(parts.collection)
    amount = whole_life_cost(parts)
    return f"With {listed(included)}, {amount.label.lower()} is {formats.about(amount.value)}."
