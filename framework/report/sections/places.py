"""Results by site, and meeting points."""

from collections.abc import Iterator

from framework.feasibility.sites import by_site
from framework.pipeline import Pipeline
from framework.report.model import Block, Paragraph, Tabular
from framework.report.sentences import Answer
from framework.report.sentences import sharing as sentences
from framework.report.sources import Section, Sources
from framework.report.tables import sharing as tables
from framework.service.summaries import meeting_points


def write(sources: Sources) -> Iterator[Block]:
    """Nothing, for one site with pickups at home."""
    subject = sources.subject
    if len(sites := by_site(subject)) > 1:
        yield Answer(sentences.sites(sites, subject))
        yield Tabular("Results by site", tables.sites(sites, subject, sources.formats))
    if sources.settings.service.walk_limit_km:
        yield Paragraph(sentences.meeting_points(meeting_points(subject.plan, Pipeline.of(sources.study).trips)))


SECTION = Section("places", "Sites and meeting points", write)
