"""Messages made fit for a reader: settings by their names, and nothing about an individual."""

import re
from collections.abc import Iterable

from framework.study.settings import catalogue

_DOTTED_KEY = re.compile(r"(?<![\w./\\])[a-z_]+(?:\.[a-z_]+)+")
_EXAMPLES = re.compile(r"(: row \d|\. The (first|farthest) is ).*", re.DOTALL)
_ABOUT_SOMEONE = re.compile(r'"|\b(row \d|id\b)')
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")


def in_words(message: str) -> str:
    """A message with each setting's dotted key replaced by the name that the pages give it."""

    def named(found: re.Match[str]) -> str:
        info = catalogue().get(found[0])
        return f"“{info.label}” ({', '.join(info.path)})" if info else found[0]

    return _DOTTED_KEY.sub(named, message)


def without_individuals(warnings: Iterable[str]) -> tuple[str, ...]:
    """The warnings with their counts, but not their examples. One that still quotes the survey is only counted."""
    shortened = [_EXAMPLES.sub(".", warning) for warning in dict.fromkeys(warnings)]
    kept = [in_words(warning) for warning in shortened if not _ABOUT_SOMEONE.search(warning)]
    if withheld := len(shortened) - len(kept):
        kept.append(
            f"Cautions not printed here, because they quote the survey: {withheld}. Ridecase's Study page shows them."
        )
    return tuple(kept)


def printable(text: object) -> str:
    """The text without the control characters that no document can hold."""
    return _UNPRINTABLE.sub("", str(text))


def paragraphs(text: str) -> tuple[str, ...]:
    """Each line that is not empty."""
    return tuple(filter(None, map(str.strip, text.splitlines())))
