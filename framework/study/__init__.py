"""Studies: settings, the commuter table, and reading and saving files."""

from framework.study.settings import Settings
from framework.study.study import DAYS, DataFile, Study

__all__ = ["DAYS", "DataFile", "Settings", "Study"]
