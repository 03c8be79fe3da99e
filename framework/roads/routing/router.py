"""Times, distances and routes between the nodes of a strongly connected network."""

import numpy as np
from numpy.lib.recfunctions import repack_fields

from framework.progress import Progress, silent
from framework.roads.network import Network
from framework.roads.routing.contraction import contract
from framework.roads.routing.labels import Labels, LabelStore, climb_of
from framework.roads.routing.queries import cells_of, fill_table, find_meetings, unpack_climb
from framework.roads.routing.sharing import in_slices

_LABEL_BYTES_A_NODE = 4000
_MOST_LABEL_BYTES = 200 * 2**20
_LEAST_CELLS_A_CORE = 200_000
_MOST_KEPT_PLACES = 3500  # About 100 MB
_FEW_ORIGINS = 6
"""With no more origins than this, it is quicker to put them in the buckets and scan the destinations."""


class Router:
    """Prepares the network once; after that each answer costs about as much as its size. Thread-safe."""

    def __init__(self, network: Network, progress: Progress = silent) -> None:
        arcs, rank = contract(network, progress)
        self._nodes = len(rank)
        up, down = climb_of(arcs, rank, "tail", "head"), climb_of(arcs, rank, "head", "tail")
        self._arcs = repack_fields(arcs[["tail", "head", "first", "second"]], align=True)
        limit_bytes = min(_LABEL_BYTES_A_NODE * self._nodes, _MOST_LABEL_BYTES)
        self._leaving, self._arriving = LabelStore(up, down, limit_bytes), LabelStore(down, up, limit_bytes)
        self._kept: tuple[np.ndarray, np.ndarray] | None = None
        self.nbytes = self._arcs.nbytes + up.steps.nbytes + down.steps.nbytes + limit_bytes // 2

    def table(self, origins: np.ndarray, destinations: np.ndarray) -> np.ndarray:
        """Minutes from every origin to every destination."""
        if self._kept:
            position, kept = self._kept
            rows, columns = position[origins], position[destinations]
            if min(rows.min(initial=0), columns.min(initial=0)) >= 0:
                return cells_of(kept, rows, columns)
        leaving, arriving = self._leaving.of(origins), self._arriving.of(destinations)
        if len(origins) <= _FEW_ORIGINS < len(destinations):
            return np.ascontiguousarray(self._fill(arriving, leaving).T)
        return self._fill(leaving, arriving)

    def keep_table(self, places: np.ndarray) -> None:
        """Work out all times among these places now, if they are few enough, so that later tables are only copied."""
        if len(places) <= _MOST_KEPT_PLACES:
            position = np.full(self._nodes, -1)
            position[places] = np.arange(len(places))
            self._kept = position, self.table(places, places)

    def legs(self, origins: np.ndarray, destinations: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Minutes and km of the fastest route, pair by pair."""
        leaving, arriving, meetings = self._meet(origins, destinations)
        minutes, km = (
            leaving.hubs[column][meetings[0]] + arriving.hubs[column][meetings[1]] for column in ("minutes", "km")
        )
        return minutes, km

    def routes(self, origins: np.ndarray, destinations: np.ndarray) -> list[np.ndarray]:
        """The links of the fastest route, pair by pair."""
        leaving, arriving, meetings = self._meet(origins, destinations)
        space = np.empty(2 * len(self._arcs) + 2, np.int64)

        def half(labels: Labels, leg: int, outward: bool) -> np.ndarray:
            hub = meetings[0 if outward else 1, leg]
            return space[: unpack_climb(self._arcs, labels.hubs, labels.start[leg], hub, outward, space)].copy()

        return [
            np.concatenate([half(leaving, leg, True)[::-1], half(arriving, leg, False)]) for leg in range(len(origins))
        ]

    def _fill(self, scanned: Labels, bucketed: Labels) -> np.ndarray:
        table = np.empty((len(scanned.start), len(bucketed.start)))
        in_slices(
            lambda rows: fill_table(*scanned.part(rows), *bucketed, self._slots(), table[rows]),
            len(table),
            _LEAST_CELLS_A_CORE // (table.shape[1] + 1) + 100,
        )
        return table

    def _meet(self, origins: np.ndarray, destinations: np.ndarray) -> tuple[Labels, Labels, np.ndarray]:
        leaving, arriving = self._leaving.of(origins), self._arriving.of(destinations)
        meetings = np.empty((2, len(origins)), np.int64)
        find_meetings(*leaving, *arriving, self._slots(), meetings)
        return leaving, arriving, meetings

    def _slots(self) -> np.ndarray:
        return np.zeros(self._nodes, np.int32)
