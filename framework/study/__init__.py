"""Studies: settings, the commuter table, and reading and saving files."""

from framework.study.loading import load_study, open_study, read_file
from framework.study.saving import pack_study, save_study
from framework.study.settings import Settings
from framework.study.study import DAYS, DataFile, Study

__all__ = [
    "DAYS",
    "DataFile",
    "Settings",
    "Study",
    "load_study",
    "open_study",
    "pack_study",
    "read_file",
    "save_study",
]
