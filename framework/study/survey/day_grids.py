"""Surveys that ask once for each day: "Arrival [Monday]", "Arrival [Tuesday]", or a tick box a day."""

import re
from collections import defaultdict
from dataclasses import replace

import pandas as pd

from framework.study.parsers.answers import parse_yes_no
from framework.study.parsers.days import day_named
from framework.study.parsers.times import parse_time
from framework.study.parsers.words import plain
from framework.study.study import DAYS
from framework.study.survey.headers import header_score
from framework.study.tables import Table

DAY_COLUMN = "Days (from the columns for each day)"
_LEAST_DAYS = 3

Grid = dict[str, str]
"""The header for each day."""


def fold_day_grids(table: Table) -> Table:
    """Times for each day become a row for each day; tick boxes become one column of days."""
    grids = _grids(list(table.cells.columns))
    times = {question: grid for question, grid in grids.items() if _holds_times(table.cells, grid)}
    if len(times) >= 2:
        modes = {question: grid for question, grid in grids.items() if header_score(question, "mode") > 0}
        return replace(table, cells=_stack(table.cells, times, times | modes))
    for question, grid in grids.items():
        if header_score(question, "days") >= 0 and (ticks := _ticks(table.cells, grid)) is not None:
            cells = table.cells.drop(columns=list(grid.values()))
            cells[DAY_COLUMN] = ticks
            return replace(table, cells=cells)
    return table


def _grids(headers: list[str]) -> dict[str, Grid]:
    grids: dict[str, Grid] = defaultdict(dict)
    for header in headers:
        named = [(word, day) for word in re.finditer(r"[^\W_]+", header[:300]) if (day := day_named(word[0]))]
        if len(named) == 1:
            word, day = named[0]
            question = re.sub(r"\[\]|\(\)|-feira", "", header[: word.start()] + header[word.end() :])
            grids[" ".join(question.split()).strip(" -_:")][day] = header
    return {question: grid for question, grid in grids.items() if len(grid) >= _LEAST_DAYS}


def _holds_times(cells: pd.DataFrame, grid: Grid) -> bool:
    texts = [text for text in cells[list(grid.values())].head(60).to_numpy().ravel() if not _is_away(text)]
    return 2 * sum(text != "1" and parse_time(text) is not None for text in texts) > len(texts)


def _stack(cells: pd.DataFrame, times: dict[str, Grid], grids: dict[str, Grid]) -> pd.DataFrame:
    others = cells.drop(columns=[header for grid in grids.values() for header in grid.values()])
    parts = []
    for day in DAYS:
        answers = {question: cells[grid[day]] if day in grid else "" for question, grid in grids.items()}
        part = others.copy(deep=False)
        for question, answer in {**answers, DAY_COLUMN: day}.items():
            part[question] = answer
        given = part[list(times)]
        away = [text for text in pd.unique(given.to_numpy().ravel()) if _is_away(text)]
        parts.append(part[~given.isin(away).all(axis=1)])
    stacked = pd.concat(parts)
    never = others.drop(index=stacked.index.unique()).assign(**{DAY_COLUMN: "none"})
    return pd.concat([stacked, never]).fillna("").sort_index(kind="stable")


def _ticks(cells: pd.DataFrame, grid: Grid) -> pd.Series | None:
    days = pd.Series("", cells.index, dtype="str")
    for day, header in grid.items():
        labels = cells[header].unique().tolist()
        ticked = [text for text in labels if parse_yes_no(text) or day_named(text)]
        if any(text not in ticked and not _is_away(text) for text in labels):
            return None
        days = days.where(~cells[header].isin(ticked), days + f"{day} ")
    return days.str.strip().replace("", "none")


def _is_away(text: str) -> bool:
    return parse_yes_no(text) is False or (not parse_yes_no(text) and plain(text) in ("", "n a", "na", "none", "off"))
