import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from framework.csvfile import to_csv
from framework.demand.estimation.fit import fit_logit
from framework.demand.estimation.questions import choice_questions, question_sheet
from framework.demand.estimation.reading import read_answers
from framework.errors import InputError
from framework.report.formats import Formats
from framework.study import DataFile
from tests.demand.estimation.synthetic import demand_of, small_study


@pytest.fixture(scope="module")
def demand():
    return demand_of(small_study())


@settings(max_examples=8)
@given(
    fare_share=st.sampled_from([0, 0.1, 0.4, 2]), per_km=st.sampled_from([0, 0.02, 0.7, 9000]), seed=st.integers(0, 9)
)
def test_every_form_has_each_level_twice_and_no_tie_between_fare_and_time(fare_share, per_km, seed):
    demand = demand_of(small_study(fare_share=fare_share).with_settings({"fares.taxi": {"base": 0, "per_km": per_km}}))
    questions = choice_questions(demand, 11, seed)
    assert questions["id"].nunique() == 11
    assert (questions["fare"] >= 0).all()
    for _, form in questions.groupby("id"):
        assert list(form["fare"].value_counts()) == list(form["shared_min"].value_counts()) == [2, 2, 2, 2]
        assert not form.duplicated(["fare", "shared_min"]).any()
        assert form["fare"].corr(form["shared_min"]) == pytest.approx(0, abs=1e-9)


def test_forms_follow_the_studys_modes_trip_lengths_and_fare(demand):
    questions, commuters = choice_questions(demand, 200, 1), demand.table.query("eligible")
    shares = questions["mode"].value_counts(normalize=True) - commuters["mode"].value_counts(normalize=True)
    assert shares.abs().max(skipna=False) < 0.006
    forms = questions.groupby("id").agg(fastest=("shared_min", "min"), low=("fare", "min"), high=("fare", "max"))
    assert forms["fastest"].mean() == pytest.approx(commuters["direct_min"].mean(), abs=1.5)
    assert forms["fastest"].max() > 1.5 * forms["fastest"].min()
    assert forms["low"].mean() < commuters["paid"].mean() < forms["high"].mean()


def test_the_seed_orders_the_questions(demand):
    first = choice_questions(demand, 20, 1)
    assert first.equals(choice_questions(demand, 20, 1))
    assert not first.equals(choice_questions(demand, 20, 2))


def test_the_words_agree_with_the_columns_that_are_fitted(demand):
    sheet = question_sheet(choice_questions(demand, 30, 1), Formats().money)
    said = sheet["question"].str.extract(r"\$([\d.]+) and takes (\d+) .*\$([\d.]+), taking (\d+)").astype(float)
    np.testing.assert_allclose(said[2] - said[0], sheet["extra_cost"], atol=1e-9)
    np.testing.assert_allclose(said[3] - said[1], sheet["extra_min"])


def test_the_answered_sheet_gives_back_the_respondents_coefficients(demand):
    sheet = question_sheet(choice_questions(demand, 300, 1), Formats("EUR").money)
    noise = np.random.default_rng(1).logistic(size=len(sheet))
    sheet["switch"] = np.where(-0.3 - 0.6 * sheet["extra_cost"] - 0.1 * sheet["extra_min"] + noise > 0, "yes", "no")
    answers = read_answers(DataFile("answered.csv", to_csv(sheet)))
    assert (answers.warnings, answers.optional_columns) == ((), ("mode",))
    found = fit_logit(answers).coefficients.loc[["extra_cost", "extra_min"]]
    np.testing.assert_allclose(found["estimate"], [-0.6, -0.1], rtol=0.2)
    assert (found["error"] < 0.1 * found["estimate"].abs()).all()


def test_one_commuter_is_enough_and_none_is_explained():
    assert len(choice_questions(demand_of(small_study(1, walking_km=0)), 10, 1)) == 80
    with pytest.raises(InputError, match="Nobody in the survey could switch"):
        choice_questions(demand_of(small_study(walking_km=50)), 10, 1)
