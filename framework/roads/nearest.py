"""Snapping a point to the nearest of some places."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from framework.study.geography import arc_km, unit_vectors


class NearestPlace:
    """Finds which of some places lies nearest to a point."""

    def __init__(self, places: np.ndarray, lat: np.ndarray, lon: np.ndarray) -> None:
        self._places = places.astype(np.int64)
        self._tree = KDTree(unit_vectors(lat[places], lon[places]))

    def __call__(self, lat: ArrayLike, lon: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        """The nearest place to each point, and the metres to it."""
        # A survey names each home once for every day.
        point, distinct = pd.factorize(np.atleast_1d(lat) + 1j * np.atleast_1d(lon), use_na_sentinel=False)
        chord, index = self._tree.query(unit_vectors(distinct.real, distinct.imag))
        return self._places[index][point], 1000 * arc_km(chord)[point]
