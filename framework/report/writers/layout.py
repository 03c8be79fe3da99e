"""What the PDF and the Word file lay out alike: the numbers of figures and tables, and tables' columns."""

import re
from collections import Counter
from dataclasses import dataclass

from framework.report.model import Block, Chart, Drawing, Report, Tabular
from framework.report.tables import Table
from framework.report.wording import printable

_LINE_CHARACTERS = 112
"""How many fit across the page in a table."""
_PADDING = 2
_FIGURE_ROOM = 1.18
"""Digits are wider than the average letter, and a figure must never break."""
_SHARE_ON_ONE_LINE = 0.99
_LONGEST_FIGURE, _LONGEST_WORD, _LONGEST_TEXT = 20, 24, 46
_ROWS_KEPT_TOGETHER = 13


@dataclass(frozen=True)
class Grid:
    """A table that fits across the page."""

    header: list[str]
    rows: list[list[str]]
    kinds: list[str]
    """Of each row: "plain", "total", or "group" for a heading that spans the columns."""
    shares: list[float]
    """Of the page's width, for each column."""
    text_columns: int
    marked: int | None
    may_break: bool


def exhibit_numbers(report: Report) -> dict[Block, str]:
    """Figure 1, Table 1 and so on, for each block that has a caption. The brief numbers none."""
    counts: Counter[str] = Counter()
    numbers: dict[Block, str] = {}
    for block in (block for chapter in report.chapters for block in chapter.blocks):
        if isinstance(block, Tabular | Chart | Drawing):
            kind = "Table" if isinstance(block, Tabular) else "Figure"
            counts[kind] += 1
            numbers[block] = "" if report.is_brief else f"{kind} {counts[kind]}"
    return numbers


def grids(table: Table) -> list[Grid]:
    """The table; or if it is too wide, parts of it that each repeat its columns of words."""
    columns = [[printable(text) for text in (name, *column)] for name, column in table.cells.items()]
    for column in columns:
        column[0] = _heading(column[0])
    words = columns[: table.text_columns]
    parts: list[list[list[str]]] = [[]]
    room = _LINE_CHARACTERS - sum(_longest_word(column) + _PADDING for column in words)
    for column in columns[table.text_columns :]:
        if parts[-1] and sum(_width(each, False) for each in (*parts[-1], column)) > room:
            parts.append([])
        parts[-1].append(column)
    return [_grid(table, words, figures) for figures in parts]


def _heading(name: str) -> str:
    """An option's number stays on the line of its name."""
    return re.sub(r"^(\d) ", "\\1\N{NO-BREAK SPACE}", name)


def _grid(table: Table, words: list[list[str]], figures: list[list[str]]) -> Grid:
    header, *rows = map(list, zip(*words, *figures, strict=True))
    figure_widths = [_FIGURE_ROOM * _width(each, False) for each in figures]
    text_widths = [_width(each, True) for each in words]
    least = [min(width, _longest_word(each) + _PADDING) for width, each in zip(text_widths, words, strict=True)]
    spare, wanted = _LINE_CHARACTERS - sum(figure_widths) - sum(least), sum(text_widths) - sum(least)
    share = min(max(spare, 0) / wanted, 1) if wanted else 0
    widths = [low + share * (width - low) for low, width in zip(least, text_widths, strict=True)] + figure_widths
    kinds = [
        "plain" if place not in table.totals else "total" if any(row[1:]) else "group" for place, row in enumerate(rows)
    ]
    marked = header.index(name) if table.marked and (name := _heading(table.marked)) in header else None
    shares = [width / sum(widths) for width in widths]
    return Grid(header, rows, kinds, shares, len(words), marked, len(rows) > _ROWS_KEPT_TOGETHER)


def _width(column: list[str], is_text: bool) -> float:
    """In characters. A header may wrap between its words."""
    lengths = sorted(map(len, column[1:])) or [0]
    usual = lengths[int(_SHARE_ON_ONE_LINE * len(lengths))]
    longest = min(usual, _LONGEST_TEXT) if is_text else min(lengths[-1], _LONGEST_FIGURE)
    return max(longest, _longest_word(column[:1])) + _PADDING


def _longest_word(texts: list[str]) -> float:
    """Broad letters count for more, since a word that does not fit is broken or runs over."""
    words = {word for text in texts for word in text.split(" ")}
    return min(max((len(word) + 0.7 * len(re.findall("[A-Zmw]", word)) for word in words), default=0), _LONGEST_WORD)
