import pytest

from framework.errors import InputError
from framework.explore.scenarios import MAX_SCENARIOS, applied, compare, deleted, saved
from framework.report.formats import Formats
from framework.report.sentences import scenarios as words
from framework.report.tables import scenarios as tables
from framework.study import load_study, save_study
from tests.explore.small import single_run, small_study, warm


def test_a_scenario_is_saved_with_the_study_and_brings_every_value_back(tmp_path):
    then = small_study({"fares.taxi.bands": [{"up_to_km": 5, "fare": 7}], "fares.transit.zones": {"A.1": 2}})
    later = {"demand.fare_share": 0.6, "policy.max_fleet": 3, "fares.taxi.bands": [], "fares.transit.zones": {}}
    save_study(saved(then, "Then").with_settings(later), tmp_path / "kept.ridecase")
    opened = load_study(tmp_path / "kept.ridecase")
    restored = deleted(applied(opened, opened.settings.scenarios[0]), "Then").settings
    assert restored.model_dump(exclude={"files"}) == then.settings.model_dump(exclude={"files"})


def test_nested_tables_change_only_what_they_name():
    study = small_study({"scenarios": [{"name": "By hand", "settings": {"costs": {"driver": 9}}}]})
    costs = applied(study, study.settings.scenarios[0]).settings.costs
    assert (costs.driver, costs.lease) == (9, 1500)


def test_names_are_checked_and_replaced():
    study = saved(saved(small_study(), "A").with_settings({"service.seats": 3}), " A ")
    assert [(each.name, each.settings["service.seats"]) for each in study.settings.scenarios] == [("A", 3)]
    with pytest.raises(InputError, match="name"):
        saved(study, "  ")
    full = study.with_settings({"scenarios": [{"name": str(number)} for number in range(MAX_SCENARIOS)]})
    with pytest.raises(InputError, match="Delete one"):
        saved(full, "One more")


def test_a_comparison_marks_what_differs_and_names_a_broken_scenario():
    scenarios = [
        {"name": "Dear", "settings": {"costs.booking_system": 3000}},
        {"name": "Same"},
        {"name": "Broken", "settings": {"service.seats": 0}},
    ]
    study = small_study({"scenarios": scenarios})
    compared = compare(warm(study))
    assert compared.scenarios[0].summary.figures == single_run(study, {}, [2])[2].figures
    table = tables.comparison(compared, Formats())
    assert table.cells.iloc[-1].tolist() == ["Booking system", "$2,000/year", "● $3,000/year", "$2,000/year"]
    assert table.cells["Dear"][1].endswith("(−$1,000)")
    assert table.differing == ((1, 2), (6, 2))
    assert words.comparison(compared, Formats()).sentence.startswith("“Same” has the best net result of 2")
    assert "“Broken” cannot be used: service.seats" in compared.warnings[0]
    assert not compared.is_current(deleted(study, "Dear"))
