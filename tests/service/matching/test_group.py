"""What a group refuses."""

import math

import numpy as np
import pytest

from framework.errors import InputError
from framework.service.matching import Group


@pytest.mark.parametrize(
    ("time", "fault"), [(-1, "negative"), (math.nan, "missing"), (math.inf, "unreachable"), (2**31 - 1, "unreachable")]
)
def test_a_bad_time_is_named_by_row_and_column(time, fault):
    times = np.ones((3, 3))
    times[2, 1] = time
    with pytest.raises(InputError, match=f"Row 3, column 2 .*{fault}"):
        Group(times, 2)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"times": np.ones((3, 2))}, "3 by 2, not square"),
        ({"seats": 0}, "from 1 to 16"),
        ({"seats": 17}, "from 1 to 16"),
        ({"max_detour": math.nan}, "detour limit"),
        ({"boarding": -1}, "boarding time"),
        ({"ride_cost": math.inf}, "cost per ride"),
        ({"may_share": np.ones((2, 2), dtype=bool)}, "may_share"),
        ({"most_on_board": np.array([0, 0, 2])}, "most_on_board"),
    ],
)
def test_bad_settings_are_refused(change, words):
    with pytest.raises(InputError, match=words):
        Group(**{"times": np.ones((3, 3)), "seats": 2, **change})
