"""A day's bookings under POCS: a quote for each, and the final shares of what the day really cost."""

from collections.abc import Sequence
from copy import deepcopy

import numpy as np
import pandas as pd

from framework.service.live.model import EPSILON, Request
from framework.service.live.pocs import CostSharing

_LEAST_ALPHA_KM = 0.1


class FareBook:
    """Bookings in the order made. Alpha is the direct distance; a rider's limit is a share of the taxi fare."""

    def __init__(self, limit_share: float | None = None) -> None:
        self._limit_share = limit_share
        self._sharing = CostSharing()
        self._trips: list[tuple[int, int, float, float]] = []
        """Request, booking, part of that booking, and quote."""
        self._bookings = 0

    def offer(self, trips: Sequence[Request], marginal_cost: float) -> bool:
        """Quote for one person's trips together, and book them unless the quote is above the person's limit."""
        alphas, cost = [max(trip.direct_km, _LEAST_ALPHA_KM) for trip in trips], max(marginal_cost, 0.0)
        alpha = sum(alphas)
        quote = self._sharing.quote(cost, alpha)
        if self._limit_share is not None and quote > self._limit_share * sum(t.taxi_fare for t in trips) + EPSILON:
            return False
        self._sharing.book(cost, alpha)
        self._trips += [
            (trip.number, self._bookings, own / alpha, quote * own / alpha)
            for trip, own in zip(trips, alphas, strict=True)
        ]
        self._bookings += 1
        return True

    def copy(self) -> "FareBook":
        """A book that goes on from here by itself."""
        return deepcopy(self, {id(self._trips): list(self._trips)})

    def settle(self, cost: float, paying: np.ndarray) -> pd.DataFrame:
        """`booking`, `quote` and `fare` by request, given the day's cost and whether each request kept its booking.

        Quotes count on no later rearranging of rides, so the day mostly costs less than the shares add up to: all
        then fall in proportion. If it costs more, the rest is charged to bookings that were withdrawn, each up to
        its share. Nobody ever pays above a quote, so the operator bears anything beyond that.
        """
        table = pd.DataFrame(self._trips, columns=["request", "booking", "part", "quote"])
        table = table.astype({"request": int, "booking": int, "part": float, "quote": float}).set_index("request")
        shares = np.array(self._sharing.shares)[table["booking"]] * table["part"].to_numpy()
        kept = paying[table.index]
        fares = np.zeros(len(table))
        for payers in (kept, ~kept):
            if (total := shares[payers].sum()) > 0:
                fares[payers] = shares[payers] * np.clip((cost - fares.sum()) / total, 0, 1)
        return table.drop(columns="part").assign(fare=fares)
