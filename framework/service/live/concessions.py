"""For a request that nothing serves, the least that someone would have to give (Ghoseiri et al., "compromises")."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from framework.service.live.journeys import Journey, find_journeys
from framework.service.live.legs import Legs
from framework.service.live.model import EPSILON, Limits, Request
from framework.service.live.route import Route


class Concession(NamedTuple):
    """How much more than the limits allow. Waiting longer includes arriving that much later."""

    wait_min: float = 0.0
    walk_km: float = 0.0
    detour_km: float = 0.0
    ride_min: float = 0.0
    transfers: int = 0
    vehicle: str = ""
    leg: int = 0
    """Of that vehicle's planned route, from 1, where the concession is a detour."""
    changes: int = 0
    """Of vehicle, in the journey that it makes possible."""

    def granted(self, limits: Limits) -> Limits:
        """The limits with this much more allowed."""
        return replace(
            limits,
            wait_min=limits.wait_min + self.wait_min,
            late_min=limits.late_min + self.wait_min,
            walk_km=limits.walk_km + self.walk_km,
            detour_km=limits.detour_km + self.detour_km,
            extra_ride_min=limits.extra_ride_min + self.ride_min,
            transfers=limits.transfers + self.transfers,
        )


MOST_ASKED = Concession(wait_min=30, walk_km=2, detour_km=5, ride_min=15, transfers=1)
KINDS = Concession._fields[:5]
_MOST_DETOURS = 4
_WORTH_A_CHANGE = 0.99


def find_concessions(request: Request, routes: Sequence[Route], limits: Limits, legs: Legs) -> list[Concession]:
    """The smallest concession of each kind that works alone; if none does, the smallest mix. Smallest first.

    Each kind is given for a ride in one vehicle, and again with changes of vehicle where that asks for less. A detour
    is given for each driver and leg, since each is somebody else's to make. Every concession has been verified by
    solving again with just that much more allowed. Promises to other riders are never given up.
    """

    def smallest(most: Concession, transfers: int, keep: int = 1) -> list[Concession]:
        journeys = find_journeys(request, routes, most.granted(replace(limits, transfers=transfers)), legs)
        distinct: dict[tuple[str, int], Concession] = {}
        for need in sorted((_needed(each, limits) for each in journeys), key=_size):
            if len(distinct) < keep and _size(need) and (need.vehicle, need.leg) not in distinct and works(need):
                distinct[need.vehicle, need.leg] = need
        return list(distinct.values())

    def works(need: Concession) -> bool:
        again = find_journeys(request, routes, need.granted(limits), legs)
        return any(route.vehicle.name == need.vehicle for journey in again for route in journey.routes)

    found = smallest(Concession(transfers=MOST_ASKED.transfers), limits.transfers)
    for kind in KINDS[:-1]:
        if kind != "detour_km" or any(route.vehicle.driver for route in routes):
            most = getattr(MOST_ASKED, kind)
            direct = smallest(Concession(**{kind: most}), 0, _MOST_DETOURS if kind == "detour_km" else 1)
            less = _WORTH_A_CHANGE * getattr(direct[0], kind) if direct else most
            found += direct + (smallest(Concession(**{kind: less}), limits.transfers) if limits.transfers else [])
    return sorted(found, key=_size) or smallest(MOST_ASKED._replace(transfers=0), limits.transfers)


def _needed(journey: Journey, limits: Limits) -> Concession:
    request, last = journey.request, journey.hops[-1]
    transfers = len(journey.hops) - 1
    late_min = last.dropoff_min + limits.walk_min(last.walk_km) - request.due_min - limits.late_min
    longest_min = request.longest_ride_min + limits.extra_ride_min + transfers * limits.wait_min
    farthest = max(journey.hops, key=lambda hop: hop.detour_km)
    detour_km = _excess(farthest.detour_km - limits.detour_km)
    return Concession(
        _excess(max(journey.wait_min - limits.wait_min, late_min)),
        _excess(journey.walk_km - limits.walk_km),
        detour_km,
        _excess(journey.ride_min - longest_min),
        max(transfers - limits.transfers, 0),
        farthest.boarding.route.vehicle.name,
        farthest.detour_leg if detour_km else 0,
        transfers,
    )


def _excess(amount: float) -> float:
    return amount + EPSILON if amount > EPSILON else 0.0


def _size(concession: Concession) -> float:
    """Each amount as a share of the most that is ever asked."""
    return sum(getattr(concession, kind) / getattr(MOST_ASKED, kind) for kind in KINDS)
