"""Whether the service lasts."""

from collections.abc import Iterator

from framework.explore.adoption import Adoption, forecast_adoption
from framework.explore.trials import showing
from framework.progress import Progress
from framework.report.charts import adoption as charts
from framework.report.model import Block, Bullets, Chart, Heading, Paragraph, Rows, Tabular
from framework.report.sentences import adoption as sentences
from framework.report.sources import Section, Sources
from framework.report.tables import adoption as tables
from framework.report.tables import raw


def write(sources: Sources) -> Iterator[Block]:
    """The launch, the critical mass and the break-even ridership. Nothing, if nobody switches."""
    found, settings, formats = sources.results["adoption"], sources.settings, sources.formats
    if not found.planned_riders:
        return
    yield sentences.answer(found, settings)
    yield Paragraph(f"{sentences.finance(found, settings)} {sentences.incentive(found, settings)}")
    yield Chart(f"Riders week by week, Option {found.option}", charts.ridership(found, formats), "", 0.6)
    yield Paragraph(f"{sentences.matching(found)} {sentences.break_even(found, formats)}")
    if found.at_risk:
        caption, note, beside = "the critical mass", sentences.READING_THE_DIAGONAL, charts.response(found)
    else:
        caption, note, beside = "the net result", "", charts.net_result(found, formats)
    yield Chart(f"The match rate and {caption}", charts.match_rate(found), note, beside=beside)
    yield Tabular(f"Option {found.option} at each level of enrolment", tables.levels(found, formats))
    yield Heading("What the adoption forecast assumes")
    yield Bullets(sentences.mechanism(found, settings))
    yield Rows("Adoption by week", raw.with_headers(found.launch.weeks.rename(columns={"paid": "incentive_paid"})))


def run(sources: Sources, progress: Progress) -> Adoption:
    """Follow the option that the report describes."""
    return forecast_adoption(sources.study.with_settings(showing(sources.subject.option)), progress=progress)


SECTION = Section("adoption", "Adoption", write, {"adoption": run})
