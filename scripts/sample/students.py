"""Synthetic students with the mode shares, schedules and trip times of the AUB case (Al Naghi 2014, ch. 5)."""

import numpy as np
import pandas as pd

from framework.roads import Travel
from scripts.sample.city import CAMPUS, District
from scripts.sample.road_file import on_globe

_STUDENTS_BY_MODE = {"car": 1177, "transit": 944, "drop_off": 443, "carpool": 130, "taxi": 94}
"""Table 5.2."""

_DIRECT_MIN_BY_PERCENTILE = {0: 3, 5: 9, 25: 21, 50: 30, 75: 38, 95: 49, 100: 57}
"""The least, the median and the most are published; the shape between them is assumed."""

_LEAN_TO_LONG_TRIPS = {"car": 0.7, "transit": -0.7, "drop_off": 0.6, "carpool": 0.7, "taxi": -0.5}
"""In standard deviations. With the fares in study.toml, this gives the switching shares of Table 5.10."""
_SHARE_BACK_ON_TUESDAY = 0.78
_SHARE_BACK_ON_FRIDAY = 0.68
_HOME_SCATTER_KM = 0.03
_NEAREST_HOME_KM = 0.85


def make_students(
    districts: list[District], travel: Travel, monday: pd.DataFrame, random: np.random.Generator
) -> pd.DataFrame:
    """The survey: a row for each student's Monday pattern, and one for their Tuesday pattern."""
    count = sum(_STUDENTS_BY_MODE.values())
    homes = _homes(districts, travel, count, random)
    female = random.random(count) < 0.49
    people = homes.assign(
        id=[f"s{number:04}" for number in range(1, count + 1)],
        mode=_modes(homes["direct_min"].to_numpy(), random),
        gender=np.where(female, "female", "male"),
        accepts_gender=np.where(female & (random.random(count) < 0.1), "female", ""),
        group=np.where(random.random(count) < 0.18, "graduate", "undergraduate"),
    )
    rows = _schedules(monday, count, random).join(people, on="student").sort_values(["id", "days"])
    return rows[["id", "lat", "lon", "zone", "mode", "days", "arrive", "depart", "gender", "accepts_gender", "group"]]


def _homes(districts: list[District], travel: Travel, count: int, random: np.random.Generator) -> pd.DataFrame:
    """Draw among many plots beside the streets, weighted to give the wanted spread of direct times."""
    plots = np.concatenate([district.frontage for district in districts]).repeat(4, axis=0)
    sizes = [4 * len(district.frontage) for district in districts]
    plots += random.uniform(-_HOME_SCATTER_KM, _HOME_SCATTER_KM, plots.shape)
    lon, lat = on_globe(plots).round(5).T
    places, snap_m = travel.locate(lat, lon)
    direct_min, _ = travel.legs(places, travel.locate(*on_globe(CAMPUS)[::-1])[0])
    weight = np.repeat(random.lognormal(0, 0.45, len(districts)), sizes)
    weight *= (snap_m < 200) & (np.linalg.norm(plots - CAMPUS, axis=1) > _NEAREST_HOME_KM)
    band = np.digitize(direct_min, list(_DIRECT_MIN_BY_PERCENTILE.values()))
    wanted = np.diff(np.round(np.array(list(_DIRECT_MIN_BY_PERCENTILE)) / 100 * count)).astype(int)
    chosen = [
        random.choice(len(plots), size, replace=False, p=weight * (band == at) / weight[band == at].sum())
        for at, size in enumerate(wanted, 1)
    ]
    zone = np.repeat([district.name for district in districts], sizes)
    table = pd.DataFrame({"lat": lat, "lon": lon, "zone": zone, "direct_min": direct_min})
    return table.iloc[random.permutation(np.concatenate(chosen))].reset_index(drop=True)


def _modes(direct_min: np.ndarray, random: np.random.Generator) -> np.ndarray:
    """The published counts exactly, with those who come by car tending to live farther out."""
    modes = np.repeat(list(_STUDENTS_BY_MODE), list(_STUDENTS_BY_MODE.values()))
    lean = np.array([_LEAN_TO_LONG_TRIPS[mode] for mode in modes]) + random.normal(size=len(modes))
    return modes[np.argsort(lean)][np.argsort(np.argsort(direct_min, kind="stable"))]


def _schedules(monday: pd.DataFrame, count: int, random: np.random.Generator) -> pd.DataFrame:
    """Monday as published, and again on Wednesday; fewer on Friday; everybody else on Tuesday and Thursday."""
    hours = monday[["arrive_hour", "depart_hour"]].to_numpy().repeat(monday["students"], axis=0)
    on_monday, others = np.split(random.permutation(count), [len(hours)])
    on_tuesday = np.append(others, on_monday[random.random(len(hours)) < _SHARE_BACK_ON_TUESDAY])
    with_friday = random.random(len(hours)) < _SHARE_BACK_ON_FRIDAY
    arrive, depart = np.concatenate([hours, random.choice(hours, len(on_tuesday))]).T
    return pd.DataFrame(
        {
            "student": np.append(on_monday, on_tuesday),
            "days": [*np.where(with_friday, "Mon Wed Fri", "Mon Wed"), *["Tue Thu"] * len(on_tuesday)],
            "arrive": [f"{hour:02}:00" for hour in arrive],
            "depart": [f"{hour:02}:00" for hour in depart],
        }
    )
