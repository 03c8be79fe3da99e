"""The study's own spelling and terms.

Ridecase's text is written in British English. Pages, documents and commands pass it through `LocalWords` just before
showing it, so results, JSON and saved studies are the same in every country.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import pandas as pd

from framework.study import Settings, Study
from framework.study.settings.groups import name_key

_PLAINER_NAMES = {"Commission taxis": "Contract with taxi firms", "Commissioned taxis": "Hired taxis"}
"""Programs may match on these names in JSON, so the names change only where people read them."""
_AMERICAN = {
    "Driving saved (miles)": "Vehicle miles traveled (VMT) saved",
    "Driving saved a year (miles)": "Vehicle miles traveled (VMT) saved a year",
    "cancelled": "canceled",
    "car park": "parking lot",
    "centre": "center",
    "coloured": "colored",
    "enrol": "enroll",
    "enrolment": "enrollment",
    "favour": "favor",
    "favoured": "favored",
    "judgement": "judgment",
    "kerb": "curb",
    "kilometre": "kilometer",
    "labour": "labor",
    "learnt": "learned",
    "licence": "license",
    "litre": "liter",
    "metre": "meter",
    "modelled": "modeled",
    "motorway": "freeway",
    "neighbour": "neighbor",
    "neighbourhood": "neighborhood",
    "petrol": "gas",
    "programme": "program",
    "public transport": "transit",
    "recognised": "recognized",
    "towards": "toward",
    "travelled": "traveled",
    "traveller": "traveler",
    "travelling": "traveling",
    "tyre": "tire",
}
"""A plural in s follows its singular."""
_ABOUT_STAFF = ("you and staff", "from staff", "staff lose", "consult staff", "ask staff")
"""The phrases in which "staff" means everyone who commutes."""
_QUOTED = r"“[^”]*”|\"[^\"]*\""
_USERS_COLUMNS = {
    *("Id", "Driver", "Member", "Rider", "Name", "Group", "Scenario"),
    *("Site", "Zone", "Street", "Stop", "Stops, towards the destination", "Home", "Location"),
    *("Column", "For example", "Label", "In the file"),
}
"""The headers of table columns that hold text from the user's files."""


@dataclass(frozen=True)
class LocalWords:
    """Rewrites Ridecase's own words for one study, and leaves the user's words alone.

    These are never changed: the names and notes in the study's settings, the names of its files, quoted text, setting
    keys, and words that look like part of a proper name, such as "Centre Street".
    """

    country: str | None = None
    people: str = "staff"
    """What to call everyone who commutes."""
    users_text: tuple[str, ...] = ()

    @staticmethod
    def of(study: Study | Settings) -> "LocalWords":
        """The words for this study. Settings alone do not give the names of uploaded files."""
        settings = study.settings if isinstance(study, Study) else study
        files = [file.name for file in study.files.values()] if isinstance(study, Study) else []
        return _shared(settings.country, _people(settings), (*_users_text(settings), *files))

    def __call__(self, text: str) -> str:
        """The text in the study's spelling and terms."""
        return self._pattern.sub(self._replacement, text) if self._any_term.search(text) else text

    @cached_property
    def _terms(self) -> Mapping[str, str]:
        terms = _PLAINER_NAMES | (_AMERICAN if self.country == "US" else {})
        if self.people != "staff":
            terms |= {phrase: phrase.replace("staff", self.people) for phrase in _ABOUT_STAFF}
            if " and " in self.people:
                terms["you and staff"] = f"you, {self.people}"
        return terms | {_capitalized(old): _capitalized(new) for old, new in terms.items()}

    @cached_property
    def _any_term(self) -> re.Pattern[str]:
        return re.compile(_any_of(self._terms))

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        kept = [text for text in self.users_text if self._any_term.search(text)]
        untouched = rf"{_QUOTED}|(?<!\w)(?:{_any_of(kept)})(?!\w)" if kept else _QUOTED
        term = rf"(?<![\w./\\])(?P<term>{self._any_term.pattern})(?P<plural>s?)(?![\w/\\]|\.\w)"
        return re.compile(f"{untouched}|{term}")

    def _replacement(self, found: re.Match[str]) -> str:
        term = found["term"]
        if term is None or (term not in _PLAINER_NAMES and _is_in_a_name(found)):
            return found[0]
        return self._terms[term] + found["plural"]


_shared = lru_cache(maxsize=32)(LocalWords)
"""Studies with the same words share their compiled patterns."""


def local_cells(cells: pd.DataFrame, words: Callable[[str], str]) -> pd.DataFrame:
    """A table's headers and cells in these words, except for the columns that hold the user's own text."""

    def local(value: object) -> object:
        return words(value) if isinstance(value, str) else value

    is_ours = [header not in _USERS_COLUMNS for header in cells.columns]
    rows = [
        [local(cell) if ours else cell for cell, ours in zip(row, is_ours, strict=True)]
        for row in cells.itertuples(index=False, name=None)
    ]
    return pd.DataFrame(rows, index=cells.index, columns=list(map(local, cells.columns)), dtype=object)


def _any_of(texts: Mapping[str, str] | list[str]) -> str:
    return "|".join(map(re.escape, sorted(texts, key=len, reverse=True)))


def _capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]


def _is_in_a_name(found: re.Match[str]) -> bool:
    """Ridecase capitalizes only the first word of a sentence or label, so any other capital belongs to a name."""
    before, after = found.string[: found.start()], found.string[found.end() :]
    return found[0][0].isupper() and bool(re.search(r"\w $", before) or re.match(r" [A-Z]", after))


def _people(settings: Settings) -> str:
    groups = {name_key(group.name) for group in settings.groups}
    if groups <= {"staff", "employee"}:
        return "staff"
    return "students and staff" if groups == {"student", "staff"} else "commuters"


def _users_text(settings: Settings) -> Iterator[str]:
    lists = (settings.all_sites, settings.groups, settings.scenarios, settings.shuttle.stops)
    named: list[Any] = [each for items in lists for each in items]
    report = settings.report
    texts = [settings.name, *(each.name for each in named), *settings.hov.names, *report.comments.values()]
    texts += [report.client, report.author, report.notes, *settings.survey.shifts]
    texts += [*settings.fares.taxi.zones, *settings.fares.transit.zones]
    for text in filter(None, texts):
        yield from filter(None, map(str.strip, text.splitlines()))
