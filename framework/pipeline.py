"""The chain from a study to its results: demand, then service, then feasibility.

Every stage is a pure function, remembered under the full content of exactly the inputs it reads. A change
therefore recomputes that stage and the later ones, and a stale figure cannot be shown.
"""

from collections import ChainMap
from collections.abc import Iterable
from dataclasses import dataclass, replace

from framework.cores import side_by_side
from framework.demand.choice import Demand, estimate_demand
from framework.demand.draws import Draw, strata_of
from framework.demand.everyday import everyday_trips
from framework.demand.meeting import gather_at_meeting_points
from framework.demand.offer import Offer
from framework.demand.schedule import Schedule, Timing, schedule_trips
from framework.errors import InputError
from framework.evaluation import Evaluation, Simulation
from framework.feasibility.drawing import outcomes_of
from framework.feasibility.kind import Option, option_of
from framework.feasibility.option_names import Named, options_named
from framework.feasibility.options import options_of
from framework.feasibility.outcome import Feasibility, Outcome
from framework.feasibility.ramp_up import with_ramp_up
from framework.feasibility.sampling import reports_expected
from framework.frozen import digest
from framework.kinds import carpool, shared_taxi
from framework.memory import MEMORY, Memory
from framework.progress import Progress, part_of, silent
from framework.roads import Homes, Travel, homes_of, travel_of
from framework.roads.transit import with_transit
from framework.service.carpool.plan import Carpools
from framework.service.feedback import Feedback, settle_demand
from framework.service.preferences import add_preferences
from framework.service.rules import Rules
from framework.study import Settings, Study
from framework.study.survey import survey_of

__all__ = ["Evaluation", "Pipeline", "evaluate"]

_READING_SHARE = 0.15


def evaluate(
    study: Study,
    *,
    options: Named | Iterable[Named] | None = None,
    memory: Memory = MEMORY,
    progress: Progress = silent,
    quick: bool = False,
) -> Evaluation:
    """Run the study through all three modules: demand, service and feasibility.

    Args:
        study: As `load_study` gives it.
        options: The options by number or by name, as in `[2, "minivans", "vanpool"]`. By default all those of the
            study's kind of service.
        memory: Keeps each stage's result for later calls. By default the process shares one.
        progress: Is told the share done and the step in words. It may raise to stop the run.
        quick: Whether a first estimate from one draw of who takes part is enough. A shuttle's routes are then only
            sketched. Otherwise a study with a country gives expected values over several draws.

    Returns:
        Each option's riders, checked plan, accounts and impacts, and the warnings that go with them.

    Raises:
        InputError: If the study's files cannot be used, or `options` is empty or has an unknown option.
    """
    return Pipeline.of(study, memory, part_of(progress, 0, _READING_SHARE)).evaluate(
        options, part_of(progress, _READING_SHARE, 1), quick=quick, rough=quick
    )


