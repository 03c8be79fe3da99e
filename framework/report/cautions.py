"""What a reader must know before trusting a report."""

from collections.abc import Iterator

from framework.caveats import caveats
from framework.demand.shifts import moved_by_levers
from framework.notices import Notice, Severity, for_publication
from framework.report.aggregates import LEAST_PEOPLE, respondents
from framework.report.formats import listed
from framework.report.privacy import are_a_few
from framework.report.sources import Sources
from framework.study.price_cautions import price_cautions


def cautions(sources: Sources) -> tuple[Notice, ...]:
    """The warnings that hold for the option described, weightiest first, with nothing about any one person."""
    evaluation, subject, survey = sources.evaluation, sources.subject, sources.evaluation.survey
    simulation = evaluation.simulations.get(subject.option)
    found = caveats(subject, simulation.feedback if simulation else None, sources.settings)
    filled_in = {each.text for each in survey.assumed}
    return for_publication(
        (
            *_too_few(sources),
            *sources.set_aside,
            *(price_cautions(sources.settings) if sources.settings.country else ()),
            *_filled_in(sources),
            *found,
            *evaluation.homes.warnings,
            *(each for each in survey.warnings if each not in filled_in),
        )
    )


def _too_few(sources: Sources) -> Iterator[Notice]:
    """A report cannot do without its totals, so it says when even they describe a handful."""
    demand = sources.subject.demand
    who = respondents(demand)
    riding = demand.table["switches"].to_numpy(bool)
    changing = riding | moved_by_levers(demand)
    if any(map(are_a_few, (who, who[riding], who[changing], who[~who.isin(who[changing])]))):
        yield Notice(
            "privacy.few_people",
            "These totals describe fewer than {minimum} people in the survey, so treat this report as personal data.",
            severity=Severity.SERIOUS,
            minimum=LEAST_PEOPLE,
        )


def _filled_in(sources: Sources) -> Iterator[Notice]:
    survey = sources.evaluation.survey
    # The record of what a saved study left out is listed with the assumptions, but it is no fact about the commuters.
    assumed = (each for each in survey.assumed if each.notice.code != "survey.saved_copy")
    topics = dict.fromkeys(each.topic.lower() for each in assumed if each.text in survey.warnings)
    if topics:
        finding = "Some facts about the commuters were not known, and are assumed: {topics}."
        yield Notice("assumed.summary", finding, topics=listed(list(topics)))
