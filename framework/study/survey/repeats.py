"""Several rows for one person and day: the parts of a split shift are joined, and other rows are repeats."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from framework.study.parsers.times import clock_text
from framework.study.parsers.words import listed, rows_named
from framework.study.study import DAYS
from framework.study.survey.hours import Stays
from framework.study.survey.layout import Layout
from framework.study.survey.notes import Notes
from framework.study.survey.problems import assumed
from framework.study.survey.schedule import settle_repeats

_LONGEST_DAY_MIN = 16 * 60


@dataclass(frozen=True)
class PersonDays:
    """At most one stay for each person and day. Each array has the table's rows, and a column for each of DAYS."""

    comes: np.ndarray
    earlier_min: np.ndarray
    """How much sooner than its row says the stay begins, because another part of a split shift comes first."""
    later_min: np.ndarray
    """Likewise, how much later it ends."""
    repeats: np.ndarray
    """The rows, counted as in the file, that are left out because they add nothing to an earlier row."""


def person_days(layout: Layout, comes: np.ndarray, stays: Stays, notes: Notes) -> PersonDays:
    """Join split shifts, and keep the first row where a person is given twice for a day."""
    arrive_min, depart_min = (np.repeat(times[:, None], len(DAYS), 1) for times in (stays.arrive_min, stays.depart_min))
    comes = _same_week_for_same_answers(layout, comes & notes.kept[:, None], notes)
    comes = _join_split_shifts(comes, arrive_min, depart_min, notes)
    before = notes.kept.copy()
    comes = settle_repeats(comes, notes)
    if repeats := np.unique(notes.rows[before & ~notes.kept]).tolist():
        finding = "{rows:row is|rows are} left out because an earlier row has the same person for the same days"
        where = {
            "where": f"{rows_named(repeats, 5)}, with ids such as {listed([*notes.ids[before & ~notes.kept][:3]])}"
        }
        text = assumed("repeats", f"{finding}: {{where}}.", public=f"{finding}.", private=where, rows=len(repeats))
        notes.assume("Repeats", text)
    earlier_min, later_min = stays.arrive_min[:, None] - arrive_min, depart_min - stays.depart_min[:, None]
    return PersonDays(comes, earlier_min, later_min, np.array(repeats, int))


def _same_week_for_same_answers(layout: Layout, comes: np.ndarray, notes: Notes) -> np.ndarray:
    """Days are drawn for each row, so someone listed twice with "3 days" would otherwise come on up to six."""
    answers = pd.DataFrame({"id": notes.ids, **{role: layout.texts(role) for role in ("days", "days_away")}})
    undated = ~answers["days"].isin(DAYS).to_numpy()
    rows = np.flatnonzero(notes.kept & undated & answers["id"].duplicated(keep=False).to_numpy())
    if not rows.size:
        return comes
    answers["mode"], answers["shift"] = layout.texts("mode"), layout.texts("shift")
    first = pd.Series(rows).groupby([answers[column].to_numpy()[rows] for column in answers]).transform("first")
    comes[rows] = comes[first.to_numpy()]
    return comes


def _join_split_shifts(comes: np.ndarray, arrive_min: np.ndarray, depart_min: np.ndarray, notes: Notes) -> np.ndarray:
    """Stays of one day that do not overlap become one, in the first of their rows. The times are changed in place."""
    at, day = np.nonzero(comes)
    stays = pd.DataFrame({"id": notes.ids[at], "day": day, "at": at})
    stays = stays.assign(start=arrive_min[at, day], end=depart_min[at, day])
    stays = stays[stays.duplicated(["id", "day"], keep=False)].drop_duplicates(["id", "day", "start", "end"])
    if stays.empty:
        return comes
    stays = stays.sort_values(["id", "day", "start"])
    stays["overlaps"] = stays["start"] < stays.groupby(["id", "day"])["end"].shift()
    days = stays.groupby(["id", "day"])
    stays = stays.assign(first=days["at"].transform("min"), start=days["start"].transform("min"))
    stays = stays.assign(end=days["end"].transform("max"), parts=days["at"].transform("size"))
    is_split = (stays["parts"] > 1) & ~days["overlaps"].transform("any")
    parts = stays[is_split & (stays["end"] - stays["start"] <= _LONGEST_DAY_MIN)]
    if parts.empty:
        return comes
    arrive_min[parts["first"], parts["day"]], depart_min[parts["first"], parts["day"]] = parts["start"], parts["end"]
    later = parts[parts["at"] != parts["first"]]
    comes[later["at"], later["day"]] = False
    reasons = {
        part.at: f"joined with row {notes.rows[part.first]} as one stay, "
        f"{clock_text(part.start)}-{clock_text(part.end)}"
        for part in later.itertuples()
    }
    joined = np.isin(np.arange(len(comes)), later["at"])
    notes.mend(joined, reasons.__getitem__)
    finding = (
        "The file gives split shifts for {people:person|people}. Each split shift is treated as one stay, from the "
        "first start to the last end, with no trip home in between."
    )
    notes.assume("Split shifts", assumed("split_shifts", finding, people=notes.people(joined)))
    return comes
