"""Accounts and prices from quantities given by hand, with no simulation."""

from dataclasses import astuple, replace
from types import SimpleNamespace

import pandas as pd
import pytest

from framework.feasibility.account import account_of, cost_of_a_car, running_cost_an_hour
from framework.feasibility.commission import TaxiFloor
from framework.feasibility.finance import Year, finance_of, in_proportion, ratio, spaces_credited, yearly_space_cost
from framework.feasibility.impacts import Impacts, Payments
from framework.feasibility.kind import all_kinds, option_of
from framework.feasibility.operations import Operations
from framework.feasibility.organization import Organization, organization_of
from framework.feasibility.outcome import Feasibility, finance_for, spaces_worth_freeing
from framework.feasibility.overflow import Prices
from framework.feasibility.reality import Check, Observed, reality_check
from framework.feasibility.turning import turning_points
from framework.study.settings.feasibility import FinanceSettings
from tests.demand.tables import assert_columns, settings_with

DAY = Operations(
    days=100, fares=50, cars=3, vans=2, driven_hours=7, paid_hours=11, taxi_charges=20, trips=8, subsidised_fares=6,
    ride_home_fares=30, driven_km=130, taxi_top_up=4,
)  # fmt: skip
EVERYTHING = {
    "costs": {
        "lease": 400, "van_lease": 700, "running_per_km": 0.2, "booking_system": 900, "administration": 800,
        "taxi_price": 0.9, "lost_fares": 0.1, "extra_driving": 0.25, "reserve": 0.2, "taxi_busy_share": 0.4,
    },
    "policy": {"subsidy_per_year": 250, "other_revenue": 70, "ride_home": True, "ride_home_uses": 1.5},
}  # fmt: skip
SETTINGS = settings_with(EVERYTHING)
ELECTRIC = settings_with(EVERYTHING | {"policy.electric": True, "policy.electric_running_per_km": 0.1})
REVENUE = {
    "Fares": 5000,
    "Fares lost on the day": -500,
    "Other revenue": 350,
    "Subsidy per trip": 600,
    "Yearly subsidy": 250,
}
COSTS = {
    "Booking system": 900,
    "Administration": 800,
    "Leases": 1200,
    "Van leases": 1400,
    "Running costs": 4200,
    "Fuel and wear": 2600,
    "Drivers": 3300,
    "Commissioned taxis": 1800,
    "Top-up so that taxis cover their costs": 400,
    "Extra driving on the day": 0.25 * 12_300,
    "Guaranteed rides home": 45,
}
COST = 19_720
NOTHING = Impacts(*[0] * 12)
TERMS = FinanceSettings(
    years=3, start_up=100, ramp_up=(0.25,), inflation=0.25, discount_rate=1, parking_space_cost=65,
    parking_space_upkeep=5, parking_space_years=2, carbon_price=10,
)  # fmt: skip
SPACE = 65 / (1 / 1.6 + 1 / 1.6**2) + 5


def test_every_line():
    account = account_of(3, DAY, SETTINGS)
    assert dict(account.table[["name", "amount"]].to_numpy()) == pytest.approx(REVENUE | COSTS)
    assert [line.is_revenue for line in account.lines] == [True] * 5 + [False] * 11
    assert {line.name for line in account.lines if line.fixed} == {"Booking system", "Administration", "Yearly subsidy"}
    totals = (account.revenue, account.cost, account.net, account.fares, account.subsidy_given, account.subsidy_needed)
    assert totals == pytest.approx((5700, COST, 5700 - COST, 4500, 850, COST - 5700))
    assert account_of(3, replace(DAY, fares=500), SETTINGS).subsidy_needed == 0


def test_an_electric_fleet():
    amount = account_of(2, DAY, ELECTRIC).amount
    names = ("Extra for electric vehicles", "Running costs", "Fuel and wear")
    assert [amount(name) for name in names] == pytest.approx([5 * 1500, 700 * 3.5, 1300])


@pytest.mark.parametrize(("option", "changes", "names"), [
    (1, {}, ["Commissioned taxis"]),
    (2, {"costs.running": 0}, ["Administration", "Leases", "Running costs", "Drivers"]),
    (2, {"costs.running": 0, "costs.running_per_km": 1}, ["Administration", "Leases", "Fuel and wear", "Drivers"]),
])  # fmt: skip
def test_an_account_shows_only_the_lines_that_its_option_has(option, changes, names):
    account = account_of(option, Operations(100, 50), settings_with(changes))
    assert [line.name for line in account.lines] == ["Fares", "Booking system", *names]


