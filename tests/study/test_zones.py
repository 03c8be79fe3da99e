"""Homes given by zone or postcode."""

import json

import numpy as np
import pytest

from framework.errors import InputError
from framework.study.geography import great_circle_km

CENTRES = "Name;Postcode;Latitude;Longitude\nWest;01234;48,15;11,40\nEast;CB2;48,15;11,60\n"


def survey_text(*zones):
    return "id,Home postcode,mode,arrive,depart,days\n" + "".join(
        f"{at},{zone},car,8:00,17:00,Mon\n" for at, zone in enumerate(zones)
    )


def square(west, south, side):
    return [[west, south], [west + side, south], [west + side, south + side], [west, south + side], [west, south]]


def geojson(kind, coordinates, **more):
    feature = {"properties": {"n": 1, "code": "A"}, "geometry": {"type": kind, "coordinates": coordinates}}
    return json.dumps({"type": "FeatureCollection", "features": [{"type": "Feature", **feature}], **more})


def test_homes_are_spread_evenly_round_a_centre_by_seed(read):
    text = survey_text(*["01234"] * 600)
    homes = read(text, zones=CENTRES).commuters
    km = great_circle_km(homes["lat"], homes["lon"], 48.15, 11.4)
    assert km.max() <= 1.001
    assert np.mean(km < 0.5) == pytest.approx(0.25, abs=0.06)
    assert homes.equals(read(text, zones=CENTRES).commuters)
    assert not homes.equals(read(text, {"seed": 2}, zones=CENTRES).commuters)
    assert set(read(text, {"survey.zone_radius_km": 0}, zones=CENTRES).commuters["lat"]) == {48.15}


def test_postcodes_match_despite_lost_zeros_and_longer_forms(read):
    survey = read(survey_text("01234", "1234", "01234-5678", "cb2 1tn", "99999"), zones=CENTRES)
    assert survey.commuters["zone"].tolist() == ["01234", "01234", "01234", "CB2"]
    assert survey.notes["row"].tolist() == [6, 3, 4, 5]
    assert survey.notes["reason"][0] == 'zone "99999" has no place in zones.txt'


def test_a_person_with_several_rows_has_one_home_and_coordinates_come_first(read):
    text = "id,lat,lon,zone,mode,arrive,depart,days\n1,,,West,car,8,17,Mon\n1,,,west,car,9,17,Tue\n"
    homes = read(text + "2,48.2,11.5,West,car,8,17,Wed\n", zones=CENTRES).commuters
    assert homes["lat"][0] == homes["lat"][1] != 48.15
    assert homes["lat"][2] == 48.2


def test_homes_fill_an_outline_by_area_and_avoid_its_holes(read):
    holed, island = [square(11.4, 48.0, 0.2), square(11.45, 48.05, 0.1)], [square(11.7, 48.0, 0.1)]
    homes = read(survey_text(*"A" * 1000), zones=geojson("MultiPolygon", [holed, island])).commuters

    def within(west, south, side):
        return homes["lon"].between(west, west + side) & homes["lat"].between(south, south + side)

    assert (within(11.4, 48.0, 0.2) | within(11.7, 48.0, 0.1)).all()
    assert not within(11.45, 48.05, 0.1).any()
    assert within(11.7, 48.0, 0.1).mean() == pytest.approx(0.01 / 0.04, abs=0.05)


def test_outlines_in_metres_use_the_system_that_the_file_names(read):
    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32632"}}
    zones = geojson("Polygon", [square(500_000, 5_316_300, 10)], crs=crs)
    home = read(survey_text("A"), {"site.lon": 9.1}, zones=zones).commuters.loc[0, ["lat", "lon"]]
    assert home.tolist() == pytest.approx([48, 9], abs=2e-4)


@pytest.mark.parametrize(
    ("zones", "message"),
    [
        (CENTRES, 'None of the survey\'s zones, such as "A"'),
        ("zone,people\nA,3\n", "no zone's latitude and longitude"),
        ('{"type": ', "line 1.*not valid JSON"),
        ('{"type": "Topology"}', "not a GeoJSON collection"),
        (geojson("Polygon", [[["a", None]]]), "not a GeoJSON collection"),
        (geojson("LineString", [[0, 0], [1, 1]]), "no polygons or points"),
    ],
)
def test_a_lookup_that_cannot_be_used_says_why(read, zones, message):
    with pytest.raises(InputError, match=message):
        read(survey_text("A"), zones=zones)
