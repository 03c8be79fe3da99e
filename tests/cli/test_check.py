"""`ridecase check`, and the published survey cases through `ridecase run`."""

import json

import pytest

from framework.cli import main
from framework.study import load_study

SURVEY = "id,lat,lon,mode,arrive,depart\na,{0},{1},Bus,8-9,17:00\nb,{0},{1},ufo,8:00,17:00\nc,{2},{1},car,8:00,17:00\n"


@pytest.fixture
def ridecase(capsys):
    def call(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([*map(str, arguments)])
        return stop.value.code, *capsys.readouterr()

    return call


@pytest.fixture
def on_sample_roads(tmp_path):
    """Options for the sample with three people: one mended, one unreadable and one far out at sea."""
    site = load_study().settings.site
    (tmp_path / "three.csv").write_text(SURVEY.format(site.lat, site.lon, site.lat + 1))
    return "--set", f"files.commuters={tmp_path / 'three.csv'}"


def test_every_row_is_listed_with_its_reason_whether_the_survey_or_the_roads_lost_it(ridecase, on_sample_roads):
    code, out, _ = ridecase("check", *on_sample_roads)
    assert code == 0
    for line in (
        "2 commuters were read from three.csv",
        '"Bus" (1): Public transport',
        'Row 2, id "a": arrival "8-9" taken as 08:30',
        'Row 3, id "b": mode "ufo" is not recognised',
        'Row 4, id "c": The home is',
        "one-way links",
    ):
        assert line in out


def test_json(ridecase, on_sample_roads):
    content = json.loads(ridecase("check", *on_sample_roads, "--set", "survey.modes.ufo=taxi", "--json")[1])
    assert (content["commuters"], content["columns"]["arrive"]) == (3, "arrive")
    assert [(note["row"], note["action"]) for note in content["notes"]] == [(4, "left out"), (2, "mended")]
    assert sum(band["homes"] for band in content["roads"]["snapping"]) == 2


def test_the_survey_is_still_shown_when_the_roads_are_refused(ridecase, on_sample_roads, tmp_path):
    (tmp_path / "roads.osm").write_text("not roads")
    code, out, err = ridecase("check", *on_sample_roads, "--set", f"files.roads={tmp_path / 'roads.osm'}")
    assert (code, "2 commuters" in out, "roads.osm is not a road network" in err) == (2, True, True)


def test_each_published_survey_gives_the_figures_of_the_clean_one(ridecase, shared):
    folder = shared / "cases" / "surveys"
    results = {
        path.name: json.loads(ridecase("run", folder / "study.toml", "--set", f"files.commuters={path}", "--json")[1])
        for path in (*folder.glob("*.csv"), *folder.glob("*.xlsx"))
    }
    figures = [[result[key] for key in ("commuters", "riders", "fleet", "options")] for result in results.values()]
    assert figures == [figures[0]] * 7
    assert figures[0][0] == 16
    assert "latitude and longitude" in " ".join(results["swapped_coordinates.csv"]["warnings"])
    assert all(f"row {row} " in " ".join(results["four_bad_rows.csv"]["warnings"]) for row in range(18, 22))
