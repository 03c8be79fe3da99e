"""Results that this session has run, for as long as they are true of the open study."""

from dataclasses import replace
from typing import Any

import streamlit as st

from framework.explore.basis import basis
from framework.explore.compare import Comparison
from framework.explore.compare.following import is_in_use
from framework.frozen import digest
from framework.report.following import followed
from framework.report.sources import MEASURES, Sources
from framework.study import Study
from framework.ui import state
from framework.ui.scenarios import current_results
from framework.ui.scenarios.runs import stale_results

_SOURCES = "report:sources"
_OWN_FILES = {"live": "log", "traffic": "traffic", "hov": "hov_links"}
"""By result, the role of a file that it reads and an evaluation does not."""


def offer(name: str, result: object) -> None:
    """Hand the report a result of the open study, under its name in `Section.analyses`.

    It is dropped on a change to what an evaluation reads, to its own file, or to the settings section `name`.
    """
    _offered()[name] = (_basis(name), result)


def current() -> dict[str, Any]:
    """What the Compare page has run and what other pages have offered, by name."""
    explored = {name: result for name, result in vars(current_results()).items() if result is not None}
    return explored | {name: result for name, (rests_on, result) in _offered().items() if rests_on == _basis(name)}


def sources() -> Sources:
    """What the report is written from, following its verdict. It is kept until the study or a result changes."""
    study, found, stale = state.study(), current(), tuple(stale_results().values())
    subject = digest(study.revision, {name: id(result) for name, result in found.items()})
    if st.session_state.get(_SOURCES, ("",))[0] != subject:
        described = _as_described(study, found.get(MEASURES))
        compares = MEASURES in found and described.settings.report.detail != "shown"
        evaluation = state.shown() if compares else state.evaluation()
        evaluation = replace(evaluation, study=_as_described(state.study(), found.get(MEASURES)))
        with state.progress() as progress:
            result = followed(Sources(evaluation, found, follows_pages=True, set_aside=stale), progress)
        st.session_state[_SOURCES] = (subject, result, found)  # The results are kept, so that their ids stay theirs.
    state.shown()
    return st.session_state[_SOURCES][1]


def _as_described(study: Study, compared: Comparison | None) -> Study:
    """Where the user has set something other than Compare's choice, the report describes that, as the pages do."""
    if compared and "report.detail" not in study.settings.given and not is_in_use(compared.choice, study.settings):
        return study.with_settings({"report.detail": "shown"})
    return study


def _offered() -> dict[str, tuple[str, object]]:
    return st.session_state.setdefault("report:offered", {})


def _basis(name: str) -> str:
    study = state.study()
    return basis(study, (), getattr(study.settings, name, None), study.files.get(_OWN_FILES.get(name, "")))
