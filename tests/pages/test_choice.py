"""Once the measures are compared, the pages and the report tell one story."""

from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

from framework.explore.compare.question import TUNED_KEYS
from framework.report.assumptions import CONFIRMED
from framework.report.relevance import assumptions_in
from framework.study.settings import reset
from framework.ui.state import Session
from tests.explore.compare.site import LADDERS, asking
from tests.pages.driver import ROOT, opened, ran, settings_of


@pytest.fixture
def untuned(monkeypatch):
    few = {"parking_charge": LADDERS["parking_charge"]}
    monkeypatch.setattr("framework.explore.compare.running.ladders_of", lambda settings: few)
    monkeypatch.setattr("framework.ui.report.panels._preview", lambda *arguments: [])
    study = asking(9)
    return replace(study, settings=reset(study.settings, TUNED_KEYS))


def test_making_the_brief_has_the_pages_follow_its_choice_and_confirms_nothing(untuned):
    app = AppTest.from_file(ROOT / "pages" / "report.py", default_timeout=300)
    app.session_state["ridecase"] = Session(untuned)
    ran(app.run().button("run:measures:True").click().run())
    written = app.session_state["report:sources"][1]
    assert written.follows_comparison and settings_of(app).policy.parking_charge > 0
    assert not [each for each in assumptions_in(written) if each.info.key in written.chosen and each.basis == CONFIRMED]


def test_the_sidebar_names_a_charge_whose_income_would_pass_for_the_services():
    app = opened(asking(changes={"service.kind": "carpool", "policy.parking_charge": 3}), "service", advanced=False)
    assert any("Carpool, with a parking charge of \\$3 a day" in each.value for each in app.sidebar.caption)
