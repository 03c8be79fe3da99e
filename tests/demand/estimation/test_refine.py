"""What a choice survey changes in the calibrated model."""

from dataclasses import replace
from functools import cache

import pytest
from scipy.special import expit

from framework.demand.estimation.fit import ValueOfTime, fit_logit
from framework.demand.estimation.refine import refine
from framework.study.settings.calibrated import Reluctances
from tests.demand.estimation.synthetic import answers_of, demand_of, synthetic_table
from tests.studies import person, study_of

ROWS = [person(n, 10 + n, mode, day=day) for n in range(30) for day, mode in (("Mon", "car"), ("Tue", "taxi"))]
STUDY = study_of(ROWS, {"demand.model": "calibrated", "demand.feedback": False})


@cache
def fit():
    return fit_logit(answers_of(synthetic_table().drop(columns="income")))


@pytest.mark.parametrize(("low", "taken"), [(None, False), (-1, False), (0, False), (0.5, True)])
def test_a_value_of_time_that_could_be_chance_is_not_taken(low, taken):
    changes = refine(STUDY, replace(fit(), value_of_time=ValueOfTime(7, low, 20)), demand_of).changes
    assert changes.get("demand.modes.car.value_of_time") == (7 if taken else None)


def test_each_person_counts_on_their_likeliest_day_and_the_range_below_stays_whole():
    found, b, usual = refine(STUDY, fit(), demand_of), fit().coefficients["estimate"], Reluctances().shared_taxi
    table = demand_of(STUDY.with_settings(found.changes)).table
    chance = expit(b["constant"] + b["extra_cost"] * table["extra_cost"] + b["extra_min"] * table["extra_min"])
    by_day = table.assign(chance=chance).pivot(index="id", columns="day", values="chance")
    assert found.wanted == round(by_day.max(axis=1).sum()) != round(by_day.min(axis=1).sum())
    reluctance = found.changes["demand.reluctance.shared_taxi"]
    assert reluctance["low"] - reluctance["likely"] == pytest.approx(usual.low - usual.likely)
