"""When each row's commuter is at the site: arrival, departure and days."""

import re

import numpy as np
import pandas as pd

from framework.study.parsers.days import EVERY_DAY, WORKING_DAYS, day_language, parse_days
from framework.study.parsers.times import DAY_MIN, HALF_DAY_MIN, NumberStyle, TimeOfDay, number_style, read_time
from framework.study.parsers.words import plain, quoted
from framework.study.study import DAYS
from framework.study.survey.notes import Notes
from framework.study.tables import each_distinct

_LONGEST_NIGHT_MIN = 14 * 60
_ONE_PM_MIN = 13 * 60
_EARLIEST_MORNING_MIN = 5 * 60
_COUNT = re.compile(r"([0-7])( (?:days?|dias?|jours?|tage?|dagen|giorni)(?: (?:a|per|por|par|pro) \w+)?)?")
_ASKS_COUNT = re.compile(
    r"how many|number of|(?:per|a) week|combien|[cq]uantos|wie viele|hoeveel|\bcount\b|^days (?:on|in|at) "
)
_NO_DAYS = ("none", "never", "no days")


class _Times:
    """A column of times, as arrays."""

    def __init__(self, texts: np.ndarray, style: NumberStyle) -> None:
        codes, distinct = pd.factorize(texts)
        times = [read_time(text, style) or TimeOfDay(np.nan) for text in distinct]
        self.texts = texts
        self.minutes = np.array([time.minutes for time in times], dtype=float)[codes]
        self.either_half = np.array([time.either_half for time in times], dtype=bool)[codes]
        self.inexact = np.array([time.inexact for time in times], dtype=bool)[codes]
        has_half = np.array([time.has_half for time in times], dtype=bool)[codes]
        self.on_24_hours = (self.minutes >= _ONE_PM_MIN) & ~has_half & ~self.either_half

    def to_afternoon(self, mask: np.ndarray) -> None:
        self.minutes = np.where(mask, self.minutes + HALF_DAY_MIN, self.minutes)
        self.inexact |= mask

    def note(self, word: str, notes: Notes) -> None:
        def unreadable(at: int) -> str:
            return f"{word} {quoted(self.texts[at])} is not a time" if self.texts[at] else f"no {word} time"

        def taken_as(at: int) -> str:
            hours, minutes = divmod(round(self.minutes[at]), 60)
            return f"{word} {quoted(self.texts[at])} taken as {hours:02}:{minutes:02}"

        notes.leave_out(np.isnan(self.minutes), unreadable)
        notes.mend(self.inexact, taken_as)


def read_times(arrivals: np.ndarray, departures: np.ndarray, notes: Notes) -> tuple[np.ndarray, np.ndarray]:
    """Minutes after midnight of the day of arrival, so that a night shift ends past 1440."""
    style = number_style([*arrivals[:2000], *departures[:2000]])
    arrive, depart = _Times(arrivals, style), _Times(departures, style)
    same = arrive.minutes % DAY_MIN == depart.minutes % DAY_MIN
    if not (arrive.on_24_hours | depart.on_24_hours).any():
        bare = ~each_distinct(arrivals, lambda text: text.startswith("0"), bool)
        arrive.to_afternoon(arrive.either_half & bare & (arrive.minutes < _EARLIEST_MORNING_MIN))
    overnight_min = depart.minutes + DAY_MIN - arrive.minutes
    depart.to_afternoon(
        depart.either_half
        & ~arrive.on_24_hours
        & (depart.minutes < np.minimum(arrive.minutes, HALF_DAY_MIN))
        & (overnight_min > _LONGEST_NIGHT_MIN)
    )
    arrive.note("arrival", notes)
    depart.note("departure", notes)
    notes.leave_out(same | (arrive.minutes == depart.minutes), "arrival and departure are the same time")
    notes.mend(arrive.minutes == DAY_MIN, "arrival at 24:00 taken as 00:00 of the day named")
    arrive_min = arrive.minutes % DAY_MIN
    next_day = depart.minutes < arrive_min
    notes.mend(next_day & (depart.minutes > 0), "departure taken to be on the next day")
    return arrive_min, depart.minutes + DAY_MIN * next_day


def day_count(text: str, header: str) -> int | None:
    """The number in "3 days a week", or in "3" under a header that asks how many."""
    found = _COUNT.fullmatch(plain(text[:60]))
    return int(found[1]) if found and (found[2] or _ASKS_COUNT.search(plain(header))) else None


def read_days(texts: np.ndarray, header: str, seed: int, notes: Notes) -> np.ndarray:
    """For each row, whether the commuter comes on each of DAYS."""
    language = day_language(pd.unique(texts)[:200])

    def week(text: str) -> list[bool]:
        days = (parse_days(text, language) or ()) if text else WORKING_DAYS
        return [day in days for day in DAYS]

    comes = each_distinct(texts, week, bool)
    count = each_distinct(texts, lambda text: 0 if plain(text) in _NO_DAYS else day_count(text, header))
    counted = count > 0
    order = np.random.default_rng([seed, 3]).random((counted.sum(), len(DAYS))) + (np.arange(len(DAYS)) >= 5)
    comes[counted] = order.argsort(axis=1).argsort(axis=1) < count[counted, None]

    notes.leave_out(count == 0, "comes on no day")
    notes.leave_out(~comes.any(axis=1) & (count != 0), lambda at: f"{quoted(texts[at])} does not name days")
    notes.mend(counted & (count != 5) & (count != 7), lambda at: f"{count[at]:.0f} days a week drawn at random")
    if header:
        notes.mend(texts == "", "no days given, so Monday to Friday")
        daily = each_distinct(texts, lambda text: bool(EVERY_DAY.fullmatch(plain(text))), bool)
        notes.mend(daily, lambda at: f"{quoted(texts[at])} taken as Monday to Friday")
    return comes


def settle_repeats(comes: np.ndarray, notes: Notes) -> np.ndarray:
    """`comes` with at most one row for each id and day: the first that could be read."""
    person = pd.factorize(notes.ids)[0]
    at, day = np.nonzero(comes & notes.kept[:, None])
    _, first, which = np.unique(person[at] * len(DAYS) + day, return_index=True, return_inverse=True)
    settled = np.zeros_like(comes)
    settled[at[first], day[first]] = True
    earlier = np.full(len(comes), -1)
    repeated = at[first][which] != at
    earlier[at[repeated]] = notes.rows[at[first][which][repeated]]

    def lost(row: int) -> str:
        days = ", ".join(np.array(DAYS)[comes[row] & ~settled[row]])
        return f"the same id is in row {earlier[row]}, which is used for {days}"

    notes.leave_out((earlier >= 0) & ~settled.any(axis=1), lost)
    notes.mend(earlier >= 0, lost)
    return settled
