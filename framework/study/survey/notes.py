"""The record of every row that was mended or left out."""

from collections.abc import Callable

import numpy as np
import pandas as pd

LEFT_OUT = "left out"
MENDED = "mended"
Reason = str | Callable[[int], str]
"""The same words for every row, or words for the row at a position."""


class Notes:
    """Gathers reasons while a table is read. Masks run over the table's rows."""

    def __init__(self, rows: np.ndarray, ids: np.ndarray) -> None:
        self.rows, self.ids = rows, ids
        self.kept = np.ones(len(rows), dtype=bool)
        self._entries: list[tuple[int, str, str]] = []

    def leave_out(self, mask: np.ndarray, reason: Reason) -> None:
        """Drop the marked rows."""
        self._add(mask, LEFT_OUT, reason)
        self.kept &= ~mask

    def mend(self, mask: np.ndarray, reason: Reason) -> None:
        """Record what was changed or assumed in the marked rows."""
        self._add(mask & self.kept, MENDED, reason)

    def _add(self, mask: np.ndarray, action: str, reason: Reason) -> None:
        self._entries += [
            (at, action, reason if isinstance(reason, str) else reason(at)) for at in np.flatnonzero(mask).tolist()
        ]

    def table(self) -> pd.DataFrame:
        """Columns `row`, `id`, `action` and `reason`: a line for each row, those left out first."""
        reasons: dict[tuple[str, int, str], dict[str, None]] = {}
        for at, action, reason in self._entries:
            if action == LEFT_OUT or self.kept[at]:
                reasons.setdefault((action, int(self.rows[at]), self.ids[at]), {})[reason] = None
        lines = [(row, person, action, "; ".join(why)) for (action, row, person), why in sorted(reasons.items())]
        table = pd.DataFrame(lines, columns=["row", "id", "action", "reason"])
        return table.astype({"row": "int64", "id": "str", "action": "str", "reason": "str"})
