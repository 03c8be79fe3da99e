"""Other ways to run a carpool: each goal, the other roles, pairs only, and the best tariff."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from framework.feasibility.carpool import assess_carpools, takings_of
from framework.memory import MEMORY, Memory
from framework.pipeline import Pipeline
from framework.progress import Progress, part_of, silent, step_of
from framework.study import Study
from framework.study.settings import changed, value_of
from framework.study.settings.carpool import GOAL_NAMES, ROLE_NAMES

MARKETS = ("Low", "Middle", "High")
PAIRS = "Pairs only (Amey)"
_TARIFF_STEPS = (0.125, 0.25, 0.5, 0.75, 1.0, 1.5, 2.0)
"""The tariffs tried, as multiples of what a trip costs commuters today."""


@dataclass(frozen=True, eq=False)
class TariffChoice:
    """Tariffs judged by their expected monetary value over three markets (Triki et al. 4.1)."""

    trials: pd.DataFrame
    """For each `tariff` and `market`, its `odds` and the figures of `compare_matchings`."""
    own: float
    """The study's tariff, which is among those tried."""

    @property
    def expected(self) -> pd.DataFrame:
        """`profit`, `passengers`, `parking_freed` and `km_saved`, weighted by the odds, indexed by tariff."""
        figures = self.trials[["profit", "passengers", "parking_freed", "km_saved"]]
        return figures.mul(self.trials["odds"], axis=0).groupby(self.trials["tariff"]).sum()

    @property
    def best(self) -> float | None:
        """The tariff with the greatest expected profit for drivers; None if no tariff brings any."""
        profit = self.expected["profit"]
        return float(profit.idxmax()) if profit.max() > 0 else None


def compare_matchings(study: Study, memory: Memory = MEMORY, progress: Progress = silent) -> pd.DataFrame:
    """For each way of matching, its `name`, whether it is the study's `own`, a typical day's `cars` and `passengers`,
    and a year's drivers' `profit`, `km_saved` and programme `cost`, with `parking_freed`."""
    settings = study.settings
    other_roles = next(roles for roles in ROLE_NAMES if roles != settings.carpool.roles)
    ways: dict[str, dict[str, Any]] = {
        **{name: {"carpool.goal": goal, "carpool.pairs_only": False} for goal, name in GOAL_NAMES.items()},
        ROLE_NAMES[other_roles]: {"carpool.roles": other_roles},
        PAIRS: {"carpool.goal": "km", "carpool.pairs_only": True},
    }
    own = [all(value_of(settings, key) == value for key, value in way.items()) for way in ways.values()]
    return _try_each(study, list(ways.values()), memory, progress).assign(name=list(ways), own=own)


def choose_tariff(study: Study, memory: Memory = MEMORY, progress: Progress = silent) -> TariffChoice:
    """Try a wide range of tariffs, and then those halfway from the best to its neighbours."""
    own, table = study.settings.carpool.tariff, Pipeline.of(study, memory).trips.table
    today = np.nan_to_num(table.loc[table["eligible"], "today_cost"].mean())
    tariffs = sorted({own, *(_round(step * today) for step in _TARIFF_STEPS)})
    wide = TariffChoice(_in_each_market(study, tariffs, memory, part_of(progress, 0, 0.8)), own)
    between = {_round((low + high) / 2) for low, high in pairwise(tariffs) if wide.best in (low, high)} - set(tariffs)
    if not between:
        return wide
    finer = _in_each_market(study, sorted(between), memory, part_of(progress, 0.8, 1))
    return TariffChoice(pd.concat([wide.trials, finer], ignore_index=True), own)


def _round(tariff: float) -> float:
    return float(f"{tariff:.2g}")


def _in_each_market(study: Study, tariffs: list[float], memory: Memory, progress: Progress) -> pd.DataFrame:
    """Form the carpools at each tariff in each market, with the quick search."""
    carpool, participation = study.settings.carpool, study.settings.demand.participation
    markets = list(zip(MARKETS, carpool.market_sizes, carpool.market_odds, strict=True))
    rows = [(tariff, *market) for tariff in tariffs for market in markets]
    changes = [
        {"carpool.tariff": tariff, "demand.participation": share * participation, "service.effort": "quick"}
        for tariff, _, share, _ in rows
    ]
    trials = pd.DataFrame(rows, columns=["tariff", "market", "share", "odds"])
    return trials.join(_try_each(study, changes, memory, progress))


def _try_each(study: Study, changes: list[dict[str, Any]], memory: Memory, progress: Progress) -> pd.DataFrame:
    pipeline, count = Pipeline.of(study, memory), len(changes)
    return pd.DataFrame(
        _figures(pipeline, change, step_of(progress, number, count)) for number, change in enumerate(changes)
    )


def _figures(pipeline: Pipeline, changes: Mapping[str, Any], progress: Progress) -> dict[str, float]:
    settings = changed(pipeline.study.settings, changes)
    carpools = pipeline.carpools(settings, progress)
    outcome, takings = assess_carpools(carpools, settings, pipeline.memory), takings_of(carpools)
    return {
        "cars": takings.cars,
        "passengers": takings.passengers,
        "profit": takings.profit * outcome.account.days,
        "km_saved": outcome.impacts.km_saved,
        "parking_freed": outcome.impacts.parking_freed,
        "cost": outcome.account.cost,
    }
