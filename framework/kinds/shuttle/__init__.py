"""A shuttle: buses hired by the hour, on fixed routes, to a timetable."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import cast

from framework.demand.offer import Offer
from framework.demand.week import per_day
from framework.feasibility.account import FARES, Ledger
from framework.feasibility.kind import Can, Option, Words
from framework.feasibility.outcome import Outcome, outcome_of
from framework.feasibility.reality import COACHES
from framework.feasibility.sampling import reports_expected
from framework.feasibility.stages import Stages
from framework.kinds.scheduled import ScheduledKind, catchment_for, operations_of
from framework.notices import Notice, Severity
from framework.progress import Progress, part_of
from framework.service.scheduled.catchment import Reach
from framework.service.shuttle import plan
from framework.service.shuttle.routes import RouteProblem, choose_routes, sketch_routes
from framework.service.shuttle.terms import THIN_ROUTES, BusTerms
from framework.study import Settings

_LUCKY_RATIO = 1.15
"""Of the riders to the sum of everyone's chances, above which a study without a country is warned."""


class HiredBuses(Option[Outcome]):
    """The one way to run a shuttle."""

    number, name = 9, "Shuttle"
    abilities = frozenset({Can.RIDES})

    def describe(self, settings: Settings) -> str:
        """In a sentence."""
        shuttle = settings.shuttle
        fare = "Riders pay a flat fare" if shuttle.fare else "Riders travel free"
        return f"You hire {shuttle.seats}-seat buses by the hour. They run on fixed routes for the main shifts. {fare}."

    def grams_per_km(self, settings: Settings) -> Mapping[str, float]:
        """A bus's own."""
        shuttle = settings.shuttle
        return {plan.KIND: shuttle.electric_g_per_km if settings.policy.electric else shuttle.g_per_km}