@dataclass(frozen=True)
class Pipeline:
    """The stages for one study, whose files have been read."""

    study: Study
    memory: Memory
    homes: Homes
    travel: Travel
    trips: Schedule
    """Everyone's trips today, priced, and what the levers make of them."""
    draw: int = 0
    """The number of the draw of people's personal preferences that `trips` holds."""
    schedule: Schedule | None = None
    """The trips before they were priced, from which other draws are made. None if the study has only one draw."""

    @classmethod
    def of(
        cls, study: Study, memory: Memory = MEMORY, progress: Progress = silent, homes: Homes | None = None
    ) -> "Pipeline":
        """Read the survey and the roads, and price today's trips. `homes` replaces the study's own population."""
        settings = study.settings
        homes = with_transit(homes or homes_of(study, memory, progress), study, memory)
        schedule = memory.call(schedule_trips, homes, Timing.of(settings))
        if settings.country:
            schedule.week.check_year(settings.calendar)
        travel, service = travel_of(study, memory), settings.service
        if service.walk_limit_km:
            schedule = memory.call(gather_at_meeting_points, schedule, travel, service.walk_limit_km, service.walk_kmh)
        schedule = memory.call(add_preferences, schedule, settings.preferences)
        if not reports_expected(settings):
            return cls(study, memory, homes, travel, everyday_trips(schedule, settings, memory))
        return cls(study, memory, homes, travel, schedule, schedule=schedule)._drawn(schedule, 0)

    def at_draw(self, number: int) -> "Pipeline":
        """The same stages for another draw of people's personal preferences."""
        return self if self.schedule is None or number == self.draw else self._drawn(self.schedule, number)

    def _drawn(self, schedule: Schedule, number: int) -> "Pipeline":
        settings = self.study.settings
        draw = Draw(settings.seed, number, self.memory.call(strata_of, self.homes))
        return replace(self, trips=everyday_trips(schedule, settings, self.memory, draw), draw=number)

    @property
    def depot(self) -> int:
        """The place where vehicles are kept: the main site."""
        return int(self.homes.site_places[0])

    def evaluate(
        self,
        options: Named | Iterable[Named] | None = None,
        progress: Progress = silent,
        *,
        quick: bool = False,
        rough: bool = False,
    ) -> Evaluation:
        """Simulate and assess each option. `quick` and `rough` ask for a first estimate, as in `outcomes_of`."""
        study = self.study
        wanted = options_named(options_of(study.settings) if options is None else options)
        if not wanted:
            raise InputError("No option was named. Name at least one, or leave `options` out to evaluate them all.")
        for kind in dict.fromkeys(option.kind for option in wanted):
            kind.prepare(progress)
        settings = {option: option.settings(study.settings) for option in wanted}
        alike: dict[str, list[Option]] = {}
        for option in wanted:
            alike.setdefault(digest(settings[option], option.kind.key), []).append(option)

        def run(options: list[Option], step: Progress) -> dict[int, Outcome]:
            found = outcomes_of(self, options, settings[options[0]], step, quick=quick, rough=rough)
            return {outcome.option: with_ramp_up(self, outcome) for outcome in found}

        outcomes = ChainMap(*side_by_side(run, list(alike.values()), progress))
        in_order = {option.number: outcomes[option.number] for option in wanted}
        feasibility = Feasibility(in_order, for_organization=bool(study.settings.country))
        return Evaluation.of(
            study, survey_of(study, self.memory), self.homes, self.travel, feasibility, self.trips.congestion
        )

    def demand(self, settings: Settings, progress: Progress = silent) -> tuple[Demand, Feedback | None]:
        """Module 1: who switches, after the feedback loop if it is on."""
        offer, model = Offer.of(settings), settings.demand
        if not model.feedback:
            return self.memory.call(estimate_demand, self.trips, offer, model), None
        inputs = (self.trips, offer, model, self.travel, self.depot, Rules.of(settings))
        feedback = self.memory.call(settle_demand, *inputs, progress=progress, memory=self.memory)
        return feedback.demand, feedback

    def simulate(self, settings: Settings, progress: Progress = silent) -> Simulation:
        """Modules 1 and 2 for shared taxis, under one option's settings: demand, rides and their vehicles."""
        return shared_taxi.KIND.simulate(self, settings, progress)

    def carpools(self, settings: Settings, progress: Progress = silent) -> Carpools:
        """Modules 1 and 2 for a carpool: who would drive or ride, and the carpools they form."""
        return carpool.KIND.simulate(self, settings, progress)

    def assess(self, option: int, simulation: object, overflow_method: str | None = None) -> Outcome:
        """Module 3: what a simulation of the option's kind costs and changes under that option."""
        changes = {"feasibility.overflow": overflow_method} if overflow_method else {}
        pipeline, spec = replace(self, study=self.study.with_settings(changes)) if changes else self, option_of(option)
        return with_ramp_up(pipeline, spec.kind.assess(pipeline, spec, simulation))
