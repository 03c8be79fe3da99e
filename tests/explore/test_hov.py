"""A lane or a toll discount on a study: the figures, their words, the panel and the report's section."""

import pytest
from streamlit.testing.v1 import AppTest

from framework.errors import InputError
from framework.explore.hov import lane_effect, with_regrouping
from framework.memory import Memory
from framework.pipeline import evaluate
from framework.progress import silent
from framework.report.formats import Formats
from framework.report.model import Drawing, Tabular
from framework.report.sections.hov import SECTION
from framework.report.sentences.hov import answer
from framework.report.sources import Sources
from framework.study import DataFile
from framework.ui.state import Session
from tests.pages.driver import answer_of, plain, ran
from tests.roads.builders import STEP_KM, osm, study, survey
from tests.studies import crowd, evaluated, flat_fares

KM = 100 * STEP_KM
MINUTES = 60 * KM / 30
ROADS = osm(
    {1: (0, 0), 2: (100, 0), 3: (0, 1), 4: (100, 1), 5: (50, 0)},
    [
        ([1, 5, 2], {"highway": "primary", "name": "High Road"}),
        ([1, 3, 4, 2], {"highway": "secondary", "name": "Low Road"}),
    ],
)
"""The low road takes 102 / 100 × 30 / 25 = 1.224 times as long."""
MEMORY = Memory()


def town(changes=None, homes=(100, 100)):
    """People who live on the high road, this many steps from the site."""
    settings = flat_fares(taxi=5) | {"demand.feedback": False, "hov.time_saving": 0.5} | (changes or {})
    return study(survey(*((f"p{n}", east, 0) for n, east in enumerate(homes))), settings, roads=ROADS)


def effect_of(changes=None, homes=(100, 100), option=2):
    result = evaluate(town(changes, homes), options=[option], memory=MEMORY)
    return result, lane_effect(result, memory=MEMORY)


def test_a_lane_halves_the_loaded_legs_and_not_the_empty_ones():
    result, effect = effect_of()
    before, after, costs = effect.before, effect.after, result.study.settings.costs
    assert (before.ride_min, after.ride_min) == pytest.approx((MINUTES, MINUTES / 2))
    assert (before.driving_hours, after.driving_hours) == pytest.approx((4 * MINUTES / 60, 3 * MINUTES / 60))
    saved = result.shown.account.days * MINUTES / 60 * (costs.running + costs.driver)
    assert (before.net, after.net) == pytest.approx((result.headline.net, result.headline.net + saved), abs=0.01)
    assert answer(effect, Formats()).sentence.startswith(
        "An HOV lane for 3 or more people would shorten the average trip by 11.1 minutes and improve the net result"
    )


def test_only_the_legs_with_enough_people_gain():
    _, effect = effect_of({"service.boarding_min": 1}, homes=(100, 50))
    assert effect.before.ride_min - effect.after.ride_min == pytest.approx(MINUTES / 4)
    _, effect = effect_of({"hov.least_people": 4})
    assert effect.after == effect.before
    assert "no ride has enough people" in answer(effect, Formats()).sentence


def test_a_small_toll_is_paid_and_the_discount_spares_the_loaded_legs():
    result, effect = effect_of({"hov.toll": 0.01, "hov.time_saving": 0, "hov.toll_discount": 0.75})
    a_leg = result.shown.account.days * KM * 0.01
    assert (effect.before.tolls, effect.after.tolls) == pytest.approx((4 * a_leg, 2.5 * a_leg))
    assert effect.after.net == pytest.approx(result.headline.net - 2.5 * a_leg, abs=0.01)
    assert answer(effect, Formats()).sentence.startswith("A toll discount for 3")


def test_a_high_toll_is_avoided_unless_that_breaks_the_detour_limit():
    _, effect = effect_of({"hov.toll": 5, "hov.time_saving": 0})
    assert (effect.before.ride_min, effect.before.tolls) == pytest.approx((1.224 * MINUTES, 0))
    assert (effect.after.ride_min, effect.after.tolls) == pytest.approx((MINUTES, 0))
    result, effect = effect_of({"hov.toll": 5, "service.max_detour": 0.2})
    assert (effect.before.ride_min, effect.before.tolls) == pytest.approx(
        (MINUTES, result.shown.account.days * 10 * KM)
    )


@pytest.mark.parametrize("option", range(1, 8))
def test_without_the_lane_every_option_is_as_evaluated(option):
    changes = {"service.kind": "carpool"} if option == 7 else {}
    result, effect = effect_of(changes | {"hov.least_people": 2}, homes=(100, 100, 90, 80, 70, 60, 50), option=option)
    assert (effect.before.net, effect.before.fleet) == pytest.approx((result.headline.net, result.headline.fleet))
    assert effect.after.ride_min == pytest.approx(effect.before.ride_min / 2)
    assert effect.after.net >= effect.before.net


@pytest.mark.parametrize("copies", [1, 3])
def test_regrouping_lets_riders_share_whom_the_detour_limit_kept_apart(copies):
    """Boarding takes 2 minutes, which a limit of 0 allows only with the lane. Two riders are solved exactly."""
    changes = {"service.max_detour": 0, "service.boarding_min": 2, "service.seats": 2}
    result, effect = effect_of(changes, homes=(100, 100) * copies)
    found = with_regrouping(effect, result, MEMORY).regrouping
    assert (found.riders, found.before.vehicles, found.after.vehicles) == (2 * copies, 2 * copies, copies)
    assert found.after.ride_min == pytest.approx(MINUTES / 2 + 1)
    assert found.before.ride_time_ratio == pytest.approx(1)


def test_a_study_without_roads_or_riders_is_told_so():
    with pytest.raises(InputError, match="this study has none"):
        lane_effect(evaluated(crowd(5)))
    with pytest.raises(InputError, match="Nobody rides"):
        effect_of(flat_fares(taxi=500))


def test_the_report_has_the_figures_and_the_map_while_they_are_true():
    result, _ = effect_of()
    results = {"hov": SECTION.analyses["hov"](Sources(result), silent)}
    blocks = list(SECTION.write(Sources(result, results)))
    tables = [block.table.cells for block in blocks if isinstance(block, Tabular)]
    assert tables[0].iloc[0].tolist() == ["Minutes a trip", "22.2", "11.1", "−11.1"]
    assert len(tables) == 2 and any(isinstance(block, Drawing) for block in blocks)
    other = evaluate(town().with_file("hov_links", DataFile("a.csv", b"name\nLow Road")), options=[2], memory=MEMORY)
    assert list(SECTION.write(Sources(other, results))) == []


def test_the_panel_follows_its_inputs():
    app = AppTest.from_string("from framework.ui import hov; hov.panel()", default_timeout=300)
    app.session_state["ridecase"] = Session(town())
    assert "by 11.1 minutes" in answer_of(ran(app.run()))
    ran(app.selectbox("setting:hov.roads_by").set_value("name").run())
    assert "No road is named" in plain(app.info[0].value)
    ran(app.multiselect[0].set_value(["Low Road"]).run())
    assert "by 8.6 minutes" in answer_of(app)  # 1 - 1.224 / 2 of 22.2
    ran(app.button[0].click().run())
    assert any("would need 1 vehicle either way" in plain(text.value) for text in app.markdown)