def test_the_prices_that_option_3_weighs():
    assert running_cost_an_hour(SETTINGS) == pytest.approx(6 + 35 * 0.2)
    assert (cost_of_a_car(SETTINGS), cost_of_a_car(ELECTRIC)) == pytest.approx((330 * 1.2, 1830 * 1.2))
    assert cost_of_a_car(settings_with({"policy.other_revenue": 9000})) == 0
    assert astuple(TaxiFloor.of(SETTINGS)) == pytest.approx((9.2 / 0.4, 0.5, 0.9))
    rides = pd.DataFrame({"drive_min": [30, 60], "drive_km": [10, 20]})
    hours = [Prices.of(SETTINGS, 100, each).hour for each in (rides, rides[:0], None)]
    assert hours == pytest.approx([9 + 20 * 0.2, 16, 16])
    with_shifts = Prices.of(SETTINGS, 100).with_shifts(SETTINGS)
    assert (with_shifts.car_a_year, with_shifts.hour) == pytest.approx((396 + 2 * 4 * 3 * 100, 13))


@pytest.mark.parametrize(("fees", "name"), [(-40, "Parking fees no longer paid"), (0.8, "Parking fees newly paid")])
def test_the_organizations_lines(fees, name):
    impacts = replace(NOTHING, parking_income=700, parked_today=9, payments=Payments(fees, 90, 60, 25, 15))
    settings = settings_with({"parking": {"kept_share": 0.5, "spaces_needed": 4}})
    organization = organization_of(account_of(3, DAY, SETTINGS), impacts, settings, space_cost=11)
    amounts = [5700 - COST, -850, 700, fees / 2, -30, -60, -10, -15]
    assert list(organization.amounts.values()) == pytest.approx(amounts)
    assert organization.amounts[name] == pytest.approx(fees / 2)
    assert (organization.net, organization.building_avoided) == pytest.approx((sum(amounts), 44))


def test_more_parking_avoids_no_building():
    settings = settings_with({"parking.spaces_needed": 4})
    found = organization_of(account_of(1, Operations(100, 0), settings), replace(NOTHING, parked_after=2), settings, 11)
    assert (found.spaces_avoided, found.amounts) == (0, {"The service's net result": -40_000})


def test_the_years_lie_between_the_levels_simulated():
    account = account_of(3, DAY, SETTINGS)
    income = organization_of(account, replace(NOTHING, parking_income=700), SETTINGS, 0)
    riders = {0.15: 2, 0.35: 6, 1: 20}
    levers = replace(NOTHING, travel_benefit=100, co2e_saved_tonnes=1, parked_today=2)
    impacts = replace(NOTHING, travel_benefit=900, co2e_saved_tonnes=4, parked_today=9, levers_alone=levers)

    def at_level(level):
        return Year(in_proportion(account, riders[level] / 20).account, income, riders[level])

    finance = finance_of(account, impacts, 8, TERMS, at_level, most_spaces=5)
    # A quarter of the ridership is half way from 2 riders to 6: a fifth of the full year but for its $1,700 fixed.
    revenue = [0, 4850 / 5, 4850 * 1.25, 4850 * 1.5625]
    cost = [100, 1700 + (COST - 1700) / 5, COST * 1.25, COST * 1.5625]
    net = pd.Series(revenue) - cost
    all_told, discount = net.add([0, 700, 875, 1093.75]), [1, 1 / 2, 1 / 4, 1 / 8]
    assert_columns(finance.years, revenue=revenue, cost=cost, riders=[0, 4, 20, 20], ramp=[0, 0.25, 1, 1])
    assert_columns(finance.years, organization_net=all_told, cumulative=net.cumsum(), present_value=net * discount)
    assert (finance.net_present_value, finance.organization_present_value) == pytest.approx(
        (net @ discount, all_told @ discount)
    )
    benefit = (800 + 3 * SPACE + 30 + 350) * (0.2 / 2 + 1.25 / 4 + 1.5625 / 8)
    assert finance.benefit_cost_ratio == pytest.approx(benefit / (pd.Series(cost) @ discount))
    assert finance.break_even_fare == pytest.approx((COST + 500 - 350 - 250) / 800)
    assert finance.subsidy_per_space == pytest.approx((COST - 4850) / 7)
    assert (yearly_space_cost(TERMS), finance.payback_years) == (pytest.approx(SPACE), None)
    assert [spaces_credited(impacts, most) for most in (None, 1)] == [7, 0]
    assert spaces_credited(replace(impacts, levers_alone=None), None) == 9
    assert in_proportion(account, 0.5).account.lines[0].quantity == 25


@pytest.mark.parametrize(("start_up", "years"), [(0, 0), (0.5, 0.005), (150, 1.5), (200, 2), (300, 3), (300.5, None)])
def test_payback_at_a_hundred_a_year(start_up, years):
    settings = settings_with({"costs.booking_system": 0})
    terms = FinanceSettings(years=3, start_up=start_up, ramp_up=(), inflation=0)
    assert finance_of(account_of(1, Operations(100, 1), settings), NOTHING, 1, terms).payback_years == pytest.approx(
        years
    )


