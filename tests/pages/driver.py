"""Run the whole app without a browser."""

import html
import re
from pathlib import Path

from streamlit.testing.v1 import AppTest

from framework.explore.following import picked
from framework.ui.state import Session

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted(path.stem for path in (ROOT / "pages").glob("*.py"))


def opened(study, page="demand", *, advanced=True, follow=False):
    """The app with `study` open, after its first run.

    A new user sees it without `advanced`, and with `follow`: the best option is shown in place of the study's default.
    """
    app = AppTest.from_file(ROOT / "app.py", default_timeout=300)
    app.session_state["ridecase"] = Session(study if follow or study is None else picked(study))
    app.session_state["advanced"] = advanced
    return ran(app.run()) if page == "demand" else go(app, page)


def go(app, page):
    return ran(app.switch_page(f"pages/{page}.py").run())


def ran(app):
    """`app`, if its last run ended without a traceback."""
    assert [(failure.message, failure.stack_trace[-2:]) for failure in app.exception] == []
    return app


def settings_of(app):
    return app.session_state["ridecase"].study.settings


def answer_of(app):
    """The sentence that opens the page."""
    bodies = "".join(element.proto.body for element in app.get("html"))
    return html.unescape(re.sub("</?span>", "", re.search(r'class="ridecase-answer">(.*?)</p>', bodies)[1]))


def plain(markdown):
    """Escaped Markdown as the reader sees it."""
    return re.sub(r"\\(.)", r"\1", markdown).replace("\N{WORD JOINER}", "")


def headline_of(app):
    """The sidebar's value and change for each figure."""
    return {figure.label: (plain(figure.value), plain(figure.delta)) for figure in app.sidebar.metric}
