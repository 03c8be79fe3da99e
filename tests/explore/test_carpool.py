import pytest

from framework.demand.draws import personal_draws
from framework.explore import carpool
from framework.explore.carpool import PAIRS, choose_tariff, compare_matchings
from framework.explore.sharing import preference_costs
from framework.memory import Memory
from framework.roads import homes_of
from tests.studies import flat_fares, person, study_of

CARPOOL = {"service.kind": "carpool", "demand.feedback": False}
LINE = [person("a", 30), person("b", 20), person("c", 10)]


def test_pairs_save_less_than_full_cars():
    found = compare_matchings(study_of(LINE, CARPOOL), Memory()).set_index("name")
    saved_min = found["km_saved"] / 256 * 60 / 25
    assert list(saved_min[["Most driving saved", PAIRS, "Car owners always drive"]]) == pytest.approx(
        [30, 20, 0], abs=0.01
    )
    assert list(found.index[found["own"]]) == ["Most profit for drivers"]


def test_the_best_tariff_has_the_greatest_expected_value(monkeypatch):
    monkeypatch.setattr(carpool, "_TARIFF_STEPS", (0.75, 1.0))
    # A trip costs 5.11 on average today. With no detour, b would pay up to 5.54 and c up to 4.54.
    study = study_of(LINE, CARPOOL | {"demand.modes.car.cost_per_trip": 3.11})
    draws = personal_draws(homes_of(study).table["id"].drop_duplicates(), 1, "switch")
    sizes = [draws.min() / 2, 1, 1]
    choice = choose_tariff(study.with_settings({"carpool.market_sizes": sizes}), Memory())
    passengers = {0.325: 2, 2.1: 2, 3.8: 2, 4.4: 2, 5.1: 1}
    expected = {tariff: 0.85 * 256 * tariff * count for tariff, count in passengers.items()}
    assert choice.expected["profit"].to_dict() == pytest.approx(expected, abs=0.01)
    assert choice.best == 4.4


@pytest.mark.parametrize(
    ("kind", "changes"),
    [("shared_taxi", {"fleet": 1, "rides": 2, "riders": 0}), ("carpool", {"riders": -2, "parking_freed": -1})],
)
def test_what_a_preference_costs(kind, changes):
    rows = [person("a", 20, gender="male", smoker="no"), person("b", 10, gender="female", accepts_smoker="no")]
    study = study_of(rows, CARPOOL | flat_fares(taxi=2) | {"service.kind": kind})
    costs = preference_costs(study, Memory()).set_index("name")
    assert costs["kept"].to_dict() == {"Smoking": True, "Women-only rides": False}
    assert not costs.drop(columns="kept").loc["Smoking"].any()
    assert costs.loc["Women-only rides", list(changes)].to_dict() == changes
    if kind == "shared_taxi":  # a lease, and two more tours of 20 minutes a day at 9 an hour
        assert costs.loc["Women-only rides", "net"] == pytest.approx(-4500 - 128 * 6, abs=1)
