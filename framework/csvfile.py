"""CSV files that a spreadsheet opens without running anything."""

import pandas as pd

_FORMULA_START = r"^(?=[=+\-@\t\r])(?![-+]?\d+\.?\d*$)"


def to_csv(table: pd.DataFrame) -> bytes:
    """UTF-8 CSV. Text that a spreadsheet would read as a formula gets a leading apostrophe.

    A byte-order mark is written only where Excel needs one: when some text is not plain ASCII.
    """
    safe = table.apply(lambda column: column if pd.api.types.is_numeric_dtype(column) else _as_text(column))
    safe.columns = pd.Index(_as_text(pd.Series(table.columns)))
    text = safe.to_csv(index=False, lineterminator="\n")
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def _as_text(column: pd.Series) -> pd.Series:
    return column.astype("string[python]").str.replace(_FORMULA_START, "'", regex=True)
