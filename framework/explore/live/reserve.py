"""How many spare vehicles a service level takes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from framework.service.live.model import EPSILON
from framework.service.live.replay import Replay

_ANY_NUMBER = 10**6
_MOST_RESERVE = 3


@dataclass(frozen=True)
class Reserve:
    """Spares on top of the designed fleet. Shares are of the requests made on the day."""

    level: float
    spares: int
    """Enough for the level, where one fewer is not; if no number is, enough for `ceiling`."""
    ceiling: float | None
    """What any number of spares serves; None where no spare is needed."""
    served: Mapping[int, float]
    """The share served with each number of spares that was replayed."""
    fleet: int

    @property
    def reachable(self) -> bool:
        """Whether spares can meet the level."""
        return self.ceiling is None or self.ceiling >= self.level - EPSILON

    @property
    def share(self) -> float | None:
        """As `costs.reserve`, rounded down so that it leases exactly these spares. None without a fleet."""
        return min(self.spares * 10**4 // self.fleet / 10**4, _MOST_RESERVE) if self.fleet else None


def find_reserve(level: float, fleet: int, replay_with: Callable[[int], Replay]) -> Reserve:
    """Replay the day with different numbers of spares, closing in from both sides."""
    served = {0: replay_with(0).late_share_served}
    if served[0] >= level - EPSILON:
        return Reserve(level, 0, None, served, fleet)
    unlimited = replay_with(_ANY_NUMBER)
    ceiling = max(unlimited.late_share_served, served[0])
    target, low, high = min(level, ceiling) - EPSILON, 0, unlimited.spares_used
    served[high] = unlimited.late_share_served
    if served[0] >= target:
        high = 0
    while high - low > 1:
        guess = low + round((high - low) * (target - served[low]) / (served[high] - served[low]))
        guess = min(max(guess, low + 1), high - 1)
        served[guess] = replay_with(guess).late_share_served
        low, high = (low, guess) if served[guess] >= target else (guess, high)
    return Reserve(level, high, ceiling, dict(sorted(served.items())), fleet)
