"""For each rider, the riders most worth sharing with."""

import math

import numpy as np

from framework.service.matching.rules import Rules, kernel

MOST_TIED = 4  # Riders at one point would otherwise fill each other's lists and never meet the rest.


def neighbours(rules: Rules, count: int, along: float) -> np.ndarray:
    """A row per rider: the rider, then others from the nearest on, padded with 0."""
    near = np.zeros((len(rules.direct), min(count, len(rules.direct) - 1)), dtype=np.uint32)
    _rank(rules, along, near, np.empty(near.shape[1]))
    return near


@kernel
def _rank(rules: Rules, along: float, near: np.ndarray, scores: np.ndarray) -> None:
    """Rank by the time between two homes less `along` × the progress that it makes towards the site."""
    riders, count = len(near) - 1, len(scores)
    for rider in range(1, riders + 1):
        for place in range(count):
            scores[place] = math.inf
        near[rider, 0], scores[0] = rider, -math.inf
        for offset in range(1, riders):
            other = rider + offset - (riders if rider + offset > riders else 0)
            progress = along * (rules.direct[rider] - rules.direct[other])
            score = min(rules.times[rider, other] - progress, rules.times[other, rider] + progress)
            if score >= scores[count - 1] or (len(rules.may_share) and not rules.may_share[rider, other]):
                continue
            place = count - 1
            while scores[place - 1] > score:
                place -= 1
            if place > MOST_TIED and scores[place - MOST_TIED] == score:
                continue
            for later in range(count - 1, place, -1):
                scores[later], near[rider, later] = scores[later - 1], near[rider, later - 1]
            scores[place], near[rider, place] = score, other
