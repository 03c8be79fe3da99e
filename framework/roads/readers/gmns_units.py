"""The units of a GMNS network: declared in config.csv, and checked against the links' shapes."""

from typing import NamedTuple

import numpy as np

from framework.errors import InputError
from framework.study.geography import KM_PER_MILE
from framework.study.parsers.words import plain, quoted

_KM = {"metres": 0.001, "km": 1.0, "miles": KM_PER_MILE, "feet": KM_PER_MILE / 5280}
_KMH = {"km/h": 1.0, "mph": KM_PER_MILE, "m/s": 3.6}
_LENGTH_SPELLINGS = {
    "metres": ("m", "meter", "meters", "metre"),
    "km": ("kilometer", "kilometers", "kilometre", "kilometres"),
    "miles": ("mi", "mile"),
    "feet": ("ft", "foot"),
}
_SPEED_SPELLINGS = {
    "km/h": ("kmh", "kph", "kmph", "km hr", "km per hour", "kilometers per hour", "kilometres per hour"),
    "mph": ("mi h", "mile h", "miles h", "miles per hour", "mile per hour"),
    "m/s": ("mps", "meters per second", "metres per second"),
}
_BELIEVABLE_STRETCH = (0.8, 1.45)
"""The usual link's stated length over the length of its shape, which may be a mere straight line."""


class Units(NamedTuple):
    """What one unit of `length` and of `free_speed` is worth, and what was assumed."""

    km: float
    kmh: float
    notes: tuple[str, ...]


def read_units(length_unit: str, speed_unit: str, lengths: np.ndarray, shape_km: np.ndarray) -> Units:
    """Without config.csv, the length unit is the one that fits the shapes, and speeds follow it."""
    notes = []
    length = _named(length_unit, "long_length", _LENGTH_SPELLINGS) if length_unit else ""
    comparable = (lengths > 0) & (shape_km > 0)
    if comparable.any():
        per_km = float(np.median(lengths[comparable] / shape_km[comparable]))
        length = _fitting_unit(length, per_km)
        if not length_unit:
            notes.append(f"Lengths were taken as {length}, which fits the links' shapes.")
    speed = "mph" if length in ("miles", "feet") else "km/h"
    if speed_unit:
        speed = _named(speed_unit, "speed", _SPEED_SPELLINGS)
    else:
        notes.append(f"Speeds were taken as {speed}; if that is wrong, give “speed” in config.csv.")
    return Units(_KM.get(length, 1.0), _KMH[speed], tuple(notes))


def _fitting_unit(declared: str, per_km: float) -> str:
    least, most = _BELIEVABLE_STRETCH
    fitting = [unit for unit, km in _KM.items() if least <= per_km * km <= most]
    if declared in fitting or (fitting and not declared):
        return declared or min(fitting, key=lambda unit: abs(per_km * _KM[unit] - 1))
    if declared and not fitting:
        return declared
    if declared:
        raise InputError(
            f"config.csv gives “long_length” as {declared}, but the lengths in link.csv fit {fitting[0]}. "
            "Correct the unit."
        )
    raise InputError(
        "The lengths in link.csv fit the nodes' coordinates in none of metres, km, feet and miles. Check the "
        "coordinate system, or add a config.csv that gives “long_length”."
    )


def _named(text: str, column: str, spellings: dict[str, tuple[str, ...]]) -> str:
    for unit, others in spellings.items():
        if plain(text) in (plain(unit), *others):
            return unit
    raise InputError(f"config.csv gives “{column}” as {quoted(text)}. Write one of: {', '.join(spellings)}.")
