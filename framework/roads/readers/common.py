"""What the network readers share: their result, the limit on links and the check of coordinates."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from framework.errors import InputError
from framework.roads.network import Streets

MAX_LINKS = 2_000_000


@dataclass(frozen=True)
class Reading:
    """Every drivable link of a file, connected or not."""

    format: str
    streets: Streets
    notes: tuple[str, ...]
    """What was left out or assumed."""


def check_link_count(name: str, links: int) -> None:
    """Refuse a network past the limit."""
    if links > MAX_LINKS:
        raise InputError(
            f"{name} has more than {MAX_LINKS:,} road links, the most that Ridecase takes. "
            "Cut it down to the area where your commuters live."
        )


def no_roads(name: str) -> InputError:
    """The error for a file in which there is nothing to drive on."""
    return InputError(
        f"{name} holds no connected streets that cars may use. Export the driving network, with its nodes, "
        "for the area around the site."
    )


def check_degrees(name: str, lat: np.ndarray, lon: np.ndarray) -> None:
    """Refuse coordinates that cannot be latitudes and longitudes."""
    outside = np.flatnonzero(~((np.abs(lat) <= 90) & (np.abs(lon) <= 180)))
    if len(outside):
        raise InputError(
            f"{name} has a point at x = {lon[outside[0]]:.10g}, y = {lat[outside[0]]:.10g}, so it is in another "
            "coordinate system, or x and y are swapped. Export it in WGS 84 (EPSG:4326), with longitude as x "
            "and latitude as y."
        )


def counted_notes(counts: Counter[str]) -> tuple[str, ...]:
    """A note for each kind of thing that was met."""
    return tuple(f"{what}: {count:,}." for what, count in counts.items() if count)
