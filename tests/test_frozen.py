"""A long column is hashed once for as long as a frozen value holds it. That must never hide a change."""

import gc
from dataclasses import dataclass

import numpy as np
import pandas as pd
from hypothesis import given
from hypothesis import strategies as st

from framework.frozen import Frozen

ROWS = 7000


@dataclass(frozen=True, eq=False)
class Held(Frozen):
    table: pd.DataFrame


def table_of(seed=0):
    random = np.random.default_rng(seed)
    return pd.DataFrame({"a": random.random(ROWS), "b": random.random(ROWS), "mode": "car"})


def test_equal_content_has_one_digest_wherever_it_is_stored():
    first = Held(table_of())
    assert first.digest == Held(first.table).digest == Held(table_of()).digest
    swapped = first.table.rename(columns={"a": "b", "b": "a"})
    assert len({first.digest, Held(swapped).digest, Held(first.table[::-1].reset_index(drop=True)).digest}) == 3


@given(st.integers(0, ROWS - 1), st.sampled_from([("a", 2.0), ("b", 2.0), ("mode", "bike")]), st.booleans())
def test_an_edit_of_one_cell_changes_the_digest_whether_or_not_the_first_holder_lives(row, edit, lives):
    first = Held(table_of())
    before, table = first.digest, first.table
    if not lives:
        del first
    table.loc[row, edit[0]] = edit[1]
    assert Held(table).digest == Held(table.copy()).digest != before


def test_memory_that_is_freed_and_used_again_is_hashed_again():
    digests = set()
    for seed in range(30):
        digests.add(Held(table_of(seed)).digest)
        gc.collect(0)
    assert len(digests) == 30