def test_a_subsidy_that_covers_everything_needs_no_fare():
    account = account_of(1, Operations(100, 1), settings_with({"policy.subsidy_per_year": 50_000}))
    assert finance_of(account, NOTHING, 1, TERMS).break_even_fare == 0
    assert (ratio(3, 0.5), ratio(3, 0), ratio(3, -1)) == (6, None, None)


def test_only_a_service_has_a_start_up_cost():
    account = account_of(1, DAY, SETTINGS)
    costs = [finance_for(option_of(each), account, NOTHING, DAY, SETTINGS).years["cost"][0] for each in (1, 0)]
    assert costs == [25_000, 0]


def test_which_spaces_are_worth_freeing():
    studies = ({}, {"parking.spaces_needed": 4}, {"country": "US"})
    assert [spaces_worth_freeing(settings_with(each)) for each in studies] == [None, 4, 0]


def test_the_best_option_carries_somebody():
    def outcome(trips, operator, subsidy):
        money = {"account": SimpleNamespace(net=operator), "organization": Organization(operator, subsidy)}
        return SimpleNamespace(operations=SimpleNamespace(trips=trips), **money)

    outcomes = {1: outcome(0, 0, 0), 2: outcome(0.5, -10, 30), 3: outcome(4, -20, 0)}
    assert Feasibility(outcomes).best is outcomes[2]
    assert Feasibility(outcomes, for_organization=True).best is outcomes[3]


@pytest.mark.parametrize(("currency", "dollar"), [({}, 1), ({"currency": "XYZ", "prices.dollar": 4}, 4)])
def test_the_reality_check_is_in_the_studys_currency(currency, dollar):
    impacts, account = replace(NOTHING, daily_share=0.1), account_of(3, DAY, SETTINGS)
    outcome = SimpleNamespace(kind=option_of(3).kind, account=account, operations=DAY, impacts=impacts)
    found = reality_check(outcome, settings_with(currency))
    assert [check.forecast for check in found.checks] == pytest.approx([0.1, COST / 800, 4500 / COST])
    assert astuple(found.checks[1].observed)[:3] == (30 * dollar, 52 * dollar, 92 * dollar)
    assert found.wage_share == pytest.approx(3 / dollar / (17.93 * 1.4))


@pytest.mark.parametrize(("forecast", "side"), [(0.9, -1), (1, 0), (3, 0), (3.1, 1)])
def test_a_low_cost_and_a_high_share_are_hopeful(forecast, side):
    cost, share = (Check(measure, forecast, Observed(1, 2, 3, "", "")) for measure in ("cost", "share"))
    assert (cost.side, cost.is_hopeful, share.is_hopeful) == (side, side < 0, side > 0)


@pytest.mark.parametrize(
    ("net", "commuters", "riders"), [(-450, 9, 7.5), (-900, 9, 9), (-900, 8, None), (1800, 9, 0), (1801, 9, None)]
)
def test_turning_points(net, commuters, riders):
    # Six riders pay $5,000, and cost $2,560 in wages and $640 in extra driving.
    settings = settings_with({"costs": {"lease": 0, "running": 0, "driver": 3.2, "extra_driving": 0.25}})
    day = Operations(100, 50, paid_hours=8, trips=8)
    money = {"account": account_of(2, day, settings), "organization": Organization(net), "operations": day}
    outcome = SimpleNamespace(plan=SimpleNamespace(riders=6), demand=SimpleNamespace(commuters=commuters), **money)
    found = turning_points(outcome, settings)
    assert found.riders.needed == pytest.approx(riders)
    assert (found.fare.needed, found.wage.needed) == pytest.approx((6.25 - net / 800, 3.2 + net / 1000))
    assert found.taxi_price is None


def test_the_reality_check_leaves_out_what_it_cannot_compare():
    def check(option, changes, day=DAY):
        settings = settings_with(changes)
        parts = {"account": account_of(1, day, settings), "operations": day, "impacts": NOTHING}
        return reality_check(SimpleNamespace(kind=option_of(option).kind, **parts), settings)

    assert check(0, {}) is None and check(1, {}, Operations(100, 0)) is None
    assert [each.measure for each in check(7, {}).checks] == ["share"]
    unknown = check(1, {"currency": "XYZ", "costs.booking_system": 0}, Operations(100, 5, trips=2))
    assert ([each.measure for each in unknown.checks], unknown.wage_share) == (["share"], None)


def test_every_observed_range_rises_and_a_share_stays_below_one():
    for peers in (kind.peers for kind in all_kinds() if kind.peers):
        ranges = [each for each in (peers.share, peers.cost, peers.recovery) if each]
        assert all(0 <= each.low < each.median < each.high for each in ranges) and peers.share.high < 1
