"""A table as it was read, with the row numbers that the user sees in a spreadsheet."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from framework.errors import InputError
from framework.frozen import Frozen
from framework.study.parsers.numbers import decimal_mark, parse_number
from framework.study.parsers.words import listed, plain, quoted

_SAMPLE_ROWS = 200


@dataclass(frozen=True, eq=False)
class Table(Frozen):
    """The cells below a header, and how the file was read."""

    name: str
    cells: pd.DataFrame
    """Trimmed text, "" where empty, under unique headers. The index is the source row, from 1."""
    header_row: int
    """0 if there is no header."""
    first_row: int
    """The source row on which the data starts."""
    sheet: str = ""
    sheets: tuple[str, ...] = ()
    encoding: str = ""
    separator: str = ""

    def find(self, *names: str) -> str | None:
        """The header that equals one of `names`, apart from case, accents, spaces and punctuation."""
        headers = {plain(header).replace(" ", ""): header for header in self.cells.columns[::-1]}
        return next((headers[key] for name in names if (key := plain(name).replace(" ", "")) in headers), None)

    def require(self, *names: str) -> str:
        """As `find`, but a missing column is an InputError."""
        if (header := self.find(*names)) is None:
            raise InputError(
                f"{self.name} has no column {quoted(names[0])}. Its columns are "
                f"{listed(list(self.cells.columns))}. Add the column, or rename the one that holds it."
            )
        return header

    def texts(self, header: str) -> np.ndarray:
        """A column as an array of str."""
        return self._column(header).to_numpy(dtype=object, copy=True)

    def _column(self, header: str) -> pd.Series:
        """Without the view of every column that reading `cells` makes, which is slow in a wide table."""
        return vars(self)["cells"][header]

    def numbers(self, header: str, *, strict: bool = True) -> np.ndarray:
        """A column as floats. An empty or unreadable cell is an InputError if `strict`, and otherwise NaN."""
        column = self._column(header)
        if (quick := _plain_numbers(pa.array(column))) is not None:
            return quick
        codes, distinct = pd.factorize(column)
        texts = distinct.tolist()
        mark = decimal_mark(texts[: 10 * _SAMPLE_ROWS]) or self._decimal_mark(header, texts)
        values = np.array([parse_number(text, mark) for text in texts], dtype=float)[codes]
        if strict and (bad := np.flatnonzero(np.isnan(values))).size:
            text = texts[codes[bad[0]]]
            fault = f"is {quoted(text)}, which is not a number" if text else "is empty"
            raise InputError(
                f"{self.name}, row {self.cells.index[bad[0]]}: {quoted(header)} {fault}. Write a number there."
            )
        return values

    def _decimal_mark(self, header: str, texts: list[str]) -> str:
        """For a column that does not show its own mark: the rest of the table decides."""
        unsure = next((t for t in texts if ("," in t or "." in t) and parse_number(t) != parse_number(t, ",")), None)
        if unsure is None:
            return "."
        if mark := decimal_mark(self.cells.head(_SAMPLE_ROWS).to_numpy().ravel()):
            return mark
        if "." in unsure:
            return "."
        if self.separator == ";":
            return ","
        raise InputError(
            f"{self.name}, row {self.cells[header].eq(unsure).idxmax()}: in {quoted(header)}, the comma of "
            f"{quoted(unsure)} may mark thousands or decimals. Write it without a thousands separator, or "
            "with a decimal point."
        )


def _plain_numbers(texts: pa.Array) -> np.ndarray | None:
    """The usual column, all finite numbers with a decimal point or none, converted in one step."""
    try:
        values = np.array(pc.cast(texts, pa.float64()))
    except pa.ArrowInvalid:
        return None
    dotted = texts.filter(pc.match_substring(texts, "."))[:_SAMPLE_ROWS]
    is_sure = not len(dotted) or decimal_mark(text.as_py() for text in dotted) == "."
    return values if is_sure and np.isfinite(values).all() else None