class Shuttle(ScheduledKind):
    """Option 9."""

    key = "shuttle"
    section = "shuttle"
    price_keys = ("shuttle.hourly", "shuttle.parking_cost", "shuttle.administration")
    peers = COACHES
    most_draws = 3
    options = (HiredBuses(),)
    words = Words(service="shuttle", joins="would take the shuttle", matched="find a seat")

    def simulate(self, pipeline: Stages, settings: Settings, progress: Progress) -> plan.Shuttle:
        """The lines that earn their place."""
        return self._planned(pipeline, settings, progress, is_sketch=False)

    def sketch(self, pipeline: Stages, settings: Settings, progress: Progress) -> plan.Shuttle:
        """Lines from one short search."""
        return self._planned(pipeline, settings, progress, is_sketch=True)

    def _planned(self, pipeline: Stages, settings: Settings, progress: Progress, *, is_sketch: bool) -> plan.Shuttle:
        shuttle = settings.shuttle
        progress(0, "Finding stops")
        reach = Reach(
            shuttle.walk_km,
            shuttle.drive_min,
            settings.service.walk_kmh,
            proposes_parking=shuttle.propose_parking,
            proposes_stops=True,
            named=shuttle.stops,
        )
        catchment = catchment_for(pipeline, reach)
        progress(0.3, "Designing routes")
        terms, offer, routes = BusTerms.of(settings), Offer.of(settings), None
        if reports_expected(settings):
            problem = RouteProblem.of(
                pipeline.at_draw(0).trips, catchment, terms, settings.demand, offer.ride_home_worth
            )
            limits = (terms.most_per_trip, terms.most_buses)
            if is_sketch:
                routes = pipeline.memory.call(sketch_routes, problem, *limits)
            else:
                routes = choose_routes(problem, *limits, pipeline.memory, part_of(progress, 0.3, 0.9))
        inputs = (catchment, pipeline.travel, reach, terms, settings.demand, offer, routes)
        return pipeline.memory.call(plan.plan_shuttle, pipeline.trips, *inputs)

    def without_riders(self, pipeline: Stages, outcome: Outcome, measures_alone: Outcome) -> Outcome:
        """The buses run, and are paid for, empty."""
        service = cast(plan.Shuttle, outcome.simulation)
        demand = replace(service.demand, table=service.demand.table.assign(switches=False))
        empty = replace(service, demand=demand, plan=replace(service.plan, trips=service.plan.trips[:0]))
        return self.assess(pipeline, outcome.spec, empty)

    def assess(self, pipeline: Stages, option: Option, simulation: plan.Shuttle) -> Outcome:
        """Fares against the hire and the spaces at park-and-ride stops."""
        settings, people = pipeline.study.settings, simulation.demand.table
        share_of_days = per_day(simulation.plan.rides.drop_duplicates("day"))
        operations = operations_of(simulation, settings, share_of_days * float(simulation.hires["paid_hours"].sum()))
        ledger = Ledger(settings, operations.days)
        ledger.add(FARES, operations.fares, "money", revenue=True, daily=True)
        ledger.add("Running the programme", min(operations.fleet, 1), "year", "shuttle.administration", fixed=True)
        ledger.add("Bus hire", operations.paid_hours, "hours", "shuttle.hourly", daily=True)
        if cars := per_day(people, (people["switches"] & (people["way"] == "drive")).to_numpy()):
            ledger.add("Park-and-ride spaces", cars, "spaces", "shuttle.parking_cost", daily=True)
        ledger.add_policies(operations)
        demand, memory = simulation.demand, pipeline.memory
        return outcome_of(
            option, demand, simulation.plan, operations, ledger.close(), settings, memory, simulation=simulation
        )

    def cautions(self, outcome: Outcome, settings: Settings) -> Iterator[Notice]:
        """Stops that the user named and that are not served or do not pay, and car parks that may not exist."""
        service = cast(plan.Shuttle, outcome.simulation)
        stops, buses, people = service.stops, service.vehicles, service.demand.table
        served = set(stops.loc[stops["named"], "name"])
        if unserved := [
            f"“{stop.name}”" for stop in settings.shuttle.stops if stop.use == "allow" and stop.name not in served
        ]:
            yield Notice(
                "shuttle.stops_not_served",
                "No bus calls at {stops}, because the trips from there would cost more than your limit.",
                fix="Pin a stop to see what it costs to serve.",
                stops=", ".join(unserved),
            )
        for bus in buses[buses["surplus"] < 0].itertuples():
            names = ", ".join(f"“{name}”" for name in stops.loc[list(bus.route)].query("pinned")["name"])
            finding = "A bus runs only because you pinned {stops}. Trips on that bus cost more than your limit."
            yield Notice("shuttle.pinned_stop", finding, stops=names)
        if buses.empty:
            return
        parkers = people["switches"] & (people["way"] == "drive") & ~people["stop"].isin(served)
        if parkers.any():
            yield Notice(
                "shuttle.proposed_parking",
                "{share:.0%} of riders would leave a car at a proposed stop, where there may be no car park.",
                fix="Add the car parks that you can use to your stops.",
                share=per_day(people, parkers.to_numpy()) / service.demand.daily_riders,
            )
        expected = per_day(people, people["probability"].to_numpy())
        if not outcome.sampling and service.demand.daily_riders > _LUCKY_RATIO * expected:
            yield Notice(
                "shuttle.thin_routes",
                THIN_ROUTES + " Plan for about {expected:,.0f} riders a day instead of {simulated:,.0f}. Expect fewer "
                "spaces freed and a higher cost per trip.",
                expected=expected,
                simulated=service.demand.daily_riders,
            )
        if len(buses) == settings.policy.max_fleet:
            yield Notice("fleet.limit_reached", "The fleet limit is reached, so only the most valuable routes run.")
        if days := service.plan.week.quiet:
            finding = "No bus runs on {days}, when few people travel."
            yield Notice("service.quiet_days", finding, severity=Severity.INFO, days=", ".join(days))


KIND = Shuttle()
