"""Compare on ten times the commuters, and on one core, on every core and on a Dask cluster.

Run `python -m benchmarks.compare_scale [growth] [anywhere]`. Both use the sample employer. The cluster is started here,
on 127.0.0.1, and needs the `cluster` extra.
"""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from benchmarks.common import print_table, timed, verdict
from benchmarks.compare import measure
from framework.cores import core_count
from framework.explore.finished import Finished
from framework.memory import Memory
from framework.pipeline import evaluate
from framework.study import load_study
from framework.study.bundled import employer_path

PEOPLE, SPACES = 4000, 250
MOST_TIMES_AS_LONG = 11


def growth() -> None:
    """The larger site is the sample scaled to its headcount, and it needs ten times the spaces."""
    found = []
    for times in (1, 10):
        changes = {"survey.headcount": times * PEOPLE, "parking.spaces_needed": times * SPACES} if times > 1 else {}
        study, memory = load_study(employer_path(), changes), Memory()
        evaluate(study, options=[0], memory=memory)
        found.append(measure(f"{times * PEOPLE:,}", study, Finished(), memory))

    def row(people: str, choice: str, trials: int, cpu_s: float, _: float, whole_s: float, gb: float) -> list[object]:
        ratio = whole_s / found[0][5]
        figures = [f"{cpu_s:.0f}", f"{whole_s:.1f}", f"{gb:.2f}", f"{ratio:.1f}"]
        return [people, choice, trials, *figures, verdict(ratio <= MOST_TIMES_AS_LONG) if ratio != 1 else ""]

    header = ["Commuters", "Choice", "Trials", "CPU s", "Whole, s", "GB", "Times as long"]
    print_table("Ten times the commuters", [*header, f"Within {MOST_TIMES_AS_LONG}"], (row(*each) for each in found))


@contextmanager
def cluster() -> Iterator[str]:
    """The address of a scheduler on this computer, with a worker for each core."""
    from distributed import LocalCluster

    web = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    local = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": "127.0.0.1:0"}
    workers = {"n_workers": core_count(), "threads_per_worker": 1, "env": {"LOKY_MAX_CPU_COUNT": "1"}}
    with LocalCluster(scheduler_kwargs=web, **local, **workers) as started:
        yield started.scheduler_address


def anywhere() -> None:
    """The command's whole JSON must be the same, byte for byte."""

    def printed(*flags: str, cores: int = core_count()) -> tuple[bytes, float]:
        command = [sys.executable, "-m", "framework.cli", "compare", "sample:employer", "--json", *flags]
        return timed(lambda: subprocess.check_output(command, env=os.environ | {"LOKY_MAX_CPU_COUNT": str(cores)}))

    found = {"One core": printed(cores=1), f"{core_count()} cores": printed()}
    with cluster() as address:
        found["Dask"] = printed("--scheduler", address)
    expected = found["One core"][0]
    rows = ([name, f"{seconds:.0f}", len(text), verdict(text == expected)] for name, (text, seconds) in found.items())
    print_table("The same comparison", ["Run on", "Seconds", "Bytes of JSON", "Same as on one core"], rows)


if __name__ == "__main__":
    for part in (growth, anywhere):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
