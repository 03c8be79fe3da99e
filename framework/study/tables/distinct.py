"""Reading a column whose cells repeat."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd


def each_distinct(cells: np.ndarray | pd.Series, read: Callable[[Any], Any], dtype: Any = float) -> np.ndarray:
    """`read` applied to every cell, but called once for each distinct one. As a float, None is NaN."""
    codes, distinct = pd.factorize(cells)
    values = [read(cell) for cell in distinct]
    return (np.fromiter(values, object, len(values)) if dtype is object else np.array(values, dtype))[codes]
