"""The travel survey, read into a row for each person and day."""

from dataclasses import dataclass

import pandas as pd

from framework.frozen import Frozen
from framework.memory import MEMORY, Memory
from framework.study.study import DAYS, DataFile, Study
from framework.study.tables import read_table

_OPTIONAL = "gender accepts_gender age accepts_age smoker accepts_smoker pet accepts_pet most_on_board seats has_car role group"


@dataclass(frozen=True, eq=False)
class Survey(Frozen):
    """The commuters that were read."""

    commuters: pd.DataFrame
    notes: pd.DataFrame
    warnings: tuple[str, ...]
    people: int


def survey_of(study: Study, memory: Memory = MEMORY) -> Survey:
    """The study's survey."""
    return memory.call(read_survey, study.files["commuters"])


def read_survey(file: DataFile) -> Survey:
    """Read a survey with the standard column names."""
    table = read_table(file)
    cells = table.cells
    rows = pd.DataFrame({"id": cells[table.require("id")]})
    for name in ("lat", "lon"):
        rows[name] = table.numbers(table.require(name))
    rows["mode"] = cells[table.require("mode")]
    for name in ("arrive", "depart"):
        parts = cells[table.require(name)].str.split(":", expand=True).astype(float)
        rows[f"{name}_min"] = parts[0] * 60 + parts[1]
    rows["depart_min"] += 1440 * (rows["depart_min"] <= rows["arrive_min"])
    for name in ("zone", "site"):
        rows[name] = cells.get(name, "")
    rows["row"] = cells.index
    for name in _OPTIONAL.split():
        if name in cells:
            rows[name] = cells[name]
    days = (
        cells.get("days", pd.Series("", cells.index))
        .replace("", " ".join(DAYS[:5]))
        .replace("Mon-Fri", " ".join(DAYS[:5]))
    )
    week = pd.concat([rows[days.str.contains(day)].assign(day=day) for day in DAYS], ignore_index=True)
    week.insert(1, "day", week.pop("day"))
    return Survey(week, pd.DataFrame(columns=["row", "id", "action", "reason"]), (), week["id"].nunique())
