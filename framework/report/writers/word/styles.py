"""The Word document's page and named styles, so that an editor can restyle it in one place."""

from typing import Any

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.shared import Emu, Length, Mm, Pt, RGBColor

from framework.report.writers.theme import COLOURS
from framework.report.writers.word.markup import add, borders, shade

_PAPER_MM = {"a4": (210, 297), "letter": (215.9, 279.4)}
_MARGIN_MM = 20
_SANS, _SERIF = "Arial", "Times New Roman"
_STYLES = {  # Size, colour, bold, and the space before and after, in points.
    "Normal": (9.5, "ink", False, 0, 7),
    "Title": (30, "navy", True, 4, 14),
    "Subtitle": (10, "blue", True, 30, 2),
    "Heading 1": (20, "navy", True, 22, 8),
    "Heading 2": (11.5, "navy", True, 14, 5),
    "TOC Heading": (20, "navy", True, 0, 10),
    "toc 1": (11, "ink", False, 0, 5),
    "table of figures": (8.5, "ink", False, 0, 1),
    "Caption": (9, "ink", True, 11, 4),
    "List Bullet": (9.5, "ink", False, 0, 4),
    "Footer": (7.5, "muted", False, 0, 0),
    "Lead": (12, "navy", False, 0, 9),
    "Key Figure": (14, "navy", True, 0, 0),
    "Key Label": (8, "muted", False, 0, 0),
    "Small Print": (7.5, "muted", False, 3, 8),
    "Picture": (9.5, "ink", False, 0, 2),
    "Gap": (4, "ink", False, 0, 4),
    "Point": (9.5, "ink", False, 4, 4),
    "Point Label": (9, "navy", True, 4, 4),
    "Table Text": (8, "ink", False, 2, 2),
    "Table Total": (8, "ink", True, 2, 2),
    "Table Heading": (8, "navy", True, 2, 2),
    "Brief Kind": (8.5, "sky", True, 12, 2),
    "Brief Title": (20, "white", True, 0, 3),
    "Brief Facts": (8.5, "tint", False, 0, 12),
    "Comment Box": (9, "ink", False, 0, 4),
    "Caution Box": (9, "ink", False, 0, 4),
}
_STAY_WITH_NEXT = ("Lead", "Caption", "Key Figure", "Key Label")


def set_up(document: Document, paper: str) -> Length:
    """Set the page and the styles, and give the width of the text."""
    page = document.sections[0]
    page.page_width, page.page_height = map(Mm, _PAPER_MM[paper])
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(_MARGIN_MM)
    page.footer_distance = Mm(10)
    page.different_first_page_header_footer = True
    width = Emu(Mm(_PAPER_MM[paper][0] - 2 * _MARGIN_MM))
    for name, look in _STYLES.items():
        _define(document, name, *look)
    styles = document.styles
    for name, fill, edge in (("Comment Box", "tint", "blue"), ("Caution Box", "cream", "amber")):
        properties = styles[name].element.get_or_add_pPr()
        properties.insert(0, shade(properties, fill))
        properties.insert(
            0, borders(properties, "w:pBdr", {"top": (fill, 4), "left": (edge, 18), "bottom": (fill, 4)}, 5)
        )
        styles[name].paragraph_format.left_indent = styles[name].paragraph_format.right_indent = Pt(7)
    for name in ("toc 1", "table of figures"):
        styles[name].paragraph_format.tab_stops.add_tab_stop(width, WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
    styles["Footer"].paragraph_format.tab_stops.clear_all()
    styles["Footer"].paragraph_format.tab_stops.add_tab_stop(width, WD_TAB_ALIGNMENT.RIGHT)
    styles["Picture"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    styles["Subtitle"].font.all_caps = styles["Brief Kind"].font.all_caps = True
    return width


def _define(document: Document, name: str, size: float, colour: str, bold: bool, before: int, after: int) -> None:
    styles = document.styles
    style: Any = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
    if name != "Normal":
        style.base_style = styles["Normal"]
    for inherited in style.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:contextualSpacing"):
        inherited.getparent().remove(inherited)
    font, layout = style.font, style.paragraph_format
    font.name = _SERIF if size >= 20 else _SANS
    font.size, font.bold, font.cs_bold = Pt(size), bold, bold
    font.color.rgb = RGBColor.from_string(COLOURS[colour][1:].upper())
    add(style.element.rPr, "w:szCs", val=round(2 * size))
    layout.space_before, layout.space_after = Pt(before), Pt(after)
    layout.line_spacing = 1.0 if name == "Picture" or name.startswith("Table") else 1.12
    if name in _STAY_WITH_NEXT:
        layout.keep_with_next = True
