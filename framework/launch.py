"""How whoever starts the app tells it what to open: two environment variables."""

import os
from pathlib import Path

STUDY_VARIABLE = "RIDECASE_STUDY"
HOSTED_VARIABLE = "RIDECASE_HOSTED"


def starting_study() -> Path | None:
    """The study that every session starts with; None for the sample."""
    named = os.environ.get(STUDY_VARIABLE)
    return Path(named) if named else None


def is_hosted() -> bool:
    """Whether strangers share this server, so that a page must not read or write its folders."""
    return os.environ.get(HOSTED_VARIABLE, "") not in ("", "0")
