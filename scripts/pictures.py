"""Remake the manual's screenshots and sample documents: `python -m scripts.pictures [tutorial] [employer]`.

It drives the app as the browser tests do, and so needs `chromium` on the path; also `pdftoppm`, from Poppler.
"""

import io
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from framework.outputs import write_whole
from scripts.make_sample import EMPLOYER, STAFF_LIST
from tests.browser.conftest import BROWSERS, FLAGS, App, serving

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
WIDTH = 1366
NO_CHARGE = 'compare.ruled_out=["parking_charge"]'
_COLOURS = 192


def tutorial(scratch: Path) -> None:
    """Follow docs/tutorial.md."""
    with _app(scratch) as app:
        app.page.get_by_role("link", name="Begin with your own site").first.click()
        _type(app, "Where is the site?", "43.105, -89.325")
        app.page.locator('[class*="st-key-upload-draft-survey-"] input[type=file]').set_input_files(STAFF_LIST)
        _type(app, "Study name", "Lakeside Hospital (synthetic)")
        _type(app, "What do drivers pay to park?", "3")
        _type(app, "How many parking spaces are you short of?", "80")
        _shoot(app, "tutorial-study", height=1120)
        app.click("Use these shifts").click("The marked figures are right").click("Start this study").click(
            "See the answer"
        )
        _shoot(app, "tutorial-feasibility", height=900)
        app.go("Compare").type("compare.budget", 250_000)
        app.widget("compare.ruled_out").get_by_text("Parking charge").click()
        app.settle().click("Compare the measures")
        _shoot(app, "tutorial-compare", height=1010)
        with app.page.expect_download() as saving:
            app.click("Brief as PDF")
        _shoot_pages(saving.value.path(), "tutorial-brief", scratch)


def employer(scratch: Path) -> None:
    """The sample employer with its comparison: the report, the brief, and the README's and the guide's pictures."""
    study = scratch / "employer.ridecase"
    _ridecase("compare", EMPLOYER, "--set", NO_CHARGE, "--save", study)
    _ridecase("report", study, "-o", DOCS / "sample-report.pdf")
    _ridecase("report", study, "--brief", "-o", DOCS / "sample-brief.pdf")
    with _app(scratch, str(study)) as app:
        _shoot(app.go("2 Service design"), "app", height=1000)
        _shoot(app.click("Show Compare's choice").go("Compare"), "compare", height=1010)


@contextmanager
def _app(home: Path, *arguments: str) -> Iterator[App]:
    with serving(home, *arguments, advanced=False) as url, sync_playwright() as playwright:
        chromium = next(filter(None, map(shutil.which, BROWSERS)))
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        yield App(browser.new_page(viewport={"width": WIDTH, "height": 900}), url).open()


def _ridecase(*arguments: object) -> None:
    subprocess.run([sys.executable, "-m", "framework.cli", *map(str, arguments)], cwd=ROOT, check=True)


def _type(app: App, label: str, text: str) -> None:
    box = app.settle().page.locator(f'input[aria-label*="{label}"]').first
    box.fill(text)
    box.press("Enter")
    app.settle()


def _shoot(app: App, name: str, *, height: int) -> None:
    """The top of the page, with nothing hovered over or focused."""
    app.page.set_viewport_size({"width": WIDTH, "height": height})
    app.page.locator("h1").first.click(position={"x": 1, "y": 1})
    app.page.mouse.move(WIDTH - 1, 1)
    app.page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, 0)")
    app.settle().page.wait_for_timeout(3000)  # A map gives no sign when it has been drawn.
    _save(Image.open(io.BytesIO(app.page.screenshot())), name)


def _shoot_pages(pdf: Path, name: str, scratch: Path) -> None:
    """A document's pages, side by side."""
    subprocess.run(
        ["pdftoppm", "-png", "-scale-to-x", str(WIDTH // 2), "-scale-to-y", "-1", pdf, scratch / name], check=True
    )
    pages = [Image.open(path) for path in sorted(scratch.glob(f"{name}-*.png"))]
    spread = Image.new("RGB", (len(pages) * (pages[0].width + 2) + 2, pages[0].height + 4), "lightgrey")
    for number, page in enumerate(pages):
        spread.paste(page, (2 + number * (page.width + 2), 2))
    _save(spread, name)


def _save(picture: Image.Image, name: str) -> None:
    content = io.BytesIO()
    picture.convert("RGB").quantize(_COLOURS, Image.Quantize.FASTOCTREE).save(content, "PNG", optimize=True)
    write_whole({DOCS / "images" / f"{name}.png": content.getvalue()})


if __name__ == "__main__":
    for part in (tutorial, employer):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            with tempfile.TemporaryDirectory() as folder:
                part(Path(folder))
