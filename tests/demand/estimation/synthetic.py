"""Synthetic answers with known coefficients, and a logit that shares no code with the one under test."""

import numpy as np
import pandas as pd

from framework.demand.estimation.answers import Answers
from framework.pipeline import Pipeline
from framework.study import DataFile, Study
from framework.study.settings import parse_settings

TRUTH = {"constant": 0.4, "extra_cost": -0.5, "extra_min": -0.1, "income": -0.01}
TRANSIT_CONSTANT = 0.8


def synthetic_table(people=150, each=6, *, seed=1, taste_spread=0.0, modes=False):
    """`taste_spread` gives each person a liking of their own, which makes their answers alike."""
    rng = np.random.default_rng(seed)
    person = np.repeat(np.arange(people), each)
    table = pd.DataFrame(
        {
            "id": [f"p{number}" for number in person],
            "extra_cost": rng.uniform(-4, 3, len(person)).round(2),
            "extra_min": rng.integers(-5, 21, len(person)).astype(float),
            "income": rng.integers(15, 120, people)[person].astype(float),
        }
    )
    utility = TRUTH["constant"] + sum(TRUTH[name] * table[name] for name in list(TRUTH)[1:])
    utility += rng.normal(0, taste_spread, people)[person]
    if modes:
        table["mode"] = np.where(person % 3 == 0, "transit", "car")
        utility += TRANSIT_CONSTANT * (table["mode"] == "transit")
    table.insert(1, "switch", (utility + rng.logistic(size=len(person)) > 0).astype(int))
    return table


def answers_of(table):
    return Answers("answers.csv", table, pd.DataFrame(columns=["row", "id", "reason"]))


def design(table):
    return np.column_stack([np.ones(len(table)), table[list(TRUTH)[1:]]])


def newton(table):
    """Estimates, covariance clustered by id (Cameron and Miller's correction) and log-likelihood."""
    x, y = design(table), table["switch"].to_numpy()
    beta = np.zeros(x.shape[1])
    for _ in range(25):
        p = 1 / (1 + np.exp(-x @ beta))
        bread = np.linalg.inv(x.T @ (x * (p * (1 - p))[:, None]))
        beta = beta + bread @ x.T @ (y - p)
    scores = pd.DataFrame(x * (y - p)[:, None]).groupby(table["id"].to_numpy()).sum().to_numpy()
    (rows, terms), people = x.shape, len(scores)
    correction = people / (people - 1) * (rows - 1) / (rows - terms)
    return beta, correction * bread @ scores.T @ scores @ bread, np.log(np.where(y, p, 1 - p)).sum()


def small_study(people=240, **demand):
    """Synthetic commuters of five modes within 12 km of a site, on straight lines and without feedback."""
    rng = np.random.default_rng(2)
    commuters = pd.DataFrame(
        {
            "id": range(people),
            "lat": 10 + rng.uniform(-0.08, 0.08, people),
            "lon": 20 + rng.uniform(-0.08, 0.08, people),
            "mode": np.resize(["car", "car", "car", "transit", "transit", "taxi", "carpool", "bike"], people),
            "arrive": "08:00",
            "depart": "17:00",
        }
    )
    content = {"site": {"lat": 10, "lon": 20}, "files": {"commuters": "c.csv"}, "demand": {"feedback": False} | demand}
    return Study(parse_settings(content), {"commuters": DataFile("c.csv", commuters.to_csv(index=False).encode())})


def demand_of(study, progress=None):
    return Pipeline.of(study).demand(study.settings)[0]
