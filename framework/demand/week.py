"""The surveyed week. Days on which exactly the same people make the same trips are worked out once."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from framework.errors import InputError
from framework.study import DAYS
from framework.study.parsers.times import DAY_MIN
from framework.study.settings.feasibility import Calendar

WEEKS_A_YEAR = 366 / 7
_MOST_WEEKS = 53
WORKING_DAYS_A_WEEK = 5
_QUIET_WORKING_DAY, _QUIET_OTHER_DAY = 0.1, 0.5
"""Below these shares of the busiest day's people, one of the five busiest days, or a further one, is quiet."""


@dataclass(frozen=True)
class Week:
    """Which days have travel, and which earlier day stands for each.

    Result tables hold the distinct days only. Their `weight` column is how often that day comes in a week, over the
    number of busy days, so a sum weighted by it is the figure for a typical day.
    """

    same_as: Mapping[str, str]
    quiet: tuple[str, ...] = ()
    """Days with so little travel that they add to the week, but do not thin out its typical day."""

    @property
    def days(self) -> tuple[str, ...]:
        """Every day with travel, from Monday on."""
        return tuple(self.same_as)

    @property
    def busy_days(self) -> int:
        """How many typical days make a week."""
        return len(self.same_as) - len(self.quiet)

    @property
    def weights(self) -> dict[str, float]:
        """The weight of each distinct day."""
        standing = list(self.same_as.values())
        return {day: standing.count(day) / self.busy_days for day in standing}

    def days_a_year(self, calendar: Calendar) -> float:
        """How many typical days make a year."""
        if calendar.weeks is not None:
            return calendar.weeks * self.busy_days
        return calendar.days * (self.busy_days / self.days_counted(calendar))

    def weeks_a_year(self, calendar: Calendar) -> float:
        """How many surveyed weeks make a year."""
        return self.days_a_year(calendar) / self.busy_days

    def days_counted(self, calendar: Calendar) -> int:
        """The days of a week that `calendar.days` counts: as it says, unless so few could not add up to that many."""
        said = calendar.days_a_week
        if said is None:
            return self.busy_days
        if calendar.days <= said * WEEKS_A_YEAR:
            return said
        # A year of so many days must be counting the quiet days as well, such as a hospital's weekends.
        counts_quiet_days = self.busy_days * WEEKS_A_YEAR < calendar.days <= len(self.days) * WEEKS_A_YEAR
        return len(self.days) if counts_quiet_days else self.busy_days

    def check_year(self, calendar: Calendar) -> None:
        """Raise an InputError if the days of service do not fit into a year of this week."""
        if (weeks := self.weeks_a_year(calendar)) > _MOST_WEEKS:
            raise InputError(
                f"A year cannot have {calendar.days:g} days of service (calendar.days), because people travel on only "
                f"{len(self.days)} of the week's days. That would make a year of {weeks:.0f} weeks. If the site runs "
                "seven days a week, say so (survey.open_days) or give people's days in your file. Otherwise enter at "
                f"most {int(len(self.days) * WEEKS_A_YEAR)} days, or give the weeks instead (calendar.weeks)."
            )

    def on(self, table: pd.DataFrame, day: str) -> pd.DataFrame:
        """The rows of `table` for any day of the week."""
        return table[table["day"] == self.same_as[day]].assign(day=day)

    def expand(self, table: pd.DataFrame) -> pd.DataFrame:
        """`table` with rows for every day of the week."""
        return pd.concat([self.on(table, day) for day in self.days], ignore_index=True)

    def repeats(self, table: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
        """For the whole week, the positions of the rows in `table`, and their day's start in minutes from Monday."""
        code, days = table["day"].array.factorize()
        number_of = {day: number for number, day in enumerate(days.tolist())}
        rows = [np.flatnonzero(code == number_of.get(self.same_as[day], len(days))) for day in self.days]
        midnights = [DAY_MIN * DAYS.index(day) for day in self.days]
        return np.concatenate(rows), np.repeat(midnights, [len(part) for part in rows])


def fold_week(commuters: pd.DataFrame) -> tuple[pd.DataFrame, Week]:
    """The rows of the distinct days, with their weights."""
    code, days = pd.factorize(commuters["day"])
    rows_of = {day: np.flatnonzero(code == days.get_loc(day)) for day in DAYS if day in days}
    columns = [values.array for name, values in commuters.items() if name not in ("day", "row")]

    def are_alike(rows: np.ndarray, others: np.ndarray) -> bool:
        return len(rows) == len(others) and all(column[rows].equals(column[others]) for column in columns)

    same_as: dict[str, str] = {}
    for day, rows in rows_of.items():
        same_as[day] = next(
            (first for first in dict.fromkeys(same_as.values()) if are_alike(rows, rows_of[first])), day
        )
    week = Week(same_as, _quiet_days(commuters["day"]))
    weight = np.array([week.weights.get(day, 0.0) for day in days])[code]
    return commuters.assign(weight=weight)[weight > 0].reset_index(drop=True), week


def _quiet_days(days: pd.Series) -> tuple[str, ...]:
    people = days.value_counts()
    least = np.where(np.arange(len(people)) < WORKING_DAYS_A_WEEK, _QUIET_WORKING_DAY, _QUIET_OTHER_DAY) * people.max()
    return tuple(day for day in DAYS if day in people.index[people < least])


def per_day(table: pd.DataFrame, values: object = 1.0) -> float:
    """The sum of `values`, one for each row of `table`, on a typical day."""
    return float((table["weight"].to_numpy() * values).sum())
