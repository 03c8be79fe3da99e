"""The published day-to-day model."""

from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from framework.explore.adoption import stand
from framework.explore.adoption.stand import Arrivals, Performance, draw_arrivals, explore_stand, run_day, stable_pairs
from framework.study.settings.adoption import StandSettings

PAPER = StandSettings()


def saved(own, other):
    """Eq. 2, times the traveller's own fare."""
    return own * (other / (2 * own) if own > other else 0.5)


def blocking_pairs(waiting, fares, least, pairs):
    """Those who accept each other and would both save more together than they do now."""
    now = dict.fromkeys(waiting, -np.inf)
    now |= {one: saved(fares[one], fares[other]) for pair in pairs for one, other in (pair, pair[::-1])}

    def tempted(one, other):
        return saved(fares[one], fares[other]) > max(now[one], least[one]) + 1e-9

    return [pair for pair in combinations(waiting, 2) if tempted(*pair) and tempted(*pair[::-1])]


@given(st.lists(st.integers(1, 40), max_size=14), st.floats(0, 0.5), st.floats(0, 3))
def test_pairs_are_acceptable_and_none_blocks(fares, expected, round_cost):
    least, everyone = [expected * fare - round_cost for fare in fares], range(len(fares))
    pairs = list(stable_pairs(everyone, fares, least))
    assert len({one for pair in pairs for one in pair}) == 2 * len(pairs)
    assert all(saved(fares[a], fares[b]) >= least[a] - 1e-9 for pair in pairs for a, b in (pair, pair[::-1]))
    assert blocking_pairs(everyone, fares, least, pairs) == []


def test_the_search_for_blocking_pairs_finds_one():
    assert blocking_pairs(range(4), [100, 90, 20, 10], [0] * 4, [(0, 2), (1, 3)]) == [(0, 1)]


def test_no_round_of_a_busy_day_has_a_blocking_pair(monkeypatch):
    rounds = []

    def watched(waiting, fares, least):
        pairs = list(stable_pairs(waiting, fares, least))
        rounds.append(blocking_pairs(waiting, fares, least, pairs))
        return pairs

    monkeypatch.setattr(stand, "stable_pairs", watched)
    busy = StandSettings(arrivals_per_min=5)
    run_day(draw_arrivals(busy, np.random.default_rng(1)), Performance(0.49, 5), busy)
    assert len(rounds) > 150
    assert not any(rounds)


def test_a_day_by_hand():
    """Expecting 45% and 10 minutes, a fare of 20 rides alone (9 < 11); 100 wants 44, so spurns 80 and takes 90."""
    arrivals = Arrivals(np.array([60.5, 60.75, 61.5, 63.25]), np.array([100.0, 20, 80, 90]))
    expected = [[0.45, 3.5], [0, 0], [0, 138.5], [0.5, 0.75]]
    assert run_day(arrivals, Performance(0.45, 10), PAPER) == pytest.approx(np.array(expected))


def test_at_the_papers_settings_the_saving_settles_just_under_a_half():
    explored = explore_stand(PAPER, 1)
    nobody, tipping, best = explored.equilibria.itertuples()
    assert (nobody.saving, nobody.stable, tipping.stable, best.stable) == (0, True, False, True)
    # By eq. 4 the dearest fares, near 140, first join at a saving of (1 + wait) / 140.
    assert 1 / 160 < tipping.saving < 2 / 100
    assert 0.48 < best.saving < 0.5
    assert explored.days["saving"].iloc[3:].between(0.45, 0.5).all()


def test_nobody_shares_if_a_round_costs_more_than_half_a_fare():
    assert explore_stand(StandSettings(minute_cost=100), 1).equilibria.to_numpy().tolist() == [[0, 0, True]]
