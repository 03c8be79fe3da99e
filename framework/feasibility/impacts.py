"""What the service changes for riders, the organization and the neighbourhood (Al Naghi, Tables 3.2 and 5.25)."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from framework.demand.choice import Demand
from framework.demand.levers import further_in_use
from framework.demand.own_terms import year_share
from framework.demand.shifts import drive_alone_shares
from framework.demand.week import per_day
from framework.feasibility.emission_factors import ride_car_grams
from framework.feasibility.gains import gains_of
from framework.feasibility.operations import share_run
from framework.feasibility.parked import (
    EVERY_CAR,
    Occupancy,
    cars_parked_after,
    freed_by_spreading,
    most_parked,
    parked_nearby,
    parking_profile,
)
from framework.service.plan import OWN_KINDS, Plan
from framework.service.summaries import rides_in_peak
from framework.study.settings.feasibility import Calendar, Emissions
from framework.study.settings.policy import PolicySettings

__all__ = ["Impacts", "Payments", "Today", "cars_parked_after", "impacts_of", "most_parked", "parking_profile"]

_ARRIVES_BY_CAR = ("car", "drop_off", "taxi")


@dataclass(frozen=True)
class Payments:
    """What passes between commuters and the organization in a year, beside fares and the parking charge."""

    fees_change: float = 0.0
    """In parking fees at today's price."""
    cash_out: float = 0.0
    cash_out_already: float = 0.0
    """The part paid to those who do not drive alone today."""
    passes: float = 0.0
    passes_already: float = 0.0
    """The part paid to those who use public transport today."""

    # `SitePayments` has these two as fields. They are no fields here, so that `asdict` gives the keys of version 1.1.
    further = cast(tuple[tuple[str, float], ...], ())
    employer_fares = 0.0


@dataclass(frozen=True)
class SitePayments(Payments):
    """All of a study's payments."""

    further: tuple[tuple[str, float], ...] = ()
    """The key of each further measure in use, and what it takes from commuters. A payment to them is below zero."""
    employer_fares: float = 0.0
    """The change in the transit fares that the organization pays at its present share."""


@dataclass(frozen=True)
class Today:
    """Everyone's commuting before any change. Vehicle-km and CO2e are for a year."""

    drive_alone_share: float = 0.0
    km: float = 0.0
    co2e_tonnes: float = 0.0


@dataclass(frozen=True)
class Impacts:
    """Figures are for a year unless their name says otherwise. A negative saving is a worsening."""

    money_saved: float
    hours_saved: float
    """Both are those of riders, against today. The hours count the waiting that rides impose."""
    worse_off_share: float
    """Of those who take part, the share whose real rides leave them worse off than today."""
    travel_benefit: float
    """Commuters' time and travel costs saved, leaving out fares, fees and payments, which only change hands."""
    parked_today: int
    parked_after: int
    """The most cars parked at any moment of the week."""
    parking_income: float
    """From the parking charge, paid by those who still drive."""
    peak_arrivals_today: float
    peak_arrivals_after: float
    """Vehicles that bring commuters to the site in a typical day's peak."""
    km_replaced: float
    km_added: float
    """Vehicle-km of the car trips given up, and of the service with its empty running."""
    co2e_saved_tonnes: float
    today: Today = Today()
    payments: Payments = Payments()
    daily_share: float = 0.0
    drive_alone_share: float = 0.0
    """Both are shares of those who travel on a typical day: those in the service, and those who then drive alone."""
    hours_waited: float = 0.0
    others_money_saved: float = 0.0
    others_hours_saved: float = 0.0
    """Of those who are not in the service, and meet only the levers."""
    all_worse_off_share: float = 0.0
    """Of all who travel on a typical day, in the service or not."""
    losses: float = 0.0
    """What all who are worse off lose, in money and time together. Others' gains are not set against it."""
    levers_alone: "Impacts | None" = None
    """What the levers would do with no service, where they move starts, or people among today's modes."""

    # `SiteImpacts` has these three as fields, as `SitePayments` has its own.
    occupancy = EVERY_CAR
    parked_nearby = 0
    own_carpool_share = 0.0

    def of_the_service(self, name: str) -> float:
        """A figure without the part that the levers would bring about by themselves."""
        return getattr(self, name) - (getattr(self.levers_alone, name) if self.levers_alone else 0)

    @property
    def parking_freed(self) -> int:
        """The fall in the peak accumulation of parked cars."""
        return self.parked_today - self.parked_after

    @property
    def km_saved(self) -> float:
        """The net fall in vehicle-km."""
        return self.km_replaced - self.km_added


@dataclass(frozen=True)
class SiteImpacts(Impacts):
    """All of a study's impacts."""

    occupancy: Occupancy = EVERY_CAR
    """The rules by which the parked cars were counted."""
    parked_nearby: int = 0
    """Cars that move to free parking nearby. They are still driven, so `parked_after` includes them."""
    own_carpool_share: float = 0.0
    """Of those who travel on a typical day, the share who then carpool without the service."""


