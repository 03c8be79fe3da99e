"""Travel along the fastest routes of a road network."""

import numpy as np
from numpy.typing import ArrayLike

from framework.memory import size_bytes
from framework.progress import Progress, silent
from framework.roads.nearest import NearestPlace
from framework.roads.network import Network
from framework.roads.routing import Router
from framework.roads.travel import Travel, as_places, paired


class RoadTravel(Travel):
    """A place is a node of the network."""

    kind = "roads"
    network: Network

    def __init__(
        self, network: Network, digest: str, warnings: tuple[str, ...] = (), progress: Progress = silent
    ) -> None:
        self.network, self.digest, self.warnings = network, digest, warnings
        self._nearest = NearestPlace(network.stopping_nodes(), network.lat, network.lon)
        self._router = Router(network, progress)
        self._held_bytes = size_bytes(network) + self._router.nbytes

    def locate(self, lat: ArrayLike, lon: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        return self._nearest(lat, lon)

    def coordinates(self, places: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        nodes = np.asarray(places, np.int64)
        return self.network.lat[nodes], self.network.lon[nodes]

    def minutes(self, origins: ArrayLike, destinations: ArrayLike) -> np.ndarray:
        return self._router.table(as_places(origins), as_places(destinations))

    def legs(self, origins: ArrayLike, destinations: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        return self._router.legs(*paired(origins, destinations))

    def links(self, origins: ArrayLike, destinations: ArrayLike) -> list[np.ndarray]:
        """The network's links along each leg, in driving order."""
        return self._router.routes(*paired(origins, destinations))

    def paths(self, origins: ArrayLike, destinations: ArrayLike) -> list[np.ndarray]:
        standing = super().paths(origins, destinations)
        return [
            self.network.line_along(links) if len(links) else line
            for links, line in zip(self.links(origins, destinations), standing, strict=True)
        ]
