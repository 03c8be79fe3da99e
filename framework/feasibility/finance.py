"""The service over several years: cash flows, present value, payback and benefit against cost."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from framework.feasibility.account import FARES, TRIP_SUBSIDY, Account
from framework.feasibility.impacts import Impacts
from framework.frozen import Frozen
from framework.study.settings.feasibility import FinanceSettings


@dataclass(frozen=True, eq=False)
class Finance(Frozen):
    """One option over the horizon."""

    years: pd.DataFrame
    """From `year` 0, the start-up: `ramp`, `revenue`, `cost`, `net`, `cumulative` and `present_value`."""
    net_present_value: float
    payback_years: float | None
    """When the cumulative result turns positive for good; None if not within the horizon."""
    benefit_cost_ratio: float | None
    """Present value of riders' time and costs, parking and CO2e saved, over that of all costs."""
    break_even_fare: float | None
    """The mean fare per trip that would cover a full year's cost if the riders stayed the same."""
    subsidy_per_space: float | None
    """All subsidy in a full year, given and still needed, for each parking space freed."""
    space_cost: float
    """The yearly cost of building and keeping one parking space instead."""


def finance_of(account: Account, impacts: Impacts, daily_trips: float, terms: FinanceSettings) -> Finance:
    """Project a full year's account. While ridership ramps up, all but the fixed lines shrink in proportion.

    Flows fall at the end of each year; the first year is at today's prices.
    """
    year = np.arange(terms.years + 1)
    ramp = np.array([0.0, *terms.ramp_up, *[1.0] * terms.years])[year]
    prices = np.where(year > 0, (1 + terms.inflation) ** (year - 1.0), 0)
    discount = (1 + terms.discount_rate) ** -year.astype(float)

    def flow(revenue: bool) -> np.ndarray:
        lines = [line for line in account.lines if line.is_revenue == revenue]
        return prices * sum(line.amount * (1 if line.fixed else ramp) for line in lines)

    revenue, cost = flow(revenue=True), flow(revenue=False) + np.where(year == 0, terms.start_up, 0)
    net = revenue - cost
    space_cost = yearly_space_cost(terms)
    fares = account.amount(FARES) + account.amount(TRIP_SUBSIDY)
    benefit = (
        impacts.travel_benefit
        + impacts.parking_freed * space_cost
        + impacts.co2e_saved_tonnes * terms.carbon_price
        + (account.revenue - account.amount(FARES) - account.subsidy_given)
    )
    subsidy = account.subsidy_given + account.subsidy_needed
    columns = {"year": year, "ramp": ramp, "revenue": revenue, "cost": cost, "net": net}
    return Finance(
        years=pd.DataFrame(columns | {"cumulative": net.cumsum(), "present_value": net * discount}),
        net_present_value=float(net @ discount),
        payback_years=_payback(net),
        benefit_cost_ratio=ratio(benefit * (ramp * prices) @ discount, cost @ discount),
        break_even_fare=ratio(max(fares - account.net, 0.0), daily_trips * account.days),
        subsidy_per_space=ratio(subsidy, impacts.parking_freed),
        space_cost=space_cost,
    )


def yearly_space_cost(terms: FinanceSettings) -> float:
    """The building cost as an annuity at the real discount rate, plus upkeep."""
    real_rate = (1 + terms.discount_rate) / (1 + terms.inflation) - 1
    annuity = sum((1 + real_rate) ** -year for year in range(1, terms.parking_space_years + 1))
    return terms.parking_space_cost / annuity + terms.parking_space_upkeep


def ratio(amount: float, per: float) -> float | None:
    """`amount` for each `per`; None when there is nothing to share it over."""
    return float(amount / per) if per > 0 else None


def _payback(net: np.ndarray) -> float | None:
    cumulative = net.cumsum()
    if cumulative[-1] < 0:
        return None
    behind = np.flatnonzero(cumulative < 0)
    return float(behind[-1] - cumulative[behind[-1]] / net[behind[-1] + 1]) if len(behind) else 0.0
