"""Porto Alegre as a carpool, as it is and grown to 28,000 commuters, and what the search's effort is worth."""

from benchmarks.common import in_new_process, peak_memory_gb, print_table, shared_file, timed, verdict
from benchmarks.pipeline import STUDY

CARPOOL = {"service.kind": "carpool"}


def measure(case: tuple[int | None, list[int] | None]) -> dict[str, float]:
    """One evaluation once the roads are read, with nothing remembered."""
    import framework
    from framework.pipeline import Pipeline

    headcount, options = case
    pipeline = Pipeline.of(framework.load_study(shared_file(STUDY), CARPOOL | {"survey.headcount": headcount}))
    result, seconds = timed(lambda: pipeline.evaluate(options))
    return {"seconds": seconds, "memory": peak_memory_gb(), "members": result.headline.riders}


def speed_rows() -> list[list[str]]:
    """The carpool's time and memory against their targets."""
    cases = {
        "2,788 commuters": ((None, [7]), 10),
        "2,788 commuters, with options 1 to 6": ((None, None), 10),
        "28,000 commuters": ((28_000, [7]), 120),
    }
    rows = []
    for name, (case, limit_s) in cases.items():
        found = in_new_process(measure, case)
        seconds, memory = found["seconds"], found["memory"]
        targets = f"{limit_s} s and 4 GB, {verdict(seconds <= limit_s and memory <= 4)}"
        rows.append([name, f"{found['members']:,}", f"{seconds:.1f}", f"{memory:.2f}", targets])
    return rows


def quality_rows() -> list[list[str]]:
    """The driving saved at each effort, beside pairs only."""
    import framework

    study = framework.load_study(shared_file(STUDY), CARPOOL | {"carpool.goal": "km"})
    ways: dict[str, dict[str, object]] = {"Pairs only (Amey)": {"carpool.pairs_only": True}}
    ways |= {f"{effort.capitalize()} search": {"service.effort": effort} for effort in ("quick", "normal", "thorough")}
    rows = []
    for name, changes in ways.items():
        result = framework.evaluate(study.with_settings(changes), options=[7])
        matches = result.carpools.matches
        bound = "none: truncated" if matches.bound is None else f"{matches.bound:,.0f}"
        rows.append([name, f"{matches.value:,.0f}", bound, f"{result.headline.parking_freed:,}"])
    return rows


def main() -> None:
    """Print both tables."""
    shared_file(STUDY)
    in_new_process(measure, (None, None))  # compiles the kernels if need be
    print_table("Carpool, once travel times exist", ["", "Members", "Seconds", "Memory, GB", "Target"], speed_rows())
    print_table("Most driving saved, 2,788 commuters", ["", "Km a day", "Bound", "Parking freed"], quality_rows())


if __name__ == "__main__":
    main()
