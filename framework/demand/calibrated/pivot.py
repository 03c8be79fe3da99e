"""The logit's arithmetic: constants that give the observed shares, and errors that give the observed choices.

Arrays have a row for each commuter and a column for each mode. A mode out of reach has a utility of minus infinity.
"""

import numpy as np

_MOST_ROUNDS = 60
_CLOSE_ENOUGH = 1e-9
_LONGEST_STEP = 4.0
_RIDGE = 1e-9


def log_sum(utilities: np.ndarray) -> np.ndarray:
    """For each row, the log of the sum of the exponentials: the best utility to expect, less Euler's constant."""
    utilities = np.asfortranarray(utilities)  # NumPy is slow to reduce short rows that lie one after another.
    top = utilities.max(axis=1)
    return top + np.log(np.exp(utilities - top[:, None]).sum(axis=1))


def solve_constants(utilities: np.ndarray, weights: np.ndarray, wanted: np.ndarray) -> np.ndarray:
    """The constants with which the rows' `weights` divide among the modes as `wanted`, up to a common shift.

    They maximize a concave likelihood. Each round scales every mode by what it lacks, which always gains, and then
    takes Newton's step if that gains too, since scaling alone is slow where few people have a real choice.
    """
    utilities = np.asfortranarray(utilities)

    def chances_and_likelihood(constants: np.ndarray) -> tuple[np.ndarray, float]:
        total = utilities + constants
        top = total.max(axis=1)
        odds = np.exp(total - top[:, None])
        all_odds = odds.sum(axis=1)
        return odds / all_odds[:, None], float(wanted @ constants - (weights * (top + np.log(all_odds))).sum())

    constants = np.zeros(len(wanted))
    chances, _ = chances_and_likelihood(constants)
    for _ in range(_MOST_ROUNDS):
        constants = constants + np.log(wanted / np.maximum(weights @ chances, 1e-300))
        chances, likelihood = chances_and_likelihood(constants)
        given = weights @ chances
        if np.abs(given - wanted).max() < _CLOSE_ENOUGH * wanted.sum():
            break
        curvature = np.diag(given + _RIDGE * wanted.sum()) - chances.T @ (chances * weights[:, None])
        step = np.linalg.solve(curvature, wanted - given)
        step *= _LONGEST_STEP / max(np.abs(step).max(), _LONGEST_STEP)
        stepped_chances, stepped_likelihood = chances_and_likelihood(constants + step)
        if stepped_likelihood > likelihood:
            constants, chances = constants + step, stepped_chances
    return constants


def gumbel(draws: np.ndarray) -> np.ndarray:
    """Standard Gumbel errors from uniform draws. A small draw gives a large error."""
    return -np.log(-np.log1p(-np.clip(draws, 1e-16, 1 - 1e-16)))


def utilities_given_choice(utilities: np.ndarray, chosen: np.ndarray, draws: np.ndarray) -> np.ndarray:
    """Utilities with their errors, drawn on condition that the `chosen` column is the best of each row.

    The best of several Gumbel variables is Gumbel about their log-sum, whichever of them it is, and the others are
    then Gumbel cut off at that best. So one uniform draw for each mode is enough, and none is rejected.
    """
    rows, errors = np.arange(len(chosen)), gumbel(draws)
    best = log_sum(utilities) + errors[rows, chosen]
    drawn = -np.logaddexp(-best[:, None], -(utilities + errors))
    drawn = np.minimum(drawn, np.nextafter(best, -np.inf)[:, None])
    drawn[rows, chosen] = best
    return drawn
