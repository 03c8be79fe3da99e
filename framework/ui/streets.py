"""The study's roads as a file on this server, which the browser fetches once for all its maps."""

import json

from streamlit import runtime

from framework.memory import MEMORY
from framework.report.maps.streets import main_streets
from framework.roads import Network, RoadClass, travel_of
from framework.study import Study

MOST_STREETS = 60_000
"""Beyond this many, the lesser and shorter streets are not drawn."""
_PIXELS = {RoadClass.MOTORWAY: 2.2, RoadClass.PRIMARY: 1.7, RoadClass.SECONDARY: 1.1, RoadClass.LOCAL: 0.5}


def address(study: Study) -> str:
    """Where the browser finds the roads, as rows with a path `at` and a `size`; empty if there are none."""
    network = travel_of(study).network
    return "" if network is None else serve(MEMORY.call(streets_json, network), "streets")


def serve(content: bytes, name: str) -> str:
    """Offer JSON, from memory, for as long as the page shows it. The address cannot be guessed."""
    if not runtime.exists():
        return ""
    path = runtime.get_instance().media_file_mgr.add(content, "application/json", f"ridecase-{name}")
    return f".{path}"  # Relative, so that it holds behind a proxy's base path.


def streets_json(network: Network) -> bytes:
    """Each street once, whichever way it runs, the main ones first."""
    links = main_streets(network, MOST_STREETS)
    rows = [
        {"at": network.geometry(link).round(5).tolist(), "size": _PIXELS[network.road_class[link]]} for link in links
    ]
    return json.dumps(rows, separators=(",", ":")).encode()
