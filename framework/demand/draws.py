"""Random numbers that belong to a person, so that scenarios are compared on the same people."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from framework.frozen import Frozen, digest
from framework.roads import Homes

SWITCH = "switch"
"""The purpose of the number that decides whether a person takes a service."""

_LATTICE_PRIMES = {
    "mode car": 2,
    SWITCH: 181,
    "mode carpool": 53,
    "mode transit": 83,
    "mode drop_off": 97,
    "mode bike": 79,
    "mode walk": 13,
    "mode taxi": 103,
    "mode motorcycle": 19,
}
"""The square root of each prime is the step of one purpose's lattice. Most choices are made against driving alone, so
these are the primes under 200 whose lattices fill the unit square most evenly when paired with the car's."""
_HALF_HOURS_MIN = np.arange(0, 24 * 60, 30)


@dataclass(frozen=True, eq=False)
class Strata(Frozen):
    """Everyone's id, in an order in which neighbours are about equally likely to change how they travel."""

    ids: pd.Index


@dataclass(frozen=True)
class Draw:
    """One of several independent sets of random numbers for the same people.

    Each person's numbers are uniform and independent of each other, so a mean over draws estimates the expected
    value. Among neighbours in the `strata` the numbers are spread evenly, on a lattice with a random shift. That
    halves the error of a count of people who switch, which would otherwise take four times as many draws.
    """

    seed: int
    number: int
    strata: Strata

    def numbers(self, ids: pd.Series, purpose: str) -> np.ndarray:
        """A number in [0, 1) for each id."""
        return self.numbers_for(ids, [purpose])[:, 0]

    def numbers_for(self, ids: pd.Series, purposes: Sequence[str]) -> np.ndarray:
        """A row for each id, with a number for each purpose."""
        person, distinct = pd.factorize(ids, use_na_sentinel=False)
        place = self.strata.ids.get_indexer(distinct)

        def of_each_person(purpose: str) -> np.ndarray:
            name = f"{purpose}, draw {self.number}"
            if purpose not in _LATTICE_PRIMES:
                return personal_draws(pd.Series(distinct), self.seed, name)
            shift = int(digest(self.seed, name)[:13], 16) / 16**13
            return (shift + place * np.sqrt(_LATTICE_PRIMES[purpose])) % 1

        return np.column_stack([of_each_person(purpose) for purpose in purposes])[person]


def personal_draws(ids: pd.Series, seed: int | Draw, purpose: str) -> np.ndarray:
    """A number in [0, 1) for each id, fixed by the seed and the purpose, whatever the other rows are."""
    if isinstance(seed, Draw):
        return seed.numbers(ids, purpose)
    person, distinct = pd.factorize(ids, use_na_sentinel=False)
    hashed = pd.util.hash_array(distinct.to_numpy(dtype=object), hash_key=digest(seed, purpose)[:16], categorize=False)
    return (hashed >> np.uint64(11))[person] / 2.0**53


def strata_of(homes: Homes) -> Strata:
    """Order people by whether they are on site at the week's busiest time, then by mode, and then by distance.

    Direction from the site is left out on purpose. Spreading the willing evenly over the map would remove the chance
    clusters of neighbours from which real carpools and vanpools form.
    """
    commuters = homes.table
    arrive_min, depart_min = (commuters[name].to_numpy(float)[:, None] for name in ("arrive_min", "depart_min"))
    on_site = (arrive_min <= _HALF_HOURS_MIN) & (depart_min > _HALF_HOURS_MIN)
    day, days = pd.factorize(commuters["day"], sort=True)
    counts = np.array([on_site[day == number].sum(axis=0) for number in range(len(days))])
    busiest_day, busiest_time = np.unravel_index(counts.argmax(), counts.shape)
    is_away = ~(on_site[:, busiest_time] & (day == busiest_day))
    people = commuters[["mode", "crow_km", "id"]].assign(is_away=is_away)
    return Strata(pd.Index(people.sort_values(["is_away", "mode", "crow_km", "id"])["id"].unique()))
