"""Results as tables of formatted text."""

from dataclasses import dataclass

import pandas as pd


@dataclass(frozen=True, eq=False)
class Table:
    """Cells of plain text under headers in words. The first columns name the row; the rest are figures."""

    cells: pd.DataFrame
    totals: tuple[int, ...] = ()
    """Positions of the rows to set in bold."""
    marked: str = ""
    """The header of a column to highlight."""
    note: str = ""
    text_columns: int = 1
    """How many columns, from the left, are words and so set left."""
