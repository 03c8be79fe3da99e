"""A survey's optional columns, which stay text until something needs them."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from framework.errors import InputError
from framework.study.parsers.words import shortened

Parser = Callable[[str], int | None]


def parse_column(table: pd.DataFrame, column: str, parse: Parser, cure: str) -> np.ndarray:
    """Each cell as a whole number. The first that `parse` gives None for is an InputError that names its `row`."""
    codes, texts = pd.factorize(table[column])
    values = [parse(text) for text in texts]
    if None in values:
        unknown = values.index(None)
        row = table["row"].to_numpy()[codes == unknown][0]
        raise InputError(f"Row {row}, column {column}: {shortened(texts[unknown], 60)!r} is not a known value. {cure}")
    return np.array(values, dtype=np.int64)[codes]
