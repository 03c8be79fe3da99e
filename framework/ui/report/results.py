"""Results that this session has run, for as long as they are true of the open study."""

from typing import Any

import streamlit as st

from framework.explore.basis import basis
from framework.ui import state
from framework.ui.scenarios import current_results

_OWN_FILES = {"live": "log", "traffic": "traffic", "hov": "hov_links"}
"""By result, the role of a file that it reads and an evaluation does not."""


def offer(name: str, result: object) -> None:
    """Hand the report a result of the open study, under its name in `Section.analyses`.

    It is dropped on a change to what an evaluation reads, to its own file, or to the settings section `name`.
    """
    _offered()[name] = (_basis(name), result)


def current() -> dict[str, Any]:
    """What the Scenarios page has run and what other pages have offered, by name."""
    explored = {name: result for name, result in vars(current_results()).items() if result is not None}
    return explored | {name: result for name, (rests_on, result) in _offered().items() if rests_on == _basis(name)}


def _offered() -> dict[str, tuple[str, object]]:
    return st.session_state.setdefault("report:offered", {})


def _basis(name: str) -> str:
    study = state.study()
    return basis(study, (), getattr(study.settings, name, None), study.files.get(_OWN_FILES.get(name, "")))
