"""Results that this session has run, for as long as they are true of the open study."""

from typing import Any

import streamlit as st

from framework.explore.basis import basis
from framework.ui import state
from framework.ui.scenarios import current_results


def offer(name: str, result: object) -> None:
    """Hand the report a result of the open study, under its name in `Section.analyses`.

    It is dropped when a file, a setting that an evaluation reads, or the settings section called `name` changes.
    """
    _offered()[name] = (_basis(name), result)


def current() -> dict[str, Any]:
    """What the Scenarios page has run and what other pages have offered, by name."""
    explored = {name: result for name, result in vars(current_results()).items() if result is not None}
    return explored | {name: result for name, (rests_on, result) in _offered().items() if rests_on == _basis(name)}


def _offered() -> dict[str, tuple[str, object]]:
    return st.session_state.setdefault("report:offered", {})


def _basis(name: str) -> str:
    return basis(state.study(), (), getattr(state.settings(), name, None))
