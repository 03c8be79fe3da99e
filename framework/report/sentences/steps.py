"""What to do before money is committed to a comparison's choice, with the pass mark of each trial."""

from dataclasses import replace

from framework.explore.compare import Comparison
from framework.explore.compare.result import BUILD, NOTHING
from framework.measures import measure_named
from framework.report.formats import Formats, count, number
from framework.report.plan_figures import planned_costs
from framework.report.sentences.measures import achieves, phrase, service_in_a_package


def next_steps(found: Comparison, formats: Formats) -> tuple[str, ...]:
    """A paragraph for each step, in the order in which the steps are taken."""
    choice, trial = found.choice, pilot(found, formats)
    if choice.key == NOTHING:
        change = "the goal or the spaces needed" if found.reached else "the budget, the target or what is ruled out"
        steps = [trial, f"Nothing needs to start. Compare again if {change} changes."]
    elif choice.key == BUILD:
        quote = "a quote for the rent" if found.question.rents else "a builder's quote"
        steps = [trial, f"Get {quote}, and have the measures compared again at that price."]
    else:
        preparing = " ".join(measure_named(key).next_step for key in choice.levels)
        steps = [_if_short_of_the_target(found, formats), preparing, trial, _before_building(found)]
    return tuple(filter(None, steps))


def next_step(found: Comparison, formats: Formats) -> str:
    """All the steps as one paragraph."""
    return " ".join(next_steps(found, formats))


def pilot(found: Comparison, formats: Formats) -> str:
    """The trial to run, with its length and its pass mark; empty if the choice does not depend on uptake."""
    if (trial := found.pilot) is None:
        return ""
    choice, tried = found.choice, found.row(trial.plan)
    fallback = phrase(found.row(trial.instead), formats)
    run, then = "Run the plan", f"If the pilot fails, the better choice is {fallback}."
    if tried.name != choice.name:
        run = f"First run {phrase(tried, formats)}"
        then = f"If the pilot passes, keep that plan. If the pilot fails, go ahead with {fallback}."
    if choice.levels and choice.levels.keys() < tried.levels.keys() and not tried.is_own:
        added = replace(tried, levels={key: level for key, level in tried.levels.items() if key not in choice.levels})
        run, then = (
            f"You can also try {phrase(added, formats)}",
            "Add the measure to the plan only if the pilot passes.",
        )
    if trial.pass_mark < trial.break_even - 1:
        then = f"A new service grows, so that would mean about {number(trial.break_even)} people later. {then}"
    people = count(trial.pass_mark, "person", "people")
    does = "take part regularly" if trial.figure == "riders" else "a day have stopped driving alone"
    if trial.figure == "riders" and (service := service_in_a_package(tried)):
        does = f"use the {service} regularly"
    return f"{run} as a pilot for {trial.weeks} weeks. The pilot passes if at least {people} {does} by its end. {then}"


def checkpoint(found: Comparison) -> str:
    """A pass mark for a plan that has no other, from the low end of its forecast; empty if there is none."""
    low, ramp_up = found.choice.low, found.question.ramp_up
    if found.pilot or low is None or _before_building(found):
        return ""
    if found.choice.effects.riders:
        mark, does = low.riders * (ramp_up[0][0] if ramp_up else 1), "take part regularly"
    else:
        mark, does = low.lone_drivers_cut, "a day have stopped driving alone"
    if round(mark) < 2:
        return ""
    return f"Review the plan after a year. It is within the forecast if at least {number(mark)} people {does}."


def _if_short_of_the_target(found: Comparison, formats: Formats) -> str:
    """A plan that misses the target is not started until the board has accepted that."""
    if found.reached:
        return ""
    choice, cost = found.choice, planned_costs(found, found.choice).whole_life
    worth = f" and costs {formats.about(cost)} a year in all" if cost > 0 else ""
    return (
        "Lower the target or allow stronger measures, and have the plans compared again. Take the steps below only if "
        f"the board accepts a plan that {achieves(choice, found.question)}{worth}."
    )


def _before_building(found: Comparison) -> str:
    """The spaces freed are a forecast and building cannot be undone, so the count comes before the contract."""
    built, choice = planned_costs(found, found.choice).spaces_built, found.choice
    if not built or not choice.levels or choice.effects.parking_freed <= 0:
        return ""
    verb = "rent" if found.question.rents else "build"
    return (
        f"Count parked cars at the busiest time, before the plan starts and once it has settled. Commit to "
        f"{count(built, 'space')} only if the count has fallen by at least {number(choice.effects.parking_freed)}. "
        f"If the fall is smaller, {verb} {count(found.question.spaces_needed, 'space')} minus the fall."
    )
