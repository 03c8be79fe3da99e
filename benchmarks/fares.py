"""The two POCS experiments of Ordóñez and Dessouky (2017, section 3.4), on the live day's own insertion.

The paper improves each insertion by tabu search, and runs 10,000 and 1,000 cities. This inserts only, in fewer cities.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import inf

import numpy as np
from numpy.typing import ArrayLike

from benchmarks.common import print_table, verdict
from framework.roads.travel import StraightLines, paired
from framework.service.live.journeys import find_journeys, promise
from framework.service.live.legs import Legs
from framework.service.live.model import Limits, Request, Vehicle
from framework.service.live.pocs import CostSharing
from framework.service.live.route import Route

CITIES_1, CITIES_2 = 150, 60
PUBLISHED = {
    (2, 3.0): (11, 32, 24, 33),
    (2, 4.0): (15, 31, 39, 15),
    (10, 3.0): (16, 31, 51, 2),
    (10, 4.0): (17, 29, 51, 3),
}
"""Table 3, in percent, by shuttles and time window."""
OUTCOMES = ("Improves", "No change", "Worsens", "Drops out")
LIMITS = Limits(wait_min=inf, grace_min=inf)


class Grid(StraightLines):
    """A square city of unit blocks, each driven in a unit of time. The depot is in the middle."""

    def __init__(self, side: int) -> None:
        self.side, self.depot = side, side**2 // 2

    def legs(self, origins: ArrayLike, destinations: ArrayLike) -> tuple[np.ndarray, np.ndarray]:
        starts, ends = (np.array(np.divmod(places, self.side)) for places in paired(origins, destinations))
        blocks = np.abs(starts - ends).sum(axis=0).astype(float)
        return blocks, blocks


@dataclass(frozen=True)
class City:
    """Shuttles that wait at the depot for dawn, which is time 0."""

    grid: Grid
    legs: Legs
    shuttles: int
    seats: int

    @classmethod
    def of(cls, side: int, shuttles: int, seats: int) -> "City":
        """With every distance at hand."""
        grid = Grid(side)
        legs = Legs(grid)
        legs.keep((one, other) for one in range(side**2) for other in range(side**2))
        return cls(grid, legs, shuttles, seats)

    def passenger(
        self, number: int, random: np.random.Generator, window: float, limit: float, at_depot: bool = False
    ) -> Request:
        """The time window and the fare limit, kept as `taxi_fare`, are multiples of the direct distance."""
        origin = self.grid.depot if at_depot else int(random.integers(self.grid.side**2))
        destination = int(origin + random.integers(1, self.grid.side**2)) % self.grid.side**2
        alpha = self.legs.between(origin, destination)[0]
        return Request(
            number, "", origin, destination, 0, alpha, alpha, due_min=window * alpha, taxi_fare=limit * alpha
        )

    def fares(self, passengers: Sequence[Request]) -> dict[int, float]:
        """The final share of each passenger who accepts the quote."""
        depot, sharing, accepted = self.grid.depot, CostSharing(), []
        shuttle = Vehicle("", "car", (self.seats,) * 2, depot, 1.0, free_min=0, base=depot)
        routes = [Route(shuttle, self.legs)]
        for passenger in passengers:
            best = min(find_journeys(passenger, routes, LIMITS, self.legs), key=lambda each: each.cost, default=None)
            if best and sharing.quote(best.cost, passenger.direct_km) <= passenger.taxi_fare + 1e-9:
                sharing.book(best.cost, passenger.direct_km)
                promise(best, LIMITS)
                accepted.append(passenger.number)
                if routes[-1].stops and len(routes) < self.shuttles:
                    routes.append(Route(shuttle, self.legs))
        return dict(zip(accepted, sharing.shares, strict=True))


def booking_order() -> None:
    """Experiment 1: who accepts, and what they pay, by when they book."""
    city, random = City.of(11, shuttles=25, seats=10), np.random.default_rng(1)
    rates = np.full((CITIES_1, 100), np.nan)
    for row in rates:
        passengers = [
            city.passenger(k, random, random.uniform(2.5, 3), random.uniform(1.5, 3), random.random() < 0.2)
            for k in range(len(row))
        ]
        for number, fare in city.fares(passengers).items():
            row[number] = fare / passengers[number].direct_km
    tenths = np.split(rates, 10, axis=1)
    accept, pay = [np.isfinite(each).mean() for each in tenths], [np.nanmean(each) for each in tenths]
    print_table(
        f"POCS experiment 1: 100 passengers, 25 shuttles, {CITIES_1} cities",
        ["Booking order", "Accept the quote", "Final share per unit of distance"],
        [(f"{10 * k + 1} to {10 * k + 10}", f"{accept[k]:.0%}", f"{pay[k]:.3f}") for k in range(10)],
    )
    overall, rising = np.mean(accept), pay[-1] > pay[0] and sum(pay[5:]) > sum(pay[:5])
    findings = [
        ("About 75% accept (within 10 points)", f"{overall:.0%}", verdict(abs(overall - 0.75) <= 0.1)),
        ("Later bookers accept less often", f"{accept[0]:.0%} to {accept[-1]:.0%}", verdict(accept[-1] < accept[0])),
        ("Later bookers pay more", f"{pay[0]:.3f} to {pay[-1]:.3f}", verdict(rising)),
        ("Most sharply at the end", f"{pay[-1] - pay[-2]:+.3f}", verdict(np.diff(pay).argmax() == len(pay) - 2)),
    ]
    print_table("Against the paper's findings", ["Published", "Here", "Target"], findings)


def delays(city: City, passengers: list[Request]) -> Iterator[str]:
    """What becomes of each passenger who accepts, on booking just after each later passenger instead."""
    truthful = city.fares(passengers)
    for i, fare in truthful.items():
        for j in range(i + 1, len(passengers)):
            order = [*passengers[:i], *passengers[i + 1 : j + 1], passengers[i], *passengers[j + 1 :]]
            later = city.fares(order).get(i)
            yield OUTCOMES[3 if later is None else 1 + int(np.sign(round(later - fare, 9)))]


def booking_later() -> Iterator[tuple[object, ...]]:
    """Experiment 2: does it pay to book later?"""
    for (shuttles, window), published in PUBLISHED.items():
        city, random, counts = City.of(5, shuttles, seats=3), np.random.default_rng(2), Counter[str]()
        for _ in range(CITIES_2):
            counts.update(delays(city, [city.passenger(k, random, window, 3.0) for k in range(10)]))
        shares = [counts[outcome] / counts.total() for outcome in OUTCOMES]
        cells = [f"{share:.0%} ({theirs}%)" for share, theirs in zip(shares, published, strict=True)]
        yield shuttles, window, f"{counts.total():,}", *cells, verdict(shares[0] < 0.2 and sum(shares[2:]) > 0.5)


def main() -> None:
    """Print both experiments."""
    booking_order()
    print_table(
        f"POCS experiment 2: booking later, in {CITIES_2} cities (published figures in brackets)",
        ["Shuttles", "Time window", "Runs", *OUTCOMES, "Under 20% gain, over 50% lose"],
        booking_later(),
    )


if __name__ == "__main__":
    main()
