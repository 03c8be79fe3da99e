"""The Word report keeps its summary and its contents each to a page, and its figures whole."""

from datetime import date

from docx.shared import Pt

from framework.report.model import Callout, Chapter, Drawing, Paragraph, Points, Report
from framework.report.sentences import Answer, Figure
from framework.report.writers.word import write_word
from framework.study.settings import parse_settings
from tests.report.reading import converted, pdf_pages, word

PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="60" height="{}"/>'


def written(*summary, after=()):
    settings = parse_settings(
        {"site": {"lat": 0, "lon": 1}, "files": {"commuters": "a.csv"}, "report": {"paper": "letter"}}
    )
    chapters = (Chapter("summary", "Summary", summary), Chapter("data", "The data", after, "1"))
    return write_word(Report(settings, chapters, {}, date(2025, 1, 1), "", cover=PICTURE.format(40)))


def points(count):
    return Points((("Point", "Many more words. " * 20),) * count)


def test_a_long_summary_and_long_contents_each_keep_to_their_page(tmp_path):
    summary = (points(10), Drawing("Map", PICTURE.format(20)), Callout("Read with care", ("The end",), True))
    figures = tuple(Drawing(f"Drawing {number}.", PICTURE.format(1)) for number in range(55))
    (pdf,) = converted([written(*summary, after=figures)], ".docx", "pdf", tmp_path)
    _, contents, first, second, *_ = pdf_pages(pdf)
    assert "Drawing 54" in contents and "The end" in first and "1 The data" in second


def test_a_summary_that_fits_or_never_could_keeps_its_size():
    for count in (2, 26):
        assert word(written(points(count))).tables[-1].cell(0, 1).paragraphs[0].style.name == "Point"


def test_a_loss_keeps_its_sign_and_a_long_figure_its_line():
    figures = (Figure("Net", "−LBP 1,230,000,000"),) * 5
    document = word(written(Answer("Short.", figures), Paragraph("It is −$286,000, or −3%.")))
    (sentence,) = [each for each in document.paragraphs if each.text.startswith("It is")]
    assert len(sentence._p.xpath(".//w:noBreakHyphen")) == 1 and sentence.text == "It is -$286,000, or −3%."
    (figure,) = document.tables[-1].cell(0, 0).paragraphs[0].runs
    assert figure.text == "−LBP 1,230,000,000" and figure.font.size < Pt(10)
