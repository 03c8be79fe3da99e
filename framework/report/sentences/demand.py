"""Demand in words."""

from framework.caveats import why_nobody_switches
from framework.demand.carpool import CarpoolDemand
from framework.demand.choice import Demand
from framework.demand.summaries import by_mode
from framework.report.formats import count, number, percent
from framework.report.sentences import Answer, Figure, carpool
from framework.service.feedback import Feedback
from framework.study.settings.demand import MODE_NAMES


def answer(demand: Demand) -> Answer:
    """How many ride, and what they do today."""
    if isinstance(demand, CarpoolDemand):
        return carpool.demand(demand)
    figures = (
        Figure("Commuters", number(demand.commuters), "Everyone in the study, scaled up if the survey is a sample."),
        Figure("Could switch", number(demand.eligible), "They come by a motorised mode, from beyond walking distance."),
        Figure("Would gain", number(demand.would_gain), "Better off than today, in money and time together."),
        Figure("Expected to ride", number(demand.riders), "On at least one day, after the model and participation."),
        Figure("On a typical day", number(demand.daily_riders), "Riders on an average day with travel."),
    )
    return Answer(_who_rides(demand), figures)


def _who_rides(demand: Demand) -> str:
    if not demand.riders:
        return f"Nobody switches: {why_nobody_switches(demand)}"
    offer = demand.offer
    fare = f"At {percent(offer.fare_share)} of the taxi fare" if offer.fare_share else "With no fare"
    if offer.peak_fare_share not in (None, offer.fare_share):
        fare += f" ({percent(offer.peak_fare_share)} in the peak)"
    riding = (
        f"{fare}, {number(demand.riders)} of {count(demand.commuters, 'commuter')} "
        f"({percent(demand.riders / demand.commuters)}) {'is' if demand.riders == 1 else 'are'} expected to ride"
    )
    modes = by_mode(demand).set_index("mode")["riders"]
    drivers = modes.get("car", 0)
    if drivers:
        return f"{riding}, including {number(drivers)} who drive{'s' if drivers == 1 else ''} alone today."
    return f"{riding}; none drives alone today, and the commonest mode is “{MODE_NAMES[modes.idxmax()]}”."


def feedback(loop: Feedback) -> str:
    """What learning from the real detours changed."""
    first, last = loop.rounds.iloc[0], loop.rounds.iloc[-1]
    if loop.bands.empty:
        return "Nobody rides, so there are no detours to learn from."
    rounds = count(last["round"], "round")
    ending = f"It settled in {rounds}." if loop.settled else f"It had not settled after {rounds}."
    moved = (
        f"leaves riders at {number(last['riders'])}"
        if last["riders"] == first["riders"]
        else f"takes riders from {number(first['riders'])} to {number(last['riders'])}"
    )
    if not last["riders"]:
        return f"Learning from the real detours {moved}. {ending}"
    return (
        f"Riders first expected a detour of {percent(first['detour'])}; the matched rides teach them to expect "
        f"{percent(last['detour'])}, which {moved}. {ending}"
    )
