"""What maps and the player send to the browser."""

import json
import math

import numpy as np
import pytest

from framework.ui import maps, playback


def test_what_cannot_be_placed_is_left_out_with_its_colour_and_tip():
    dots = maps.points([1, np.nan, 3], [4, 5, 6], ["#ff0000", "#00ff00", "#0000ff80"], tips=list("abc"), opacity=1)
    assert [(row["at"], row["rgb"], row["tip"]) for row in dots.drawn.data] == [
        ([4, 1], [255, 0, 0, 255], "a"),
        ([6, 3], [0, 0, 255, 128], "c"),
    ]
    paths = [np.array([[0, 0], [np.nan, 1]]), np.array([[0.0, 0], [1, 1]])]
    assert [row["at"] for row in maps.lines(paths).drawn.data] == [[[0, 0], [1, 1]]]


def test_a_tip_is_never_an_expression():
    assert not maps.points([0], [0], tips="@@=1").drawn.data[0]["tip"].startswith("@@")


def test_the_first_view_is_just_tall_enough_at_a_high_latitude():
    view = maps.view_of(np.array([[10, 59.9], [10.01, 60.1]]), height=400)
    south, north = (math.asinh(math.tan(math.radians(lat))) for lat in (59.9, 60.1))
    pixels = (north - south) / (2 * math.pi) * 512 * 2**view.zoom
    assert 350 < pixels < 400
    assert (view.longitude, view.latitude) == pytest.approx((10.005, 60))


def test_the_player_gets_a_thinned_path_with_both_its_ends():
    path = np.linspace([20, 10], [20.006, 10], 500)
    one = np.ones(1)
    (move,) = json.loads(playback.moves_json(playback.Moves([path], 0 * one, 5 * one, one, 3 * one)))
    assert (move["at"][0], move["at"][-1], move["to"], move["riders"]) == ([20, 10], [20.006, 10], 5, 3)
    assert 10 <= len(move["at"]) <= 13
