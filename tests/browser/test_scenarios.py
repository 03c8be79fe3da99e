from framework.study import save_study
from tests.browser.conftest import PATIENCE_MS
from tests.explore.small import small_study


def test_a_click_on_the_heat_map_applies_that_cell(new_server, visit, tmp_path):
    save_study(small_study({"background_map": False}), tmp_path / "small.ridecase")
    with new_server(tmp_path / "small.ridecase") as url:
        app = visit(url, height=1200).open("scenarios").tab("Sweep")
        for label, values in (("Seats", "3"), ("Detour limit", "20"), ("Fare", "50")):
            box = app.page.get_by_role("textbox", name=label)
            box.fill(values)
            box.press("Enter")
            app.settle()
        app.click("Sweep 1 scenario")
        label = app.page.get_by_test_id("stVegaLiteChart").first.locator(".mark-text.role-mark text").nth(4)
        net = label.text_content(timeout=PATIENCE_MS)
        assert app.headline()["Net a year"] != net
        label.click()
        app.page.locator(".st-key-headline").get_by_text("Minivans").wait_for(timeout=PATIENCE_MS)
        assert app.settle().headline()["Net a year"] == net
        assert "of the 6 combinations" in app.answer(), "applying a cell leaves the sweep true"
        assert app.outside == []
