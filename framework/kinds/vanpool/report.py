"""What is said of vanpools."""

from collections.abc import Iterator, Mapping

import numpy as np

from framework.csvfile import to_csv
from framework.demand.week import per_day
from framework.evaluation import Evaluation
from framework.feasibility.outcome import Outcome
from framework.kinds.scheduled.report import ScheduledTelling, service_of
from framework.kinds.vanpool import KIND
from framework.report import privacy
from framework.report.aggregates import respondents
from framework.report.formats import Formats, count, number
from framework.report.maps.routes import routes_map
from framework.report.model import Block, Paragraph, Tabular
from framework.report.public_stops import public_names
from framework.report.sentences import Answer, Figure
from framework.report.sources import Section, Sources
from framework.report.tables import scheduled as tables
from framework.report.telling import PlanFile, Specification, roughly
from framework.service.scheduled.summaries import by_vehicle
from framework.study import Settings

_MEDIAN_ROUTE = "Median route"
_ROSTER = ["van", "id", "role", "days", "stop", "way"]


class VanpoolTelling(ScheduledTelling):
    """Vans, their members and their monthly fares."""

    stop = "meeting point"
    vehicle = "van"

    def service(self, outcome: Outcome, formats: Formats) -> Answer:
        """How many vans form, how full they are and what they charge."""
        service = service_of(outcome)
        if service.vehicles.empty:
            return Answer(f"No van forms: {self.kind.why_nobody(outcome.demand)}")
        vans, plan = by_vehicle(service), outcome.plan
        paying = f"pay {formats.money(fare)} a month on average" if (fare := _mean_fare(outcome)) else "ride free"
        figures = (
            Figure("Vans", number(len(vans)), "Each stays with its group all week, and parks at the site."),
            Figure(
                "Members in a van",
                number(vans["members"].mean(), 1),
                "The average, including the driver and the backup driver.",
            ),
            Figure(
                "Aboard on a trip",
                number(per_day(plan.trips) / per_day(plan.rides), 1),
                "Seats are empty on days when members do not commute.",
            ),
            Figure(
                _MEDIAN_ROUTE, formats.distance(np.median(vans["route_km"])), "One way. Half the routes are longer."
            ),
        )
        carry = "carries" if len(vans) == 1 else "carry"
        drawn = "In one typical simulation, " if outcome.sampling else ""
        return Answer(
            f"{drawn}{count(len(vans), 'van')} {carry} {count(plan.riders, 'member')}, who {paying}.", figures
        )

    def public_service(self, outcome: Outcome, formats: Formats) -> Answer:
        """Without the median route, if it could be one that starts at a hidden meeting point."""
        told = self.service(outcome, formats)
        if not self.hides_stops(outcome):
            return told
        return Answer(told.sentence, tuple(figure for figure in told.figures if figure.label != _MEDIAN_ROUTE))

    def terms(self, outcome: Outcome, formats: Formats) -> str:
        """The mean monthly fare."""
        fare = _mean_fare(outcome)
        return f"A member pays {formats.money(fare)} a month on average." if fare else ""

    def method(self, outcome: Outcome, settings: Settings) -> str:
        """Groups formed whole, at their own fare."""
        return (
            "Ridecase proposes meeting points near people's homes. Each van has one or two meeting points, and the "
            "same hours all week. A group needs a driver and a backup driver. Every member must also find the trip "
            "worth an equal share of the van's cost, counting the walk or drive, the wait and the ride. Ridecase "
            "forms the groups that carry the most passengers."
        )

    def limits(self, settings: Settings) -> Iterator[str]:
        """Volunteers, and places to park."""
        yield (
            "Any member with a car is assumed to be willing to drive the van, unless the survey says otherwise. "
            "Parking at meeting points is assumed to be free. Nobody has inspected the proposed meeting points."
        )

    def sections(self) -> tuple[Section, ...]:
        """The vans."""
        return (SECTION,)

    def specification(self, outcome: Outcome, evaluation: Evaluation) -> Specification:
        """The vans to lease, and how far they go."""
        service, settings = service_of(outcome), evaluation.study.settings
        vans, own = len(service.vehicles), settings.vanpool
        formats, kind = Formats.of(settings), "electric van" if settings.policy.electric else "van"
        distance = f"{roughly(outcome.operations.driven_km * outcome.account.days * formats.per_km)} {formats.units}"
        requirements = (
            ("Vehicles", f"{count(vans, kind)} with {own.seats} seats, including the driver's."),
            ("Drivers", "Members drive, unpaid. Each van has a driver and a backup, whom the lease must insure."),
            ("Use", "Each van spends the night near its members' homes and the day at the destination."),
        )
        to_price = (
            ("A van for a month, with insurance and upkeep", f"{number(vans * own.months)} a year"),
            ("Fuel or charging, by distance", f"{distance} a year"),
        )
        routes = tables.routes_to_quote(service, public_names(service, evaluation.travel, evaluation.study))
        return Specification("vans to lease for commuter vanpools", requirements, to_price, routes)

    def plan_files(self, evaluation: Evaluation) -> Mapping[str, PlanFile]:
        """With each van's members."""
        service = service_of(evaluation.shown)
        roster = tables.roster_rows(service)
        fares = roster["duty"].map(tables.monthly_fares(service, evaluation.study.settings)).round(2)
        about = "Each van's members, with their role, days, meeting point and fare before any subsidy per trip."
        members = PlanFile(to_csv(roster[_ROSTER].assign(monthly_fare=fares)), about)
        return {**super().plan_files(evaluation), "members.csv": members}


def _mean_fare(outcome: Outcome) -> float:
    """What members really pay: a year's fares over the months for which all their vans are leased."""
    service, account = service_of(outcome), outcome.account
    van_months = sum(line.quantity for line in account.lines if line.rate_key == "vanpool.lease")
    member_months = van_months * service.vehicles["members"].mean() if van_months else 0
    return outcome.operations.fares * account.days / member_months if member_months else 0.0


def _write(sources: Sources) -> Iterator[Block]:
    outcome = sources.subject
    if outcome.kind is not KIND or not outcome.plan.riders:
        return
    service, telling = service_of(outcome), VanpoolTelling(KIND)
    if not privacy.are_enough(respondents(outcome.demand)[service.seats["row"]]):
        return
    yield Paragraph(
        "Each group keeps its van all week, and one of its members drives. The van spends the night at its first "
        f"meeting point and the day at the site. {telling.ways(outcome, sources.formats, public=True)}"
    )
    if len((vans := tables.vans(service, sources.settings, public=True)).cells):
        yield Tabular("The vans", vans)
    yield from routes_map(sources.study, sources.evaluation.travel, service, telling.stop)


SECTION = Section("vanpool", "The vans", _write)
TELLING = VanpoolTelling
