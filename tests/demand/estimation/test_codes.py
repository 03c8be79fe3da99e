"""Codes for "no answer" in a choice file."""

import pytest

from framework.demand.estimation.reading import read_answers
from framework.study import DataFile


def answers(incomes):
    rows = "".join(f"{at},{at % 2},{at - 3},{5 + at},{income}\n" for at, income in enumerate(incomes))
    return read_answers(DataFile("choices.csv", f"id,switch,extra_cost,extra_min,income\n{rows}".encode()))


@pytest.mark.parametrize("code", [99999, 999, -999, -99, 9998, 8888])
def test_rows_with_a_code_for_no_answer_are_named(code):
    left_out = answers([20, 35, code, 150, code, 60]).left_out
    assert left_out["row"].tolist() == [4, 6]
    assert all("no answer" in reason for reason in left_out["reason"])


def test_such_a_number_among_others_like_it_is_an_answer():
    assert answers([40000, 99999, 120000, 65000]).left_out.empty


@pytest.mark.parametrize(
    ("others", "code", "left_out"),
    [
        ([500, 749], 999, True),
        ([500, 750], 999, False),
        ([-749, -500], -999, True),
        ([-750, -500], -999, False),
        ([0, 500], -99, True),
        ([-1, 500], -99, False),
    ],
)
def test_a_code_lies_beyond_the_others_by_their_range_or_is_the_only_one_below_zero(others, code, left_out):
    assert len(answers([*others, code]).left_out) == left_out


@pytest.mark.parametrize(("incomes", "covariates"), [([1, 2, 3, "x", "y"], ("income",)), ([1, 2, "x", "y"], ())])
def test_a_column_explains_the_choice_if_most_of_it_is_numbers(incomes, covariates):
    assert answers(incomes).covariates == covariates
