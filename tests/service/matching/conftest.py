"""The published instances."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import cdist

PUBLISHED = Path(__file__).parents[2] / "published"


@pytest.fixture(scope="session")
def published():
    """Gives the distances of an instance, by name."""

    def distances(name):
        points = np.loadtxt(PUBLISHED / f"{name}.csv", delimiter=",", skiprows=1)
        return cdist(points, points)

    return distances


@pytest.fixture(scope="session")
def expected():
    """The published results and true optima of the eight 24-rider cases."""
    return list(pd.read_csv(PUBLISHED / "expected.csv").itertuples())


@pytest.fixture(scope="session")
def town():
    """Gives asymmetric times for a number of riders spread around the site."""

    def times(riders, seed=0):
        random = np.random.default_rng(seed)
        points = np.vstack([[0, 0], random.normal((8, 4), 9, (riders, 2))])
        return cdist(points, points) * random.uniform(1, 1.05, (riders + 1, riders + 1))

    return times
