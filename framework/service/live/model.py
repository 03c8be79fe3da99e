"""What a live day is made of. Times are minutes after midnight."""

from dataclasses import dataclass
from math import inf
from typing import NamedTuple

from framework.service.preferences import NO_LIMIT

EPSILON = 1e-6
SERVED, BY_TAXI, DECLINED = "served", "taxi", "declined"
CANCELLED, NO_SHOW, STRANDED = "cancelled", "no_show", "stranded"
"""What can become of a request. One that is stranded by its driver is asked again, as a new request."""


class Person(NamedTuple):
    """Someone's preferences, as in `framework.service.preferences.COLUMNS`."""

    traits: int = 0
    rejects: int = 0
    company: int = 0
    most_aboard: int = NO_LIMIT

    def accepts(self, other: "Person") -> bool:
        """Whether each is willing to be in a car with the other."""
        return not (self.rejects & other.traits or other.rejects & self.traits) and self.company == other.company


ANYONE = Person()


@dataclass(frozen=True, slots=True)
class Request:
    """One person's trip, between any two places."""

    number: int
    id: str
    origin: int
    destination: int
    ready_min: float
    direct_min: float
    direct_km: float
    longest_ride_min: float = inf
    due_min: float = inf
    asked_min: float = -inf
    """When the operator learns of it; minus infinity for a booking made in time for the plan."""
    cancel_min: float = inf
    no_show: bool = False
    person: Person = ANYONE
    peak: bool = False
    factor: float = 1.0
    """By which driving is slower than the roads' own times, on the way to this request's stops."""
    boarding_min: float = 0.0
    alighting_min: float = 0.0
    flat_fare: float = 0.0
    taxi_fare: float = 0.0
    row: int = -1
    """In the demand table; -1 for a visitor."""
    way: str = ""
    """For the person's usual commute "in" or "out"; otherwise empty."""

    @property
    def absent(self) -> bool:
        """Whether a vehicle that comes for this rider finds nobody."""
        return self.no_show or self.cancel_min < inf


class Mark(NamedTuple):
    """How far along a volunteer driver's planned route a stop lies."""

    legs: int
    km: float


class Stop(NamedTuple):
    """A pickup, a drop-off or, without a request, a point that the driver must pass.

    Its time is when the rider is on board (after `before_min` at the kerb) or has arrived (before `after_min`).
    """

    place: int
    request: Request | None = None
    boards: bool = False
    earliest_min: float = -inf
    promised_min: float = inf
    latest_min: float = inf
    factor: float = 1.0
    before_min: float = 0.0
    after_min: float = 0.0
    mark: Mark | None = None


@dataclass(frozen=True, slots=True)
class Vehicle:
    """A vehicle with its stops as planned. A volunteer's has a `driver` and no `base`, and ends at its last stop."""

    name: str
    kind: str
    """As in a plan ("car", "van", "taxi" or "carpool"), or "spare". A "taxi" is hired for one ride."""
    seats: tuple[int, int]
    """For passengers, off-peak and in the peak."""
    place: int
    cost_per_min: float
    stops: tuple[Stop, ...] = ()
    free_min: float = -inf
    base: int | None = None
    driver: Person | None = None
    driver_id: str = ""
    own_trip_min: float = 0.0
    own_trip_km: float = 0.0
    """What a volunteer would drive anyway, and so costs the service nothing."""
    cancel_min: float = inf


@dataclass(frozen=True)
class Limits:
    """What a request on the day may be asked to put up with (Ghoseiri's gamma, phi, beta and delta)."""

    wait_min: float
    walk_km: float = 0.0
    """At each end of the trip."""
    detour_km: float = inf
    """For a volunteer driver, on each leg of the planned route."""
    transfers: int = 0
    grace_min: float = 0.0
    """By how much a promised time may slip, to take in somebody else."""
    transfer_min: float = 0.0
    walk_kmh: float = 4.8
    extra_ride_min: float = 0.0
    late_min: float = 0.0
    """These two are concessions: beyond the request's longest ride, and past the time it is due."""

    def walk_min(self, km: float) -> float:
        """The time that a walk takes."""
        return 60 * km / self.walk_kmh


@dataclass(frozen=True)
class Day:
    """The night-before plan and all that will happen to it. A request's number is its position.

    A request made in time that no vehicle has a stop for declined its quote.
    """

    requests: tuple[Request, ...]
    vehicles: tuple[Vehicle, ...]
    limits: Limits
    spare: Vehicle | None = None
    """What a spare vehicle is like, where there can be any."""
    max_wait_away_min: float = inf
