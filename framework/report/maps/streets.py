"""Which streets a map draws, and whom it thanks for them."""

import numpy as np

from framework.roads import Network
from framework.study import Study


def credit(study: Study) -> str:
    """Whom to thank for the roads drawn."""
    roads = (study.settings.files.roads or "").lower()
    from_openstreetmap = "synthetic" not in roads and any(mark in roads for mark in (".osm", ".pbf", ".graphml"))
    return "Roads © OpenStreetMap contributors" if from_openstreetmap else ""


def main_streets(network: Network, most: int, among: np.ndarray | None = None) -> np.ndarray:
    """A link for each street, whichever way it runs, the main ones first. `among` limits the choice of links."""
    links = np.arange(len(network.tail)) if among is None else among
    ends = np.sort(np.column_stack([network.tail[links], network.head[links]]), axis=1)
    links = links[np.unique(np.column_stack([ends, network.length_km[links].round(3)]), axis=0, return_index=True)[1]]
    return links[np.lexsort((-network.length_km[links], network.road_class[links]))][:most]
