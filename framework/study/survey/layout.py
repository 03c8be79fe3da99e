"""Which of a survey's columns holds what: told by header and by content, unless the user has said."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from framework.errors import InputError
from framework.frozen import Frozen
from framework.study.limits import MAX_COMMUTERS
from framework.study.parsers import parse_days, parse_degrees, parse_point, parse_time
from framework.study.parsers.times import DATE, number_style
from framework.study.parsers.words import plain, quoted
from framework.study.settings.data import COLUMN_NAMES, SurveySettings
from framework.study.study import DAYS, DataFile
from framework.study.survey.day_grids import DAY_COLUMN, fold_day_grids
from framework.study.survey.headers import EXACT, header_score, known_columns
from framework.study.survey.modes import mode_of
from framework.study.survey.schedule import day_count
from framework.study.tables import Table, read_table
from framework.study.tables.reading import TooManyRowsError
from framework.study.tables.text import OTHER_SCRIPTS

MAX_SURVEY_ROWS = MAX_COMMUTERS * len(DAYS)
_MAX_SURVEY_COLUMNS = 2000
_SAMPLE_CELLS = 40
_CARPOOL_ROLE = re.compile(r"^$|\b(?:driver?|rider?|passenger|either|both|any|no preference|[dpr])\b")


@dataclass(frozen=True, eq=False)
class Layout(Frozen):
    """A survey's table, and the header found for each key of COLUMN_NAMES that it has."""

    table: Table
    columns: Mapping[str, str]
    doubts: tuple[str, ...]
    """Choices that the user should confirm."""

    def texts(self, role: str) -> np.ndarray:
        """The cells of the column in that role; all empty if the survey has none."""
        if role in self.columns:
            return self.table.texts(self.columns[role])
        return np.full(len(self.table.cells), "", dtype=object)


def detect_layout(file: DataFile, settings: SurveySettings) -> Layout:
    """Read the table and name its columns. Columns that are missing are no error yet."""
    try:
        table = read_table(
            file,
            sheet=settings.sheet,
            header_row=settings.header_row,
            first_row=settings.first_row,
            encoding=settings.encoding,
            recognise=known_columns,
            max_rows=MAX_SURVEY_ROWS,
        )
    except TooManyRowsError:
        raise too_many_commuters(file.name) from None
    if table.cells.shape[1] > _MAX_SURVEY_COLUMNS:
        raise InputError(f"{file.name} has more than {_MAX_SURVEY_COLUMNS:,} columns. Delete the unused ones.")
    table = fold_day_grids(table)
    chosen = {role: _corrected(table, role, header) for role, header in settings.columns.items()}
    if DAY_COLUMN in table.cells:
        chosen.setdefault("days", DAY_COLUMN)
    doubts = (*_detect(table, chosen), *_unsure(table, chosen, settings))
    return Layout(table, {role: chosen[role] for role in COLUMN_NAMES if chosen.get(role)}, doubts)


def too_many_commuters(name: str) -> InputError:
    """The refusal of a survey past the limit."""
    return InputError(
        f"{name} holds more than {MAX_COMMUTERS:,} commuters, the limit. Study one site or group at a time."
    )


def _corrected(table: Table, role: str, header: str) -> str:
    try:
        return header if not header or header in table.cells else table.require(header)
    except InputError as error:
        raise InputError(f"survey.columns.{role}: {error}") from None


def _detect(table: Table, chosen: dict[str, str]) -> tuple[str, ...]:
    """Fill in `chosen`, the surest match first."""
    samples = {header: column[column.ne("")].head(_SAMPLE_CELLS).tolist() for header, column in table.cells.items()}
    scores = {
        (role, header): score
        for role in COLUMN_NAMES
        for header, sample in samples.items()
        if role not in chosen and (score := _score(role, header, sample)) > 0
    }
    doubts = []
    for (role, header), score in sorted(scores.items(), key=lambda item: -item[1]):
        if role in chosen or header in chosen.values():
            continue
        rivals = [
            other
            for other in samples
            if other != header and scores.get((role, other)) == score and other not in chosen.values()
        ]
        if score == 1 and (rivals or (role == "point" and "lat" in chosen)):
            continue
        chosen[role] = header
        if rivals and role != "id":
            doubts.append(
                f"{table.name}: {quoted(header)} was taken as {quoted(COLUMN_NAMES[role])}, but "
                f"{quoted(rivals[0])} could be that too. Confirm it on the Study page or in survey.columns.{role}."
            )
    return tuple(doubts)


def _unsure(table: Table, chosen: Mapping[str, str], settings: SurveySettings) -> Iterator[str]:
    if settings.encoding is None and table.encoding in OTHER_SCRIPTS:
        yield (
            f"{table.name} does not say how its text is encoded, and was read as {table.encoding}. If its letters "
            "look wrong, choose another encoding on the Study page or in survey.encoding."
        )
    unused = [header for header in table.cells.columns if header not in chosen.values()]
    if "days" not in chosen and (days := [header for header in unused if header_score(header, "days") > 0]):
        yield (
            f"{table.name}: the answers in {quoted(days[0])} are not days of the week, so everybody is taken to "
            "come from Monday to Friday. Write days as in Mon Wed, MWF, Mon-Thu or 3 days."
        )


def _score(role: str, header: str, sample: list[str]) -> float:
    """Above 1 where header and content agree; 1 where the content alone is telling; else 0."""
    score = header_score(header, role)
    if role == "role" and not _CARPOOL_ROLE.search(plain(" ".join(sample))):
        return 0  # a job, such as "Lecturer"
    if score < 0 or score == EXACT:
        return score
    if not sample or (score == 0 and role not in ("mode", "point")):
        return 0
    if role == "id":
        return score if len(DAYS) * len(set(sample)) >= len(sample) else 0
    if role not in _READERS:
        return score
    if role in ("arrive", "depart"):
        if number_style(sample) == "minutes":
            return score
        if _are_timestamps(sample):
            return 0
    share = sum(_READERS[role](text, header) is not None for text in sample) / len(sample)
    if score == 0:
        return 1 if share >= 0.8 else 0
    if share < 0.4:  # a mode column in codes or another language is still one: the user maps its labels
        return 1.5 if role == "mode" and score > 2 else 0
    return score


def _are_timestamps(sample: list[str]) -> bool:
    """When the form was filled in: dates with times, few of which are whole minutes."""
    stamps = [text for text in sample if DATE.match(text) and text.count(":") >= 2]
    return 2 * sum(not text.split(":")[2].startswith("00") for text in stamps) > len(sample)


_READERS: dict[str, Callable[[str, str], object]] = {
    "mode": lambda text, header: mode_of(text, {}),
    "arrive": lambda text, header: parse_time(text) or parse_time(text, "hours"),
    "depart": lambda text, header: parse_time(text) or parse_time(text, "hours"),
    "days": lambda text, header: parse_days(text) or day_count(text, header),
    "lat": lambda text, header: parse_degrees(text),
    "lon": lambda text, header: parse_degrees(text),
    "point": lambda text, header: parse_point(text),
}
