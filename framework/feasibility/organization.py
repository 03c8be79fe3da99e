"""The organization's own year: all that the service and the levers do to its cash."""

import math
from dataclasses import dataclass, field

import pandas as pd

from framework.demand.levers import Levers
from framework.demand.own_terms import sells_permits
from framework.feasibility.account import TRIP_SUBSIDY, Account, Ledger, Line
from framework.feasibility.capacity import Capacity, capacity_of, charge_of_a_space, fee_of_a_space
from framework.feasibility.impacts import Impacts, Payments
from framework.measures import measure_named, policy_measures
from framework.study import Settings

SERVICES_RESULT, OWN_SUBSIDY = "The service's net result", "Minus your own subsidy"
PARKING_CHARGE = "Parking charge"
FEES_LOST = "Parking fees no longer paid"
FEES_GAINED = "Parking fees newly paid"
CASH_OUT = "Cash-out to people who stop driving alone"
CASH_OUT_ALREADY = "Cash-out to people who already do not drive alone"
PASSES = "Transit passes for new users"
PASSES_ALREADY = "Transit passes for today's users"
WAITING_FEES = "Parking fees from drivers on the waiting list"
WAITING_CHARGE = "Parking charge from drivers on the waiting list"
FARE_SHARE_MORE = "Your present share of new transit users' fares"
FARE_SHARE_LESS = "Your share of transit fares no longer paid"
EMPLOYERS_TAX = "Employer's tax on benefits"
EMPLOYEES_TAX = "Part of your subsidies that goes in employees' tax"
_VAN_COSTS = ("vanpool.lease", "vanpool.running", "vanpool.electric_running", "policy.electric_lease_extra")


@dataclass(frozen=True)
class Organization:
    """The operator's result without the organization's own subsidy, and what it pays and takes directly.

    Incentives that a programme pays are among the operator's costs.
    """

    operator_net: float = 0.0
    subsidy_given: float = 0.0
    lines: tuple[Line, ...] = ()
    """Parking income, payments to commuters and tax. A line whose amount is zero is left out."""
    spaces_avoided: int = 0
    """The spaces freed, up to those that would otherwise be built."""
    building_avoided: float = 0.0
    """What those would cost a year, less any fees that they would earn. It is no cash, and so is not in `net`."""
    capacity: Capacity = field(default_factory=Capacity)
    """The site's parking before any measure, with the spaces needed."""

    @property
    def direct(self) -> float:
        """The balance of `lines`."""
        return math.fsum(line.amount if line.is_revenue else -line.amount for line in self.lines)

    @property
    def net(self) -> float:
        """The change in the organization's cash in a year."""
        return self.operator_net - self.subsidy_given + self.direct

    @property
    def amounts(self) -> dict[str, float]:
        """Every part of `net` by name, with what is paid or lost below zero."""
        subsidy = {OWN_SUBSIDY: -self.subsidy_given} if self.subsidy_given else {}
        direct = {line.name: line.amount if line.is_revenue else -line.amount for line in self.lines}
        return {SERVICES_RESULT: self.operator_net, **subsidy, **direct}

    @property
    def table(self) -> pd.DataFrame:
        """A row of `name` and `amount` for each of `amounts`."""
        return pd.DataFrame(self.amounts.items(), columns=["name", "amount"])


def organization_of(account: Account, impacts: Impacts, settings: Settings, space_cost: float) -> Organization:
    """Set the operator's account among all else that the organization pays and takes."""
    ledger, capacity = Ledger(settings, account.days), capacity_of(settings, impacts.parked_today, account.days)
    _add_parking_income(ledger, impacts, settings, account.days)
    taxable = _add_payments(ledger, impacts.payments, settings, account.days)
    _add_tax(ledger, taxable, account, settings)
    lines = tuple(line for line in ledger.close().lines if line.amount)
    spaces = min(max(impacts.parking_freed, 0), capacity.spaces_needed)
    building_avoided = spaces * max(space_cost - capacity.space_income, 0) if spaces else 0.0
    return Organization(account.net, account.subsidy_given, lines, spaces, building_avoided, capacity)


def _add_parking_income(ledger: Ledger, impacts: Impacts, settings: Settings, days: float) -> None:
    def add_fees(name: str, a_year: float) -> None:
        """A permit's price does not follow the days in a year, as a daily fee does."""
        daily = not sells_permits(settings)
        quantity = abs(a_year) / (days if daily else 1)
        ledger.add(name, quantity, "money", "parking.kept_share", revenue=a_year > 0, daily=daily)

    fees = impacts.payments.fees_change
    ledger.add(PARKING_CHARGE, impacts.parking_income / days, "money", revenue=True, daily=True)
    add_fees(FEES_GAINED if fees > 0 else FEES_LOST, fees)
    if settings.parking.waiting_list:
        # A driver who moves to a street nearby frees no space for the goal, but leaves one to be let again.
        let_again = max(impacts.parking_freed + impacts.parked_nearby, 0)
        add_fees(WAITING_FEES, let_again * fee_of_a_space(settings, days))
        charge = let_again * charge_of_a_space(settings, days) / days
        ledger.add(WAITING_CHARGE, charge, "money", revenue=True, daily=True)


def _add_payments(ledger: Ledger, paid: Payments, settings: Settings, days: float) -> float:
    """Add what passes under each measure, before the employees' tax. Gives the year's total of taxable payments."""
    received = {
        "cash_out": {CASH_OUT: paid.cash_out - paid.cash_out_already, CASH_OUT_ALREADY: paid.cash_out_already},
        "transit_pass": {PASSES: paid.passes - paid.passes_already, PASSES_ALREADY: paid.passes_already},
    }
    for key, taken in paid.further:
        received[key] = {
            f"{measure_named(key).name}: {'income from' if taken > 0 else 'payments to'} commuters": -taken
        }
    taxable, in_use = 0.0, Levers.of(settings).in_use
    for measure in policy_measures():
        tax = settings.tax.on_measure(measure)
        for name, amount in received.get(measure.key, {}).items():
            gross = amount / (1 - tax.employee)
            ledger.add(name, abs(gross) / days, "money", revenue=gross < 0, daily=True)
            taxable += max(gross, 0) if any(tax) else 0
        if measure in in_use:
            ledger.add(f"{measure.name}: running cost", measure.running_cost(settings), "money", fixed=True)
    fares = paid.employer_fares
    ledger.add(
        FARE_SHARE_MORE if fares > 0 else FARE_SHARE_LESS, abs(fares) / days, "money", revenue=fares < 0, daily=True
    )
    return taxable


def _add_tax(ledger: Ledger, taxable: float, account: Account, settings: Settings) -> None:
    """Add the tax on `taxable`, and on the incentives and subsidies in the service's account."""

    def priced_by(*rate_keys: str) -> float:
        return math.fsum(line.amount for line in account.lines if line.rate_key in rate_keys)

    tax = settings.tax
    van_cost = priced_by(*_VAN_COSTS) if priced_by("vanpool.lease") else 0.0
    # The service's account holds these two subsidies at their worth after tax, so the employees' tax is added here.
    subsidies = tax.vanpool_subsidy * settings.vanpool.subsidy * van_cost
    subsidies += tax.subsidy_per_trip * account.amount(TRIP_SUBSIDY) / tax.kept("subsidy_per_trip")
    taxable += subsidies + tax.carpool_incentive * priced_by("carpool.incentive")
    ledger.add(EMPLOYEES_TAX, subsidies * tax.employee_rate / account.days, "money", daily=True)
    ledger.add(EMPLOYERS_TAX, taxable / account.days, "money", "tax.employer_rate", daily=True)
