"""Fixtures for every test."""

import pytest
from hypothesis import HealthCheck, settings

from benchmarks.outside_data import SHARED, absent
from framework.garbage import collect_seldom

settings.register_profile(
    "ridecase",
    derandomize=True,
    deadline=None,
    max_examples=40,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("ridecase")
collect_seldom()


@pytest.fixture(scope="session")
def shared():
    """The folder of third-party data."""
    if not (SHARED / "cases").is_dir():
        pytest.skip(absent("cases"))
    return SHARED
