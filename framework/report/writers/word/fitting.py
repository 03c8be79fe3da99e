"""Keeping the summary and the contents each to one page, by setting them smaller.

Word lays a page out only when it is opened, so heights are estimated from the styles. All lengths are in points.
"""

import math
import textwrap
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.oxml.table import CT_Tbl
from docx.shared import Emu, Pt

from framework.report.writers.word.markup import add

_PERCENTS = range(100, 55, -5)
_LETTER, _BOLD_LETTER = 0.53, 0.62
"""A character's mean width over the type's size, in DejaVu Sans, which stands in for the narrower Arial on Linux."""
_LINE = 1.17
_CELL_MARGINS, _RULE, _SPARE = 7, 0.5, 20
_KEPT = ("Heading 1", "TOC Heading", "Caption")


class _Look(NamedTuple):
    size: float
    before: float
    after: float


def fit_to_page(document: Document, elements: Sequence[Any]) -> None:
    """Shrink these paragraphs and tables until they fit a page. What would be too small to read runs on as it is."""
    page: Any = document.sections[0]
    width = Emu(page.page_width - page.left_margin - page.right_margin).pt
    room = Emu(page.page_height - page.top_margin - page.bottom_margin).pt - _SPARE
    styles = {style.style_id: style for style in document.styles}
    fitting = (percent for percent in _PERCENTS if _height(elements, styles, width, percent) <= room)
    if (percent := next(fitting, 100)) == 100:
        return
    smaller = cache(lambda style_id: _smaller_style(document, styles[style_id], percent))
    for element in elements:
        for paragraph in element.xpath("descendant-or-self::w:p"):
            paragraph.style = smaller(paragraph.style or "Normal")
        for extent in element.xpath(".//wp:extent | .//a:xfrm/a:ext"):
            extent.cx, extent.cy = extent.cx * percent // 100, extent.cy * percent // 100


def _height(elements: Sequence[Any], styles: dict[str, Any], width: float, percent: int) -> float:
    height = 0.0
    for element in elements:
        if isinstance(element, CT_Tbl):
            rows: Sequence[Any] = element.tr_lst
            for row in rows:
                cells = (_height(cell.p_lst, styles, cell.width.pt - _CELL_MARGINS, percent) for cell in row.tc_lst)
                height += max(cells) + _RULE
        else:
            height += _paragraph_height(element, styles[element.style or "Normal"], width, percent)
    return height


def _paragraph_height(paragraph: Any, style: Any, width: float, percent: int) -> float:
    layout, (size, before, after) = style.paragraph_format, _look(style, percent)
    if extents := paragraph.xpath(".//wp:extent"):
        return before + extents[0].cy.pt * percent / 100 + after
    if paragraph.xpath("w:pPr/w:pageBreakBefore"):
        before = 0
    width -= 2 * (layout.left_indent or Pt(0)).pt
    letters = max(int(width / size / (_BOLD_LETTER if style.font.bold else _LETTER)), 1)
    lines = sum(len(textwrap.wrap(line, letters)) or 1 for line in paragraph.text.split("\n"))
    return before + lines * size * _LINE * layout.line_spacing + after


def _look(style: Any, percent: int) -> _Look:
    """Space gives way faster than type, whose sizes go by half points."""
    layout, share = style.paragraph_format, 1 if style.name in _KEPT else percent / 100
    size = math.ceil(2 * style.font.size.pt * share) / 2
    return _Look(size, layout.space_before.pt * share**2, layout.space_after.pt * share**2)


def _smaller_style(document: Document, base: Any, percent: int) -> str:
    """The id of a style that follows `base` in all but size. Headings and captions keep theirs, for Word's lists."""
    name = base.name if base.name in _KEPT else f"{base.name} Small {percent}"
    if name not in document.styles:
        style: Any = document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        size, before, after = _look(base, percent)
        style.base_style, style.font.size = base, Pt(size)
        add(style.element.rPr, "w:szCs", val=round(2 * size))
        style.paragraph_format.space_before, style.paragraph_format.space_after = Pt(before), Pt(after)
    return document.styles[name].style_id
