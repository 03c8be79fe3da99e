"""Read one group's travel times: a table headed x, y, or a square matrix with no header."""

import numpy as np
import pandas as pd
from scipy.spatial.distance import cdist

from framework.errors import InputError
from framework.service.matching.group import LONGEST_TIME, check_size, first_fault
from framework.study.parsers.words import plain, quoted
from framework.study.study import DataFile
from framework.study.tables import Table, read_table

_TOP_ROWS = 40
_FORMS = "Give a square matrix of times with no header or labels, or a table headed x,y; the site comes first."


def read_times(file: DataFile) -> np.ndarray:
    """The matrix in `file`, or the straight-line distances between its points."""
    table = read_table(file, header_row=0)
    top = table.cells.head(_TOP_ROWS)
    for row, cells in zip(top.index, top.to_numpy(), strict=True):
        if {"x", "y"} <= {plain(cell) for cell in cells if cell[:1].isalpha()}:
            return _distances(read_table(file, header_row=int(row), first_row=int(row) + 1))
    return _matrix(table)


def _distances(table: Table) -> np.ndarray:
    if table.cells.empty:
        raise InputError(f"{table.name} has no points. Put the site below the header, then a row for each rider.")
    check_size(len(table.cells) - 1)
    points = np.column_stack([table.numbers(table.require(name)) for name in ("x", "y")])
    if (far := np.abs(points).max(axis=1) > LONGEST_TIME / 4).any():
        raise InputError(
            f"{table.name}, row {table.cells.index[far.argmax()]}: the coordinates are too large. "
            "Correct them, or use a larger unit."
        )
    return cdist(points, points)


def _matrix(table: Table) -> np.ndarray:
    cells = table.cells
    try:
        times = cells.to_numpy(dtype=object).astype(float)
    except ValueError:  # decimal commas, gaps or words
        times = np.column_stack([_column(table, header) for header in cells.columns])
    found = first_fault(times)
    if found and (text := cells.iat[found[:2]]) and np.isnan(times[found[:2]]):
        raise InputError(f"{_place(table, *found[:2])} is {quoted(text)}, which is not a number. {_FORMS}")
    if len(cells) != cells.shape[1]:
        raise InputError(
            f"{table.name} is not square: it has {len(cells):,} rows and {cells.shape[1]:,} columns. {_FORMS}"
        )
    if found:
        raise InputError(f"{_place(table, *found[:2])} {found[2]}")
    return times


def _column(table: Table, header: str) -> np.ndarray:
    infinite = np.isposinf(pd.to_numeric(table.texts(header), errors="coerce"))
    return np.where(infinite, np.inf, table.numbers(header, strict=False))


def _place(table: Table, row: int, column: int) -> str:
    return f"{table.name}, row {table.cells.index[row]}, column {column + 1}"
