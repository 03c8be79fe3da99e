"""How many cars are parked at the site, today and once a plan runs."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from framework.demand.choice import Demand
from framework.demand.week import DAY_MIN, Week
from framework.feasibility.gains import roles_of
from framework.feasibility.spreading import hybrid_days, spaces_spread
from framework.measures import measure_named
from framework.service.overlap import count_at, most_at_once
from framework.service.plan import Plan
from framework.study import Settings


@dataclass(frozen=True)
class Occupancy:
    """What turns the commuters' cars into cars parked. The defaults count every car for exactly its owner's hours."""

    absence: float = 0.0
    """The share of their days on site that people miss."""
    handover_min: float = 0.0
    """How long two shifts are parked at once. Every car comes half of this time early and leaves half of it late."""
    counted: int | None = None
    """The cars that the user counted at the busiest time."""
    free_nearby: int = 0
    """The free spaces near the site."""
    spread_days: float = 0.0
    """The share of hybrid workers whose days move under the plan."""

    @classmethod
    def of(cls, settings: Settings) -> "Occupancy":
        """The rules of a study. A study without a country counts cars as the dissertation does."""
        parking = settings.parking
        absence, handover_min = (settings.calendar.absence, parking.handover_min) if settings.country else (0.0, 0.0)
        spread_days = measure_named("spread_days").level_in(settings)
        return cls(absence, handover_min, parking.counted, parking.free_nearby, spread_days)

    def as_counted(self, today: int, after: int) -> tuple[int, int]:
        """The modelled peaks today and after, corrected by the user's count.

        Cars that were counted beyond the model's are visitors', and no measure moves them. A lower count means that the
        model has too many commuters' cars, so the spaces freed shrink in proportion.
        """
        if self.counted is None:
            return today, after
        scale = self.counted / today if self.counted < today else 1
        return self.counted, self.counted - round(scale * (today - after))

    def cars(self, people: pd.DataFrame, prefix: str = "") -> np.ndarray:
        """The cars that each row is expected to park without a service: today, or with `after_` under the measures.

        A car that two people share still comes when one of them is away.
        """
        spaces = people[f"{prefix}cars_parked"].to_numpy(float)
        shares_a_car = (people["mode_after" if prefix else "mode"] == "carpool").to_numpy() & (spaces > 0)
        aboard = 1 / np.where(shares_a_car, np.minimum(spaces, 1), 1)
        return spaces * (1 - self.absence**aboard)


EVERY_CAR = Occupancy()


def cars_parked_after(plan: Plan, people: pd.DataFrame, occupancy: Occupancy = EVERY_CAR) -> np.ndarray:
    """The cars that each row of the demand table is expected to park once the service runs.

    Whoever drives others still parks. When the driver of a carpool is away, the passengers travel as they would
    without the carpool, so a pair saves a space only on the days when both come. A van comes every day.
    """
    without_service = occupancy.cars(people, "after_")
    rides, drives, drives_own_car = roles_of(plan, len(people))
    passengers = occupancy.absence * without_service if drives_own_car.any() else 0.0
    return np.select([drives_own_car, drives, rides], [1 - occupancy.absence, 1.0, passengers], without_service)


def freed_by_spreading(people: pd.DataFrame, week: Week, cars: np.ndarray, occupancy: Occupancy) -> float:
    """The spaces that moving office days frees, added over the sites, when each row parks these `cars`."""
    if not occupancy.spread_days:
        return 0.0
    site, stays = people["site_index"].to_numpy(), stays_of(people, "", occupancy.handover_min)
    days_a_week, share = hybrid_days(people, week), occupancy.spread_days
    return math.fsum(spaces_spread(stays, week, cars * (site == one), days_a_week, share) for one in np.unique(site))


def parked_nearby(plan: Plan, people: pd.DataFrame, occupancy: Occupancy) -> int:
    """The most cars at once that have moved to free parking nearby."""
    if "parks_nearby" not in people:
        return 0
    moved = people["parks_nearby"].to_numpy() & ~roles_of(plan, len(people))[0]
    return min(most_parked(people, plan.week, "", moved * occupancy.cars(people, "after_")), occupancy.free_nearby)


def peak_parked(
    people: pd.DataFrame, week: Week, prefix: str, cars: np.ndarray, handover_min: float = 0.0
) -> list[float]:
    """For each site, the most of these cars that are parked at once. `prefix` is `today_` for today's hours."""
    site, stays = people["site_index"].to_numpy(), stays_of(people, prefix, handover_min)
    return [most_at_once(stays, week, "start", "end", cars * (site == one)) for one in np.unique(site)]


def most_parked(people: pd.DataFrame, week: Week, prefix: str, cars: np.ndarray, handover_min: float = 0.0) -> int:
    """The spaces that these cars need, added over the sites, since a space at one site is no use at another."""
    return sum(math.ceil(peak - 1e-6) for peak in peak_parked(people, week, prefix, cars, handover_min))


def stays_of(people: pd.DataFrame, prefix: str, handover_min: float) -> pd.DataFrame:
    """The `day` of each row, and the minutes at which its car's stay has its `start` and its `end`."""
    start, end = (people[f"{prefix}{name}"].to_numpy() for name in ("arrive_min", "depart_min"))
    stays = {"day": people["day"], "start": start - handover_min / 2, "end": end + handover_min / 2}
    return pd.DataFrame(stays, people.index, copy=False)


def parking_profile(
    plan: Plan, demand: Demand, day: str, step_min: int = 15, occupancy: Occupancy = EVERY_CAR
) -> pd.DataFrame:
    """Cars parked `today` and `after` at each `minute` of a day."""
    people = demand.table
    cars = {"cars_today": occupancy.cars(people), "cars_after": cars_parked_after(plan, people, occupancy)}
    people = plan.week.on(people.assign(**cars), day)
    first = min(people["today_arrive_min"].min(), DAY_MIN) // 60 * 60 - 60
    minutes = np.arange(max(first, 0), people["depart_min"].max() + 61, step_min)
    today, after = (stays_of(people, prefix, occupancy.handover_min) for prefix in ("today_", ""))
    return pd.DataFrame(
        {
            "minute": minutes,
            "today": count_at(minutes, today["start"], today["end"], people["cars_today"]),
            "after": count_at(minutes, after["start"], after["end"], people["cars_after"]),
        }
    )
