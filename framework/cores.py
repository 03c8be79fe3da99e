"""Spread work that releases the GIL over this machine's cores."""

import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from functools import cache, partial
from typing import TypeVar

import joblib

from framework.progress import Progress, step_of

_REPORT_EVERY_S = 0.2
# A job of `side_by_side` sees here its unfinished fellows. While they fill the cores, more threads only slow it down.
_thread = threading.local()

Item = TypeVar("Item")
Result = TypeVar("Result")


@cache
def core_count() -> int:
    """The cores this process may use. The environment variable LOKY_MAX_CPU_COUNT lowers it."""
    return int(joblib.cpu_count())


def on_all_cores(work: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    """Yield `work(item)` in the order of `items`. Work not yet begun is dropped if the caller stops."""
    jobs_at_work = len(_thread.unfinished) if hasattr(_thread, "unfinished") else 1
    if jobs_at_work >= core_count() or len(items) < 2:
        yield from map(work, items)
        return
    pool = ThreadPoolExecutor(core_count())
    try:
        yield from pool.map(work, items)
    finally:
        pool.shutdown(cancel_futures=True)


def side_by_side(work: Callable[[Item, Progress], Result], items: Sequence[Item], progress: Progress) -> list[Result]:
    """Run long jobs at once, so that one's Python overlaps another's compiled code.

    Their progress is passed on from the caller's thread. If that raises, each job stops at its next report.
    """
    count = len(items)
    if core_count() == 1 or count < 2:
        return [work(item, step_of(progress, n, count)) for n, item in enumerate(items)]
    shares, latest, unfinished, stopped = [0.0] * count, [""], set(range(count)), threading.Event()

    def report(job: int, share: float, message: str) -> None:
        if stopped.is_set():
            raise CancelledError
        shares[job], latest[0] = share, message

    def run(job: int) -> Result:
        _thread.unfinished = unfinished
        result = work(items[job], partial(report, job))
        unfinished.remove(job)
        return result

    with ThreadPoolExecutor(core_count()) as pool:
        jobs = [pool.submit(run, job) for job in range(count)]
        try:
            for job in jobs:
                while wait([job], timeout=_REPORT_EVERY_S).not_done:
                    done = sum(1 if each.done() else share for each, share in zip(jobs, shares, strict=True))
                    progress(done / count, latest[0])
                job.result()
        finally:
            stopped.set()
    return [job.result() for job in jobs]
