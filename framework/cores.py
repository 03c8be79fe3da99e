"""Spread work that releases the GIL over this machine's cores."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import TypeVar

import joblib

Item = TypeVar("Item")
Result = TypeVar("Result")


@cache
def core_count() -> int:
    """The cores this process may use. The environment variable LOKY_MAX_CPU_COUNT lowers it."""
    return int(joblib.cpu_count())


def on_all_cores(work: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    """Yield `work(item)` in the order of `items`. Work not yet begun is dropped if the caller stops."""
    if core_count() == 1 or len(items) < 2:
        yield from map(work, items)
        return
    pool = ThreadPoolExecutor(core_count())
    try:
        yield from pool.map(work, items)
    finally:
        pool.shutdown(cancel_futures=True)
