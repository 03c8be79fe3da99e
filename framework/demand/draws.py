"""Random numbers that belong to a person, so that scenarios are compared on the same people."""

import numpy as np
import pandas as pd

from framework.frozen import digest


def personal_draws(ids: pd.Series, seed: int, purpose: str) -> np.ndarray:
    """A number in [0, 1) for each id, fixed by the seed and the purpose, whatever the other rows are."""
    person, distinct = pd.factorize(ids, use_na_sentinel=False)
    hashed = pd.util.hash_array(distinct.to_numpy(dtype=object), hash_key=digest(seed, purpose)[:16], categorize=False)
    return (hashed >> np.uint64(11))[person] / 2.0**53
