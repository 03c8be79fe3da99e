"""The rides and the fleet in words."""

import pandas as pd

from framework.caveats import why_nobody_switches
from framework.feasibility.options import CARPOOL
from framework.feasibility.outcome import Outcome
from framework.report.formats import count, number, percent
from framework.report.sentences import Answer, Figure, carpool
from framework.service.comparison import Proof
from framework.service.plan import Plan
from framework.service.summaries import service_figures


def answer(outcome: Outcome) -> Answer:
    """Who drives how many rides, how full, and with what detours."""
    if outcome.option == CARPOOL:
        return carpool.service(outcome)
    plan, demand = outcome.plan, outcome.demand
    if not demand.riders:
        return Answer(f"No rides are needed, because nobody switches: {why_nobody_switches(demand)}")
    if plan.rides.empty:
        return Answer("No rides run: the fleet limit or the fewest riders on a peak ride turns everyone away.")
    day = service_figures(plan, demand)
    added = f"{number(day.extra_min, 1)} minutes" if round(day.extra_min or 0, 1) else "no time"
    sentence = (
        f"{_vehicles(plan)} {count(day.trips, 'passenger trip')} a day in {count(day.rides, 'ride')}; "
        f"sharing adds {added} to the average trip."
    )
    if day.refused:
        sentence += f" The limits you set turn away {count(max(day.refused, 1), 'rider')} a day."
    figures = (
        Figure("Fleet", number(outcome.operations.fleet), "Leased vehicles, with any spares, for the busiest day."),
        Figure("Rides a day", number(day.rides), "A ride is one vehicle's run to or from the site."),
        Figure("Riders per ride", number(day.occupancy, 1), f"{percent(day.alone_share)} of trips are made alone."),
        Figure("Average detour", percent(day.detour), "Extra time on board, over the direct time."),
        Figure("Driven empty", percent(day.empty_share), "The share of the distance with nobody on board."),
    )
    return Answer(sentence, figures)


def _vehicles(plan: Plan) -> str:
    drivers = [count(needed, kind) for kind, needed in plan.vehicles.items() if needed]
    if (plan.rides["kind"] == "taxi").any():
        drivers.append("commissioned taxis")
    subject = " and ".join(drivers)
    verb = "carries" if plan.fleet == len(drivers) == 1 else "carry"
    return f"{subject[0].upper()}{subject[1:]} {verb}"


def slot_wait(outcome: Outcome, slot_min: int) -> str:
    """What rounding to time slots costs riders."""
    if outcome.option == CARPOOL:
        return carpool.waiting(outcome)
    wait_min = service_figures(outcome.plan, outcome.demand).slot_wait_min or 0
    added = f"{number(wait_min, 1)} minutes of waiting" if round(wait_min, 1) else "no waiting"
    return (
        f"Arrivals round down, and departures up, to {slot_min}-minute slots, which adds {added} "
        f"to the average trip. The peak is {outcome.demand.peak}."
    )


def proof(found: Proof) -> str:
    """How near the best possible the rides are."""
    if found.gap is None:
        return "No bound could be proven for these rides, so none is claimed."
    if found.gap < 1e-9:
        return "These rides are proven to be the best possible."
    rounded_up = -(-found.gap * 1000 // 1) / 1000
    return f"These rides cost at most {percent(rounded_up, 1)} more than the best possible."


def dispatch(comparison: pd.DataFrame) -> str:
    """What optimal dispatch saves over greedy, from `compare_dispatch`."""
    fleet = comparison.set_index("dispatch")["fleet"]
    optimal, greedy = fleet["optimal"], fleet["greedy"]
    if optimal == greedy:
        return f"Both ways of dispatching need {count(optimal, 'vehicle')} to drive every ride."
    return (
        f"To drive every ride, optimal dispatch needs {count(optimal, 'vehicle')}; sending the nearest free vehicle "
        f"needs {number(greedy)}."
    )
