"""A table of times that is kept for a long run."""

import numpy as np

from framework.memory import Memory
from framework.roads import homes_of, travel_of
from framework.study import load_study


def test_it_gives_the_same_times_for_its_own_places_and_for_others():
    sample, memory = load_study(), Memory()
    travel, places = travel_of(sample, memory), np.unique(homes_of(sample, memory).table["place"])[:60]
    asked = [(places[[7, 3, 7]], places[39::-1]), (places[:5], places[30:]), (places[50:], places[:2])]
    before = [travel.minutes(*ends) for ends in asked]
    travel.expect_many(places[:40])
    assert all(np.array_equal(travel.minutes(*ends), times) for ends, times in zip(asked, before, strict=True))
