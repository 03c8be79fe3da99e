import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from framework.demand import summaries
from framework.errors import InputError
from framework.pipeline import Pipeline
from tests.studies import MIN_PER_KM, crowd, flat_fares, person, study_of

MODES = ["car", "transit", "drop_off", "carpool", "taxi"]
WORKED_CASE = [person(mode, 30, mode) for mode in MODES]
WORKED_SAVINGS = np.array([1.4167, -1.40, -0.30, -0.30, 5.90])


def demand_of(rows, changes=None):
    study = study_of(rows, {"demand.feedback": False, **(changes or {})})
    return Pipeline.of(study).demand(study.settings)[0]


def test_the_worked_case():
    table = demand_of(WORKED_CASE, flat_fares()).table
    assert table["saving"].tolist() == pytest.approx(WORKED_SAVINGS, abs=1e-4)
    assert table["switches"].tolist() == [True, False, False, False, True]


@pytest.mark.parametrize(("share", "switches"), [(0.75, True), (0.76, False)])
def test_a_taxi_user_needs_to_save_three_dollars(share, switches):
    changes = {**flat_fares(), "service.max_detour": 0, "demand.fare_share": share}
    assert demand_of([person("a", 30, "taxi")], changes).riders == switches


def test_walkers_and_near_homes_are_counted_but_not_eligible():
    demand = demand_of([person("a", 30, "walk"), person("b", 1), person("c", 30)], {"demand.fare_share": 0})
    assert (demand.commuters, demand.eligible, demand.riders) == (3, 1, 1)


def test_a_zone_fare_comes_before_the_bands_and_the_last_band_goes_on():
    rows = [person("a", 10, zone="x"), person("b", 10, zone="y"), person("c", 20, zone="y"), person("d", 90, zone="y")]
    table = {"bands": [{"up_to_km": 5, "fare": 7}, {"up_to_km": 10, "fare": 11}], "zones": {"x": 99}}
    assert demand_of(rows, {"fares.taxi": table}).table["taxi_fare"].tolist() == [99, 7, 11, 11]


def test_the_default_fare_is_a_base_and_a_rate():
    road_km = 30 / MIN_PER_KM * 1.35
    assert demand_of([person("a", 30)]).table["taxi_fare"].item() == pytest.approx(3 + 0.7 * road_km, abs=1e-4)


@pytest.mark.parametrize(
    ("lever", "gain"),
    [
        ({"policy.parking_charge": 4}, [2, 0, 0, 1, 0]),
        ({"policy.subsidy_per_trip": 1}, [1] * 5),
        ({"policy.subsidy_per_trip": 100}, [4.8] * 5),
        ({"policy.ride_home": True}, [0.25] * 5),
        ({"peak.fare_share": 0.5}, [-0.6] * 5),
        ({"peak.fare_share": 0.5, "peak.evening": True}, [-1.2] * 5),
        ({"peak.max_detour": 0.6}, [-0.65, -0.15, -0.5, -0.5, -0.65]),
    ],
)
def test_each_lever_moves_the_saving_by_its_hand_worked_amount(lever, gain):
    saving = demand_of(WORKED_CASE, flat_fares() | lever).table["saving"]
    assert saving.tolist() == pytest.approx(WORKED_SAVINGS + gain, abs=1e-4)


def test_the_logit_without_a_survey():
    changes = {"demand.model": "logit", "demand.logit.scale": 2, "demand.logit.reluctance": 1}
    expected = [1 / (1 + math.exp(-(saving - 1) / 2)) for saving in WORKED_SAVINGS - [0, 0, 0, 0, 3]]
    assert demand_of(WORKED_CASE, flat_fares() | changes).table["probability"].tolist() == pytest.approx(expected, 1e-4)


def test_the_logit_with_coefficients_and_a_covariate():
    logit = {
        "constant": -1,
        "mode_constants": {"car": 0.5},
        "cost": -0.3,
        "minutes": -0.04,
        "covariates": {"pay": 0.01},
    }
    changes = flat_fares() | {"demand.model": "logit", "demand.logit": logit}
    value = -1 + 0.5 - 0.3 * (4.8 - 6) - 0.04 * (36 - 37) + 0.01 * 20
    probability = demand_of([person("a", 30, pay=20)], changes).table["probability"].item()
    assert probability == pytest.approx(1 / (1 + math.exp(-value)), abs=1e-5)
    with pytest.raises(InputError, match=r"covariate_values\.pay"):
        demand_of([person("a", 30)], changes)


def test_the_logit_tends_to_the_deterministic_model():
    sharp = demand_of(crowd(200), {"demand.model": "logit", "demand.logit.scale": 1e-6})
    assert sharp.table["switches"].equals(demand_of(crowd(200)).table["switches"])


def test_participation_parts_would_gain_from_expected_to_ride():
    everyone, half = demand_of(crowd(1000)), demand_of(crowd(1000), {"demand.participation": 0.5})
    assert half.would_gain == everyone.would_gain == everyone.riders
    assert half.riders == pytest.approx(everyone.riders / 2, abs=1.5 * math.sqrt(everyone.riders))


@given(st.floats(0, 1), st.floats(0, 1), st.sampled_from(["deterministic", "logit"]))
def test_nobody_starts_to_ride_because_the_fare_rose(fare, rise, model):
    cheap, dear = (
        demand_of(crowd(100), {"demand.fare_share": share, "demand.model": model, "demand.participation": 0.8}).table
        for share in (fare, fare + rise)
    )
    assert not (dear["switches"] & ~cheap["switches"]).any()


def test_the_curves_pass_through_single_runs():
    study = study_of(crowd(200), {"demand.feedback": False})
    demand, model = demand_of(crowd(200)), study.settings.demand
    other = demand_of(crowd(200), {"demand.fare_share": 0.6, "service.max_detour": 0.1})
    assert summaries.fare_and_detour_curves(demand, model, [0.6], [0.1])["riders"].item() == other.riders
    by_mode = summaries.by_mode(demand).set_index("mode")
    curve = summaries.fare_curves(demand, model, [0.4]).set_index("mode")["riders"]
    assert curve.to_dict() == by_mode["riders"].drop("walk").to_dict()
    assert by_mode["commuters"].sum() == summaries.by_trip_time(demand)["commuters"].sum() == 200