def impacts_of(
    plan: Plan,
    demand: Demand,
    calendar: Calendar,
    policy: PolicySettings,
    emissions: Emissions,
    minivans: bool = False,
    grams_per_km: Mapping[str, float] | None = None,
    parking_fee: float = 0.0,
    occupancy: Occupancy | None = None,
) -> Impacts:
    """Compare the plan with today. Riders are judged by the rides they really get.

    `grams_per_km` gives the CO2e of the plan's kinds of vehicle; without it they are shared taxis, or `minivans`.
    `parking_fee` is as in `gains_of`. With a study's `occupancy`, the result is a `SiteImpacts`.
    """
    rules = occupancy or EVERY_CAR
    people, gains = demand.table, gains_of(plan, demand, emissions, parking_fee)
    days, riding = plan.week.days_a_year(calendar), gains["rides"].to_numpy()

    share_of_year = year_share(gains)

    def a_year(column: str, among: np.ndarray | bool = True) -> float:
        return days * (1 - calendar.absence) * per_day(gains, gains[column].to_numpy() * among * share_of_year)

    payments = Payments(
        fees_change=a_year("fees_after") - a_year("fees_today"),
        cash_out=a_year("cash_out"),
        cash_out_already=a_year("cash_out", (people["mode"] != "car").to_numpy()),
        passes=a_year("pass"),
        passes_already=a_year("pass", (people["mode"] == "transit").to_numpy()),
    )
    further = tuple((key, a_year(f"cost_of_{key}")) for key in further_in_use(people))
    if occupancy:
        payments = SitePayments(**vars(payments), further=further, employer_fares=a_year("employer_fares"))
    handed_over = a_year("fares") + a_year("charge") + payments.fees_change - payments.cash_out - payments.passes
    handed_over += sum(taken for _, taken in payments.further) - payments.employer_fares
    moves = plan.moves
    moved_km = days * moves["km"].to_numpy() * share_run(plan, calendar.absence, people)[moves["ride"].to_numpy(int)]
    if grams_per_km is None:
        grams_per_km = _taxis_grams_per_km(emissions, policy, minivans)
    grams = moves["kind"].map(grams_per_km).astype(float).to_numpy()
    grams = np.where(np.isnan(grams), ride_car_grams(plan, people, emissions)[moves["ride"].to_numpy(int)], grams)
    own_kg = a_year("co2e_kg_today") - a_year("co2e_kg_after")
    alone_today, alone_after = drive_alone_shares(demand, riding)
    arrivals_today, arrivals_after = _peak_arrivals(plan, demand, riding)
    worse_off = gains["worse_off"].to_numpy()
    cars_after = cars_parked_after(plan, people, rules)
    spread = round(freed_by_spreading(people, plan.week, cars_after, rules))
    parked_today, parked_after = rules.as_counted(
        most_parked(people, plan.week, "today_", rules.cars(people), rules.handover_min),
        most_parked(people, plan.week, "", cars_after, rules.handover_min) - spread,
    )
    impacts = Impacts(
        money_saved=a_year("money_saved", riding),
        hours_saved=a_year("minutes_saved", riding) / 60,
        worse_off_share=per_day(gains, worse_off & riding) / (per_day(gains, riding) or 1),
        travel_benefit=a_year("gain") + handed_over,
        parked_today=parked_today,
        parked_after=parked_after,
        parking_income=a_year("charge"),
        peak_arrivals_today=arrivals_today,
        peak_arrivals_after=arrivals_after,
        km_replaced=a_year("km_today") - a_year("km_after", ~riding),
        km_added=per_day(moves, moved_km) + a_year("km_after", riding),
        co2e_saved_tonnes=own_kg / 1e3 - per_day(moves, moved_km * grams) / 1e6,
        today=Today(alone_today, a_year("km_today"), a_year("co2e_kg_today") / 1e3),
        payments=payments,
        daily_share=per_day(gains, riding) / per_day(gains),
        drive_alone_share=alone_after,
        hours_waited=a_year("wait_min") / 60,
        others_money_saved=a_year("money_saved", ~riding),
        others_hours_saved=a_year("minutes_saved", ~riding) / 60,
        all_worse_off_share=per_day(gains, worse_off) / per_day(gains),
        losses=abs(a_year("gain", worse_off)),
    )
    if occupancy:
        impacts = SiteImpacts(
            **vars(impacts),
            occupancy=occupancy,
            parked_nearby=parked_nearby(plan, people, occupancy),
            own_carpool_share=per_day(gains, (gains["mode_after"] == "carpool").to_numpy()) / per_day(gains),
        )
    moves_anyone = people["mode_after"].ne(people["mode"]).any() or np.any(people.get("parks_nearby", False))
    if not moves_anyone and not (policy.shift_share or rules.spread_days):
        return impacts
    if not len(plan.rides):
        return replace(impacts, levers_alone=impacts)
    nothing = replace(plan, rides=plan.rides[:0], trips=plan.trips[:0], moves=moves[:0])
    return replace(impacts, levers_alone=impacts_of(nothing, demand, calendar, policy, emissions, occupancy=occupancy))


def _peak_arrivals(plan: Plan, demand: Demand, riding: np.ndarray) -> tuple[float, float]:
    """Vehicles that bring commuters in a typical day's peak, today and after."""
    people, rides = demand.table, plan.rides

    def own_vehicles(mode: str, parked: str, arrive: str) -> np.ndarray:
        vehicles = np.where(people[mode].array.isin(_ARRIVES_BY_CAR), 1.0, people[parked].to_numpy())
        return vehicles * demand.peak.holds(people[arrive].to_numpy())

    others = own_vehicles("mode_after", "after_cars_parked", "arrive_min") * ~riding
    service = per_day(rides, (rides["direction"] == "in").to_numpy() & rides_in_peak(plan, demand))
    return per_day(people, own_vehicles("mode", "cars_parked", "today_arrive_min")), service + per_day(people, others)


def _taxis_grams_per_km(emissions: Emissions, policy: PolicySettings, minivans: bool) -> dict[str, float]:
    if policy.electric:
        return dict.fromkeys(OWN_KINDS, emissions.electric_g_per_km)
    return dict.fromkeys(OWN_KINDS if minivans else ["van"], emissions.van_g_per_km)
