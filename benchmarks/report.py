"""How long each form of the sample's report takes, once its results exist."""

import time
from collections.abc import Callable, Iterator

from benchmarks.common import print_table, timed, verdict
from framework import evaluate, load_study
from framework.report.compose import compose
from framework.report.operating_plan import operating_plan
from framework.report.sources import Sources
from framework.report.writers import WRITERS

TARGET_S = 10


def rows(sources: Sources) -> Iterator[tuple[str, ...]]:
    """Each form is composed afresh. The first also pays for finding the fonts and starting the chart engine."""
    forms: dict[str, Callable[[], bytes]] = {
        "PDF": lambda: WRITERS[".pdf"](compose(sources)),
        "Word": lambda: WRITERS[".docx"](compose(sources)),
        "Excel": lambda: WRITERS[".xlsx"](compose(sources)),
        "Operating plan": lambda: operating_plan(sources.evaluation),
    }
    for name, make in forms.items():
        started_s = time.process_time()
        content, seconds = timed(make)
        cpu_s = time.process_time() - started_s
        size = f"{len(content) / 1e6:.1f}"
        yield name, f"{seconds:.1f}", f"{cpu_s:.1f}", size, f"under {TARGET_S} s", verdict(seconds < TARGET_S)


def main() -> None:
    """Print the table."""
    header = ("Form", "Seconds", "CPU seconds", "MB", "Target", "")
    print_table("The sample's report", header, rows(Sources(evaluate(load_study()))))


if __name__ == "__main__":
    main()
