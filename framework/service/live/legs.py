"""Driving times for a search that asks for them one at a time."""

from collections.abc import Iterable

import numpy as np

from framework.roads import Travel


class Legs:
    """Minutes and km between places. Those of the routes are kept; those of one search are fetched in bulk."""

    def __init__(self, travel: Travel) -> None:
        self._travel = travel
        self._kept: dict[tuple[int, int], tuple[float, float]] = {}
        self._passing: dict[tuple[int, int], tuple[float, float]] = {}

    def between(self, origin: int, destination: int) -> tuple[float, float]:
        """Minutes and km."""
        pair = origin, destination
        known = self._kept.get(pair) or self._passing.get(pair)
        if known is None:
            self.keep([pair])
            return self._kept[pair]
        return known

    def walk_km(self, one: int, other: int) -> float:
        """Along the streets, of which a one-way one can be walked both ways."""
        return min(self.between(one, other)[1], self.between(other, one)[1])

    def keep(self, pairs: Iterable[tuple[int, int]]) -> None:
        """Fetch these legs for good."""
        self._fetch(list(set(pairs)), self._kept)

    def around(self, centre: int, places: Iterable[int]) -> None:
        """Fetch the legs between `centre` and each of `places`, both ways, until `forget`."""
        new = [place for place in {centre, *places} if (centre, place) not in self._passing]
        self._fetch([(centre, place) for place in new] + [(place, centre) for place in new], self._passing)

    def forget(self) -> None:
        """Drop what was fetched for the last search."""
        self._passing.clear()

    def _fetch(self, pairs: list[tuple[int, int]], store: dict[tuple[int, int], tuple[float, float]]) -> None:
        if pairs:
            minutes, km = self._travel.legs(*np.array(list(zip(*pairs, strict=True)), dtype=np.int64))
            store.update(zip(pairs, zip(minutes.tolist(), km.tolist(), strict=True), strict=True))
