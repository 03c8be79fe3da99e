"""Take a file of answers, and keep it for the session."""

import streamlit as st

from framework.study import DataFile
from framework.ui import show
from framework.ui.study.uploads import TABLES

IGNORED = "estimation:ignored"
"""The session's key for the columns that the user left out of the fit."""
_FILE = "estimation:file"
_WIDGET = "estimation-upload"


def box() -> DataFile | None:
    """The upload. The file outlasts its widget, which Streamlit empties on a change of tab or page."""
    show.heading("2. Upload the answers")
    show.note(
        "Write yes or no in the column “switch”. A survey of your own will do, if it has the columns id, "
        "switch, extra_cost and extra_min."
    )
    uploaded = st.file_uploader(
        "Answers, as CSV or a workbook",
        type=TABLES,
        key=_WIDGET,
        on_change=_keep,
        help="A row for each answer. extra_cost and extra_min are the shared ride's cost and minutes less "
        "today's, for one trip. A column “mode”, and any further columns of numbers, are used too.",
    )
    file: DataFile | None = st.session_state.get(_FILE)
    if file and not uploaded:
        show.note(f"Showing {file.name}.")
        st.button("Close this file", key="estimation-close", on_click=_keep)
    return file


def _keep() -> None:
    uploaded = st.session_state.get(_WIDGET)
    st.session_state[_FILE] = DataFile(uploaded.name, uploaded.getvalue()) if uploaded else None
    st.session_state[IGNORED] = ()
