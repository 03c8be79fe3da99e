"""The first three pages in Chromium."""

import pytest
from playwright.sync_api import expect

from framework.study import save_study
from tests.studies import crowd, study_of

AWKWARD = "$5 and $6 **b** <i>x</i> :smile: :red[r] :material/home: a -> b www.example.com ![i](p.png)"


def test_a_deep_link_opens_and_a_new_fare_reaches_every_page(new_server, visit, tmp_path):
    changes = {"name": AWKWARD, "background_map": False, "demand.feedback": False, "service.effort": "quick"}
    save_study(study_of(crowd(150), changes), tmp_path / "small.ridecase")
    with new_server(tmp_path / "small.ridecase") as url:
        app = visit(url).open("feasibility")
        expect(app.page.locator("h1")).to_have_text("Feasibility")
        name = app.page.get_by_test_id("stSidebarUserContent").locator("strong").first
        assert name.inner_text().replace("\N{WORD JOINER}", "") == AWKWARD
        expect(name.locator("*")).to_have_count(0)

        before = [app.answer(), app.go("2 Service design").answer()]
        riders = int(app.go("1 Demand").headline()["Riders"])
        app.widget("demand.fare_share").get_by_role("slider").press("PageUp")
        expect(app.sentence).to_contain_text("At 50% of the taxi fare")
        assert int(app.settle().headline()["Riders"]) < riders
        expect(app.go("2 Service design").sentence).not_to_have_text(before[1])
        expect(app.go("3 Feasibility").sentence).not_to_have_text(before[0])

        sentence = app.answer()
        with app.page.expect_download() as download:
            app.click("The options' figures")
        assert "Own fleet" in download.value.path().read_text("utf-8-sig")
        expect(app.sentence).to_have_text(sentence)

        app.go("1 Demand")
        expect(app.widget("demand.fare_share").get_by_test_id("stSliderThumbValue")).to_have_text("50%")
        expect(app.widget("service.max_detour").get_by_test_id("stSliderThumbValue")).to_have_text("30%")
        assert app.outside == []


@pytest.mark.maps
def test_maps_and_playback_make_no_outside_request_with_the_background_off(app):
    with app.page.expect_response("**/media/*.json") as roads:
        app.open("service")
    assert len(roads.value.json()) > 1000

    app.tab("Playback")
    expect(app.page.locator(".tally")).to_contain_text("vehicles moving")
    paused_at = app.page.locator(".clock").inner_text()
    app.page.get_by_role("button", name="Play", exact=True).click()
    expect(app.page.locator(".clock")).not_to_have_text(paused_at)
    assert app.outside == []

    # The same server under another name shows that a request would have been noticed.
    elsewhere = app.url.replace("127.0.0.1", "localhost") + "/"
    app.page.evaluate("address => fetch(address).catch(() => null)", elsewhere)
    assert app.outside == [elsewhere]
