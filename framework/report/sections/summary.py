"""One page that stands alone."""

from collections.abc import Iterator

from framework.explore.compare import Comparison
from framework.explore.recommend import Recommendation
from framework.explore.uptake import uptake_range
from framework.feasibility.kind import Can
from framework.feasibility.options import describe
from framework.feasibility.reality import reality_check
from framework.report import uptake
from framework.report.cautions import cautions as all_cautions
from framework.report.charts.public import fare_curves
from framework.report.charts.reality import ranges as reality_chart
from framework.report.following import is_about
from framework.report.formats import count
from framework.report.model import Block, Callout, Chart, Points, Tabular
from framework.report.objections import objections
from framework.report.plain import plain, without_instructions
from framework.report.privacy import LEFT_OUT_NOTE
from framework.report.sentences import Answer, decision, feasibility, paying, recommendation, summary
from framework.report.sentences import reality as reality_sentences
from framework.report.sentences.choices import option_title
from framework.report.sentences.steps import next_steps
from framework.report.sources import RECOMMENDATION, Section, Sources
from framework.report.telling import telling_of
from framework.report.verdict import judged, verdict_of, verdict_on_shown

_MOST_CAUTIONS = 2
_BAND = "Each band covers 8 in 10 real cases in the US."


def write(sources: Sources) -> Iterator[Block]:
    """The verdict, what it costs and frees, how sure it is, and how it stands beside real sites."""
    found = sources.comparison
    if found and sources.follows_comparison:
        yield decision.answer(found, sources.original.settings)
        yield Points(_of_the_comparison(found, sources))
    elif sources.subject.can(Can.RIDES) or RECOMMENDATION in sources.results:
        yield from _of_a_service(sources)
    else:
        yield from _without_a_service(sources)
    if not sources.changes_nothing:
        yield from _evidence(sources)
    yield from _read_with_care(sources)


def verdict(sources: Sources) -> str:
    """The report's first sentence."""
    if sources.follows_comparison:
        return _verdict(sources)
    return plain(without_instructions(_verdict(sources)), sources.study)


def cautions(sources: Sources) -> tuple[str, ...]:
    """The report's cautions, but for any that its verdict has just said."""
    said = _verdict(sources).lower()
    return tuple(each for each in all_cautions(sources) if each.lower() not in said)


def _verdict(sources: Sources) -> str:
    if sources.comparison and sources.follows_comparison:
        return decision.decision(sources.comparison, sources.original.settings)
    if found := _search(sources):
        return recommendation.answer(found, sources.formats).sentence
    is_picked = sources.subject is sources.evaluation.shown
    return (verdict_on_shown if is_picked else verdict_of)(sources.evaluation).sentence


def _search(sources: Sources) -> Recommendation | None:
    """The search that gives the verdict, unless the study asks for a report on the option shown."""
    found = sources.results.get(RECOMMENDATION)
    return found if found and sources.settings.report.detail != "shown" else None


def _of_the_comparison(found: Comparison, sources: Sources) -> tuple[tuple[str, str], ...]:
    """The same findings as the brief's, in the same words."""
    formats, settings = sources.formats, sources.original.settings
    points = {
        "Why": (decision.reason(found, settings), summary.what_it_would_take(found, formats)),
        "Who pays": (paying.who_pays(found.choice, found, settings),),
        "What would change the advice": (summary.sureness_of_the_choice(found, sources.results.get("risk"), formats),),
        "What argues against it": objections(found, sources),
        "The next step": next_steps(found, formats),
    }
    return tuple((label, " ".join(filter(None, said))) for label, said in points.items() if any(said))


def _of_a_service(sources: Sources) -> Iterator[Block]:
    formats, settings, subject = sources.formats, sources.settings, sources.subject
    found, own = _search(sources), sources.evaluation.feasibility.for_organization
    chosen = (found.winner or found.nearest) if found else None
    figures = chosen.summary.figures if chosen else subject.figures
    points = {"Recommendation": _searched(found, sources) if found and chosen else _advice(sources)}
    if figures["trips"]:
        points["What it costs"] = summary.costs(figures, settings)
        points["What it frees"] = summary.frees(figures, subject.finance.space_cost, formats, own=own)
        if subject.impacts.levers_alone and is_about(figures, subject):
            points["What it frees"] = summary.changes(subject, formats)
        points["How sure it is"] = summary.sureness(figures, sources.results.get("risk"), settings)
    else:
        points["How sure it is"] = "This rests on the fares, values of time and limits assumed."
    yield Answer(_verdict(sources), summary.headline(figures, formats, own=own) if figures["trips"] else ())
    yield Points((*points.items(), *_beside_the_comparison(sources)))


def _advice(sources: Sources) -> str:
    subject, best = sources.subject, judged(sources.evaluation)
    if subject.option == best.option or not best.runs:
        return summary.advice(subject, sources.formats, own=sources.evaluation.feasibility.for_organization)
    described = f"this report describes {feasibility.title(subject)}. {subject.description}"
    return f"{feasibility.title(best)} does best, but {described}"


def _without_a_service(sources: Sources) -> Iterator[Block]:
    subject, formats = sources.subject, sources.formats
    yield verdict_of(sources.evaluation)
    yield Points(
        (
            ("The measure", subject.description),
            ("Who moves", without_instructions(telling_of(subject.kind).public_demand(subject, formats).sentence)),
            ("What it changes", summary.changes(subject, formats)),
            *_beside_the_comparison(sources),
        )
    )


def _beside_the_comparison(sources: Sources) -> Iterator[tuple[str, str]]:
    """For a report that was asked to describe something else than the comparison's choice."""
    if found := sources.comparison:
        yield "Recommended instead", decision.decision(found, sources.original.settings)


def _evidence(sources: Sources) -> Iterator[Block]:
    subject, settings, formats = sources.subject, sources.settings, sources.formats
    if reality := reality_check(subject, settings):
        note = f"{reality_sentences.finding(reality, formats)} {_BAND}"
        yield Chart("Reality check", reality_chart(reality, formats), note, 0.8)
    elif subject.can(Can.FARE) and (chart := fare_curves(subject.demand, settings.demand)):
        yield Chart("Who would ride at other fares", chart, LEFT_OUT_NOTE, 0.6)
    if found := uptake_range(sources.study, subject.option):
        yield Tabular(
            "At low, likely and high uptake", uptake.by_level(found, formats, before_building=sources.leaves_building)
        )


def _read_with_care(sources: Sources) -> Iterator[Block]:
    if warnings := cautions(sources):
        more = len(warnings) - _MOST_CAUTIONS
        if more > 0 and "data" not in sources.settings.report.leave_out:
            yield Callout(f"Warnings (the section on the data has {more} more)", warnings[:_MOST_CAUTIONS], True)
        else:
            yield Callout("Warnings", warnings, caution=True)


def _searched(found: Recommendation, sources: Sources) -> str:
    formats, first = sources.formats, found.ranked[0].summary
    if found.winner:
        said = [f"Choose {option_title(first)}, the best of {count(len(found.ranked), 'design')} tried."]
        said.append(describe(first.option, sources.settings))
        if first.result < 0:
            said.append("It does not pay for itself, so start it only if its benefits are worth a subsidy.")
    else:
        said = ["Do not start the nearest design unless you can relax your limits."]
        said += recommendation.reasons(found, formats)
    if not is_about(first.figures, subject := sources.subject):
        said.append(
            "The chart and the other sections keep the study's own fare, detour and seats, at which the net result of "
            f"{feasibility.title(subject)} is {formats.about(subject.account.net)} a year."
        )
    return " ".join(said)


SECTION = Section("summary", "Summary", write)
