"""The Scenarios page, without a browser."""

from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

from framework.study.hosting import HOSTED_VARIABLE
from framework.ui.state import Session
from tests.explore.small import small_study

PAGE = Path(__file__).resolve().parents[2] / "pages" / "scenarios.py"
ONE_CELL = {"recommend.fares": (0.5,), "recommend.detours": (0.2,), "recommend.seats": (3,)}


class Page:
    def __init__(self, tab):
        self.app, self.tab = AppTest.from_file(str(PAGE), default_timeout=120), tab
        self.session = self.app.session_state["ridecase"] = Session(small_study(ONE_CELL))
        self.run()

    def run(self):
        self.app.session_state["tabs:scenarios"] = self.tab
        assert not self.app.run().exception

    def click(self, label):
        next(button for button in self.app.button if label in button.label).click()
        self.run()

    @property
    def text(self):
        return " ".join(str(each.proto.body) for each in (*self.app.get("html"), *self.app.info, *self.app.error))


def test_a_recommendation_is_applied_and_never_shown_stale():
    page = Page("Recommend")
    page.click("Find the best service")
    page.click("Use the recommendation")
    assert "For the best net result, choose" in page.text
    assert (page.session.study.settings.demand.fare_share, page.session.study.settings.service.seats) == (0.5, 3)
    page.session.study, page.session.outcome = page.session.study.with_settings({"costs.lease": 9}), None
    page.run()
    assert "choose Option" not in page.text and "has changed since the last run" in page.text


def test_a_scenario_is_kept_used_and_deleted():
    page = Page("Saved scenarios")
    page.app.text_input(key="scenario-name").set_value("<b>Four</b>")
    page.click("Keep this scenario")
    page.app.number_input(key="setting:service.seats").set_value(3)
    page.run()
    assert "&lt;b&gt;Four&lt;/b&gt;" in page.text and "● 4" in page.text
    page.click("Use")
    page.click("Delete")
    assert (page.session.study.settings.service.seats, page.session.study.settings.scenarios) == (4, ())


@pytest.mark.parametrize(("typed", "words"), [("3, x", "not a number"), ("4,000", "thousands"), ("", "no values")])
def test_a_bad_value_in_the_grid_is_explained(typed, words):
    page = Page("Sweep")
    page.app.text_input(key="sweep:service.seats").set_value(typed)
    page.run()
    assert words in page.text
    assert not [button for button in page.app.button if button.label.startswith("Sweep")]


def test_visitors_cannot_name_a_scheduler(monkeypatch):
    assert "Dask scheduler" in [box.label for box in Page("Risk").app.text_input]
    monkeypatch.setenv(HOSTED_VARIABLE, "1")
    assert "Dask scheduler" not in [box.label for box in Page("Risk").app.text_input]
