"""A whole study on Porto Alegre: from cold, after each kind of change, and grown to 28,000 commuters."""

import time
from collections import Counter
from collections.abc import Callable
from typing import Any

from benchmarks.common import in_new_process, peak_memory_gb, print_table, shared_file, timed, verdict

STUDY = "data/porto-alegre/study.toml"
CHANGES = {
    "fare": {"demand.fare_share": 0.45},
    "detour": {"service.max_detour": 0.25},
    "seats": {"service.seats": 3},
    "cost": {"costs.lease": 6000},
}
STAGES = {
    "Demand and feedback": ("schedule_trips", "price_trips", "add_preferences", "riders_of", "settle_demand"),
    "Matching": ("design_rides",),
    "Dispatch": ("dispatch_days",),
    "Plans and checker": ("checked_plan",),
    "Feasibility": ("commission_cheapest", "operations_of", "impacts_of"),
}


def interactive(feedback: bool) -> dict[str, float]:
    """Seconds from cold, imports included, and after each change; and the memory taken."""
    started = time.perf_counter()
    import framework

    study = framework.load_study(shared_file(STUDY), {"demand.feedback": feedback})
    framework.evaluate(study)
    seconds = {"cold": time.perf_counter() - started}
    for name, change in CHANGES.items():
        seconds[name] = timed(lambda change=change: framework.evaluate(study.with_settings(change)))[1]
    return seconds | {"memory": peak_memory_gb()}


def by_stage(headcount: int | None) -> dict[str, float]:
    """Seconds in each stage, added over the plans that run side by side; then the wall clock and the memory."""
    import framework
    from framework.memory import Memory
    from framework.pipeline import Pipeline

    spent: Counter[str] = Counter()

    class Stopwatch(Memory):
        def call(self, function: Callable[..., Any], /, *inputs: object, **aids: object) -> Any:
            result, seconds = timed(lambda: Memory.call(self, function, *inputs, **aids))
            spent[function.__name__] += seconds  # type: ignore[assignment]
            return result

    study = framework.load_study(shared_file(STUDY), {"survey.headcount": headcount})
    pipeline, reading_s = timed(lambda: Pipeline.of(study, Stopwatch()))
    spent.clear()
    result, rest_s = timed(pipeline.evaluate)
    stages = {stage: float(sum(spent[name] for name in names)) for stage, names in STAGES.items()}
    totals = {"Wall clock": reading_s + rest_s, "Memory, GB": peak_memory_gb(), "Riders": result.headline.riders}
    return {"Reading and roads": reading_s} | stages | totals


def main() -> None:
    """Print both tables."""
    shared_file(STUDY)
    in_new_process(by_stage, None)  # compiles the kernels if need be
    off, on = in_new_process(interactive, False), in_new_process(interactive, True)
    targets = {
        "cold": (15, 15),
        "fare": (3, 5),
        "detour": (3, 5),
        "seats": (3, 5),
        "cost": (0.3, 0.3),
        "memory": (1.5, 1.5),
    }
    names = {"cold": "From cold, s", "memory": "Memory, GB"}
    print_table(
        "Porto Alegre, six options",
        ["", "Without feedback", "Target", "With feedback", "Target"],
        (
            [
                names.get(name, f"After a change of {name}, s"),
                *(f"{off[name]:.2f}", f"{limits[0]}, {verdict(off[name] <= limits[0])}"),
                *(f"{on[name]:.2f}", f"{limits[1]}, {verdict(on[name] <= limits[1])}"),
            ]
            for name, limits in targets.items()
        ),
    )
    small, large = in_new_process(by_stage, None), in_new_process(by_stage, 28_000)
    goals = {"Wall clock": 120, "Memory, GB": 4}
    print_table(
        "Growth by stage, seconds",
        ["", "2,788 commuters", "28,000 commuters", "Growth", "Target"],
        (
            [
                name,
                *(f"{size[name]:,.{0 if name == 'Riders' else 2}f}" for size in (small, large)),
                f"× {large[name] / small[name]:.1f}",
                f"{goals[name]}, {verdict(large[name] <= goals[name])}" if name in goals else "",
            ]
            for name in small
        ),
    )


if __name__ == "__main__":
    main()
