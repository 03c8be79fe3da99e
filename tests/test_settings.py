import pytest

from framework.errors import InputError
from framework.study.settings import catalogue, differences, parse_settings
from tests.studies import person, study_of

STUDY = study_of([person("a", 10)])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"demand.fare_shar": 0.3}, r"demand\.fare_shar is not a setting\. Did you mean demand\.fare_share\?"),
        ({"demand.seats": 3}, r"Did you mean service\.seats or peak\.seats\?"),
        ({"servce.seats": 3}, r"Did you mean service\.seats\?"),
        ({"service.max_detour": 30}, r"service\.max_detour cannot be 30.*0\.3 for 30%"),
        ({"service.seats": 0}, r"service\.seats cannot be 0.*1"),
        ({"service.seats": True}, r"service\.seats"),
        ({"service.method": "fast"}, "'best', 'pct', 'mdt' or 'exact'"),
        ({"costs.lease": float("nan")}, r"costs\.lease cannot be nan"),
        ({"demand.logit.cost": 0.2}, r"demand\.logit\.cost cannot be 0\.2"),
        ({"costs": 3}, "costs is a section"),
        ({"format": 99}, "format 99.*newer Ridecase"),
    ],
)
def test_a_bad_setting_names_the_key_and_the_cure(changes, message):
    with pytest.raises(InputError, match=message):
        STUDY.with_settings(changes)


def test_every_problem_is_listed_at_once():
    with pytest.raises(InputError, match=r"(?s)a\.toml: site\.lat and site\.lon must.*files\.commuters must"):
        parse_settings({}, origin="a.toml")


def test_a_table_given_in_part_keeps_its_own_defaults():
    content = {
        "site": {"lat": 1, "lon": 2},
        "files": {"commuters": "a"},
        "demand": {"modes": {"car": {"extra_min": 3}}},
    }
    assert set(differences(parse_settings(content))) == {
        "site.lat",
        "site.lon",
        "files.commuters",
        "demand.modes.car.extra_min",
    }


def test_every_setting_has_words_for_the_user():
    assert [key for key, info in catalogue().items() if not (info.label and info.help)] == []
