"""Other ways to run the carpool: its tariff and its matching."""

from collections.abc import Callable, Iterator

from framework.explore.carpool import choose_tariff, compare_matchings
from framework.report.charts import carpool as charts
from framework.report.model import Block, Chart, Paragraph, Tabular
from framework.report.sentences import Answer
from framework.report.sentences import carpool as sentences
from framework.report.sources import Analysis, Section, Sources
from framework.report.tables import carpool as tables


def write(sources: Sources) -> Iterator[Block]:
    """Whichever of the two analyses was run."""
    formats, choice, comparison = sources.formats, sources.results.get("tariff"), sources.results.get("matchings")
    if choice is not None:
        yield Answer(sentences.tariff(choice, formats))
        yield Chart("Drivers' profit at each tariff", charts.tariffs(choice, formats), "", 0.62)
        yield Tabular("Tariffs in three markets", tables.tariffs(choice, formats))
    if comparison is not None:
        yield Paragraph(sentences.matchings(comparison, formats))
        yield Tabular("Ways of matching", tables.matchings(comparison, formats))


def _for_a_carpool(run: Callable[..., object]) -> Analysis:
    return lambda sources, progress: run(sources.study, progress=progress) if sources.evaluation.carpools else None


SECTION = Section(
    "carpool_choices",
    "The carpool's tariff and matching",
    write,
    {"tariff": _for_a_carpool(choose_tariff), "matchings": _for_a_carpool(compare_matchings)},
)
