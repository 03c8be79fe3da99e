"""Simulate options in as many draws as their figures need. Every option and plan meets the same draws."""

import math
import statistics
from collections.abc import Sequence

from framework.demand.choice import count_people
from framework.feasibility.expected import expected_outcome, measures_act
from framework.feasibility.kind import Can, Option, kind_named
from framework.feasibility.outcome import Outcome
from framework.feasibility.sampling import LEAST_DRAWS, draws_for, reports_expected
from framework.feasibility.stages import Stages
from framework.progress import Progress, silent, step_of
from framework.study import Settings

_NO_SERVICE = "none"
_DRAWS_TO_JUDGE = 4
_STEADY_SPACES = 0.5
"""The standard error of the spaces freed at which a service takes no further draws."""


def outcomes_of(
    pipeline: Stages,
    options: Sequence[Option],
    settings: Settings,
    progress: Progress = silent,
    *,
    quick: bool = False,
    rough: bool = False,
    share_of_draws: float = 1.0,
) -> list[Outcome]:
    """The outcome of each of these options, which are of one kind and are all simulated under `settings`.

    A `quick` outcome is a first estimate from one draw. If it may also be `rough`, the kind's sketch stands in for its
    simulation. `share_of_draws` thins the draws of the service alone.
    """
    kind = options[0].kind

    may_sketch = quick and rough and reports_expected(pipeline.study.settings)
    sketch = kind.sketch(pipeline, settings, progress) if may_sketch else None

    def in_draw(stages: Stages, step: Progress) -> list[Outcome]:
        simulation = kind.simulate(stages, settings, step) if sketch is None else sketch
        return [kind.assess(stages, option, simulation) for option in options]

    if not reports_expected(pipeline.study.settings):
        return in_draw(pipeline, progress)
    people, has_rides = count_people(pipeline.trips.table), options[0].can(Can.RIDES)
    has_measures = measures_act(pipeline.trips.table)
    of_measures = max(draws_for(kind_named(_NO_SERVICE).most_draws, people), LEAST_DRAWS) if has_measures else 1
    of_service = max(math.ceil(share_of_draws * draws_for(kind.most_draws, people)), 1) if has_rides else of_measures
    needed = max(of_measures, of_service)

    by_draw: list[list[Outcome]] = []
    alone: list[Outcome] = []
    emptied: list[list[Outcome | None]] = []
    for number in range(1 if quick else needed):
        is_served = number < of_service and not (has_rides and _is_steady(by_draw, alone))
        if not is_served and number >= of_measures:
            break
        stages, step = pipeline.at_draw(pipeline.draw + number), step_of(progress, number, needed)
        if number:
            step(0, "Averaging over who takes part")
        if is_served:
            by_draw.append(in_draw(stages, step))
        if not has_rides:
            alone.append(by_draw[-1][0])
        else:
            alone.append(_measures_alone(stages) if has_measures or not alone else alone[0])
        if is_served:
            emptied.append([kind.without_riders(stages, outcome, alone[-1]) for outcome in by_draw[-1]])

    def expected(place: int) -> Outcome:
        drawn = [outcomes[place] for outcomes in by_draw]
        without_riders = [each for outcomes in emptied if (each := outcomes[place]) is not None]
        is_first = quick and (needed > 1 or sketch is not None)
        inputs = (drawn, alone, without_riders, pipeline.study.settings)
        return expected_outcome(*inputs, measure_draws=of_measures, is_first_estimate=is_first)

    return list(map(expected, range(len(options))))


def _is_steady(by_draw: Sequence[Sequence[Outcome]], alone: Sequence[Outcome]) -> bool:
    """Whether the spaces that the service frees are known well enough, as they soon are when hardly anyone rides."""
    pairs = zip(by_draw, alone, strict=False)
    added = [outcomes[0].impacts.parking_freed - measures.impacts.parking_freed for outcomes, measures in pairs]
    if len(added) < _DRAWS_TO_JUDGE:
        return False
    # A few draws can agree by luck. A count of spaces is taken to vary at least half as much as a Poisson count.
    return max(statistics.variance(added), statistics.mean(added) / 2) / len(added) <= _STEADY_SPACES**2


def _measures_alone(pipeline: Stages) -> Outcome:
    kind = kind_named(_NO_SERVICE)
    return kind.assess(pipeline, kind.options[0], kind.simulate(pipeline, pipeline.study.settings, silent))
