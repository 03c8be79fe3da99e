"""Week-to-week learning on a study. Whether to join follows the paper's eq. 4; the rest is Ridecase's own."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from framework.explore.adoption.stakes import Stakes
from framework.study.settings.adoption import AdoptionSettings

_SHARES = np.union1d(np.linspace(0, 1, 101), np.geomspace(1e-3, 0.1, 40).round(4))
_HALVINGS = 20


@dataclass(frozen=True, eq=False)
class Learning:
    """How the number enrolled moves. Between the levels that were matched, figures are read off a straight line."""

    levels: pd.DataFrame
    stakes: Stakes
    terms: AdoptionSettings
    days_a_week: int

    @cached_property
    def _columns(self) -> dict[str, np.ndarray]:
        return {str(name): column.to_numpy(float) for name, column in self.levels.items()}

    @property
    def interested(self) -> float:
        """Everyone who would join a service that never let them down."""
        return float(self._columns["enrolled"][-1])

    def at(self, enrolled: float, figure: str) -> float:
        """A column of the levels, with this many enrolled."""
        return float(np.interp(enrolled, self._columns["enrolled"], self._columns[figure]))

    def let_down(self, enrolled: float) -> float:
        """The share of requests that get nothing, or only a dearer ride alone."""
        return self.at(enrolled, "unserved") + self.at(enrolled, "alone") * bool(self.stakes.surcharge.any())

    def willing(self, enrolled: float, incentive: float = 0.0) -> float:
        """How many find it worth asking, if they expect the service that this many enrolled got."""
        stakes, unserved = self.stakes, self.at(enrolled, "unserved")
        if not len(stakes.gain):
            return 0.0
        worth = (1 - unserved) * stakes.gain - unserved * stakes.loss - self.at(enrolled, "alone") * stakes.surcharge
        joins = worth + incentive * self.let_down(enrolled) >= 0
        shares = (np.average(joins, weights=stakes.weight * among) for among in (True, stakes.needed))
        return self.interested * float(min(shares))

    def weeks(self, count: int, incentive: float) -> pd.DataFrame:
        """From the launch in `week` 1: `enrolled`, `riders`, the share `matched`, and the incentive `paid`."""
        terms, rows = self.terms, []
        enrolled = terms.launch_share * self.interested
        for week in range(1, count + 1):
            offered = incentive if week <= terms.incentive_weeks else 0.0
            paid = offered * self.let_down(enrolled) * self.at(enrolled, "requests") * self.days_a_week
            rows.append((week, enrolled, self.at(enrolled, "riders"), self.at(enrolled, "matched"), paid))
            enrolled += terms.pace * (self.willing(enrolled, offered) - enrolled)
        return pd.DataFrame(rows, columns=["week", "enrolled", "riders", "matched", "paid"])

    @cached_property
    def response(self) -> pd.DataFrame:
        """The number `willing` for each number `enrolled`."""
        enrolled = np.unique(_SHARES * self.interested)
        return pd.DataFrame({"enrolled": enrolled, "willing": [self.willing(each) for each in enrolled]})

    @cached_property
    def equilibria(self) -> pd.DataFrame:
        """Each number `enrolled` at which as many are willing, and whether it is `stable`. The first and last are."""
        enrolled = self.response["enrolled"].to_numpy()
        growth = self.response["willing"].to_numpy() - enrolled
        found = [] if growth[:2].max() > 0 else [(0.0, True)]
        for place in np.flatnonzero((growth[:-1] > 0) != (growth[1:] > 0)):
            before, after = growth[place : place + 2]
            if before > 0 or found:
                crossing = enrolled[place] + (enrolled[place + 1] - enrolled[place]) * before / (before - after)
                found.append((float(crossing), bool(before > 0)))
        return pd.DataFrame(found, columns=["enrolled", "stable"])

    def settles_at(self, enrolled: float) -> float:
        """The stable number that is reached from this one, with no incentive."""
        points = self.equilibria["enrolled"].to_numpy()
        return float(points[2 * np.searchsorted(points[1::2], enrolled)])

    def least_incentive(self, target: float) -> float | None:
        """The least payment, to two digits, that has `target` enrolled when it ends; None if no payment does."""

        def is_enough(incentive: float) -> bool:
            return bool(self.weeks(self.terms.incentive_weeks + 1, incentive)["enrolled"].iloc[-1] >= target)

        low, high = 0.0, 1.01 * float(max(self.stakes.loss.max(), self.stakes.surcharge.max()))
        if not is_enough(high):
            return None
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            low, high = (low, middle) if is_enough(middle) else (middle, high)
        decimals = min(1 - math.floor(math.log10(high)), 2)
        return round(math.ceil(high * 10**decimals) / 10**decimals, 2)
