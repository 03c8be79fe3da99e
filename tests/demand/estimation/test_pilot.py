from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from framework.demand.choice import estimate_demand
from framework.demand.estimation.pilot import calibrate
from framework.demand.offer import Offer, class_limits
from framework.errors import InputError
from framework.pipeline import Pipeline
from framework.study.settings.calibrated import Reluctances
from tests.demand.estimation.synthetic import demand_of, small_study
from tests.studies import person, study_of

FITTED = {"constant": 0.3, "cost": -0.5, "minutes": -0.1, "mode_constants": {"transit": 1}}
USUAL = Reluctances().shared_taxi


@settings(max_examples=12)
@given(
    uptake=st.floats(0.01, 0.4),
    logit=st.sampled_from([FITTED, {"scale": 0.01}, {"scale": 3, "reluctance": 2}]),
    participation=st.sampled_from([1, 0.7]),
)
def test_the_study_then_has_the_pilots_uptake(uptake, logit, participation):
    study = small_study(logit=logit, participation=participation)
    found = calibrate(study, uptake, demand_of)
    assert demand_of(study.with_settings(found.changes)).riders == found.riders == round(uptake * 240)
    moved = "constant" if logit is FITTED else "reluctance"
    assert set(found.changes) == {"demand.model", f"demand.logit.{moved}"}


def test_the_uptake_may_be_of_those_who_could_switch():
    study = small_study(1600)
    demand = demand_of(study.with_settings(calibrate(study, 0.25, demand_of, among_eligible=True).changes))
    assert demand.riders == round(0.25 * demand.eligible) < 0.22 * demand.commuters
    assert demand.table.query("eligible")["probability"].mean() == pytest.approx(0.25, abs=0.03)


def test_detours_that_change_with_the_riders_are_allowed_for():
    def crowded(study, progress=None):
        """The more riders, the longer the detours."""
        offer = Offer.of(study.settings)
        detours = class_limits(offer) * demand_of(study).riders / 240
        return estimate_demand(Pipeline.of(study).trips, offer, study.settings.demand, detours)

    study = small_study(model="logit", logit=FITTED)
    blind = calibrate(study, 0.2, demand_of)
    assert crowded(study.with_settings(blind.changes)).riders > 50
    assert crowded(study.with_settings(calibrate(study, 0.2, crowded).changes)).riders == 48


@pytest.mark.parametrize(
    ("uptake", "participation", "message"),
    [
        (0, 1, "at least one rider"),
        (0.001, 1, "at least one rider"),
        (float("nan"), 1, "at least one rider"),
        (0.95, 1, "228 riders, but at most .* Check whom"),
        (0.5, 0.3, "Raise demand.participation"),
    ],
)
def test_an_uptake_out_of_reach_is_explained(uptake, participation, message):
    with pytest.raises(InputError, match=message):
        calibrate(small_study(participation=participation), uptake, demand_of)


def test_a_carpool_is_matched_on_the_people_who_end_up_in_one():
    def carpools(study, progress=None):
        return Pipeline.of(study).carpools(study.settings).demand

    study = small_study(60).with_settings({"service.kind": "carpool"})
    found = calibrate(study, 0.3, carpools)
    assert carpools(study.with_settings(found.changes)).riders == found.riders == pytest.approx(18, abs=1)
    with pytest.raises(InputError, match="59 people in carpools, but the nearest"):
        calibrate(study, 0.98, carpools)


def test_a_person_rides_once_their_best_day_tips_them_and_everyone_who_can_may_be_wanted():
    # Those who drive on Monday come by bus on Tuesday, so each person's two days tip at different shifts.
    rows = [person(n, 20 + n, mode, day=day) for n in range(8) for day, mode in (("Mon", "car"), ("Tue", "transit"))]
    study = study_of([*rows, person("w", 1, "walk", day="Mon")], {"demand.feedback": False, "demand.logit": FITTED})
    for riders in range(1, 9):
        assert calibrate(study, riders / 9, demand_of).riders == riders


def reluctance_for(riders_at, uptake, changes=None):
    """The match of 1,000 commuters, of whom `riders_at(minutes)` ride once that is taken off the reluctance."""

    def demand(study, progress):
        riders = riders_at(USUAL.likely - study.settings.demand.reluctance.shared_taxi.likely)
        return SimpleNamespace(commuters=1000, riders=round(riders), takers="riders", needs_others=False)

    return calibrate(study_of([person("a", 30)], {"demand.model": "calibrated", **(changes or {})}), uptake, demand)


@pytest.mark.parametrize("minutes", [-900, -98, -24, -10, 0, 10, 24, 25, 98, 400])
def test_the_search_finds_the_reluctance_on_either_side_and_on_a_bracket(minutes):
    # A shift of 1 is 24.4 minutes, and the next bracket 97.6.
    found = reluctance_for(lambda less: np.clip(500 + less / 2, 0, 1000), 0.5 + minutes / 2000)
    assert found.riders == found.wanted and found.matches
    assert found.changes["demand.reluctance.shared_taxi"]["likely"] == pytest.approx(USUAL.likely - minutes, abs=2)


def test_a_pilot_that_the_study_matches_already_changes_no_reluctance_but_narrows_its_range():
    found = reluctance_for(lambda less: 300 + less / 100, 0.3, {"demand.uptake": "high", "demand.uptake_shift": 0.5})
    third = {level: pytest.approx((2 * USUAL.likely + minutes) / 3, abs=0.01) for level, minutes in USUAL}
    assert found.changes == {
        "demand.reluctance.shared_taxi": third,
        "demand.uptake": "likely",
        "demand.uptake_shift": 0,
    }


def test_where_riders_come_in_busloads_the_nearest_is_kept():
    found = reluctance_for(lambda less: 40 * (5 + less // 7), 0.29)
    assert (found.riders, found.matches) == (280, False)
