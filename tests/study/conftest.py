"""Small synthetic studies, made from text."""

import io

import pytest
import xlsxwriter

from framework.memory import Memory
from framework.study import DataFile, Study
from framework.study.settings import parse_settings
from framework.study.survey import survey_of


@pytest.fixture
def study_of():
    """From a survey's text or bytes to a study whose site is at 48.10, 11.50."""

    def make(content, settings=None, zones=None):
        file = DataFile("survey.csv", content.encode() if isinstance(content, str) else content)
        base = parse_settings({"site": {"lat": 48.1, "lon": 11.5}, "files": {"commuters": file.name}})
        study = Study(base, {"commuters": file}).with_settings(settings or {})
        return study.with_file("zones", DataFile("zones.txt", zones.encode())) if zones else study

    return make


@pytest.fixture
def read(study_of):
    """As `study_of`, but gives the survey."""
    return lambda *arguments, **options: survey_of(study_of(*arguments, **options), Memory())


@pytest.fixture
def workbook():
    """From rows by sheet name, and any stray cell on the last sheet, to the bytes of an XLSX file."""

    def make(sheets, stray=None):
        content = io.BytesIO()
        with xlsxwriter.Workbook(content, {"in_memory": True, "default_date_format": "hh:mm"}) as book:
            for name, rows in sheets.items():
                sheet = book.add_worksheet(name)
                for at, row in enumerate(rows):
                    sheet.write_row(at, 0, row)
            if stray:
                sheet.write(stray, "x")
        return content.getvalue()

    return make
