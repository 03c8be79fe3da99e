"""Small synthetic studies, on straight lines, whose figures can be worked out by hand."""

import numpy as np

from framework.memory import Memory
from framework.pipeline import evaluate
from framework.study import DataFile, Study
from framework.study.geography import great_circle_km
from framework.study.settings import parse_settings

SITE = (10.0, 20.0)
MIN_PER_KM = 1.35 / 25 * 60
_DEGREES_PER_MIN = 1 / (MIN_PER_KM * float(great_circle_km(10, 20, 11, 20)))


def person(name, minutes_north, mode="car", arrive="08:00", depart="17:00", **more):
    """A survey row for someone who lives this many minutes due north of the site; negative is south."""
    lat = SITE[0] + minutes_north * _DEGREES_PER_MIN
    return {"id": name, "lat": f"{lat:.7f}", "lon": SITE[1], "mode": mode, "arrive": arrive, "depart": depart, **more}


def crowd(size, seed=0, **columns):
    """Rows for people scattered around the site. Each of `columns` is a list of values to draw from."""
    random = np.random.default_rng(seed)
    columns = {
        "mode": ["car", "car", "transit", "drop_off", "carpool", "taxi", "walk"],
        "arrive": ["08:00", "08:00", "09:00", "09:10", "11:00", "13:00"],
        "depart": ["14:00", "16:45", "17:00"],
        **columns,
    }
    return [
        {
            "id": f"p{number}",
            "lat": f"{SITE[0] + random.normal(0.03, 0.03):.5f}",
            "lon": f"{SITE[1] + random.normal(0, 0.03):.5f}",
            **{name: random.choice(values) for name, values in columns.items()},
        }
        for number in range(size)
    ]


def survey_text(rows):
    """The rows as a CSV file."""
    names = list(dict.fromkeys(name for row in rows for name in row))
    return "\n".join([",".join(names), *(",".join(str(row.get(name, "")) for name in names) for row in rows)])


def study_of(rows, changes=None):
    """A study of these rows, with settings by dotted key."""
    settings = parse_settings({"site": {"lat": SITE[0], "lon": SITE[1]}, "files": {"commuters": "survey.csv"}})
    study = Study(settings, {"commuters": DataFile("survey.csv", survey_text(rows).encode())})
    return study.with_settings(changes or {})


def flat_fares(taxi=12.0, transit=1.5):
    """Settings for fares that do not depend on distance."""
    return {"fares.taxi": {"base": taxi, "per_km": 0}, "fares.transit": {"base": transit, "per_km": 0}}


def evaluated(rows, changes=None, options=(2,)):
    """The evaluation of these rows, without feedback unless asked for."""
    return evaluate(study_of(rows, {"demand.feedback": False, **(changes or {})}), options=options, memory=Memory())
