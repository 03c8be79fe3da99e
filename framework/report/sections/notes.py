"""The author's own words."""

from framework.report.model import Block, Paragraph
from framework.report.sources import Section, Sources
from framework.report.wording import paragraphs


def write(sources: Sources) -> list[Block]:
    """A paragraph for each line."""
    return [Paragraph(line) for line in paragraphs(sources.settings.report.notes)]


SECTION = Section("notes", "Notes from the author", write)
