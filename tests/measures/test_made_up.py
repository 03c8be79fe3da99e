"""A measure and a service that Ridecase has never heard of, registered as CONTRIBUTING says, reach the brief.

The settings are built from the registers on import, so each registration needs a process of its own.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
MINIBUS_KIND = """
from framework.kinds import vanpool


class OwnMinibuses(type(vanpool.KIND.options[0])):
    number, name = 11, "Minibus club"


class Minibuses(type(vanpool.KIND)):
    key, options = "minibus", (OwnMinibuses(),)


KIND = Minibuses()
"""
MINIBUS_MEASURE = """
from framework.measures.measure import ServiceMeasure


class Minibus(ServiceMeasure):
    key, name, setting, unit = "minibus", "Minibus club", "vanpool.subsidy", "share"
    colour, next_step = "#003f5c", "Find a garage for the minibuses."

    def levels(self, settings):
        return (1.0,)

    def terms(self, level, shown):
        return f"{shown} paid"

    def phrase(self, level, shown):
        return f"a minibus club with {shown} paid"


MEASURE = Minibus()
"""
PROGRAM = """
import json, sys, types
import framework.kinds, framework.measures

framework.measures.__path__.append(sys.argv[1] + "/measures")
framework.kinds.__path__.append(sys.argv[1] + "/kinds")
# The kind's line in KIND_NAMES must be there before the settings are imported.
kinds = sys.modules["framework.study.settings.kinds"] = types.ModuleType("kinds")
exec(open("framework/study/settings/kinds.py").read(), vars(kinds))
kinds.KIND_NAMES["minibus"] = "Minibus club"

from benchmarks.sites import US_SITES, SyntheticSite
from framework import evaluate
from framework.explore.compare import compare
from framework.explore.compare.measures import ladders_of
from framework.explore.runner import Runner
from framework.report.brief import compose_brief
from framework.report.charts.compare import colour_of
from framework.report.sources import MEASURES, Sources

found = {}
one_town = SyntheticSite(30, 0.05, {6: 1.0}, (8,), towns=1)
for key, site, people in (("walking_bonus", US_SITES["City hospital"], 400), ("minibus", one_town, 200)):
    asked = {"compare.goal": "co2e", "service.kind": "none", "finance.parking_space_cost": 200_000}
    study = site.study(people, changes=asked)
    comparison = compare(Runner(study), ladders={key: ladders_of(study.settings)[key][-1:]})
    choice = comparison.choice
    assert choice.levels, comparison.rows
    outcome = evaluate(study.with_settings(choice.settings), options=[choice.option]).shown
    gains = outcome.gains(study.settings)
    found[key] = {
        "choice": choice.levels,
        "colour": colour_of(choice),
        "yearly_cost": choice.effects.yearly_cost,
        "account": outcome.organization.amounts,
        "walkers": [float(gains["weight"][gains[column] == "walk"].sum()) for column in ("mode", "mode_after")],
        "days": outcome.account.days * (1 - study.settings.calendar.absence),
        "brief": repr(compose_brief(Sources(evaluate(study), {MEASURES: comparison})).chapters),
    }
print(json.dumps(found))
"""


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    folder = tmp_path_factory.mktemp("made_up")
    examples = re.findall(r"```python\n(.*?)```", (ROOT / "CONTRIBUTING.md").read_text(), re.DOTALL)
    files = {
        "measures/walking_bonus.py": next(text for text in examples if "MEASURE =" in text),
        "measures/minibus.py": MINIBUS_MEASURE,
        "kinds/minibus/__init__.py": MINIBUS_KIND,
    }
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)
    run = subprocess.run([sys.executable, "-c", PROGRAM, str(folder)], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)


def test_a_made_up_measure_moves_people_and_is_paid_for(found):
    bonus = found["walking_bonus"]
    today, after = bonus["walkers"]
    assert bonus["choice"] == {"walking_bonus": 8} and after > today > 0
    paid = after * 8 * bonus["days"]
    assert bonus["account"]["Walking bonus: payments to commuters"] == pytest.approx(
        -paid, rel=0.1
    )  # One draw's walkers.
    assert bonus["account"]["Walking bonus: running cost"] == -500
    assert bonus["yearly_cost"] == pytest.approx(-sum(bonus["account"].values()))


@pytest.mark.parametrize(
    ("key", "colour", "phrase", "next_step"),
    [
        ("walking_bonus", "#7a5195", "a walking bonus of $8 a day", "Decide how walkers will claim the bonus."),
        ("minibus", "#003f5c", "a minibus club with 100% paid", "Find a garage for the minibuses."),
    ],
)
def test_the_brief_speaks_of_each_in_its_own_words(found, key, colour, phrase, next_step):
    brief = found[key]["brief"]
    assert list(found[key]["choice"]) == [key] and found[key]["colour"] == colour
    assert phrase in brief and next_step in brief
    assert "shared taxis" not in brief and "anpools" not in brief
