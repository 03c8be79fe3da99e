"""Who would drive others, and who would ride with them, each by their own costs."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy.special import logit

from framework.demand.choice import Demand, choose, count_people, utility
from framework.demand.offer import Offer, class_limits
from framework.demand.roles import read_roles
from framework.demand.schedule import Schedule
from framework.study import Settings
from framework.study.settings.demand import DemandSettings

LEAST_GAIN = 1e-9


@dataclass(frozen=True)
class Tariff:
    """What passengers pay their driver for one trip (Triki et al. 4.1), and the part that the organization bears."""

    pickup: float
    detour_rate: float
    free_detour_min: float
    subsidy: float

    @classmethod
    def of(cls, settings: Settings) -> "Tariff":
        """Pick it from a study's settings."""
        carpool = settings.carpool
        return cls(carpool.tariff, carpool.detour_rate, carpool.free_detour_min, settings.policy.subsidy_per_trip)

    def takings(self, passengers: np.ndarray, detour_min: np.ndarray | float) -> np.ndarray:
        """What the driver is paid in all."""
        return passengers * self.pickup + self.detour_rate * np.maximum(detour_min - self.free_detour_min, 0)

    def of_trips(self, trips: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
        """For each row of a timetable's trips, the takings of its ride and each passenger's equal share of them."""
        drives = trips["role"] == "driver"
        detour_min = (trips["dropoff_min"] - trips["pickup_min"] - trips["direct_min"]).where(drives, 0)
        detour_min, passengers = (each.groupby(trips["ride"]).transform("sum") for each in (detour_min, ~drives))
        takings = pd.Series(self.takings(passengers.to_numpy(), detour_min.to_numpy()), trips.index)
        return takings, takings / passengers

    def paid(self, fare: np.ndarray | float) -> np.ndarray:
        """What is left of a fare for the passenger to pay."""
        return np.maximum(fare - self.subsidy, 0)


@dataclass(frozen=True)
class CarpoolOffer:
    """What the programme puts to commuters."""

    rides: Offer
    """The passengers' detour limit and guarantee."""
    tariff: Tariff
    seats: int
    fixed_roles: bool
    passenger_extra_min: float
    reserved_saves_min: float
    incentive_per_day: float
    parking_charge: float

    @classmethod
    def of(cls, settings: Settings) -> "CarpoolOffer":
        """Pick it from a study's settings."""
        carpool = settings.carpool
        return cls(
            replace(Offer.of(settings), fare_share=0.0, peak_fare_share=None, peak_max_detour=None),
            Tariff.of(settings),
            settings.service.seats,
            carpool.roles == "fixed",
            carpool.passenger_extra_min,
            carpool.reserved_saves_min * carpool.reserved_parking,
            carpool.incentive,
            settings.policy.parking_charge,
        )


@dataclass(frozen=True, eq=False)
class CarpoolDemand(Demand):
    """Demand for both roles. Only those whom a carpool takes switch; their figures are those of their real route.

    Added to the columns of `read_roles`, for `drive` and for `ride`: `would_drive`; `drive_headroom`, the money
    a trip could lose, from a direct one with no tariff, before the person refuses; `drive_minute_cost`, what a
    minute of detour takes from it; and `drive_outside_min`. Then `running_per_min`, `drive_cost`, and `takes`
    ("driver", "passenger" or ""). A driver's `paid` is the car's cost less tariffs and incentive.
    """

    terms: CarpoolOffer

    def people(self, column: str) -> int:
        """How many people have this flag on at least one day."""
        return count_people(self.table, self.table[column])


def offer_carpool(trips: Schedule, offer: CarpoolOffer, model: DemandSettings) -> CarpoolDemand:
    """Put the best case of each role to everyone: a ride with no detour, or a full car with none."""
    table, car, tariff = trips.table, model.modes.car, offer.tariff
    table = table.assign(**read_roles(table, offer.seats, offer.fixed_roles))
    direct_min = table["direct_min"].to_numpy()
    table = table.assign(
        running_per_min=car.cost_per_hour / 60,
        drive_cost=car.cost_per_hour * direct_min / 60
        + car.cost_per_trip
        + (offer.parking_charge - offer.incentive_per_day) / 2,
        drive_outside_min=(car.time_factor - 1) * direct_min + max(car.extra_min - offer.reserved_saves_min, 0),
        ride_outside_min=table["walk_min"] + offer.passenger_extra_min,
    )
    ride_min = (table["ride_outside_min"] + (table["ride_in_min"] + table["ride_out_min"]) / 2).to_numpy()
    drive_min, drive_cost = table["drive_outside_min"].to_numpy() + direct_min, table["drive_cost"].to_numpy()
    fare, takings = np.full(len(table), tariff.paid(tariff.pickup)), table["seats_offered"].to_numpy() * tariff.pickup
    riding = _weigh(table, "ride", np.zeros(len(table)), fare, ride_min, model, offer.rides.ride_home_worth)
    driving = _weigh(table, "drive", drive_cost, -takings, drive_min, model, None)

    as_driver = table["may_drive"] & (~table["may_ride"] | (driving["saving"] > riding["saving"]))
    table = table.assign(
        **riding.mask(as_driver, driving, axis=0)[["paid", "shared_min", "extra_cost", "extra_min", "saving"]],
        gains=riding["gains"] | driving["gains"],
        probability=np.maximum(riding["probability"], driving["probability"]),
        would_ride=riding["switches"],
        would_drive=driving["switches"],
        ride_headroom=riding["headroom"],
        drive_headroom=driving["headroom"],
        ride_minute_cost=riding["minute_cost"],
        drive_minute_cost=driving["minute_cost"] + table["running_per_min"],
        fare_in=0.0,
        fare_out=0.0,
        switches=False,
        takes="",
    )
    return CarpoolDemand(table, trips.week, trips.peak, offer.rides, 0 * class_limits(offer.rides), offer)


def _weigh(
    table: pd.DataFrame,
    role: str,
    cost: np.ndarray,
    tariffs: np.ndarray,
    minutes: np.ndarray,
    model: DemandSettings,
    ride_home_worth: float | None,
) -> pd.DataFrame:
    """One role's answers. Both demand models are linear in cost and time, so two numbers say what a person accepts."""
    table = table.assign(eligible=table[f"may_{role}"])
    answers = pd.DataFrame(choose(table, cost + tariffs, minutes, model, ride_home_worth), index=table.index)
    minute_cost = table["value_of_time"].to_numpy() / 60
    headroom = (answers["saving"] - table["least_saving"]).to_numpy()
    if model.model == "logit":
        fitted = model.logit
        needed = logit(np.clip(table["draw"].to_numpy() / (model.participation or 1), 1e-12, 1 - 1e-12))
        spare = utility(table.assign(**answers), fitted, ride_home_worth) - needed
        headroom = spare * fitted.scale if fitted.cost is None else spare / -fitted.cost
        if fitted.cost is not None:
            minute_cost = np.full(len(table), max(fitted.minutes / fitted.cost, 0))
    return answers.assign(paid=cost + tariffs, shared_min=minutes, headroom=headroom + tariffs, minute_cost=minute_cost)


def with_real_routes(demand: CarpoolDemand, trips: pd.DataFrame, model: DemandSettings) -> CarpoolDemand:
    """The demand once carpools are formed. `walk_min` becomes all time outside the car; drivers stay as long as it."""
    if trips.empty:
        return demand
    table, tariff = demand.table, demand.terms.tariff
    drives = trips["role"] == "driver"
    on_board_min = trips["dropoff_min"] - trips["pickup_min"]
    takings, fare = tariff.of_trips(trips)
    detour_cost = (on_board_min - trips["direct_min"]) * table["running_per_min"].iloc[0]
    trips = trips.assign(
        on_board_min=on_board_min,
        fare=fare.where(~drives, 0),
        net=(detour_cost - takings).where(drives, tariff.paid(fare.to_numpy())),
    )
    there, back = (trips[trips["direction"] == way].set_index("row").sort_index() for way in ("in", "out"))
    people, driver = table.loc[there.index], there["role"] == "driver"
    outside_min = people["drive_outside_min"].where(driver, people["ride_outside_min"])
    paid = people["drive_cost"] * driver + (there["net"] + back["net"]) / 2
    shared_min = outside_min + (there["on_board_min"] + back["on_board_min"]) / 2
    weighed = choose(people, paid.to_numpy(), shared_min.to_numpy(), model)
    real = {
        "takes": there["role"],
        "switches": True,
        "fare_in": there["fare"],
        "fare_out": back["fare"],
        "paid": paid,
        "shared_min": shared_min,
        "extra_cost": weighed["extra_cost"],
        "extra_min": weighed["extra_min"],
        "saving": weighed["saving"] + (demand.offer.ride_home_worth or 0.0) * ~driver,
        "walk_min": outside_min,
        "arrive_min": there["dropoff_min"].where(driver, people["arrive_min"]),
        "depart_min": back["pickup_min"].where(driver, people["depart_min"]),
    }
    for name, values in real.items():
        table.loc[there.index, name] = values
    return replace(demand, table=table)
