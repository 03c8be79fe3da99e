import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from framework.demand.estimation.checks import FitError, check_answers
from framework.demand.estimation.fit import fit_logit
from tests.demand.estimation.synthetic import answers_of, synthetic_table

TABLE = synthetic_table(60)
COST, MINUTES, SWITCH = TABLE["extra_cost"], TABLE["extra_min"], TABLE["switch"]
FIRST_NOES = (SWITCH == 0) & (TABLE.index < 20)


@pytest.mark.parametrize(
    ("columns", "explanation"),
    [
        ({"switch": 1}, "every answer is yes"),
        ({"switch": 0}, "every answer is no"),
        ({"id": "me"}, "same id"),
        ({"income": 0.1}, '"income" is constant .0.1 in.*Leave out the column "income"'),
        ({"extra_min": 0.0}, '"extra_min" is constant.*Ask questions in which it varies'),
        (
            {"hours": (MINUTES / 60).round(6)},
            '"hours" can be worked out from "extra_min" .they are collinear',
        ),
        (
            {"total": 2 * COST - MINUTES + 1},
            'from "extra_cost", "extra_min" .*Leave out the column "total"',
        ),
        ({"extra_min": 3 * COST}, "Vary cost and time separately"),
        ({"switch": (COST < 0) * 1}, r'"extra_cost" predicts every answer .*\(perfect separation'),
        ({"switch": (COST + MINUTES / 5 < 1) * 1}, '"extra_cost", "extra_min" together predict every'),
        (
            {"permit": FIRST_NOES * 1.0},
            '"permit" predicts some.*quasi-perfect.*Leave out the column "permit"',
        ),
        ({"mode": np.where(FIRST_NOES, "taxi", "car")}, '"Private taxi" .* is no .quasi-perfect separation'),
        ({"extra_cost": -COST}, "cost coefficient comes out positive"),
        ({"switch": 1 - SWITCH}, "cost coefficient comes out positive"),
    ],
)
def test_answers_that_cannot_support_a_logit_are_explained(columns, explanation):
    with pytest.raises(FitError, match=f"^answers.csv: .*{explanation}"):
        fit_logit(answers_of(TABLE.assign(**columns)))


def test_fewer_answers_than_coefficients_are_refused():
    with pytest.raises(FitError, match="3 answers are too few to estimate 4"):
        check_answers(answers_of(TABLE.iloc[[0, 10, 20]].assign(switch=[0, 1, 0])))


def test_one_exception_in_each_direction_is_enough_for_a_fit():
    table = TABLE.assign(switch=(COST < 0) * 1).drop(columns="income")
    table.loc[[COST.idxmin(), COST.idxmax()], "switch"] = [0, 1]
    assert fit_logit(answers_of(table)).coefficients.loc["extra_cost", "estimate"] < -1


@given(st.lists(st.integers(-5, 5), min_size=2, max_size=6), st.lists(st.integers(-5, 5), min_size=2, max_size=6))
def test_separation_is_found_exactly_when_the_costs_of_yes_and_no_do_not_overlap(yes, no):
    once = pd.DataFrame({"switch": [1] * len(yes) + [0] * len(no), "extra_cost": np.array(yes + no, float)})
    table = pd.concat([once.assign(id="a", extra_min=0.0), once.assign(id="b", extra_min=9.0)], ignore_index=True)
    if max(yes) > min(no) and max(no) > min(yes):
        check_answers(answers_of(table))
    else:
        with pytest.raises(FitError, match="separation" if len({*yes, *no}) > 1 else "constant"):
            check_answers(answers_of(table))
