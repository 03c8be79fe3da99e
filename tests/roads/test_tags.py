"""OpenStreetMap tags, as its wiki defines them."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from framework.roads.readers.tags import blocks_cars, drivable_way, speed_kmh

BOTH, ALONG, AGAINST = (True, True), (True, False), (False, True)


@pytest.mark.parametrize(
    ("text", "kmh"),
    [
        ("50", 50),
        ("30 mph", 48.28),
        ("30MPH", 48.28),
        ("50 km/h", 50),
        ("10 knots", 18.52),
        ("none", 130),
        ("walk", 7),
        ("50;80", 2 / (1 / 50 + 1 / 80)),
        ("70|100", 2 / (1 / 70 + 1 / 100)),
        ("['30', '60']", 40),
        ("['signals', '20 mph']", 32.19),
        ("BR:urban", 50),
        ("DE:zone30", 30),
        ("GB:zone:20", 32.19),
        ("signals", math.nan),
        ("", math.nan),
        ("0", math.nan),
        ("-30", math.nan),
        ("5000", math.nan),
    ],
)
def test_speed_limits(text, kmh):
    assert speed_kmh(text) == pytest.approx(kmh, abs=0.01, nan_ok=True)


@given(st.text("0123456789 .;|,[]':mphzonegb²٣") | st.text())
def test_any_text_gives_a_plausible_speed_or_none(text):
    assert math.isnan(speed_kmh(text)) or 2.99 <= speed_kmh(text) <= 200.01


@pytest.mark.parametrize(
    ("tags", "directions"),
    [
        ({}, BOTH),
        ({"oneway": "yes"}, ALONG),
        ({"oneway": "-1"}, AGAINST),
        ({"oneway": "alternating"}, BOTH),
        ({"oneway": "reversible"}, None),
        ({"junction": "roundabout"}, ALONG),
        ({"junction": "roundabout", "oneway": "no"}, BOTH),
        ({"highway": "motorway"}, ALONG),
        ({"highway": "motorway", "oneway": "no"}, BOTH),
        ({"oneway": "yes", "oneway:bicycle": "no"}, ALONG),
        ({"oneway:motor_vehicle": "yes"}, ALONG),
        ({"motor_vehicle:forward": "no"}, AGAINST),
        ({"access": "private"}, None),
        ({"access": "destination"}, BOTH),
        ({"access": "no", "motor_vehicle": "yes"}, BOTH),
        ({"access": "yes", "vehicle": "no"}, None),
        ({"motor_vehicle": "yes", "motorcar": "no"}, None),
        ({"motor_vehicle": "agricultural;forestry"}, None),
        ({"access": "no", "bus": "yes"}, None),
        ({"highway": "footway"}, None),
        ({"highway": "construction"}, None),
        ({"highway": "service"}, BOTH),
        ({"highway": "service", "service": "parking_aisle"}, None),
        ({"area": "yes"}, None),
    ],
)
def test_direction_and_access(tags, directions):
    way = drivable_way({"highway": "residential"} | tags)
    assert (way and way.open) == directions


def test_lanes_and_limits_by_direction():
    road = {"highway": "primary", "lanes": "5", "maxspeed": "60"}
    assert drivable_way(road | {"oneway": "yes"}).lanes[0] == 5
    way = drivable_way(road | {"lanes:forward": "3", "maxspeed:backward": "40"})
    assert (way.lanes, way.posted_kmh) == ((3, 2), (60, 40))


def test_barriers():
    assert blocks_cars({"barrier": "bollard"})
    assert blocks_cars({"barrier": "gate", "access": "private"})
    assert not blocks_cars({"barrier": "gate"})
    assert not blocks_cars({"barrier": "bollard", "motor_vehicle": "destination"})


@pytest.mark.parametrize("barrier", ["chain", "turnstile", "kissing_gate", "stile", "fence", "wall"])
def test_barriers_that_no_car_can_pass_need_no_access_tag(barrier):
    assert blocks_cars({"barrier": barrier})
    assert not blocks_cars({"barrier": barrier, "motorcar": "yes"})


def test_a_locked_gate_is_closed_unless_cars_are_let_through():
    assert blocks_cars({"barrier": "gate", "locked": "yes"})
    assert not blocks_cars({"barrier": "gate", "locked": "no"})
    assert not blocks_cars({"barrier": "lift_gate", "locked": "yes", "motor_vehicle": "destination"})
