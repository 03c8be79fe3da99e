"""The case against a plan: every finding of the full report that argues against it, in plain words."""

from collections.abc import Iterator

from framework.explore.compare import Comparison, Row
from framework.explore.compare.result import BUILD
from framework.feasibility.capacity import spaces_needed
from framework.feasibility.kind import Can
from framework.feasibility.reality import Check, reality_check
from framework.report.formats import Formats, count, number, percent
from framework.report.plan_figures import hidden_loss, planned_costs
from framework.report.sentences import reality
from framework.report.sentences.measures import name
from framework.report.sentences.parking import parked_nearby
from framework.report.sentences.sureness import limits_broken
from framework.report.sources import Sources
from framework.study.settings import changed


def objections(found: Comparison, sources: Sources) -> tuple[str, ...]:
    """What argues against `found.choice`, whose evaluation is the subject of `sources`."""
    return (*more_than_the_shortfall(found, sources), *other_objections(found, sources))


def other_objections(found: Comparison, sources: Sources) -> tuple[str, ...]:
    """Every objection except the doubt about the number of spaces."""
    row = found.choice
    if row.key == BUILD:
        return tuple(_to_building(found, sources))
    if not row.levels:
        return ()
    said = (
        *_value_for_money(row, found, sources),
        limits_broken(found),
        *_side_effects(sources),
        *_doubts(sources),
    )
    return tuple(filter(None, said))


def more_than_the_shortfall(found: Comparison, sources: Sources) -> Iterator[str]:
    """The user asked for more spaces than the site's own cars and growth call for."""
    settings, asked, built = sources.settings, found.question.spaces_needed, found.costs(found.choice).spaces_built
    if settings.parking.spaces is None or not built:
        return
    unstated = changed(settings, {"parking.spaces_needed": 0})
    shortfall = spaces_needed(unstated, sources.subject.organization.capacity.parked_peak)
    if shortfall < asked:
        is_short = f"is only {count(shortfall, 'space')} short" if shortfall else "is not short of spaces"
        basis = "your count of cars" if settings.parking.counted else "the estimated number of commuters' cars"
        spare = min(asked - shortfall, built)
        yield (
            f"The plan provides the {count(asked, 'space')} that were asked for. By {basis}, the site {is_short} over "
            f"the next {count(settings.finance.years, 'year')}. If that is right, {number(spare)} of the new spaces "
            f"would stand empty, at a cost of {sources.formats.about(spare * found.question.space_cost)} a year. "
            "Check the need before you commit."
        )


def _to_building(found: Comparison, sources: Sources) -> Iterator[str]:
    if not found.question.rents:
        years = sources.settings.finance.parking_space_years
        yield f"The cost assumes that the spaces are used for {years} years. Building cannot be undone if demand falls."
    yield "More parking does nothing to cut driving or emissions."


def _value_for_money(row: Row, found: Comparison, sources: Sources) -> Iterator[str]:
    subject, formats, asked = sources.subject, sources.formats, found.question
    service = subject.kind.words.service
    if subject.can(Can.RIDES) and (ratio := subject.finance.benefit_cost_ratio) is not None and round(ratio, 2) < 1:
        verdict = "does more harm than good" if ratio < 0 else "costs more than it is worth"
        yield (
            f"The {service} {verdict} to society: its benefit-cost ratio is {number(ratio, 2)}, "
            "where 1 would break even. The benefits counted are commuters' time and money, parking and CO2e."
        )
    if loss := hidden_loss(subject):
        yield f"The {service} itself loses {formats.about(loss)} a year. Any surplus comes from parking income."
    parts, carbon_price = planned_costs(found, row), sources.settings.finance.carbon_price
    if asked.goal == "co2e" and (parts.per_tonne or 0) > carbon_price > 0:
        yield (
            f"Each tonne of CO2e cut costs {formats.about(parts.per_tonne)}, but this study values a tonne at only "
            f"{formats.about(carbon_price)}.{_cheaper_tonnes(row, found, sources)}"
        )
    if asked.effect == "parking_freed" and (parts.per_space or 0) > asked.space_cost > 0:
        yield (
            f"Each space freed costs {formats.about(parts.per_space)} a year, which is more than the "
            f"{formats.about(asked.space_cost)} that a new space costs."
        )


def _cheaper_tonnes(row: Row, found: Comparison, sources: Sources) -> str:
    """The allowed plan whose tonnes cost least, unless that is `row`."""
    cutting = [each for each in found.rows if not each.objection and found.costs(each).per_tonne is not None]
    best = min(cutting, key=lambda each: found.costs(each).per_tonne or 0.0, default=row)
    if best.name == row.name:
        return ""
    tonnes, cost = count(best.effects.co2e_saved_tonnes, "tonne"), sources.formats.about(found.costs(best).per_tonne)
    return f" The plan “{name(best)}” cuts only {tonnes}, but at {cost} a tonne."


def _side_effects(sources: Sources) -> Iterator[str]:
    subject, formats = sources.subject, sources.formats
    impacts = subject.impacts
    if round(impacts.co2e_saved_tonnes) < 0:
        yield f"The plan adds {count(-impacts.co2e_saved_tonnes, 'tonne')} of CO2e a year."
    elif subject.can(Can.RIDES) and round(own := impacts.of_the_service("co2e_saved_tonnes")) < 0:
        yield f"The {subject.kind.words.service} itself adds {count(-own, 'tonne')} of CO2e a year."
    if round(impacts.km_saved) < 0:
        yield f"The plan adds {formats.distance(float(f'{-impacts.km_saved:.3g}'))} of driving a year."
    if impacts.parking_freed < 0:
        yield f"The plan needs {count(-impacts.parking_freed, 'more parking space')} than today."
    yield parked_nearby(subject)
    traffic = sources.results.get("traffic")
    if traffic and traffic.change.is_noticeable and traffic.change.near.delay_saved_hours < 0:
        yield "The plan makes traffic near the site worse."


def _doubts(sources: Sources) -> Iterator[str]:
    checked = reality_check(sources.subject, sources.settings)
    for check in checked.checks if checked else ():
        if check.is_hopeful:
            yield _too_hopeful(check, sources.formats)
    if (adoption := sources.results.get("adoption")) and adoption.fades:
        yield "Riders are likely to quit after the launch, because they too often get no ride or a poor one."
    if (risk := sources.results.get("risk")) and risk.planned.result >= 0 and risk.chance_of_loss:
        yield f"With costs and travel times uncertain, the chance of a loss is {percent(risk.chance_of_loss)}."


def _too_hopeful(check: Check, formats: Formats) -> str:
    bound, way = (check.observed.high, "under") if check.side > 0 else (check.observed.low, "over")
    forecast, limit = (reality.amount(check, value, formats) for value in (check.forecast, bound))
    return (
        f"The forecast may be too hopeful. It puts the {reality.MEASURES[check.measure].lower()} at {forecast}, but 9 "
        f"in 10 real cases are {way} {limit}."
    )
