"""How the figures were made, what they cannot say, and how to make them again."""

from collections.abc import Iterator

from framework import __version__
from framework.feasibility.kind import Can
from framework.report.aggregates import LEAST_PEOPLE
from framework.report.formats import listed, number
from framework.report.model import Block, Bullets, Heading, Paragraph, Points
from framework.report.sentences import draws
from framework.report.sources import Section, Sources
from framework.report.telling import telling_of

_SOURCES = (
    "Al Naghi (2014), dissertation, American University of Beirut: the framework and most published defaults.",
    "Triki, Al-Maimani and Akil (2017): carpool matching.",
    "Ghoseiri, Haghani and Hamedi (2011): riders' preferences.",
)
_CALIBRATED = (
    "Each commuter chooses among today's modes and any new service, based on time, money and personal preference. "
    "Preferences are set so that everyone keeps today's mode if nothing changes. Waiting and walking count for more "
    "than time on board. People also hesitate to try a new service, which the model counts as extra minutes (the "
    "mode constant). Unless a local pilot or survey has replaced it, that constant comes from the travel models of "
    "four US regions and from results at real sites."
)


def write(sources: Sources) -> Iterator[Block]:
    """The method in four steps, its limits, and what reproduces the report."""
    study = sources.original
    yield Points(_steps(sources))
    if sources.subject.sampling:
        yield Paragraph(draws.METHOD)
    yield Heading("Limits")
    yield Bullets(tuple(_limits(sources)))
    yield Heading("Reproducing this report")
    names = [name.replace("_", "-") for name in sources.results]
    further = f" These further analyses were run: {listed(names)}." if names else ""
    yield Paragraph(
        "The same study, version and seed give the same figures. The digest below is a fingerprint of the study, "
        f"and changes whenever a setting or the data changes.{further} The report holds no individual's home or id. "
        f"Every group in its tables, charts and maps stands for at least {LEAST_PEOPLE} people in the survey."
    )
    yield Paragraph(f"Ridecase {__version__} · seed {study.settings.seed} · study digest {study.digest}")
    yield Heading("Sources")
    yield Bullets(_SOURCES)


def _steps(sources: Sources) -> tuple[tuple[str, str], ...]:
    settings = sources.settings
    choice = (
        "A logit model turns the difference into a chance of switching."
        if settings.demand.model == "logit"
        else "Anyone who saves enough is assumed to switch."
    )
    feedback = " The forecast is then repeated with the detours of the planned rides, until it settles."
    learns = settings.demand.feedback and sources.subject.can(Can.DISPATCH)
    demand = (
        "Each commuter's trip today is compared with the same trip on the service, in money and in time. Time is "
        f"priced at the value of time for the commuter's mode. {choice}"
    )
    if settings.demand.model == "calibrated":
        demand = _CALIBRATED
    return (
        ("Demand", demand + feedback * learns),
        *_rides(sources),
        (
            "Money",
            "A typical day is the average of the week's busy days, and a year has "
            f"{number(sources.subject.account.days)} such days. Each cost is a quantity from the plan multiplied by "
            "a rate. The net result is the operator's revenue, including any subsidy, minus its costs. The "
            "organization's own account does not count its own subsidy as revenue, and includes parking income, "
            "cash-out and passes.",
        ),
        (
            "Impacts",
            "Parking freed is the fall in the number of cars parked at the busiest moment. Savings in driving and "
            "CO2e allow for the service's own vehicles, including trips with nobody on board. Each commuter is "
            "compared with their trip today, before any new charge, and waiting counts as travel time.",
        ),
    )


def _rides(sources: Sources) -> Iterator[tuple[str, str]]:
    if (subject := sources.subject).can(Can.RIDES):
        method = telling_of(subject.kind).method(subject, sources.settings)
        yield "Rides", f"{method} A separate checker verifies every plan."


def _limits(sources: Sources) -> Iterator[str]:
    if sources.settings.demand.model == "calibrated":
        yield "Demand is modelled, not observed, and the evidence for it is mostly American. A pilot is the best test."
    else:
        yield (
            "Demand is modelled, not observed. Habit, comfort and privacy keep some people from a service that would "
            "save them money, so real uptake is usually lower. A pilot is the best test."
        )
    yield (
        "Everyone is assumed to travel at their usual hours. The yearly figures do not allow for late changes "
        "or breakdowns."
    )
    if sources.evaluation.travel.kind == "straight_line":
        yield "Travel times are straight-line estimates, which ignore rivers, motorways and one-way streets."
    else:
        yield "Travel times are averages. They do not vary from day to day, or improve when there are fewer cars."
    if "transit" in sources.study.files:
        yield "Transit is assumed to run on time and to have room. Everyone walks to their stop."
    for kind in dict.fromkeys(outcome.kind for outcome in sources.evaluation.feasibility.outcomes.values()):
        yield from telling_of(kind).limits(sources.settings)
    if sources.subject.can(Can.RIDES):
        yield "The first years are simulated with fewer riders, but how fast ridership grows is an assumption."
    yield "Licensing and labour law differ from place to place and are left out, as is tax unless rates are given."


SECTION = Section("method", "The method and its limits", write, appendix=True)
