import pytest

from framework.feasibility.account import FARES, Account, Line
from framework.feasibility.finance import finance_of, yearly_space_cost
from framework.feasibility.impacts import Impacts
from framework.study.settings.feasibility import FinanceSettings

TERMS = FinanceSettings(
    years=3, start_up=100, ramp_up=(0.5,), inflation=0.1, discount_rate=0.1, parking_space_cost=300,
    parking_space_upkeep=5, parking_space_years=30, carbon_price=10,
)  # fmt: skip
IMPACTS = Impacts(0, 0, 0, 800, 12, 2, 0, 0, 0, 0, 0, 5)


def account(fares):
    lines = [(FARES, True, fares, False), ("Driving", False, 400, False), ("Office", False, 400, True)]
    return Account(
        tuple(Line(name, revenue, 1, "", False, None, sum_, fixed) for name, revenue, sum_, fixed in lines), 100
    )


def test_three_years_by_hand():
    finance = finance_of(account(1000), IMPACTS, 2, TERMS)
    assert finance.years["net"].tolist() == pytest.approx([-100, -100, 220, 242])
    assert finance.net_present_value == pytest.approx(-100 + (-100 + 200 + 200) / 1.1)
    assert finance.payback_years == pytest.approx(1 + 200 / 220)
    assert finance.break_even_fare == pytest.approx(800 / 200)
    benefit = 800 + 10 * 15 + 5 * 10
    assert finance.benefit_cost_ratio == pytest.approx(2.5 * benefit / 1.1 / (100 + (600 + 800 + 800) / 1.1))


def test_a_loss_never_pays_back_and_is_shared_over_the_spaces_freed():
    finance = finance_of(account(500), IMPACTS, 2, TERMS)
    assert (finance.payback_years, finance.subsidy_per_space, finance.space_cost) == (None, 30, pytest.approx(15))


def test_a_parking_space_is_an_annuity():
    # The capital recovery factor at 6% over 30 years is 0.072649.
    assert yearly_space_cost(FinanceSettings(inflation=0)) == pytest.approx(20_000 * 0.072649 + 400, abs=0.1)
