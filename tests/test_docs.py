import re
from pathlib import Path

import pytest

from scripts import settings_reference

ROOT = Path(__file__).resolve().parents[1]


def test_the_settings_reference_is_current():
    written = settings_reference.PAGE.read_text(encoding="utf-8")
    assert written == settings_reference.reference(), "run: python -m scripts.settings_reference"


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
