"""How long the Adoption page takes on the sample, once the study itself has been evaluated."""

from functools import partial

from benchmarks.common import print_table, timed, verdict
from framework.explore.adoption import forecast_adoption
from framework.explore.adoption.stand import explore_stand
from framework.pipeline import evaluate
from framework.study import load_study


def main() -> None:
    """Time the first forecast, a change of launch, and the published model."""
    sample, rows = load_study(), []
    for kind in ("shared_taxi", "carpool"):
        study = sample.with_settings({"service.kind": kind})
        evaluate(study)
        relaunched = study.with_settings({"adoption.launch_share": 0.02})
        for name, each, target in (("first forecast", study, 5), ("another launch", relaunched, 0.5)):
            seconds = timed(partial(forecast_adoption, each))[1]
            rows.append((f"{kind.replace('_', ' ')}, {name}", f"{seconds:.2f}", target, verdict(seconds < target)))
    seconds = timed(partial(explore_stand, sample.settings.adoption.stand, sample.settings.seed))[1]
    rows.append(("the published model", f"{seconds:.2f}", 2, verdict(seconds < 2)))
    print_table("Adoption on the sample", ("Step", "Seconds", "Target", "Result"), rows)


if __name__ == "__main__":
    main()
