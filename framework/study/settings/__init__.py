"""Typed, self-describing settings: a module for each group, and access by dotted key."""

from framework.study.settings.keys import (
    SettingInfo,
    catalogue,
    changed,
    differences,
    parse_settings,
    plain_value,
    value_of,
)
from framework.study.settings.whole import FORMAT, Settings

__all__ = [
    "FORMAT",
    "SettingInfo",
    "Settings",
    "catalogue",
    "changed",
    "differences",
    "parse_settings",
    "plain_value",
    "value_of",
]
