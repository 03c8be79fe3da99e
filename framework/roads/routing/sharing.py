"""Sharing rows of work between the cores."""

from collections.abc import Callable
from itertools import pairwise
from typing import TypeVar

from framework.cores import core_count, on_all_cores

Result = TypeVar("Result")


def in_slices(work: Callable[[slice], Result], rows: int, least_rows: int) -> list[Result]:
    """The results of `work` on consecutive slices of the rows, none shorter than `least_rows` if shared."""
    parts = max(1, min(core_count(), rows // least_rows))
    bounds = [rows * part // parts for part in range(parts + 1)]
    return list(on_all_cores(work, [slice(*pair) for pair in pairwise(bounds)]))
