"""Scale the survey to everyone who commutes. Pooling improves with density, so people are added, not weights."""

import numpy as np
import pandas as pd

from framework.errors import InputError
from framework.memory import MEMORY, Memory
from framework.study.geography import moved, nearest_other_km
from framework.study.limits import MAX_COMMUTERS
from framework.study.settings.data import SurveySettings
from framework.study.study import DAYS, Study
from framework.study.survey import Survey, survey_of

_SPREAD_KM = (0.05, 0.3)


def population_of(study: Study, memory: Memory = MEMORY) -> pd.DataFrame:
    """The survey's commuters, scaled to the headcount or the response rate."""
    survey = survey_of(study, memory)
    people = population_size(survey.people, study.settings.survey)
    if people == survey.people:
        return survey.commuters
    return memory.call(_scaled, survey, people, study.settings.seed).copy(deep=False)


def population_size(surveyed: int, scale: SurveySettings) -> int:
    """How many people the surveyed ones stand for. A headcount comes before a response rate."""
    if scale.headcount is not None:
        key, people = "survey.headcount", float(scale.headcount)
    else:
        key, people = "survey.response_rate", surveyed / (scale.response_rate or 1)
    if people < surveyed:
        raise InputError(
            f"The headcount ({key}) is {people:,.0f}, but the survey holds {surveyed:,} people. "
            "Give the number of all commuters, or leave it empty."
        )
    if people >= MAX_COMMUTERS + 0.5:
        raise InputError(
            f"{key} scales the survey to {people:,.0f} commuters, and the limit is {MAX_COMMUTERS:,}. "
            "Check the figure, or study one site or group at a time."
        )
    return round(people)


def _scaled(survey: Survey, people: int, seed: int) -> pd.DataFrame:
    return resample(survey.commuters, people, seed)


def resample(commuters: pd.DataFrame, people: int, seed: int) -> pd.DataFrame:
    """A table of `people` commuters drawn from the given ones, each with their whole week.

    Everyone is taken once, in a seeded order, before anyone is taken again; so a larger table contains every
    smaller one. A copy gets a new id and a home near the original's: a normal step whose standard deviation
    is the distance to the nearest other home, kept between 50 and 300 m.
    """
    person, ids = pd.factorize(commuters["id"])
    if not len(ids):
        return commuters
    rounds = max(1, -(-people // len(ids)))
    turn = np.random.default_rng([seed, 1]).permutation(len(ids))
    copy, source = np.divmod(np.arange(rounds * len(commuters)), len(commuters))
    drawn = copy * len(ids) + turn[person[source]]
    copy, source, drawn = (values[drawn < people] for values in (copy, source, drawn))

    lat, lon = commuters["lat"].to_numpy(), commuters["lon"].to_numpy()
    spread_km = np.clip(nearest_other_km(lat, lon), *_SPREAD_KM)[source]
    north, east = np.random.default_rng([seed, 2]).standard_normal((people, 2))[drawn].T * spread_km
    near_lat, near_lon = moved(lat[source], lon[source], north, east)

    mark = "~"
    while ids.str.contains(mark, regex=False).any():
        mark += "~"
    table = commuters.iloc[source].reset_index(drop=True)
    table["id"] = table["id"].where(copy == 0, table["id"] + mark + pd.Series(copy + 1).astype("str"))
    table["lat"] = np.where(copy == 0, lat[source], near_lat)
    table["lon"] = np.where(copy == 0, lon[source], near_lon)
    return in_order_of_day(table)


def in_order_of_day(table: pd.DataFrame) -> pd.DataFrame:
    """Commuters sorted as a survey's are: Monday first, and within a day as they stand."""
    return table.iloc[np.argsort(pd.Index(DAYS).get_indexer(table["day"]), kind="stable")].reset_index(drop=True)
