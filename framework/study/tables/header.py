"""Where a table's header is, below any titles, and where its data starts."""

import re
from collections import Counter
from collections.abc import Callable

from framework.study.parsers.numbers import parse_number

Recognise = Callable[[list[str]], int]
"""Counts the columns that a reader knows among a row's cells."""

_IMPORT_IDS = '{"ImportId"'
_SECOND_HEADER_WORDS = {"Response", "Open-Ended Response"}


def find_header(top: list[list[str]], recognise: Recognise | None) -> int:
    """The index of the header among a table's first rows."""
    for at, row in enumerate(top):
        if at and row and row[0].startswith(_IMPORT_IDS):  # Qualtrics: codes, questions, import ids
            return at - 1
    if recognise:
        known = [recognise(row) if _is_wordy(row) else 0 for row in top]
        if max(known) >= 2:
            return known.index(max(known))
    filled = [0 if row and row[0].startswith("#") and row[0] != "#" else _filled(row) for row in top]
    usual = sorted(count for count in filled if count) or [0]
    least = max(min(2, usual[-1]), 0.6 * usual[len(usual) // 2])
    return next(at for at, count in enumerate(filled) if count >= least)


def find_first_row(top: list[list[str]], header: int) -> int:
    """The index of the first row of data: past the further header rows that survey tools add."""
    first = header + 1
    while first < len(top) and any(cell.startswith(_IMPORT_IDS) or cell in _SECOND_HEADER_WORDS for cell in top[first]):
        first += 1
    return first


def header_names(rows: list[list[str]], width: int) -> list[str]:
    """A unique name for each column. Further header rows, as SurveyMonkey writes, name a question's parts."""
    padded = [[" ".join(cell.split()) for cell in row] + [""] * width for row in rows] or [[""] * width]
    names, question = [], ""
    for at in range(width):
        question = padded[0][at] or question
        parts = [
            row[at]
            for row in padded[1:]
            if row[at] and row[at] not in _SECOND_HEADER_WORDS and not row[at].startswith(_IMPORT_IDS)
        ]
        name = " - ".join(filter(None, [question, *parts])) if parts else padded[0][at]
        names.append(name or f"Column {at + 1}")
    return _unique(names)


def _unique(names: list[str]) -> list[str]:
    seen: Counter[str] = Counter()
    unique = []
    for name in names:
        while seen[name]:
            seen[name] += 1
            name = f"{name} ({seen[name]})"
        seen[name] += 1
        unique.append(name)
    return unique


def _filled(row: list[str]) -> int:
    return sum(map(bool, row))


def _is_wordy(row: list[str]) -> bool:
    values = sum(parse_number(cell) is not None or bool(re.match(r"\d+:\d\d", cell)) for cell in row[:200])
    return 4 * values < _filled(row[:200])
