"""Keeping text as text, and refusals in the user's own units."""

import re

from framework.study.settings import catalogue

# A screen reader speaks a label as it is sent, backslashes and all, so the punctuation of prose is left alone.
_MARKUP = re.compile(r"[!#$&*+<=>@\[-`{-~]|:(?! )|(?<![^\W_])-|-(?![^\W_])|^:|(?<=\d)[.)](?=\s|$)")
_OUT_OF_RANGE = re.compile(r"([a-z_.]+?)(\.\d+)? cannot be ([-\d.e]+)\. (It must be [a-z ]+ )([\d.]+?)\.(?!\d).*")
# Streamlit looks for links, emoji, icons and arrows after it has undone the escapes.
_PATTERNS = re.compile(r"(?<=:)(?=[\w/+-]+[:\[]|//)|(?<=www)(?=\.)|(?<=\w)(?=@\w)|(?<=[<>~-])(?=[=>-])")


def escape(text: object) -> str:
    """Markdown that shows `text` as written: no emphasis, link, picture, HTML, emoji or LaTeX."""
    parted = _PATTERNS.sub("\N{WORD JOINER}", str(text))
    parted = parted.replace(" −", " −\N{WORD JOINER}")  # No line may end between − and $.
    return "  \n".join(_MARKUP.sub(r"\\\g<0>", line.strip()) for line in parted.splitlines())


def in_percent(message: str) -> str:
    """A refusal of a share, with its fractions as the percentages that the user typed."""

    def restated(found: re.Match[str]) -> str:
        key, item, given, rule, limit = found.groups("")
        info = catalogue().get(key)
        if info is None or info.unit != "share":
            return found[0]
        return f"{key}{item} cannot be {100 * float(given):g}%. {rule}{100 * float(limit):g}%."

    return _OUT_OF_RANGE.sub(restated, message)
