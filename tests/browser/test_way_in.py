"""From the app's first page to a brief on the user's own question, in few actions and with no error on the way."""

import re

from playwright.sync_api import expect

from framework.report.saved import saved_results
from framework.study import DataFile, open_study
from tests.report.reading import pdf_pages, text_of

MOST_ACTIONS = 15
SITE = "41.756, -111.822"
# Synthetic: ZIP codes and shifts, with no modes, as a staff list has them.
STAFF = "Employee,Home ZIP,Shift\n" + "".join(
    f"e{at},{('84321', '84341', '84335')[at % 3]},{('Day 7a-7p', 'Night 7p-7a')[at % 2]}\n" for at in range(60)
)


class Visitor:
    """Counts what the user does, and looks for an error after each step."""

    def __init__(self, app):
        self.app, self.page, self.actions = app, app.page, 0

    def _did(self):
        self.actions += 1
        self.app.settle()
        expect(self.page.get_by_test_id("stAlertContentError")).to_have_count(0)

    def follow(self, link):
        self.page.get_by_role("link", name=link).first.click()
        self._did()

    def click(self, button):
        self.page.get_by_role("button", name=button).first.click()
        self._did()

    def type(self, label, text):
        box = self.page.locator(f'input[aria-label*="{label}"]').first
        box.fill(text)
        box.press("Enter")
        self._did()

    def choose(self, question, answer):
        self.page.get_by_role("radiogroup", name=question).get_by_text(answer, exact=True).click()
        self._did()

    def upload(self, box, name, content):
        chosen = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.page.locator(f'[class*="st-key-upload-{box}-"] input[type=file]').set_input_files(chosen)
        self._did()

    def download(self, button):
        with self.page.expect_download() as saving:
            self.click(button)
        return saving.value.path().read_bytes()


def begun(app, decision):
    user = Visitor(app.open())
    user.follow("Begin with your own site")
    user.choose("What do you want to decide?", decision)
    user.type("Where is the site?", SITE)
    expect(app.page.get_by_test_id("stSidebar")).to_contain_text("Your new study")
    expect(app.page.locator(".st-key-headline")).to_have_count(0)
    return user


def brief_after_set_up(user):
    """The pages of the brief, by way of the site today and the answer."""
    page = user.page
    expect(page.get_by_test_id("stMain").get_by_text("taxi fare")).to_have_count(0)
    user.click("The marked figures are right")
    user.click("Start this study")
    expect(page.locator(".st-key-today")).to_contain_text("drive alone")
    user.click("See the answer")
    expect(page.get_by_role("button", name="Brief as PDF")).to_be_visible()
    pages = pdf_pages(user.download("Brief as PDF"))
    assert "not confirmed" not in "".join(pages) + page.get_by_test_id("stMain").text_content()
    assert user.actions <= MOST_ACTIONS and user.app.outside == []
    return pages


def test_a_university_learns_whether_to_build_its_deck(app):
    user = begun(app, "Whether to build more parking")
    user.type("Or students", "70")
    user.type("And staff", "30")
    user.type("How many spaces would you build?", "400")
    user.type("yearly permit", "600")
    user.type("How many spaces do you have today?", "50")
    user.choose("Does public transport serve the site?", "Yes")
    first, _ = brief_after_set_up(user)
    # 400 spaces at the American default of $52,000.
    assert "400" in first and "$20.8 million" in first and "$600" in first
    assert app.answer().partition(". ")[0] in first


def test_a_hospital_learns_how_to_cut_its_emissions_and_the_saved_study_keeps_the_answer(app):
    user = begun(app, "How to cut emissions or driving")
    user.upload("draft-survey", "staff.csv", STAFF.encode())
    expect(app.sentence).to_contain_text("60 commuters were read")
    user.type("By how much?", "10")
    user.type("What do drivers pay to park?", "5")
    user.choose("Does the site run seven days a week?", "Yes")
    user.choose("Does public transport serve the site?", "Yes")
    expect(app.page.get_by_text("Is 60 about right?")).to_be_visible()
    first, second = brief_after_set_up(user)
    verdict = app.answer().partition(". ")[0]
    assert "10%" in first and verdict in first and "The next step" in first + second
    assert "staff.csv" not in first + second
    expect(app.page.locator(".st-key-headline")).to_contain_text("Compare's choice")

    expect(app.go("Report").sentence).to_contain_text(verdict)
    assert verdict in text_of(user.download("Brief in Word"), ".docx")
    assert user.download(re.compile("(?<!Brief as )PDF")).startswith(b"%PDF-")

    app.go("Study")
    reopened = open_study(DataFile("saved.ridecase", user.download("Save this study")))
    assert list(saved_results(reopened).current) == ["measures"] and app.outside == []
