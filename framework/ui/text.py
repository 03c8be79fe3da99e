"""Keeping text as text, and settings' names in words."""

import re

from framework.study.settings import catalogue

_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
_DOTTED_KEY = re.compile(r"(?<![\w./\\])[a-z_]+(?:\.[a-z_]+)+")
# Streamlit looks for links, emoji, icons and arrows after it has undone the escapes.
_PATTERNS = re.compile(r"(?<=:)(?=[\w/+-]+[:\[]|//)|(?<=www)(?=\.)|(?<=\w)(?=@\w)|(?<=[<>~-])(?=[=>-])")


def escape(text: object) -> str:
    """Markdown that shows `text` as written: no emphasis, link, picture, HTML, emoji or LaTeX."""
    parted = _PATTERNS.sub("\N{WORD JOINER}", str(text))
    return "  \n".join(_PUNCTUATION.sub(r"\\\1", line.strip()) for line in parted.splitlines())


def in_words(message: str) -> str:
    """A message with each setting's dotted key replaced by the name that the pages give it."""

    def named(found: re.Match[str]) -> str:
        info = catalogue().get(found[0])
        return f"“{info.label}” ({', '.join(info.path)})" if info else found[0]

    return _DOTTED_KEY.sub(named, message)
