"""A plan's costs and effects beside its alternatives, for the brief."""

from collections.abc import Iterator

import pandas as pd

from framework.explore.compare import Comparison, Row
from framework.explore.compare.judging import FLAWS, Judge
from framework.explore.compare.result import BUILD, CHARGE, NOTHING
from framework.report.formats import MISSING, Formats, count, number, percent
from framework.report.plan_figures import planned_costs
from framework.report.sentences.decision import is_about_building
from framework.report.sentences.measures import name
from framework.report.sentences.paying import price
from framework.report.tables import Table
from framework.study import Settings

_MOST_COLUMNS = 3
_COMMUTERS = "What commuters pay or lose, a year"
_TOTAL, _WITH_COMMUTERS = "Your cost a year", "Cost to you and commuters, a year"


def side_by_side(subject: Row, found: Comparison, settings: Settings) -> Table:
    """Capital, yearly costs, effects and the price of parking: for `subject`, the choice and its alternatives."""
    formats, rows = Formats.of(settings), {"Your own plan": subject} if subject.name != found.choice.name else {}
    rows[_heading(found.choice, found)] = found.choice
    for heading, row in _alternatives(found):
        if len(rows) < _MOST_COLUMNS and row not in rows.values():
            rows[heading] = row
    cells = pd.DataFrame({heading: _column(row, found, settings, formats) for heading, row in rows.items()})
    cells = cells[(cells != MISSING).any(axis=1)]
    if _COMMUTERS not in cells.index:
        cells = cells.drop(_WITH_COMMUTERS)
    note = ""
    if any(min(found.costs(row).measures, found.costs(row).net_building) < 0 for row in rows.values()):
        note = "A cost below zero is an income from parking."
    if any(planned_costs(found, row).building for row in rows.values()) and not found.question.rents:
        finance = settings.finance
        note += (
            f" The yearly cost of building repays the capital over {finance.parking_space_years} years at "
            f"{formats.setting(finance.discount_rate, 'share')}, and includes upkeep."
        )
    if any(planned_costs(found, row).capital for row in rows.values()):
        note += " The yearly costs already include the amount paid at the start."
    if (settings.parking.price or settings.parking.permit) and any(row.levels for row in rows.values()):
        note += " The running cost includes any parking fees that you lose."
    totals = tuple(place for place, line in enumerate(cells.index) if line in (_TOTAL, _WITH_COMMUTERS))
    return Table(cells.reset_index(names=""), totals=totals, marked=next(iter(rows)), note=note.strip())


def _alternatives(found: Comparison) -> Iterator[tuple[str, Row]]:
    """What a reader would ask to see beside the choice, the most telling first."""
    asked, judge = found.question, Judge(found.question)
    if is_about_building(asked):
        yield _heading(found.row(BUILD), found), found.row(BUILD)
        paid_by_fees = [row for row in found.tried if list(row.levels) == [CHARGE] and judge.reaches(row)]
        if asked.who_pays == "fees" and asked.may_build and paid_by_fees:
            yield "Only raise the price", min(paid_by_fees, key=lambda row: row.price_rise)
    if not found.reached:
        enough = (found.without_budget, *(each.choice for each in found.by_payer.values() if each.reached))
        if row := next(filter(None, enough), None):
            yield "A plan that reaches the target", row
    elif not found.choice.levels or not is_about_building(asked):
        others = (row for row in found.rows[1:] if row.levels and row.objection not in (*FLAWS, "ruled_out"))
        if row := next(others, None):
            yield name(row), row
    if not is_about_building(asked):
        yield "Do nothing", found.row(NOTHING)


def _heading(row: Row, found: Comparison) -> str:
    if row.key == BUILD:
        return f"{'Rent' if found.question.rents else 'Build'} all {count(row.to_build, 'space')}"
    if not row.levels:
        return name(row)
    return "Recommended plan" if found.reached else "Nearest plan"


def _column(row: Row, found: Comparison, settings: Settings, formats: Formats) -> dict[str, str]:
    parts, effects, rents = planned_costs(found, row), row.effects, found.question.rents

    def money(amount: float) -> str:
        return formats.about(amount) if round(amount) else MISSING

    def counted(value: float) -> str:
        return number(value) if round(value) else MISSING

    building = "Rent a year" if rents else "Repayment and upkeep of building, a year"
    return {
        "Paid once, at the start": money(parts.capital),
        "Running cost a year": money(parts.measures),
        building + ", after fees" * bool(found.question.space_income): money(parts.net_building),
        "Start-up and ramp-up, spread over the years": money(parts.start_up + parts.ramp_up),
        "Collecting parking fees, a year": money(parts.collection),
        _TOTAL: formats.about(parts.organization),
        _COMMUTERS: money(parts.commuters),
        _WITH_COMMUTERS: formats.about(parts.whole_life),
        "Parking spaces freed": counted(effects.parking_freed),
        f"Parking spaces {'rented' if rents else 'built'}": counted(parts.spaces_built),
        "CO2e cut, tonnes a year": counted(effects.co2e_saved_tonnes),
        "Commuters who drive alone": percent(effects.drive_alone_share, 1),
        f"Price of parking (today: {price(None, settings).lower()})": price(row, settings),
    }
