"""Points as unit vectors, between which distances and nearest neighbours are quick to find."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from framework.study.geography import EARTH_RADIUS_KM

KM_PER_MILE = 1.609344


def unit_vectors(lat: ArrayLike, lon: ArrayLike) -> np.ndarray:
    """Points on the unit sphere, with x, y and z on the last axis."""
    north, east = np.radians(lat), np.radians(lon)
    return np.stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)], axis=-1)


def arc_km(chord: np.ndarray) -> np.ndarray:
    """The distance along the ground for a straight distance between unit vectors."""
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.minimum(chord / 2, 1))


class NearestPlace:
    """Finds which of some places lies nearest to a point."""

    def __init__(self, places: np.ndarray, lat: np.ndarray, lon: np.ndarray) -> None:
        self._places = places.astype(np.int64)
        self._tree = KDTree(unit_vectors(lat[places], lon[places]))

    def __call__(self, lat: ArrayLike, lon: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        """The nearest place to each point, and the metres to it."""
        chord, index = self._tree.query(unit_vectors(np.atleast_1d(lat), np.atleast_1d(lon)))
        return self._places[index], 1000 * arc_km(chord)
