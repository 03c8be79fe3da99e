"""Read the three forms of a report back."""

import io
import shutil
import subprocess
import unicodedata

import docx
import openpyxl
import pypdf
import pytest

from framework.report.compose import compose
from framework.report.sources import Sources
from framework.report.writers import WRITERS


def written(evaluation, suffix, only=None, results=None):
    return WRITERS[suffix](compose(Sources(evaluation, results or {}), only))


def squeezed(text):
    return " ".join(unicodedata.normalize("NFKC", text).split())


def pdf_pages(content):
    return [squeezed(page.extract_text()) for page in pypdf.PdfReader(io.BytesIO(content)).pages]


def word(content):
    return docx.Document(io.BytesIO(content))


def workbook(content, values=True):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=values)


def text_of(content, suffix):
    """All the text of a file, on one line."""
    if suffix == ".pdf":
        return " ".join(pdf_pages(content))
    if suffix == ".docx":
        return squeezed(" ".join(paragraph.text for paragraph in word(content).element.xpath("//w:p")))
    return squeezed(" ".join(str(cell) for sheet in workbook(content) for row in sheet.values for cell in row if cell))


def rows_of(sheet):
    """A sheet's rows by their first cell."""
    return {row[0]: row[1:] for row in sheet.values}


def recalculated(books, folder):
    """The workbooks after LibreOffice has worked them out. Saving with openpyxl drops every cached value first."""
    office = shutil.which("soffice") or pytest.skip("LibreOffice is not installed")
    names = [f"{place}.xlsx" for place in range(len(books))]
    for name, book in zip(names, books, strict=True):
        book.save(folder / name)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [office, profile, "--headless", "--convert-to", "xlsx", "--outdir", "done", *names]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
    return [workbook((folder / "done" / name).read_bytes()) for name in names]
