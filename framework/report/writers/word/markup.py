"""The parts of Word's XML that python-docx has no words for: fields, shading, borders and direction."""

import re
from collections.abc import Mapping
from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.text.paragraph import Paragraph

from framework.report.wording import RIGHT_TO_LEFT, is_right_to_left, printable
from framework.report.writers.theme import COLOURS

_RIGHT_TO_LEFT_RUN = re.compile(rf"([{RIGHT_TO_LEFT}](?:(?:(?!\u200e)[{RIGHT_TO_LEFT}\W\d])*[{RIGHT_TO_LEFT}])?)")
_LEFT_TO_RIGHT_RUN = re.compile(rf"([^\W\d{RIGHT_TO_LEFT}](?:[^{RIGHT_TO_LEFT}]*[^\W{RIGHT_TO_LEFT}])?)")
_LOOSE_MINUS = re.compile(r"(?<=[ (])−(?=[^\s\d]{1,13}\d)")
"""Before a currency's sign, within a sentence. Left at the end of a line, it would turn a loss into a gain."""
_AFTER_BIDI = ("w:spacing", "w:ind", "w:jc", "w:rPr")


def add(parent: Any, tag: str, **attributes: object) -> Any:
    """Append an element whose attributes are in Word's namespace."""
    element = OxmlElement(tag, {qn(f"w:{name}"): str(value) for name, value in attributes.items()})
    parent.append(element)
    return element


def shade(properties: Any, colour: str) -> Any:
    """Fill a cell or a paragraph with one of the theme's colours."""
    return add(properties, "w:shd", val="clear", color="auto", fill=COLOURS[colour][1:])


def borders(properties: Any, tag: str, sides: Mapping[str, tuple[str, int]], space: int = 0) -> Any:
    """Draw each side in a colour of the theme, so many eighths of a point thick."""
    element = add(properties, tag)
    for side, (colour, eighths) in sides.items():
        add(element, f"w:{side}", val="single", sz=eighths, space=space, color=COLOURS[colour][1:])
    return element


def write(paragraph: Paragraph, text: str, *, directed: bool = False) -> Paragraph:
    """Add text, with right-to-left stretches marked. If `directed`, its script sets the paragraph's direction."""
    backwards = directed and is_right_to_left(text)
    if backwards:
        properties = paragraph._p.get_or_add_pPr()
        properties.insert_element_before(OxmlElement("w:bidi"), *_AFTER_BIDI)
    for place, part in enumerate((_LEFT_TO_RIGHT_RUN if backwards else _RIGHT_TO_LEFT_RUN).split(printable(text))):
        if part:
            first, *amounts = _LOOSE_MINUS.split(part)
            run = paragraph.add_run(first)
            for amount in amounts:
                add(run._r, "w:noBreakHyphen")
                run._r.extend(_content_of(amount))
            if backwards != bool(place % 2):
                run.font.rtl = True
    return paragraph


def _content_of(text: str) -> list[Any]:
    """What a run holds for this text, with its tabs and line breaks."""
    run: Any = OxmlElement("w:r")
    run.text = text
    return list(run)


def field(paragraph: Paragraph, instruction: str, value: str = "") -> None:
    """A field, such as a page number. `value` is shown until Word works it out."""
    add(paragraph.add_run()._r, "w:fldChar", fldCharType="begin")
    add(paragraph.add_run()._r, "w:instrText").text = instruction
    add(paragraph.add_run()._r, "w:fldChar", fldCharType="separate")
    paragraph.add_run(value)
    add(paragraph.add_run()._r, "w:fldChar", fldCharType="end")


def bookmark(paragraph: Paragraph, number: int) -> str:
    """Mark a paragraph for the contents, and give the mark's name."""
    name = f"_Toc{number:06}"
    paragraph._p.insert(1, add(paragraph._p, "w:bookmarkStart", id=number, name=name))
    add(paragraph._p, "w:bookmarkEnd", id=number)
    return name
