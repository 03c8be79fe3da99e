"""Low, likely and high uptake wherever a headline is given; the risk analysis; pilots and choice surveys."""

import json

import pytest
from scipy import stats
from scipy.special import expit

from benchmarks.sites import US_SITES
from framework.cli import main
from framework.demand.estimation.fit import fit_logit
from framework.demand.estimation.pilot import calibrate
from framework.demand.estimation.refine import refine
from framework.errors import InputError
from framework.explore.adoption.stakes import headroom
from framework.explore.uncertainty import changes_for, inputs_of
from framework.explore.uptake import uptake_range
from framework.notices import codes
from framework.pipeline import evaluate
from framework.report.compose import compose
from framework.report.model import Tabular
from framework.report.sources import Sources
from framework.study.folder import write_folder
from framework.study.settings import changed
from tests.demand.estimation.synthetic import answers_of, demand_of, synthetic_table
from tests.pages.driver import answer_of, headline_of, opened, plain, ran, settings_of

QUICK = {"service.effort": "quick", "demand.feedback": False}
STUDY = US_SITES["Office park"].study(400, changes=QUICK)
CASH_OUT = STUDY.with_settings({"service.kind": "none", "policy.cash_out": 8})


def test_each_level_is_the_study_run_at_that_uptake():
    outcomes = uptake_range(STUDY.with_settings({"demand.uptake": "high"})).outcomes
    assert outcomes["low"].plan.riders < outcomes["likely"].plan.riders < outcomes["high"].plan.riders
    assert outcomes["likely"].account.net == evaluate(STUDY, options=[2]).shown.account.net
    assert uptake_range(STUDY.with_settings({"demand.model": "logit"})) is None


def test_reluctances_out_of_order_are_refused():
    with pytest.raises(InputError, match="must not rise from low to likely"):
        STUDY.with_settings({"demand.reluctance.vanpool.likely": 100})


def test_the_command_the_report_and_the_page_give_the_same_range(tmp_path, capsys):
    with pytest.raises(SystemExit):
        main(["run", str(write_folder(CASH_OUT, tmp_path / "site")), "--json"])
    levels = json.loads(capsys.readouterr().out)["uptake"]
    spaces = [levels[level]["parking_freed"] for level in ("low", "likely", "high")]
    assert 0 < spaces[0] < spaces[1] < spaces[2]

    summary = compose(Sources(evaluate(CASH_OUT))).chapters[0]
    (table,) = (block.table.cells.set_index("Uptake") for block in summary.blocks if isinstance(block, Tabular))
    assert table["Spaces freed"].tolist() == list(map(str, spaces))

    app = opened(CASH_OUT)
    assert answer_of(app).startswith("With cash-out of $8 a day, ")
    assert headline_of(app)["Parking freed"][0] == str(spaces[1])
    assert any(f"{spaces[0]} to {spaces[2]} spaces freed" in plain(each.value) for each in app.sidebar.caption)


def test_the_fare_can_be_put_in_money_and_back():
    study = US_SITES["Office park"].study(150, changes=QUICK)
    app = opened(study)
    riding = evaluate(study, options=[2]).demand.table.query("switches")
    assert any("no real figures were found" in each.value for each in app.main.caption)
    ran(app.selectbox("fare-form").select("demand.fare_per_trip").run())
    assert settings_of(app).demand.fare_per_trip == pytest.approx(0.4 * riding["taxi_fare"].mean(), rel=0.01)
    ran(app.number_input("setting:demand.fare_per_trip").set_value(2.0).run())
    assert answer_of(app).startswith("At $2.00 a trip, ")
    ran(app.selectbox("fare-form").select("demand.fare_share").run())
    assert settings_of(app).demand.fare_per_trip is None
    assert "of the taxi fare" in answer_of(app)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"demand.model": "deterministic"}, "demand.no_mode_change"),
        ({"demand.model": "logit", "service.kind": "shared_taxi"}, "demand.only_service_changes"),
    ],
)
def test_a_published_model_says_what_it_cannot_do_with_a_lever(changes, code):
    study = CASH_OUT.with_settings(changes)
    result = evaluate(study, options=[0 if study.settings.service.kind == "none" else 2])
    assert code in codes(result.warnings)
    assert (result.demand.table["mode_after"] == result.demand.table["mode"]).all()


def test_risk_draws_the_uptake_from_low_to_high_with_boarding_and_the_price_of_taxis():
    inputs = {each.name: each for each in inputs_of(STUDY.settings)}
    assert {"uptake", "boarding", "taxi_price"} <= set(inputs)
    assert "participation" not in inputs
    assert "costs.taxi_price" not in inputs["costs"].values
    assert inputs["uptake"].at(0.2) == pytest.approx(stats.triang(0.5, -1, 2).ppf(0.2))
    for figure, minutes in [(-1, 88), (0.5, 38.5), (1, 22)]:
        drawn = changed(STUDY.settings, changes_for(STUDY.settings, list(inputs.values()), {"uptake": figure}))
        assert drawn.demand.reluctance_min("shared_taxi") == minutes


def test_adoption_takes_a_riders_gain_to_be_the_fare_rise_that_would_lose_them():
    study = STUDY.with_settings({"demand.fare_per_trip": 1})
    riders = demand_of(study).table.query("switches")
    stay = demand_of(study.with_settings({"demand.fare_per_trip": 6})).table.query("switches")
    assert 0 < len(stay) < len(riders)
    assert set(riders.loc[headroom(riders, study.settings.demand, None) > 5, "id"]) == set(stay["id"])


def test_a_pilot_sets_the_likely_uptake_and_narrows_the_range():
    study = STUDY.with_settings(calibrate(STUDY, 0.1, demand_of).changes)
    reluctance = study.settings.demand.reluctance.shared_taxi
    assert (study.settings.demand.model, demand_of(study).riders) == ("calibrated", 40)
    assert reluctance.low - reluctance.high == pytest.approx(22, abs=0.02)
    assert "demand.never_observed" not in codes(evaluate(study, options=[2]).warnings)


def test_a_choice_survey_sets_the_value_of_time_and_the_riders_that_its_answers_imply():
    fit = fit_logit(answers_of(synthetic_table().drop(columns="income")))
    study = STUDY.with_settings(refine(STUDY, fit, demand_of).changes)
    demand, b = demand_of(study), fit.coefficients["estimate"]
    table = demand.table
    implied = expit(b["constant"] + b["extra_cost"] * table["extra_cost"] + b["extra_min"] * table["extra_min"]).sum()
    assert study.settings.demand.model == "calibrated"
    assert study.settings.demand.modes.car.value_of_time == pytest.approx(60 * b["extra_min"] / b["extra_cost"])
    assert demand.riders == round(implied)
