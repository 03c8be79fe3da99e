"""Rows of Python strings packed into Arrow columns, a chunk at a time, so that few are alive at once."""

from itertools import chain, zip_longest

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

BLANKS = " \t\r\n\xa0\u202f\u2009\u3000\u200b\u200e\u200f\ufeff"
_CHUNK_CELLS = 400_000


class Packer:
    """Gathers rows of any length, trims their cells, and drops the rows that are then empty."""

    def __init__(self) -> None:
        self.filled: set[int] = set()
        """The columns that hold something; complete after `finish`."""
        self._waiting: dict[int, list[str]] = {}
        self._width = 1
        self._numbers: list[int] = []
        self._chunks: list[tuple[int, pa.Array]] = []
        """Each chunk's count of rows, and its cells column after column."""

    def add(self, number: int, row: list[str]) -> None:
        """Take the row with that source number."""
        self._waiting[number] = row
        if len(row) > self._width:
            self._width = len(row)
        if len(self._waiting) * self._width > _CHUNK_CELLS:
            self.finish()

    def finish(self) -> None:
        """Pack the rows that are waiting."""
        if not self._waiting:
            return
        texts = list(chain.from_iterable(zip_longest(*self._waiting.values(), fillvalue="")))
        cells = pc.utf8_trim(pa.array(texts, pa.large_string()), BLANKS)
        filled = pc.binary_length(cells).to_numpy().reshape(-1, len(self._waiting)) > 0
        kept = filled.any(axis=0)
        self.filled.update(np.flatnonzero(filled.any(axis=1)).tolist())
        self._numbers += np.array(list(self._waiting))[kept].tolist()
        self._chunks.append((int(kept.sum()), cells.filter(np.tile(kept, len(filled)))))
        self._waiting = {}

    def table(self, columns: dict[str, int]) -> pd.DataFrame:
        """The columns at the given places, under their names, indexed by source row."""
        arrays = {name: pd.array(self._column(at), "str") for name, at in columns.items()}
        return pd.DataFrame(arrays, pd.Index(self._numbers, dtype="int64"), copy=False)

    def _column(self, at: int) -> pa.Array:
        empty = pa.scalar("", pa.large_string())
        parts = [
            cells.slice(at * rows, rows) if at * rows < len(cells) else pa.repeat(empty, rows)
            for rows, cells in self._chunks
        ]
        return pa.concat_arrays([pa.repeat(empty, 0), *parts])
