"""The Accounts sheet: every line of every option, as quantity × rate × days."""

from framework.feasibility.account import Line
from framework.feasibility.outcome import Outcome
from framework.report.model import Report
from framework.report.writers.spreadsheet import Cell, Formula, Sheet
from framework.report.writers.workbook.inputs import DAYS, name_of
from framework.study import Settings
from framework.study.settings import value_of

_HEADER = ("Option", "Name", "Item", "Kind", "With ridership", "Unit", "Quantity", "Rate", "Days", "A year")
REVENUE, COST, FIXED, VARIES = "Revenue", "Cost", "Fixed", "Varies"
_COLUMNS = {"item": "C", "kind": "D", "behaviour": "E"}


def total(option: int, **wanted: str) -> str:
    """A formula's term for the sum of an option's lines with this `item`, `kind` or `behaviour`."""
    tests = "".join(f',Accounts!${_COLUMNS[name]}:${_COLUMNS[name]},"{value}"' for name, value in wanted.items())
    return f"SUMIFS(Accounts!$J:$J,Accounts!$A:$A,{option}{tests})"


def write(sheet: Sheet, report: Report) -> None:
    """A row for each line."""
    sheet.say("Accounts for a full year", "title")
    sheet.say("Quantities come from the simulated rides, and rates and days from the Assumptions sheet.", "note")
    top = sheet.header(_HEADER, text_columns=6)
    for outcome in report.outcomes.values():
        for line in outcome.account.lines:
            _line(sheet, outcome, line, report.settings)
    sheet.worksheet.freeze_panes(top, 0)


def _line(sheet: Sheet, outcome: Outcome, line: Line, settings: Settings) -> None:
    row, key = sheet.row, line.rate_key
    unit = line.unit.replace("money", sheet.book.formats.symbol) + " a day" * line.daily
    sheet.add(
        [
            Cell(outcome.option, looks="indent"),
            outcome.name,
            line.name,
            REVENUE if line.is_revenue else COST,
            FIXED if line.fixed else VARIES,
            unit,
            Cell(line.quantity, "#,##0.00"),
            Cell(Formula(f"={name_of(key)}", value_of(settings, key)) if key else 1, "#,##0.00"),
            Formula(f"={DAYS}", outcome.account.days) if line.daily else 1,
            Cell(Formula(f"=G{row}*H{row}*I{row}", line.amount), sheet.book.money()),
        ]
    )
