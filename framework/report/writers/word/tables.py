"""Word tables: of figures, of key numbers, and of labelled points."""

from collections.abc import Sequence
from typing import Any

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Emu, Length, Pt
from docx.table import Table
from docx.text.paragraph import Paragraph

from framework.report.sentences import Figure
from framework.report.writers.layout import Grid
from framework.report.writers.word.markup import add, borders, shade, write

_ROW_STYLES = {"header": "TableHeading", "group": "TableHeading", "total": "TableTotal", "plain": "TableText"}
_LABEL_SHARE = 0.205
_FIGURE_PT, _LEAST_FIGURE_PT = 14, 8
_DIGIT_WIDTH = 0.72
"""Over the type's size, in the widest bold face that may stand in for Arial, with the cell's margins."""


def add_grid(document: Document, grid: Grid, width: Length, has_note: bool) -> None:
    """A table whose header repeats on each page. A short one stays on one page."""
    table = add_table(document, 1 + len(grid.rows), grid.shares, width, {"bottom": ("rule", 4), "insideH": ("rule", 4)})
    rows = zip(table.rows, [grid.header, *grid.rows], ["header", *grid.kinds], strict=True)
    for place, (row, texts, kind) in enumerate(rows):
        cells = row.cells
        if kind == "header":
            add(row._tr.get_or_add_trPr(), "w:tblHeader")
        if kind == "group":
            for spanned in cells[1:]:
                row._tr.remove(spanned._tc)
            cells[0]._tc.grid_span, cells[0].width = len(cells), width
            cells = cells[:1]
        stays = has_note if place == len(grid.rows) else not grid.may_break or kind in ("header", "group")
        for column, (cell, text) in enumerate(zip(cells, texts, strict=False)):
            paragraph = _fill(cell, text, _ROW_STYLES[kind])
            paragraph.paragraph_format.keep_with_next = stays or None
            if column >= grid.text_columns:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT
            _decorate(cell._tc.get_or_add_tcPr(), kind, column == grid.marked)


def add_figures(document: Document, figures: Sequence[Figure], width: Length) -> None:
    """A row of large numbers, each over its name. Long ones are set smaller, so that none is broken."""
    edges = {"left": ("blue", 12), "insideV": ("blue", 12)}
    table = add_table(document, 1, [1 / len(figures)] * len(figures), width, edges)
    longest = max(1, *(len(figure.value) for figure in figures))
    size_pt = max(int(width.pt / len(figures) / longest / _DIGIT_WIDTH), _LEAST_FIGURE_PT)
    for cell, figure in zip(table.rows[0].cells, figures, strict=True):
        for run in _fill(cell, figure.value, "KeyFigure").runs:
            if size_pt < _FIGURE_PT:
                run.font.size = Pt(size_pt)
        write(cell.add_paragraph(style="Key Label"), figure.label)


def add_points(document: Document, points: Sequence[tuple[str, str]], width: Length) -> None:
    """Paragraphs beside their labels."""
    edges = {"top": ("rule", 4), "insideH": ("rule", 4)}
    table = add_table(document, len(points), (_LABEL_SHARE, 1 - _LABEL_SHARE), width, edges)
    for row, texts in zip(table.rows, points, strict=True):
        for cell, text, style in zip(row.cells, texts, ("PointLabel", "Point"), strict=True):
            _fill(cell, text, style)


def add_table(
    document: Document,
    rows: int,
    shares: Sequence[float],
    width: Length,
    edges: dict[str, tuple[str, int]],
    margin: int = 70,
) -> Table:
    """An empty table with columns of these shares, and with `margin` twentieths of a point beside each cell's text."""
    table = document.add_table(0, len(shares))
    table.autofit = False
    properties = table._tbl.tblPr
    properties.insert_element_before(borders(properties, "w:tblBorders", edges), "w:tblLayout")
    margins = add(properties, "w:tblCellMar")
    for side in ("w:left", "w:right"):
        add(margins, side, w=margin, type="dxa")
    properties.insert_element_before(margins, "w:tblLook")
    for column, share in zip(table.columns, shares, strict=True):
        column.width = Emu(round(share * width))
    for _ in range(rows):
        add(table.add_row()._tr.get_or_add_trPr(), "w:cantSplit")
    return table


def _fill(cell: Any, text: str, style_id: str) -> Paragraph:
    paragraph = cell.paragraphs[0]
    paragraph._p.style = style_id  # Looking a style up by name, for each cell, would take most of the time.
    return write(paragraph, text)


def _decorate(properties: Any, kind: str, marked: bool) -> None:
    if kind == "header":
        borders(properties, "w:tcBorders", {"bottom": ("navy", 8)})
    if marked or kind == "group":
        shade(properties, "tint" if marked else "band")
    if kind == "header":
        add(properties, "w:vAlign", val="bottom")
