"""What surrounds every page: the style, the sidebar, and errors turned into messages."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import streamlit as st

from framework.errors import RidecaseError
from framework.ui import finder, idle, layout, server, show, state, story
from framework.ui.sidebar import Sidebar
from framework.ui.study.recent import offer_last_study, resume
from framework.ui.text import escape

ASSETS = Path(__file__).parent / "assets"
_FIRST = "demand"
"""The page at the bare address."""


def run(sections: Mapping[str, Sequence[st.Page]]) -> None:
    """Draw the navigation and the page chosen in it."""
    server.guard()
    # The icon comes first: without one, the navigation would fetch the page's own icon from Google.
    st.set_page_config(page_icon=str(ASSETS / "icon.svg"), layout="wide")
    page = st.navigation(sections, expanded=True)
    st.set_page_config(f"{page.title} · Ridecase", str(ASSETS / "icon.svg"))
    st.logo(str(ASSETS / "logo.svg"), icon_image=str(ASSETS / "icon.svg"), size="large")
    st.html(ASSETS / "style.css")
    resume()
    held = state.session()
    idle.lighten_others(held)
    while held.refusals:
        st.toast(escape(f"Not changed. {held.refusals.pop(0)}"), icon=":material/block:", duration="long")
    notice = st.container(key="notice")
    try:
        sidebar = Sidebar(is_setting_up=page.url_path == "study")
    except RidecaseError as error:
        show.problem(error)
        return
    held.on_evaluated = sidebar.fill
    with notice, layout.guarded():
        offer_last_study()
        finder.results()
    content = st.container()
    names = {each.title: each.url_path or _FIRST for pages in sections.values() for each in pages}
    story.next_link(names[page.title], {name: title for title, name in names.items()})
    try:
        with content:
            page.run()
    except RidecaseError as error:
        with notice:
            show.problem(error)
            if held.earlier:
                st.button("Undo the last change", key="undo-problem", on_click=state.undo, type="primary")
    sidebar.finish()
