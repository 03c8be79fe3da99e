"""One plan shows one cost, wherever it is shown."""

import json
from dataclasses import replace

import pytest

from framework.cli import main
from framework.explore.basis import basis
from framework.explore.compare.question import TUNED_KEYS
from framework.pipeline import evaluate
from framework.report.brief import compose_brief
from framework.report.compose import compose
from framework.report.formats import Formats
from framework.report.sentences.lead import finding
from framework.report.sources import Sources
from framework.report.verdict import verdict_of
from framework.report.writers import WRITERS
from framework.study import save_study
from framework.study.settings import reset
from tests.explore.compare.site import asking
from tests.pages.driver import answer_of, go, headline_of, opened, plain, ran
from tests.report.comparing import compared
from tests.report.reading import rows_of, text_of, workbook
from tests.studies import crowd, study_of

LADDERS = {"cash_out": (8.0,)}


def printed_json(capsys, *arguments):
    with pytest.raises(SystemExit):
        main([*arguments, "--json"])
    return json.loads(capsys.readouterr().out)


def test_the_pages_the_brief_the_report_the_workbook_and_the_json_agree(monkeypatch, tmp_path, capsys):
    monkeypatch.setattr("framework.explore.compare.running.ladders_of", lambda settings: LADDERS)
    study = asking(25, {"finance.parking_space_cost": 600_000}, who_pays="budget")
    study = replace(study, settings=reset(study.settings, TUNED_KEYS))
    save_study(study, path := tmp_path / "plant.ridecase")
    choice = printed_json(capsys, "compare", str(path))["choice"]
    assert choice["key"] == "cash_out" and choice["costs"]["building"] > 0
    running, in_all = choice["yearly_cost"], choice["whole_life_cost"] - choice["costs"]["commuters"]
    running_text, in_all_text = map(Formats().about, (running, in_all))
    assert running_text != in_all_text

    changes = [f"--set={key}={json.dumps(value)}" for key, value in choice["settings"].items()]
    options = printed_json(capsys, "run", str(path), *changes)["options"]
    (option,) = (each for each in options if each["option"] == choice["option"])
    assert (-option["organization_net"], option["parking_freed"]) == (pytest.approx(running), choice["parking_freed"])

    sources = Sources(evaluate(study.with_settings(choice["settings"]), options=[0]))
    sources = replace(sources, results={"measures": compared(study, **LADDERS)})
    brief, report = compose_brief(sources), compose(sources, ["summary", "measures"])
    for suffix in (".pdf", ".docx"):
        text = text_of(WRITERS[suffix](brief), suffix)
        assert f"Running cost a year {running_text}" in text and f"Your cost a year {in_all_text}" in text
    assert report.chapters[0].blocks[0] == brief.chapters[0].blocks[0]
    sheet = rows_of(workbook(WRITERS[".xlsx"](report))["Comparison"])
    cells = dict(zip(sheet["Measure"], next(row for row in sheet.values() if row[0] == "The choice"), strict=True))
    assert (cells["Cost of the measure"], cells["Cost to you"]) == pytest.approx((running, in_all))

    app = opened(study, "scenarios", advanced=False, follow=True)
    app.session_state["compare:asked"] = basis(study, (*TUNED_KEYS, "parking.spaces_needed"))
    assert answer_of(ran(app.run())).startswith(brief.chapters[0].blocks[0].sentence)
    assert {each.label: plain(each.value) for each in app.main.metric}["Your cost a year"] == in_all_text
    assert headline_of(app)["Running cost a year"][0] == running_text
    assert headline_of(app)["Parking freed"][0] == str(choice["parking_freed"])
    assert any(f"your cost a year is {in_all_text}" in plain(each.value) for each in app.sidebar.caption)
    assert f"cost you {running_text} a year" in answer_of(go(app, "feasibility"))


def test_parking_income_does_not_turn_a_loss_making_taxi_service_into_a_profit():
    changes = {"country": "US", "policy.parking_charge": 20, "demand.fare_share": 0.15, "compare.goal": "co2e"}
    cheap = {"costs.administration": 0, "costs.booking_system": 0, "feasibility.option": 1}
    study = study_of(crowd(80, mode=["car"], arrive=["08:00"], depart=["17:00"]), changes | cheap)
    result = evaluate(study, options=[1])
    assert result.shown.account.net < 0 < result.shown.organization.net
    loss = Formats().about(-result.shown.account.net)
    assert f"would lose {loss} a year" in verdict_of(result).sentence
    assert f"would lose {loss} a year" in finding(result.shown, study.settings)
    figures = headline_of(opened(study, "study"))
    assert (
        list(figures)[:2] == ["Service's loss a year", "CO2e added (t)"] and figures["Service's loss a year"][0] == loss
    )
