"""Warnings that follow from the results."""

from collections.abc import Iterator

from framework.demand.carpool import CarpoolDemand
from framework.demand.choice import Demand, count_people
from framework.feasibility.outcome import Outcome
from framework.service.feedback import MAX_ROUNDS, Feedback
from framework.study import Settings
from framework.study.settings.carpool import CarpoolSettings
from framework.study.settings.feasibility import Costs

_UNEVEN_DAYS_SHARE = 0.5


def caveats(outcome: Outcome, feedback: Feedback | None, settings: Settings) -> Iterator[str]:
    """What to know before trusting this outcome."""
    demand = outcome.demand
    carpool = isinstance(demand, CarpoolDemand)
    if not demand.riders:
        yield f"Nobody switches: {why_nobody_switches(demand)}"
    if isinstance(demand, CarpoolDemand):
        yield from _carpool_caveats(demand, settings)
    else:
        yield from _taxi_caveats(outcome)
    if feedback and not feedback.settled:
        last = feedback.rounds["riders"].tail(3)
        yield (
            f"Demand did not settle in {MAX_ROUNDS} rounds of feedback: the last rounds gave {last.min():,} to "
            f"{last.max():,} riders. The figures are those of the last round."
        )
    if not carpool and settings.service.full_cars and settings.service.method != "best":
        yield "Every car is filled, so some riders' detours exceed the limit."
    if (vans := outcome.plan.vehicles.get("van", 0)) > settings.service.vans:
        yield f"The plan needs {vans:,} vans, more than you set, because one day's rides overlap the next's."
    if settings.policy.max_fleet and settings.costs.reserve:
        yield "The fleet limit counts working vehicles. Spare vehicles are leased on top of it."
    yield from _unknown_zones(demand, settings)
    if not carpool and not _in_dollars(settings) and settings.costs == Costs():
        yield (
            f"The costs are still the defaults, which are 2014 Beirut dollars, but are shown as {settings.currency}. "
            "Enter your own costs, fares and values of time."
        )
    by_day = demand.table["day"].value_counts()
    if settings.calendar.weeks is None and by_day.min() < _UNEVEN_DAYS_SHARE * by_day.max():
        yield (
            f"Far fewer people travel on {by_day.idxmin()} than on {by_day.idxmax()}, and a typical day is the mean "
            "of all days with travel. Give the weeks of service (calendar.weeks) for a truer year."
        )


def _taxi_caveats(outcome: Outcome) -> Iterator[str]:
    demand, plan = outcome.demand, outcome.plan
    if plan.refused:
        refused = count_people(demand.table, demand.table.index.isin(plan.refused))
        yield (
            f"The limits you set turn away {refused:,} of the {demand.riders:,} who would ride, on at least one day. "
            "They travel as today. Raise the fleet limit, or ask for fewer riders on a peak ride."
        )
    if plan.rides.empty:
        return
    if not outcome.operations.fares + outcome.operations.subsidised_fares:
        yield "The fare is zero, so riders bring in nothing and the whole cost must be met in other ways."
    if plan.rides["riders"].max() == 1:
        yield (
            "No ride is shared: everyone rides alone. Sharing needs riders in the same time slot, "
            "more than one seat and room for a detour."
        )


def _unknown_zones(demand: Demand, settings: Settings) -> Iterator[str]:
    for name, fares in (("taxi", settings.fares.taxi), ("transit", settings.fares.transit)):
        if fares.zones and (missed := count_people(demand.table, ~demand.table["zone"].isin(fares.zones))):
            yield (
                f"Commuters whose zone has no {name} fare, and who are priced by distance instead: {missed:,}. "
                f"Write each zone in fares.{name}.zones as the survey's zone column has it."
            )


def _in_dollars(settings: Settings) -> bool:
    return settings.currency.upper() in ("USD", "$", "US$")


def _carpool_caveats(demand: CarpoolDemand, settings: Settings) -> Iterator[str]:
    table = demand.table
    seatless = count_people(table, table["eligible"] & table["owns_car"] & (table["seats_offered"] == 0))
    if seatless and demand.riders:
        yield f"Car owners who offer zero seats, and so can only ride: {seatless:,}."
    if carless := count_people(table, table["eligible"] & table["offers_without_car"]):
        yield (
            f"People who offer to drive, but do not drive alone today and so are taken to have no car: {carless:,}. "
            "If they have one, say so in a has_car column."
        )
    if not _in_dollars(settings) and settings.carpool.tariff == CarpoolSettings().tariff:
        yield (
            f"The tariff is still the default, which is in US dollars, but is shown as {settings.currency}. "
            "Enter your own tariff, costs and values of time."
        )


def _why_no_carpool(demand: CarpoolDemand) -> str:
    table = demand.table
    owners = table[table["eligible"] & table["owns_car"]]
    if owners.empty:
        return "there are no drivers, since nobody drives alone today or says that they have a car (column has_car)."
    if not owners["seats_offered"].any():
        return "there are no drivers, since every car owner offers zero seats. Check the survey's seats column."
    if not table["may_drive"].any():
        return "there are no drivers, since every car owner asks to be a passenger. Check the survey's role column."
    if not table["would_drive"].any():
        return "no driver is willing. Raise the tariff, the incentive for drivers or the participation."
    if not table["would_ride"].any():
        return "there are drivers, but no willing passenger. Lower the tariff, or let car owners ride."
    return "no driver and passenger suit each other. Raise the time tolerance, or pay drivers more."


def why_nobody_switches(demand: Demand) -> str:
    """The reason and the cure, as the rest of a sentence."""
    if isinstance(demand, CarpoolDemand):
        return _why_no_carpool(demand)
    if not demand.eligible:
        return "everyone walks, cycles or lives within walking distance. Check the survey's modes and the site."
    if not demand.would_gain:
        return "at this fare and detour limit, nobody would be better off than today. Try a lower fare."
    return "some would gain, but none is expected to sign up. Raise the participation or lower the fare."
