"""Choosing the settings to sweep, and their values."""

import re
from typing import Any

import streamlit as st

from framework.errors import InputError
from framework.explore.basis import OPTION_KEY, is_evaluated
from framework.explore.sweep import DEFAULT_GRID, Grid
from framework.report.sentences.choices import setting_name, setting_value
from framework.study.parsers import parse_number
from framework.study.settings import SettingInfo, catalogue, value_of
from framework.ui import state
from framework.ui.fields import Scale, is_optional, kind_of, label_with_unit
from framework.ui.text import escape

_MOST_SETTINGS = 4
_NOT_OFFERED = ("format", "site", "files", "survey")
_KEPT: dict[str, Any] = {"persist_state": "session"}


def editor() -> Grid:
    """Draw the boxes, and give the grid that they hold. Raises InputError for a value that cannot be read."""
    offered = {key: " › ".join([*info.path, info.label]) for key, info in catalogue().items() if _can_vary(info)}
    keys = st.multiselect(
        "Settings to vary",
        list(offered),
        list(DEFAULT_GRID),
        format_func=offered.__getitem__,
        max_selections=_MOST_SETTINGS,
        key="sweep:keys",
        help="Every combination of their values is tried with every option. Type to search.",
        **_KEPT,
    )
    entered = {}
    for column, key in zip(st.columns(max(len(keys), len(DEFAULT_GRID))), keys, strict=False):
        with column:
            entered[key] = _box(catalogue()[key])
    return {
        key: _numbers(catalogue()[key], given) if isinstance(given, str) else given for key, given in entered.items()
    }


def _can_vary(info: SettingInfo) -> bool:
    simple = bool(info.choices) or kind_of(info.field.annotation) in (bool, int, float)
    return simple and is_evaluated(info.key) and info.key != OPTION_KEY and info.key.split(".")[0] not in _NOT_OFFERED


def _box(info: SettingInfo) -> list[Any] | str:
    formats = state.formats()
    label = escape(label_with_unit(setting_name(info.key), info.unit, formats))
    if info.choices or kind_of(info.field.annotation) is bool:
        names = {value: setting_value(info.key, value, formats) for value in info.choices or (False, True)}
        return st.multiselect(
            label, list(names), list(names)[:2], format_func=names.__getitem__, key=f"sweep:{info.key}", **_KEPT
        )
    scale = Scale.of(info.field.annotation, info.unit, formats)
    values = DEFAULT_GRID.get(info.key, [value_of(state.settings(), info.key)])
    start = ", ".join("none" if value is None else f"{scale.shown(value):.12g}" for value in values)
    words = "Separate the values with commas, and write decimals with a point."
    return st.text_input(label, start, key=f"sweep:{info.key}", help=escape(f"{info.help} {words}"), **_KEPT)


def _numbers(info: SettingInfo, text: str) -> list[float | None]:
    scale, values = Scale.of(info.field.annotation, info.unit, state.formats()), []
    if re.search(r"\d,000(?!\d)|\d,\d\d\d(?!\d).*, ", text):
        raise InputError(f"{info.key}: write numbers without a thousands separator, as in 4000, 4500.")
    for part in re.split(r"[,;\s]+", text.replace("%", " ").strip(" ,;")) if text.strip(" ,;%") else ():
        number = parse_number(part)
        if number is None and not (is_optional(info.field) and part.lower() == "none"):
            raise InputError(f"{info.key}: “{part}” is not a number. List numbers with commas between them.")
        values.append(scale.stored(number))
    return values
