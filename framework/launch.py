"""How whoever starts the app names the study to open: in an environment variable."""

import os
from pathlib import Path

STUDY_VARIABLE = "RIDECASE_STUDY"


def starting_study() -> Path | None:
    """The study that every session starts with; None for the sample."""
    named = os.environ.get(STUDY_VARIABLE)
    return Path(named) if named else None
