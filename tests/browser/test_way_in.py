"""From the app's first page to a PDF of one's own site, in few actions and with no error on the way."""

from playwright.sync_api import expect

# Synthetic: ZIP codes and shifts, with no modes, as a staff list has them.
STAFF = "Employee,Home ZIP,Shift\n" + "".join(
    f"e{at},{('84321', '84341', '84335')[at % 3]},{('Day 7a-7p', 'Office 8a-5p')[at % 2]}\n" for at in range(60)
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

    def upload(self, box, name, content):
        chosen = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.page.locator(f'[class*="st-key-upload-{box}-"] input[type=file]').set_input_files(chosen)
        self._did()

    def download(self, button):
        with self.page.expect_download() as saving:
            self.click(button)
        return saving.value.path().read_bytes()


def test_a_staff_list_reaches_a_pdf_in_ten_actions(app):
    user = Visitor(app.without_maps().open())
    user.follow("Begin with your own site")
    user.type("Where is the site?", "41.756, -111.822")
    user.upload("draft-survey", "staff.csv", STAFF.encode())
    expect(app.sentence).to_contain_text("60 commuters were read")
    user.type("What do drivers pay to park?", "5")
    user.click("The marked figures are right")
    user.click("Start this study")
    user.click("See the answer")
    expect(app.page.get_by_text("you have not confirmed")).to_have_count(0)
    user.follow("Report")
    pdf = user.download("PDF")
    assert (pdf[:5], user.actions <= 10, app.outside) == (b"%PDF-", True, [])
