"""Numbers as spreadsheets in any country write them."""

import math
import re
from collections.abc import Iterable

from framework.study.parsers.words import folded

_PADDING = re.compile(r"^'|(?:r|us)?[$€£¥₹]|(?<=\d)[ '’](?=\d{3}(?!\d))")
_PLAIN = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?")
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?"),
}
_OTHER = {".": ",", ",": "."}
_LONGEST = 60


def parse_number(text: str, decimal: str = ".") -> float | None:
    """Read "1234.5", "1.234,5", "1 234,5" or "$1,234.50". `decimal` settles only the likes of "1,234"."""
    if len(text) > _LONGEST:
        return None
    text = _PADDING.sub("", folded(text)).strip()
    for mark in (decimal, _OTHER[decimal]):
        digits = text.replace(_OTHER[mark], "") if _GROUPED[mark].fullmatch(text) else text
        if _OTHER[mark] not in digits and _PLAIN.fullmatch(digits := digits.replace(mark, ".")):
            return value if math.isfinite(value := float(digits)) else None
    return None


def decimal_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark shown by the first number that can be read in one way only."""
    for text in texts:
        marks = [letter for letter in text[:_LONGEST] if letter in ".,"]
        if marks and (value := parse_number(text)) is not None and value == parse_number(text, ","):
            return marks[-1] if marks.count(marks[-1]) == 1 else _OTHER[marks[-1]]
    return None
