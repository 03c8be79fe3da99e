"""`ridecase run`: evaluate a study."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from framework.cli.common import (
    JsonOption,
    SetOption,
    StudyArgument,
    open_study,
    print_json,
    print_table,
    say,
    warn,
    working,
)
from framework.outputs import write_whole

if TYPE_CHECKING:
    from framework.explore.uptake import UptakeRange
    from framework.pipeline import Evaluation

OutOption = Annotated[Path | None, typer.Option("--out", help="A folder for demand.csv and rides.csv.", metavar="DIR")]


def command(
    study: StudyArgument = None,
    assignments: SetOption = None,
    as_json: JsonOption = False,
    out: OutOption = None,
) -> None:
    """Estimate demand, design the service and compare the options."""
    from framework.explore.uptake import uptake_range
    from framework.pipeline import evaluate

    opened = open_study(study, assignments)
    with working() as progress:
        result = evaluate(opened, progress=progress)
        uptake = uptake_range(opened, progress=progress)
        if as_json:
            result.feasibility.simulate_first_years(progress)
    if out:
        _write_tables(result, out)
    if as_json:
        print_json(_summary(result) | ({"uptake": uptake.figures} if uptake else {}))
    else:
        _print_summary(result)
        _print_uptake(result, uptake)
    warn(result.warnings)


def _summary(result: "Evaluation") -> dict[str, object]:
    headline = result.headline
    return {
        "commuters": result.survey.people,
        "population": result.demand.commuters,
        "would_gain": result.demand.would_gain,
        "option": result.shown.option,
        "riders": headline.riders,
        "fleet": headline.fleet,
        "parking_freed": headline.parking_freed,
        "best_option": result.feasibility.best.option,
        "today": asdict(result.today) | {"parked_peak": result.shown.impacts.parked_today},
        "options": [outcome.figures for outcome in result.feasibility.outcomes.values()],
        "warnings": result.warnings,
    }


def _print_summary(result: "Evaluation") -> None:
    import pandas as pd

    from framework.feasibility.kind import Can
    from framework.report.formats import Formats
    from framework.report.sentences.verdict import pays
    from framework.report.tables.feasibility import COST_NOTE
    from framework.report.telling import telling_of
    from framework.report.verdict import verdict_of

    telling, formats = telling_of(result.shown.kind), Formats.of(result.study.settings)
    if not result.shown.can(Can.RIDES):
        say(f"{result.study.settings.name}: {telling.demand(result.shown, formats).sentence}")
        say(verdict_of(result).sentence)
        return
    money, headline, best = formats.money, result.headline, result.feasibility.best
    would = result.shown.kind.words.joins
    say(f"{result.study.settings.name}: {headline.riders:,} of {result.demand.commuters:,} commuters {would}.")
    for note in telling.demand_notes(result.shown, result.study.settings):
        if note not in result.warnings:
            say(note)
    as_costs = result.feasibility.for_organization
    rows = [
        {
            "Option": f"{outcome.option} {outcome.name}",
            "Riders": f"{outcome.riders:,}",
            "Fleet": f"{outcome.operations.fleet:,}",
            "Revenue": money(outcome.account.revenue),
            "Cost": money(outcome.account.cost),
            **(
                {"Your running cost": money(-outcome.organization.net)}
                if as_costs
                else {"Net a year": money(outcome.account.net), "For you": money(outcome.organization.net)}
            ),
        }
        for outcome in result.feasibility.outcomes.values()
    ]
    print_table(pd.DataFrame(rows))
    say(
        COST_NOTE
        if as_costs
        else "“For you” is your organization's net result. It does not count your own subsidy as revenue, and "
        "includes parking income, cash-out and passes."
    )
    is_in_doubt = best.account.net >= 0 and not pays(best, result.study.settings)
    if result.feasibility.for_organization or is_in_doubt:
        say(verdict_of(result).sentence)
    else:
        say(f"Option {best.option} does best, and {'pays' if best.account.net >= 0 else 'needs a subsidy'}.")


def _print_uptake(result: "Evaluation", found: "UptakeRange | None") -> None:
    from framework.report import uptake
    from framework.report.formats import Formats

    if found:
        say(f"\nOption {result.shown.option} at low, likely and high uptake:")
        print_table(uptake.table(found, Formats.of(result.study.settings)).cells)


def _write_tables(result: "Evaluation", folder: Path) -> None:
    from framework.csvfile import to_csv
    from framework.report.sentences import draws

    tables = {"demand.csv": result.demand_table, "rides.csv": result.rides_table}
    write_whole({folder / name: to_csv(table.round(6)) for name, table in tables.items()})
    if drawn := draws.if_drawn(result.shown, draws.OF_THE_FILES):
        warn([drawn])
