"""Keeping text as text, and settings' names in words."""

import re

from framework.study.settings import catalogue

_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
_DOTTED_KEY = re.compile(r"(?<![\w./\\])([a-z_]+(?:\.[a-z_]+)+)(?:\.(\d+))?")
_OUT_OF_RANGE = re.compile(r"([a-z_.]+?)(\.\d+)? cannot be ([-\d.e]+)\. (It must be [a-z ]+ )([\d.]+?)\.(?!\d).*")
# Streamlit looks for links, emoji, icons and arrows after it has undone the escapes.
_PATTERNS = re.compile(r"(?<=:)(?=[\w/+-]+[:\[]|//)|(?<=www)(?=\.)|(?<=\w)(?=@\w)|(?<=[<>~-])(?=[=>-])")


def escape(text: object) -> str:
    """Markdown that shows `text` as written: no emphasis, link, picture, HTML, emoji or LaTeX."""
    parted = _PATTERNS.sub("\N{WORD JOINER}", str(text))
    return "  \n".join(_PUNCTUATION.sub(r"\\\1", line.strip()) for line in parted.splitlines())


def in_words(message: str) -> str:
    """A message with each setting's dotted key replaced by the name that the pages give it."""

    def named(found: re.Match[str]) -> str:
        info = catalogue().get(found[1])
        item = f", item {found[2]}" if found[2] else ""
        return f"“{info.label}” ({', '.join(info.path)}{item})" if info else found[0]

    return _DOTTED_KEY.sub(named, message)


def in_percent(message: str) -> str:
    """A refusal of a share, with its fractions as the percentages that the user typed."""

    def restated(found: re.Match[str]) -> str:
        key, item, given, rule, limit = found.groups("")
        info = catalogue().get(key)
        if info is None or info.unit != "share":
            return found[0]
        return f"{key}{item} cannot be {100 * float(given):g}%. {rule}{100 * float(limit):g}%."

    return _OUT_OF_RANGE.sub(restated, message)
