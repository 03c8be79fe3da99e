"""The Traffic page, without a browser."""

import pytest

from framework.memory import MEMORY
from tests.explore.traffic.networks import corridor_study
from tests.pages.driver import answer_of, opened, ran
from tests.studies import crowd, study_of


def test_without_roads_it_says_what_is_needed():
    app = opened(study_of(crowd(5)), "traffic")
    assert "needs a road network" in answer_of(app)
    assert not app.tabs


@pytest.mark.parametrize("mode", ["car", "walk"])
def test_every_tab_opens(mode):
    app = opened(corridor_study(mode), "traffic")
    for name in [tab.label for tab in app.tabs][1:]:
        app.session_state["tabs:traffic"] = name
        assert not ran(app.run()).error
    assert len(app.info) == (mode == "walk")


def test_a_change_to_the_market_leaves_the_streets_as_worked_out():
    app = opened(corridor_study(), "traffic")
    app.session_state["tabs:traffic"] = "An open market"
    price, runs = ran(app.run()).main.metric[4].value, MEMORY.computed["compare_streets"]
    app.session_state["tabs:traffic"] = "An open market"
    ran(app.number_input("setting:traffic.market.passenger_utility").set_value(3).run())
    assert app.main.metric[4].value != price
    assert MEMORY.computed["compare_streets"] == runs
