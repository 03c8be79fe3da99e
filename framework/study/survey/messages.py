"""What the user is told when a survey lacks something or loses rows."""

import pandas as pd

from framework.errors import InputError
from framework.study.parsers.words import listed, quoted
from framework.study.settings.demand import MODE_NAMES
from framework.study.survey.headers import is_address, is_form_place
from framework.study.survey.layout import Layout
from framework.study.survey.notes import LEFT_OUT

_NEEDED = {
    "mode": "how people travel (mode)",
    "arrive": "the time of arrival (arrive)",
    "depart": "the time of departure (depart)",
}
_ROWS_NAMED = 5
_FULL_LIST = "The Study page and ridecase check list every one."


def check_columns(layout: Layout) -> None:
    """Refuse a survey that lacks a needed column, naming all that it lacks."""
    columns, headers = layout.columns, list(layout.table.cells.columns)
    missing = [words for role, words in _NEEDED.items() if role not in columns]
    advice = ""
    if not ({"lat", "lon"} <= columns.keys() or "point" in columns or "zone" in columns):
        half = "the home's longitude (lon)" if "lat" in columns else "the home's latitude (lat)"
        whole = "the home location (lat and lon, or a zone or postcode with a lookup file)"
        missing.insert(0, half if {"lat", "lon"} & columns.keys() else whole)
        if form := next(filter(is_form_place, headers), None):
            advice = f" {quoted(form)} is where the form was filled in, not the home."
        elif address := next(filter(is_address, headers), None):
            advice = f" {quoted(address)} cannot be used: Ridecase sends no address to a search service."
    if missing:
        raise InputError(
            f"{layout.table.name} has no column for {', nor for '.join(missing)}.{advice} Its columns are "
            f"{listed(headers)}. Add what is missing, or point it out on the Study page or in survey.columns."
        )


def nobody_left(name: str, notes: pd.DataFrame, unknown_modes: list[str]) -> InputError:
    """The refusal of a survey none of whose rows can be used."""
    cure = _map_modes(unknown_modes) if unknown_modes else "Mend the rows, or check the choice of columns."
    return InputError(f"No row of {name} can be used: {_examples(notes)}. {cure}")


def describe_notes(layout: Layout, notes: pd.DataFrame, unknown_modes: list[str]) -> list[str]:
    """Warnings that count the rows left out and mended, and name the first few."""
    name, rows = layout.table.name, layout.table.cells.index.nunique()
    warnings = []
    for action, lines in notes.groupby("action"):
        verb = "was" if len(lines) == 1 else "were"
        most = _ROWS_NAMED if action == LEFT_OUT else 1
        more = f" {_FULL_LIST}" if len(lines) > most else ""
        warnings.append(f"{name}: {len(lines):,} of {rows:,} rows {verb} {action}: {_examples(lines, most)}.{more}")
    return [*warnings, *([_map_modes(unknown_modes)] if unknown_modes else [])]


def _examples(notes: pd.DataFrame, most: int = _ROWS_NAMED) -> str:
    named = [f"row {line.row} (id {quoted(line.id)}), {line.reason}" for line in notes.head(most).itertuples()]
    return "; ".join(named) + (f"; and {len(notes) - most:,} more" if len(notes) > most else "")


def _map_modes(labels: list[str]) -> str:
    return (
        f"Say which mode is meant by {listed(labels)} on the Study page, or in survey.modes ({', '.join(MODE_NAMES)})."
    )
