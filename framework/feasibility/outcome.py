"""One option, assessed, and the options side by side."""

from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd

from framework.demand.choice import Demand
from framework.feasibility.account import Account, account_of
from framework.feasibility.finance import Finance, finance_of, ratio
from framework.feasibility.impacts import Impacts, impacts_of
from framework.feasibility.operations import Operations, operations_of
from framework.feasibility.options import MINIVANS, describe
from framework.memory import Memory
from framework.service.plan import Plan
from framework.study import Settings
from framework.study.settings.feasibility import OPTION_NAMES


@dataclass(frozen=True, eq=False)
class Outcome:
    """What one option carries, costs and changes."""

    option: int
    name: str
    description: str
    demand: Demand
    plan: Plan
    operations: Operations
    account: Account
    impacts: Impacts
    finance: Finance

    @property
    def figures(self) -> dict[str, float | int | str | None]:
        """Its row in the table of options. Money, km and tonnes are for a full year."""
        account, impacts, finance = self.account, self.impacts, self.finance
        trips = self.operations.trips * account.days
        return {
            "option": self.option,
            "name": self.name,
            "revenue": account.revenue,
            "cost": account.cost,
            "net": account.net,
            "riders": self.plan.riders,
            "fleet": self.operations.fleet,
            "trips": trips,
            "cost_per_trip": ratio(account.cost, trips),
            "subsidy_given": account.subsidy_given,
            "subsidy_needed": account.subsidy_needed,
            "parking_freed": impacts.parking_freed,
            "subsidy_per_space": finance.subsidy_per_space,
            "km_saved": impacts.km_saved,
            "co2e_saved_tonnes": impacts.co2e_saved_tonnes,
            "net_present_value": finance.net_present_value,
            "payback_years": finance.payback_years,
            "benefit_cost_ratio": finance.benefit_cost_ratio,
            "break_even_fare": finance.break_even_fare,
        }


def assess(option: int, plan: Plan, demand: Demand, settings: Settings, memory: Memory) -> Outcome:
    """Put money and impacts to a shared-taxi plan."""
    operations = memory.call(operations_of, plan, demand, settings.calendar, settings.policy, settings.costs.reserve)
    account = account_of(option, operations, settings)
    impacts = memory.call(
        impacts_of, plan, demand, settings.calendar, settings.policy, settings.emissions, option == MINIVANS
    )
    finance = finance_of(account, impacts, operations.trips, settings.finance)
    name, description = OPTION_NAMES[option], describe(option, settings)
    return Outcome(option, name, description, demand, plan, operations, account, impacts, finance)


@dataclass(frozen=True, eq=False)
class Feasibility:
    """The options side by side."""

    outcomes: Mapping[int, Outcome]

    @property
    def table(self) -> pd.DataFrame:
        """A row of `Outcome.figures` for each option."""
        return pd.DataFrame([outcome.figures for outcome in self.outcomes.values()])

    @property
    def lines(self) -> pd.DataFrame:
        """Every line of every account, with its `option`."""
        tables = [outcome.account.table.assign(option=option) for option, outcome in self.outcomes.items()]
        return pd.concat(tables, ignore_index=True)

    @property
    def best(self) -> Outcome:
        """The option with the best net result, among those that carry somebody if any does."""
        return max(self.outcomes.values(), key=lambda outcome: (outcome.operations.trips > 0, outcome.account.net))
