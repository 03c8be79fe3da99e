"""Days on a plane, with figures that can be worked out by hand."""

from math import inf

import numpy as np

from framework.roads.travel import Travel, as_places, paired
from framework.service.live.legs import Legs
from framework.service.live.model import ANYONE, Day, Limits, Request, Stop, Vehicle
from framework.service.live.vehicles import marked


class Plane(Travel):
    """Straight lines at one speed; by default a km takes a minute. A number is a point on the x axis."""

    kind, digest = "straight_line", "plane"

    def __init__(self, min_per_km=1.0):
        self.points, self.min_per_km = [], min_per_km

    def at(self, point):
        point = point if isinstance(point, tuple) else (point, 0)
        if point not in self.points:
            self.points.append(point)
        return self.points.index(point)

    def legs(self, origins, destinations):
        points = np.array(self.points, float)
        starts, ends = paired(origins, destinations)
        km = np.linalg.norm(points[starts] - points[ends], axis=1)
        return km * self.min_per_km, km

    def minutes(self, origins, destinations):
        return np.array([self.legs(origin, destinations)[0] for origin in as_places(origins)])

    def locate(self, lat, lon):
        raise NotImplementedError

    def coordinates(self, places):
        raise NotImplementedError


class World:
    """Builds a `Day`, a request and a vehicle at a time. Driving costs 1 a minute."""

    def __init__(self, min_per_km=1.0, **limits):
        self.plane, self.limits = Plane(min_per_km), Limits(**{"wait_min": 10, **limits})
        self.requests, self.vehicles = [], []

    def request(self, origin, destination, ready_min, asked_min=0.0, **more):
        ends = self.plane.at(origin), self.plane.at(destination)
        minutes, km = self.plane.legs(*ends)
        number = len(self.requests)
        self.requests.append(
            Request(number, f"r{number}", *ends, ready_min, minutes[0], km[0], asked_min=asked_min, **more)
        )
        return self.requests[-1]

    def planned(self, origin, destination, pickup_min, dropoff_min=None, **more):
        """The two stops of someone in the plan."""
        request, grace_min = self.request(origin, destination, pickup_min, -inf, **more), self.limits.grace_min
        dropoff_min = dropoff_min or pickup_min + request.direct_min
        return [
            Stop(request.origin, request, True, pickup_min, pickup_min, pickup_min + grace_min),
            Stop(request.destination, request, False, -inf, dropoff_min, dropoff_min + grace_min),
        ]

    def car(self, name, stops=(), base=0, seats=4, kind="car"):
        base = self.plane.at(base)
        self.vehicles.append(Vehicle(name, kind, (seats, seats), base, 1.0, tuple(stops), base=base))

    def driver(self, name, start, start_min, route, seats=3, person=ANYONE, **more):
        """A volunteer. `route` has points to pass, and passengers' stops."""
        stops = [each if isinstance(each, Stop) else Stop(self.plane.at(each)) for each in route]
        start = self.plane.at(start)
        stops = marked(start, stops, Legs(self.plane))
        self.vehicles.append(
            Vehicle(name, "carpool", (seats, seats), start, 1.0, stops, start_min, driver=person, **more)
        )

    @property
    def day(self):
        base = self.plane.at(0)
        spare = Vehicle("", "spare", (4, 4), base, 1.0, base=base)
        return Day(tuple(self.requests), tuple(self.vehicles), self.limits, spare, 60)
