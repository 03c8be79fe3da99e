"""From a staff list to the two-page brief, in Chromium."""

from playwright.sync_api import expect

from framework.report.saved import saved_results
from framework.study import DataFile, open_study
from tests.browser.test_way_in import STAFF, Visitor
from tests.report.reading import pdf_pages, text_of


def test_a_staff_list_reaches_the_brief_and_the_saved_study_keeps_its_verdict(app):
    name, content = "staff.csv", STAFF.encode()
    user = Visitor(app.without_maps().open())
    user.follow("Begin with your own site")
    user.type("Where is the site?", "41.756, -111.822")
    user.upload("draft-survey", name, content)
    user.click("The marked figures are right")
    user.click("Start this study")
    app.go("Compare").type("parking.spaces_needed", 30)
    user.click("Compare the measures")
    expect(app.page.get_by_role("button", name="Brief as PDF")).to_be_visible()
    verdict = app.answer().partition(". ")[0]

    expect(app.page.locator(".st-key-headline")).to_contain_text("Compare's choice")

    first, second = pdf_pages(user.download("Brief as PDF"))
    assert "30 spaces" in first and verdict in first and "The next step" in second
    assert name not in first + second

    expect(app.go("Report").sentence).to_contain_text(verdict)
    assert verdict in text_of(user.download("Brief in Word"), ".docx")

    app.go("Study")
    reopened = open_study(DataFile("saved.ridecase", user.download("Save this study")))
    assert list(saved_results(reopened).current) == ["measures"] and app.outside == []
