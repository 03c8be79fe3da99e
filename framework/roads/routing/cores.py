"""Sharing rows of work between the cores."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from typing import TypeVar

Result = TypeVar("Result")


def on_all_cores(work: Callable[[slice], Result], rows: int, least_rows: int) -> list[Result]:
    """The results of `work` on consecutive slices of the rows, none shorter than `least_rows` if shared."""
    parts = 1 if rows < 2 * least_rows else min(os.cpu_count() or 1, rows // least_rows)
    if parts == 1:
        return [work(slice(0, rows))]
    bounds = [rows * part // parts for part in range(parts + 1)]
    with ThreadPoolExecutor(parts) as pool:
        return list(pool.map(work, [slice(*pair) for pair in pairwise(bounds)]))
