"""The chain from a study to its results: demand, then service, then feasibility.

Every stage is a pure function, remembered under the full content of exactly the inputs it reads. A change
therefore recomputes that stage and the later ones, and a stale figure cannot be shown.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from framework.cores import side_by_side
from framework.demand.carpool import CarpoolOffer, offer_carpool
from framework.demand.choice import Demand, estimate_demand
from framework.demand.current import price_trips
from framework.demand.meeting import gather_at_meeting_points
from framework.demand.offer import Offer
from framework.demand.schedule import Schedule, Timing, schedule_trips
from framework.evaluation import Evaluation, Simulation
from framework.feasibility import overflow
from framework.feasibility.carpool import assess_carpools
from framework.feasibility.options import CARPOOL, OVERFLOW, TAXIS, options_of, settings_for
from framework.feasibility.outcome import Feasibility, Outcome, assess
from framework.frozen import digest
from framework.memory import MEMORY, Memory
from framework.progress import Progress, part_of, silent
from framework.roads import Homes, Travel, homes_of, travel_of
from framework.service.carpool.matching import match_carpools
from framework.service.carpool.plan import Carpools, plan_carpools, volunteers
from framework.service.carpool.rules import CarpoolRules
from framework.service.design import design_rides
from framework.service.feedback import Feedback, settle_demand
from framework.service.fleet_limit import refuse_surplus
from framework.service.matching import is_compiled, warm_up
from framework.service.partition import riders_of
from framework.service.plan import dispatch_days
from framework.service.preferences import add_preferences
from framework.service.rules import Rules
from framework.service.verify import checked_plan
from framework.study import Settings, Study
from framework.study.survey import survey_of

__all__ = ["Evaluation", "Pipeline", "evaluate"]

_READING_SHARE = 0.15


def evaluate(
    study: Study,
    *,
    options: Iterable[int] | None = None,
    memory: Memory = MEMORY,
    progress: Progress = silent,
) -> Evaluation:
    """Run the study through all three modules, for every option or only for those named."""
    return Pipeline.of(study, memory, part_of(progress, 0, _READING_SHARE)).evaluate(
        options, part_of(progress, _READING_SHARE, 1)
    )


@dataclass(frozen=True)
class Pipeline:
    """The stages for one study, whose files have been read."""

    study: Study
    memory: Memory
    homes: Homes
    travel: Travel
    trips: Schedule
    """Everyone's trips today, priced."""

    @classmethod
    def of(
        cls, study: Study, memory: Memory = MEMORY, progress: Progress = silent, homes: Homes | None = None
    ) -> "Pipeline":
        """Read the survey and the roads, and price today's trips. `homes` replaces the study's own population."""
        settings = study.settings
        homes = homes or homes_of(study, memory, progress)
        schedule = memory.call(schedule_trips, homes, Timing.of(settings))
        travel, service = travel_of(study, memory), settings.service
        if service.walk_limit_km:
            schedule = memory.call(gather_at_meeting_points, schedule, travel, service.walk_limit_km, service.walk_kmh)
        schedule = memory.call(add_preferences, schedule, settings.preferences)
        trips = memory.call(
            price_trips, schedule, settings.demand.modes, settings.fares, settings.policy.parking_charge
        )
        return cls(study, memory, homes, travel, trips)

    @property
    def depot(self) -> int:
        """The place where vehicles are kept: the main site."""
        return int(self.homes.site_places[0])

    def evaluate(self, options: Iterable[int] | None = None, progress: Progress = silent) -> Evaluation:
        """Simulate and assess each option."""
        study = self.study
        wanted = options_of(study.settings) if options is None else tuple(options)
        if set(wanted) != {CARPOOL} and not is_compiled():
            progress(0, "Preparing the search; this happens only once")
            warm_up()
        settings = {option: settings_for(option, study.settings) for option in wanted}
        alike: dict[str, list[int]] = {}
        for option in wanted:
            alike.setdefault(digest(settings[option], option == CARPOOL), []).append(option)
        simulations, outcomes, carpools = {}, {}, None

        def run(options: list[int], step: Progress) -> None:
            nonlocal carpools
            if CARPOOL in options:
                carpools = self.carpools(study.settings, step)
                outcomes[CARPOOL] = assess_carpools(carpools, study.settings, self.memory)
                return
            simulation = self.simulate(settings[options[0]], step)
            for option in options:
                simulations[option], outcomes[option] = simulation, self.assess(option, simulation)

        side_by_side(run, list(alike.values()), progress)
        feasibility = Feasibility({option: outcomes[option] for option in wanted})
        survey = survey_of(study, self.memory)
        return Evaluation(study, survey, self.homes, self.travel, simulations, feasibility, carpools)

    def demand(self, settings: Settings, progress: Progress = silent) -> tuple[Demand, Feedback | None]:
        """Module 1: who switches, after the feedback loop if it is on."""
        offer, model = Offer.of(settings), settings.demand
        if not model.feedback:
            return self.memory.call(estimate_demand, self.trips, offer, model), None
        inputs = (self.trips, offer, model, self.travel, self.depot, Rules.of(settings))
        feedback = self.memory.call(settle_demand, *inputs, progress=progress)
        return feedback.demand, feedback

    def simulate(self, settings: Settings, progress: Progress = silent) -> Simulation:
        """Modules 1 and 2 under one option's settings: demand, rides and their vehicles."""
        demand, feedback = self.demand(settings, part_of(progress, 0, 0.4))
        riders = self.memory.call(riders_of, demand, self.depot)
        inputs = (riders, self.travel, Rules.of(settings), feedback.pools if feedback else None)
        design = self.memory.call(design_rides, *inputs, progress=part_of(progress, 0.4, 0.9))
        progress(0.9, "Dispatching vehicles")
        if settings.policy.max_fleet:
            design = self.memory.call(refuse_surplus, design, self.travel, demand.week)
        return Simulation(demand, feedback, design, self.memory.call(dispatch_days, design, settings.service.dispatch))

    def carpools(self, settings: Settings, progress: Progress = silent) -> Carpools:
        """Modules 1 and 2 for a carpool: who would drive or ride, and the carpools they form."""
        call, rules = self.memory.call, CarpoolRules.of(settings)
        demand = call(offer_carpool, self.trips, CarpoolOffer.of(settings), settings.demand)
        progress(0, "Forming carpools")
        matches = call(match_carpools, volunteers(demand), self.travel, rules, progress=progress)
        return call(plan_carpools, demand, matches, self.travel, rules, settings.demand)

    def assess(self, option: int, simulation: Simulation, overflow_method: str | None = None) -> Outcome:
        """Module 3: who drives the rides under this option, and what that costs and changes."""
        settings, call = self.study.settings, self.memory.call
        design, dispatch, demand = simulation.design, simulation.dispatch, simulation.demand
        inputs = (design, dispatch, demand, self.travel)
        if option != OVERFLOW:
            plan = call(checked_plan, design, {} if option == TAXIS else dispatch, self.travel, demand.week)
        elif (overflow_method or settings.feasibility.overflow) == "rule":
            share = settings.feasibility.overflow_share
            plan = call(overflow.commission_by_rule, *inputs, share, settings.policy.max_fleet)
        else:
            prices = overflow.Prices.of(settings, demand.week.days_a_year(settings.calendar))
            plan = call(overflow.commission_cheapest, *inputs, prices, settings.policy.max_fleet)
        return assess(option, plan, demand, settings, self.memory)
