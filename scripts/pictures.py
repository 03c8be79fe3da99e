"""Remake the manual's screenshots and sample documents.

    python -m scripts.pictures [tutorial] [emissions] [employer] [services]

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
from framework.report.sample import with_sample_comparison
from framework.study import load_study, save_study
from framework.study.bundled import employer_path
from scripts.make_sample import STAFF_LIST
from tests.browser.conftest import BROWSERS, FLAGS, App, serving

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
WIDTH = 1366
SITE = "43.105, -89.325"
_COLOURS = 192


def tutorial(scratch: Path) -> None:
    """Follow docs/tutorial.md."""
    with _app(scratch) as app:
        _begin(app, "Whether to build more parking", "Lakeside University (invented)")
        _type(app, "Or students", "2400")
        _type(app, "And staff", "900")
        _type(app, "How many spaces would you build?", "400")
        _type(app, "yearly permit", "600")
        _type(app, "How many spaces do you have today?", "1400")
        _choose(app, "Does public transport serve the site?", "Yes")
        _shoot(app, "tutorial-study", height=1250)
        _type(app.click("The marked figures are right").unfold("Do students drive less"), "Students: share", "35")
        _shoot(app.click("Start this study"), "tutorial-today", height=1250)
        _shoot(app.click("See the answer"), "tutorial-compare", height=1010)
        _shoot_brief(app, "tutorial-brief", scratch)


def emissions(scratch: Path) -> None:
    """Follow docs/tutorial-emissions.md."""
    with _app(scratch) as app:
        _begin(app, "How to cut emissions or driving", "Lakeside Hospital (synthetic)")
        app.page.locator('[class*="st-key-upload-draft-survey-"] input[type=file]').set_input_files(STAFF_LIST)
        _type(app.click("Use these shifts"), "By how much?", "10")
        _type(app, "What do drivers pay to park?", "3")
        app.click("The marked figures are right")
        _choose(app, "Does public transport serve the site?", "Yes")
        _choose(app, "Does the site run seven days a week?", "Yes")
        _shoot(app, "emissions-study", height=1300)
        _shoot(app.click("Start this study"), "emissions-today", height=1250)
        _shoot_brief(app.click("See the answer"), "emissions-brief", scratch)


def employer(scratch: Path) -> None:
    """The sample as the app opens it: the report, the brief, and the pictures in the README and the guide.

    Run `python -m scripts.sample_comparison` first.
    """
    study = scratch / "employer.ridecase"
    save_study(with_sample_comparison(load_study(employer_path()), employer_path()), study)
    _ridecase("report", study, "-o", DOCS / "sample-report.pdf")
    _ridecase("report", study, "--brief", "-o", DOCS / "sample-brief.pdf")
    with _app(scratch, page="service") as app:
        _shoot(app, "app", height=1000)
        _shoot(app.click("Show Compare's choice").go("Compare"), "compare", height=1490)


def services(scratch: Path) -> None:
    """The examples of the guides to carpools and vanpools."""
    examples: dict[str, dict[str, object]] = {"carpool": {"carpool.incentive": 2}, "vanpool": {"vanpool.subsidy": 0.6}}
    for kind, terms in examples.items():
        home = scratch / kind
        home.mkdir()
        save_study(load_study(employer_path(), {"service.kind": kind, **terms}), home / "example.ridecase")
        with _app(home, str(home / "example.ridecase"), page="service") as app:
            _shoot(app, kind, height=1000)


def _begin(app: App, decision: str, name: str) -> None:
    _choose(app, "What do you want to decide?", decision)
    _type(app, "Where is the site?", SITE)
    _type(app, "Study name", name)


@contextmanager
def _app(home: Path, *arguments: str, page: str = "study") -> Iterator[App]:
    with serving(home, *arguments, advanced=False) as url, sync_playwright() as playwright:
        chromium = next(filter(None, map(shutil.which, BROWSERS)))
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        yield App(browser.new_page(viewport={"width": WIDTH, "height": 900}), url).open(page)


def _ridecase(*arguments: object) -> None:
    subprocess.run([sys.executable, "-m", "framework.cli", *map(str, arguments)], cwd=ROOT, check=True)


def _choose(app: App, question: str, answer: str) -> None:
    app.settle().page.get_by_role("radiogroup", name=question).get_by_text(answer, exact=True).click()
    app.settle()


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


def _shoot_brief(app: App, name: str, scratch: Path) -> None:
    with app.page.expect_download() as saving:
        app.click("Brief as PDF")
    _shoot_pages(saving.value.path(), name, scratch)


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
    for part in (tutorial, emissions, employer, services):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            with tempfile.TemporaryDirectory() as folder:
                part(Path(folder))
