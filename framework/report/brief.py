"""The two-page brief. Its first page has the decision and its grounds; its second has who pays and what to do next."""

from collections.abc import Iterator
from dataclasses import replace

from framework.notices import Notice, Severity
from framework.progress import Progress, part_of, silent
from framework.report.cautions import cautions
from framework.report.charts import ranking
from framework.report.compose import compose, with_analyses
from framework.report.following import followed
from framework.report.formats import count
from framework.report.model import Block, Bullets, Callout, Chapter, Chart, Heading, Paragraph, Points, Report, Tabular
from framework.report.objections import more_than_the_shortfall, other_objections
from framework.report.plain import for_a_board
from framework.report.sentences import compare as sentences
from framework.report.sentences import decision, paying, summary
from framework.report.sentences.steps import checkpoint, next_steps
from framework.report.sources import MEASURES, Sources
from framework.report.subject import Subject, lacks_own_plan, subject_of
from framework.report.tables.decision import side_by_side
from framework.report.to_confirm import to_confirm
from framework.report.writers import room

_BARS = (6, 5, 4, 3)
_AXIS_HEIGHT = 48
_SAID_ELSEWHERE = ("prices.unconfirmed",)
"""The codes of the warnings that the brief gives in its own words."""


def for_the_brief(sources: Sources, progress: Progress = silent) -> Sources:
    """`sources` following the choice of a comparison, which is run now if there is no current one."""
    found, original = sources.comparison, sources.original
    is_usable = bool(found and found.complete and not lacks_own_plan(found, original.settings))
    if sources.follows_comparison and is_usable:
        return sources
    study = original.with_settings({"report.detail": "recommended"})
    # Results that followed some other verdict are dropped. A risk run is kept, since it is checked by its figures.
    results = {name: each for name, each in sources.results.items() if not sources.chosen or name == "risk"}
    asked = Sources(replace(sources.evaluation, study=study), results)
    if found and is_usable and found.is_current(study):
        asked = replace(asked, results={**asked.results, MEASURES: found})
    else:
        others = {name: each for name, each in asked.results.items() if name != MEASURES}
        asked = with_analyses(replace(asked, results=others), [MEASURES], part_of(progress, 0, 0.95))
    # What the brief never shows needs no word on its absence.
    return replace(followed(asked, part_of(progress, 0.95, 1)), asked=original, set_aside=())


def compose_brief(sources: Sources, progress: Progress = silent) -> Report:
    """The brief, for the PDF and Word writers. Each of its two chapters is a page."""
    sources = for_the_brief(sources, progress)
    subject = subject_of(sources)
    pages = (("choice", _first_page(subject)), ("grounds", _second_page(subject)))
    chapters = tuple(Chapter(key, "", blocks) for key, blocks in pages)
    return replace(compose(sources, only=()), chapters=chapters, is_brief=True)


def _first_page(subject: Subject) -> tuple[Block, ...]:
    """The chart has as many bars as the page has room for."""
    found, row, study = subject.found, subject.row, subject.sources.original
    settings, formats = study.settings, subject.sources.formats
    # A doubt about the number of spaces is worth more money than any measure, so it stands on the first page.
    doubt = " ".join(more_than_the_shortfall(subject.as_chosen, subject.sources))
    said = (decision.reason(found, settings, row), doubt, summary.what_it_would_take(found, formats))
    opening: tuple[Block, ...] = (
        decision.answer(found, settings, row),
        *map(Paragraph, filter(None, said)),
        Tabular("What it costs and achieves", side_by_side(row, found, settings)),
    )
    chart = Chart("How the plans compare", ranking.ranked_bars(found, formats), ranking.note(found))
    spare = room.chart_height(room.spare_mm((*opening, chart), settings, first_page=True), settings)
    most = next((bars for bars in _BARS if bars * ranking.ROW_HEIGHT + _AXIS_HEIGHT <= spare), _BARS[-1])
    chart = replace(chart, chart=ranking.ranked_bars(found, formats, most, row))
    return tuple(for_a_board(block, study) for block in (*opening, chart))


def _second_page(subject: Subject) -> tuple[Block, ...]:
    """Nothing that argues against the plan is ever left out. Only notes on the data give way to the page's end."""
    sources = subject.sources
    body = tuple(_grounds(subject))
    warnings = [each for each in cautions(sources) if each.code not in _SAID_ELSEWHERE]
    warnings.sort(key=lambda each: list(Severity).index(each.severity), reverse=True)
    least = sum(each.severity != Severity.INFO for each in warnings)
    for shown in range(len(warnings), least - 1, -1):
        page = tuple(for_a_board(block, sources.study) for block in (*body, *_limits(subject, warnings, shown)))
        if room.spare_mm(page, sources.settings, first_page=False) >= 0:
            break
    return page


def _grounds(subject: Subject) -> Iterator[Block]:
    found, chosen, sources = subject.found, subject.as_chosen, subject.sources
    formats, settings = sources.formats, sources.original.settings
    yield Heading("Who pays and who loses")
    points = [
        ("Who pays", paying.who_pays(subject.row, found, settings)),
        ("Who loses", sentences.worse_off(chosen, formats)),
        *zip(("Other ways to pay", ""), sentences.other_payers(found, formats), strict=False),
    ]
    yield Points(tuple(points))
    yield Heading(f"What would change the {'advice' if subject.is_recommended else 'recommendation'}")
    yield Bullets(summary.what_would_change(found, sources.results.get("risk"), formats))
    if against := other_objections(chosen, sources):
        yield Heading("What argues against the plan" if subject.is_recommended else "What argues against your own plan")
        yield Bullets(against)
    steps = (*next_steps(chosen, formats), checkpoint(chosen), to_confirm(found, sources))
    yield Callout("The next step", tuple(filter(None, steps)))


def _limits(subject: Subject, warnings: list[Notice], shown: int) -> Iterator[Block]:
    scope = summary.scope(subject.found, subject.sources.subject.demand.commuters)
    left_out = len(warnings) - shown
    more = f" The full report has {count(left_out, 'more note')} on the data." if left_out else ""
    yield Callout("What the figures rest on", (scope + more, *warnings[:shown]), caution=True)
