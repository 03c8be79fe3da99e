"""The loop that the dissertation drew but did not run (Al Naghi, Figure 3.3): real detours feed back into demand."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from framework.demand.choice import Demand, estimate_demand
from framework.demand.offer import BAND_EDGES_MIN, BANDS, Offer, detour_class
from framework.demand.schedule import Schedule
from framework.demand.week import per_day
from framework.frozen import Frozen
from framework.memory import Memory
from framework.progress import Progress, silent
from framework.roads import Travel
from framework.service.design import pool_riders, time_rides
from framework.service.partition import riders_of
from framework.service.pooling import Pools
from framework.service.rules import Rules
from framework.study.settings.demand import DemandSettings

MAX_ROUNDS = 10
SETTLED_SHARE = 0.005
_ROUND_EFFORT = 0.05


@dataclass(frozen=True, eq=False)
class Feedback(Frozen):
    """Demand once riders have learnt what the rides are like."""

    demand: Demand
    rounds: pd.DataFrame
    """From `round` 0, the guess: `riders`, `daily_riders`, and the mean `detour` that those riders expect."""
    bands: pd.DataFrame
    """For `peak` or not and direct times `from_min`: the `guessed` and `learnt` detour, where any ride was seen."""
    settled: bool
    pools: Pools
    """The last round's rides, from which the full search starts."""


def settle_demand(
    trips: Schedule,
    offer: Offer,
    model: DemandSettings,
    travel: Travel,
    depot: int,
    rules: Rules,
    *,
    progress: Progress = silent,
    memory: Memory | None = None,
) -> Feedback:
    """Match, let riders expect the mean of the detours seen so far, and repeat until their number is steady.

    Each round is a short search that starts from the last round's rides.
    """
    effort = min(rules.search.effort, _ROUND_EFFORT)
    quick = replace(rules, search=replace(rules.search, effort=effort, thorough=False, polish=False))
    history = [estimate_demand(trips, offer, model)]
    guess = history[0].detours
    seen_total, seen_rounds = np.zeros(len(guess)), np.zeros(len(guess))
    pools = Pools()
    settled = False
    while not settled and len(history) <= MAX_ROUNDS:
        progress(1 - 0.6 ** (len(history) - 1), f"Learning from the detours, round {len(history)}")
        riders = riders_of(history[-1], depot)
        pools = pool_riders(riders, travel, quick, pools, memory=memory)
        detours = experienced_detours(time_rides(pools, riders, travel, rules).trips)
        seen_total += np.nan_to_num(detours)
        seen_rounds += ~np.isnan(detours)
        learnt = np.where(seen_rounds > 0, seen_total / np.maximum(seen_rounds, 1), guess)
        history.append(estimate_demand(trips, offer, model, learnt))
        before, after = history[-2].daily_riders, history[-1].daily_riders
        settled = after == before or abs(after - before) < SETTLED_SHARE * before
    bands = pd.DataFrame(
        {
            "peak": np.arange(len(guess)) >= BANDS,
            "from_min": np.tile([0, *BAND_EDGES_MIN], 2),
            "guessed": guess,
            "learnt": history[-1].detours,
        }
    )
    rounds = pd.DataFrame([_round(number, demand) for number, demand in enumerate(history)])
    return Feedback(history[-1], rounds, bands[seen_rounds > 0].reset_index(drop=True), settled, pools)


def experienced_detours(trips: pd.DataFrame) -> np.ndarray:
    """Extra time on board over direct time, for each `detour_class`; NaN where nobody rode."""
    direct_min, weight = trips["direct_min"].to_numpy(), trips["weight"].to_numpy()
    extra_min = (trips["dropoff_min"] - trips["pickup_min"]).to_numpy() - direct_min
    classes = detour_class(trips["peak"].to_numpy(), direct_min)
    extra, direct = (np.bincount(classes, minutes * weight, 2 * BANDS) for minutes in (extra_min, direct_min))
    return np.divide(extra, direct, out=np.full(2 * BANDS, np.nan), where=direct > 0)


def _round(number: int, demand: Demand) -> dict[str, float]:
    table = demand.table
    riding = table["switches"].to_numpy()
    shared = per_day(table, riding * (table["shared_min"] - table["walk_min"]).to_numpy())
    direct = per_day(table, riding * (table["ride_in_min"] + table["ride_out_min"]).to_numpy() / 2)
    detour = shared / direct - 1 if direct else np.nan
    return {"round": number, "riders": demand.riders, "daily_riders": demand.daily_riders, "detour": detour}
