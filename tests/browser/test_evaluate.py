"""The first three pages in Chromium."""

from playwright.sync_api import expect

from framework.study import save_study
from tests.studies import crowd, study_of

AWKWARD = "$5 and $6 **b** <i>x</i> :smile: :red[r] :material/home: a -> b www.example.com ![i](p.png)"


def test_a_deep_link_opens_and_a_new_fare_reaches_every_page(new_server, visit, tmp_path):
    save_study(study_of(crowd(150), {"name": AWKWARD, "background_map": False}), tmp_path / "small.ridecase")
    with new_server(tmp_path / "small.ridecase") as url:
        app = visit(url).open("feasibility")
        assert app.page.locator("h1").inner_text() == "Feasibility"
        name = app.page.get_by_test_id("stSidebarUserContent").locator("strong").first
        assert name.inner_text().replace("\N{WORD JOINER}", "") == AWKWARD
        assert name.locator("*").count() == 0

        before = [app.answer(), app.go("2 Service design").answer()]
        riders = int(app.go("1 Demand").headline()["Riders"])
        app.widget("demand.fare_share").get_by_role("slider").press("PageUp")
        expect(app.page.locator(".ridecase-answer")).to_contain_text("At 50% of the taxi fare", timeout=120_000)
        assert int(app.settle().headline()["Riders"]) < riders
        assert app.go("2 Service design").answer() != before[1]
        assert app.go("3 Feasibility").answer() != before[0]

        sentence = app.answer()
        with app.page.expect_download() as download:
            app.click("The options' figures")
        assert "Own fleet" in download.value.path().read_text("utf-8-sig")
        assert app.answer() == sentence

        app.go("1 Demand")
        assert app.widget("demand.fare_share").get_by_test_id("stSliderThumbValue").inner_text() == "50%"
        assert app.widget("service.max_detour").get_by_test_id("stSliderThumbValue").inner_text() == "30%"
        assert app.outside == []


def test_maps_and_playback_make_no_outside_request_with_the_background_off(app):
    with app.page.expect_response("**/media/*.json", timeout=240_000) as roads:
        app.open("service")
    assert len(roads.value.json()) > 1000

    app.tab("Playback")
    expect(app.page.locator(".tally")).to_contain_text("vehicles moving", timeout=60_000)
    paused_at = app.page.locator(".clock").inner_text()
    app.page.get_by_role("button", name="Play", exact=True).click()
    expect(app.page.locator(".clock")).not_to_have_text(paused_at, timeout=60_000)
    assert app.outside == []

    # The same server under another name shows that a request would have been noticed.
    elsewhere = app.url.replace("127.0.0.1", "localhost") + "/"
    app.page.evaluate("address => fetch(address).catch(() => null)", elsewhere)
    assert app.outside == [elsewhere]
