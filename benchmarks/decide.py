"""The default sweep, a recommendation and 100 risk draws on Porto Alegre, each from cold.

Times include starting the worker processes and reading the roads in each. Memory is the most that this process and
its workers held together.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import suppress

import psutil

from benchmarks.common import Result, print_table, shared_file, timed, verdict
from framework.cores import core_count
from framework.explore.finished import Finished
from framework.explore.recommend import recommend
from framework.explore.risk import assess_risk
from framework.explore.runner import Runner
from framework.explore.sweep import sweep
from framework.memory import Memory
from framework.study import Study, load_study

MEMORY_TARGET_GB = 2


class Meter(threading.Thread):
    """Samples the memory and CPU time of this process and its children."""

    def __init__(self) -> None:
        super().__init__(daemon=True)
        self.stopped, self.peak_gb = threading.Event(), 0.0
        self._process = psutil.Process()
        self._cpu_s = {self._process.pid: 0.0}
        self._before_s = sum(self._process.cpu_times()[:2])

    @property
    def cpu_s(self) -> float:
        """The CPU time of all of them since the meter was made."""
        return sum(self._cpu_s.values()) - self._before_s

    def run(self) -> None:
        while not self.stopped.wait(0.25):
            held = 0
            for process in (self._process, *self._process.children(recursive=True)):
                with suppress(psutil.NoSuchProcess):
                    held += process.memory_info().rss
                    self._cpu_s[process.pid] = sum(process.cpu_times()[:2])
            self.peak_gb = max(self.peak_gb, held / 2**30)


def measure(study: Study, name: str, target_s: int, work: Callable[[Runner], Result]) -> tuple[Result, list[object]]:
    """Run `work` with nothing remembered, and give its result and its row."""
    meter = Meter()
    meter.start()
    with Runner(study, finished=Finished(), memory=Memory()) as runner:
        result, seconds = timed(lambda: work(runner))
        meter.stopped.set()
        meter.join()
    time = [f"{meter.cpu_s:.0f}", f"{seconds:.0f}", target_s, verdict(seconds <= target_s)]
    memory = [f"{meter.peak_gb:.2f}", MEMORY_TARGET_GB, verdict(meter.peak_gb < MEMORY_TARGET_GB)]
    return result, [name, runner.computed, *time, *memory]


def rows(study: Study) -> Iterator[list[object]]:
    """A row for each target."""
    yield measure(study, "Default sweep", 60, sweep)[1]
    found, row = measure(study, "Recommendation", 90, recommend)
    yield row
    yield measure(study, "100 risk draws, with tornado and runners-up", 120, lambda runner: assess_risk(runner, found))[
        1
    ]


if __name__ == "__main__":
    header = ["Run", "Options evaluated", "CPU s", "Seconds", "Target", "Time", "GB", "Target", "Memory"]
    porto_alegre = load_study(shared_file("data/porto-alegre/study.toml"))
    print_table(f"Deciding on Porto Alegre, {core_count()} cores", header, rows(porto_alegre))
