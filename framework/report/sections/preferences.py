"""What riders' preferences cost."""

from collections.abc import Iterator

from framework.explore.sharing import preference_costs
from framework.report.model import Block, Tabular
from framework.report.sentences import Answer
from framework.report.sentences import sharing as sentences
from framework.report.sources import Section, Sources
from framework.report.tables import sharing as tables


def write(sources: Sources) -> Iterator[Block]:
    """For the option shown. Nothing, if the survey has no preferences."""
    costs, outcome, formats = sources.results["preferences"], sources.evaluation.shown, sources.formats
    if len(costs):
        yield Answer(sentences.preferences(costs, outcome, formats))
        yield Tabular("What each preference changes", tables.preferences(costs, outcome, formats))


SECTION = Section(
    "preferences",
    "What preferences cost",
    write,
    {"preferences": lambda sources, progress: preference_costs(sources.study, progress=progress)},
)
