"""Scaling a survey to the population."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from framework.errors import InputError
from framework.study import DataFile, Study
from framework.study.geography import great_circle_km
from framework.study.population import population_of, resample
from framework.study.settings import parse_settings
from framework.study.survey import survey_of

TEXT = (
    "id,lat,lon,mode,arrive,depart,days\na,48.15,11.55,car,8,17,Mon\na,48.15,11.55,car,9,17,Tue\n"
    "a~2,48.15,11.55,bus,8,17,Mon\nc,48.05,11.45,walk,8,17,MWF\n"
)
SETTINGS = parse_settings({"site": {"lat": 48.1, "lon": 11.5}, "files": {"commuters": "survey.csv"}})
STUDY = Study(SETTINGS, {"commuters": DataFile("survey.csv", TEXT.encode())})


@pytest.mark.parametrize(
    ("scale", "people"),
    [({}, 3), ({"survey.response_rate": 0.25}, 12), ({"survey.response_rate": 0.25, "survey.headcount": 30}, 30)],
)
def test_the_population_keeps_the_surveys_shares(scale, people):
    table = population_of(STUDY.with_settings(scale))
    assert table.groupby("mode")["id"].nunique().tolist() == [people // 3] * 3
    assert len(table) == 2 * people


@given(st.integers(1, 40), st.integers(0, 99))
def test_copies_are_whole_people_with_their_own_id_and_one_home_nearby(people, seed):
    commuters = survey_of(STUDY).commuters
    table = resample(commuters, people, seed)
    assert table["id"].nunique() == len(table.drop_duplicates(["id", "lat", "lon"])) == people
    assert not table.duplicated(["id", "day"]).any()
    assert table["day"].map({"Mon": 0, "Tue": 1, "Wed": 2, "Fri": 4}).is_monotonic_increasing
    paired = table.merge(commuters, on=["row", "day"])
    assert great_circle_km(paired["lat_x"], paired["lon_x"], paired["lat_y"], paired["lon_y"]).max() < 1.8
    assert len(table.merge(resample(commuters, people + 5, seed))) == len(table)


def test_copies_do_not_pile_up_on_one_point():
    assert population_of(STUDY.with_settings({"survey.headcount": 30}))["lat"].nunique() == 29


@pytest.mark.parametrize(
    ("scale", "message"),
    [
        ({"survey.headcount": 2}, "holds 3 people"),
        ({"survey.headcount": 50_001}, "limit is 50,000"),
        ({"survey.response_rate": 1e-300}, "limit is 50,000"),
    ],
)
def test_an_impossible_scale_is_refused(scale, message):
    with pytest.raises(InputError, match=message):
        population_of(STUDY.with_settings(scale))
