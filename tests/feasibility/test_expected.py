"""Expected values over draws, held against the logit's own formulas and against sums done by hand."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pytest

from benchmarks.sites import US_SITES
from framework.demand.draws import SWITCH, Draw, Strata
from framework.demand.shifts import drive_alone_shares, movers
from framework.demand.week import per_day
from framework.explore.adoption import forecast_adoption
from framework.explore.trials import Evaluator, Trial, run_batch
from framework.feasibility.account import Account, Line
from framework.feasibility.averaging import mean_account, weighted_mean
from framework.feasibility.carpool import INCENTIVES_ALREADY
from framework.memory import MEMORY, Memory
from framework.pipeline import evaluate
from framework.study.settings.carpool import Enrolment
from tests.studies import person, study_of

PLANT = US_SITES["Rural plant"].study(250)


def shown(study, option, changes=None, **how):
    return evaluate(study.with_settings(changes or {}), options=[option], **how).shown


def test_a_mean_keeps_what_is_constant_and_rounds_what_is_whole():
    @dataclass(frozen=True)
    class Figures:
        days: float
        cars: int
        paid: tuple

    mean = weighted_mean([(0.75, Figures(0.1, 2, (("a", 4.0),))), (0.25, Figures(0.1, 5, (("a", 8.0),)))])
    assert mean == Figures(0.1, 3, (("a", 5.0),))


def test_a_line_that_one_draw_lacks_counts_as_zero_there():
    fares, hire = (
        Line("Fares", True, 4, "money", True, None, 400, False),
        Line("Hire", False, 2, "h", True, "x", 90, False),
    )
    mean = mean_account([(0.5, Account((hire,), 100)), (0.5, Account((fares, hire), 100))])
    assert [(line.name, line.quantity, line.amount) for line in mean.lines] == [("Fares", 2, 200), ("Hire", 2, 90)]
    assert mean.net == 110


def test_stratified_draws_are_fair_to_each_person_and_steady_in_total():
    ids = pd.Series([f"p{number}" for number in range(500)])
    strata = Strata(pd.Index(ids))
    car, service = (
        np.array([Draw(1, n, strata).numbers(ids, why) for n in range(300)]) for why in ("mode car", SWITCH)
    )
    switches = service < 0.2 * car  # The chance is the area of a triangle: 0.1.
    assert switches.mean() == pytest.approx(0.1, abs=0.002)
    assert np.abs(switches.mean(axis=0) - 0.1).max() < 4.5 * math.sqrt(0.1 * 0.9 / 300)
    assert switches.sum(axis=1).std() < 0.5 * math.sqrt(500 * 0.1 * 0.9)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_a_charge_frees_the_spaces_that_the_logit_gives_in_closed_form(seed):
    """600 of 800 neighbours drive. $6 a day is $3 a trip, or 9 minutes at $20 an hour, off the log-odds of driving."""
    rows = [person(f"p{number}", 20, "car" if number < 600 else "transit") for number in range(800)]
    changes = {"country": "US", "service.kind": "none", "seed": seed, "policy.parking_charge": 6}
    outcome = shown(study_of(rows, changes), 0, {"demand.modes.car.value_of_time": 20, "calendar.absence": 0.1})
    odds = 3 * math.exp(-0.041 * 9)
    drivers = 800 * odds / (1 + odds)
    assert outcome.impacts.parking_freed == pytest.approx(0.9 * (600 - drivers), abs=3)
    assert outcome.organization.net == pytest.approx(drivers * 6 * 0.9 * 250, rel=0.006)
    assert movers(outcome.demand) == pytest.approx(600 - drivers, abs=3)
    assert drive_alone_shares(outcome.demand)[1] == outcome.impacts.drive_alone_share
    assert 0 < outcome.errors["parking_freed"] < 1.5


def test_shared_taxi_riders_are_the_sum_of_the_logit_s_chances_and_the_account_follows_them():
    changes = {"demand.fare_share": 0.1, "demand.feedback": False}
    for seed in (1, 2):
        outcome = shown(PLANT, 1, changes | {"seed": seed})
        table = outcome.demand.table
        assert outcome.riders == outcome.demand.riders == pytest.approx(table["probability"].sum(), abs=1.5)
        assert outcome.operations.trips == pytest.approx(2 * 0.9 * outcome.demand.daily_riders)
        assert outcome.account.amount("Fares") == pytest.approx(outcome.operations.fares * 250)
        assert outcome.organization.net == pytest.approx(sum(outcome.organization.amounts.values()))


def test_a_first_estimate_is_marked_and_a_study_without_a_country_has_one_draw():
    changes = {"service.kind": "none", "policy.cash_out": 5}
    first, final = shown(PLANT, 0, changes, quick=True), shown(PLANT, 0, changes)
    assert (first.is_first_estimate, first.draws, final.is_first_estimate) == (True, 1, False)
    assert final.draws > 1
    published = shown(study_of([person("a", 20), person("b", 21, "transit")], {"demand.model": "calibrated"}), 0)
    assert published.sampling is None


def test_a_shuttles_first_estimate_is_sketched_and_leaves_the_final_figures_alone():
    changes = {"service.kind": "shuttle", "shuttle.most_per_trip": 60, "demand.uptake": "high"}
    memory = Memory()
    first = shown(PLANT, 9, changes, quick=True, memory=memory)
    assert first.is_first_estimate and first.riders and not memory.computed["_search_at"]
    assert shown(PLANT, 9, changes, memory=memory).yearly_figures == shown(PLANT, 9, changes).yearly_figures


def test_option_3_without_a_vehicle_costs_what_option_1_does():
    outcomes = evaluate(PLANT, options=[1, 3]).feasibility.outcomes
    assert outcomes[3].riders
    assert not outcomes[3].operations.fleet
    assert outcomes[3].account.cost == pytest.approx(outcomes[1].account.cost)


def test_enrolment_runs_from_a_failed_programme_to_everyone():
    enrolment = Enrolment(low=0.05, likely=0.5, high=1)
    assert [enrolment.at(level) for level in (-2, -1, 0, 0.5, 1)] == pytest.approx([0.05, 0.05, 0.5, 0.75, 1])
    assert Enrolment(low=0.05, likely=0.02).at(-1) == 0.02
    half, everyone = (shown(PLANT, 7, {"carpool.enrolment.likely": share}) for share in (0.5, 1))
    assert per_day(half.demand.table, half.demand.table["probability"]) == pytest.approx(
        per_day(everyone.demand.table, everyone.demand.table["probability"]) / 2, rel=0.1
    )
    assert 0 < half.riders < 0.6 * everyone.riders
    failed = shown(PLANT, 7, {"demand.uptake": "low"})
    assert failed.riders <= 1
    assert failed.account.cost >= PLANT.settings.carpool.platform


def test_today_s_carpools_claim_the_incentive():
    """25 people carpool in 12.5 cars, on 90% of 250 days, at $2 a day."""
    assert shown(PLANT, 7, {"carpool.incentive": 2}).account.amount(INCENTIVES_ALREADY) == pytest.approx(5625)


def test_a_carpool_s_adoption_settles_at_the_forecast_unless_a_day_without_a_match_costs_time():
    study = PLANT.with_settings({"service.kind": "carpool"})
    adoption = forecast_adoption(study)
    assert adoption.launch.settled_riders == pytest.approx(shown(study, 7).riders)
    assert not adoption.fades
    warnings = evaluate(study.with_settings({"adoption.unmatched_min": 3}), options=[7]).warnings
    assert "carpool.unmatched_may_quit" in [warning.code for warning in warnings]


def test_a_shuttle_is_designed_without_the_seed_and_a_looser_limit_never_carries_fewer():
    bus = {"service.kind": "shuttle", "demand.uptake": "high"}
    outcomes = [shown(PLANT, 9, bus | {"shuttle.most_per_trip": limit}) for limit in (5, 20, 31, 32, 45)]
    riders = [each.riders for each in outcomes]
    assert riders == sorted(riders)
    assert riders[0] == 0 < riders[-1]
    loosest, other_seed = outcomes[-1], shown(PLANT, 9, bus | {"shuttle.most_per_trip": 45, "seed": 2})
    assert other_seed.simulation.calls.equals(loosest.simulation.calls)
    assert loosest.riders == pytest.approx(loosest.demand.table["probability"].sum(), rel=0.15)
    assert (
        loosest.account.cost - loosest.account.amount("Running the programme") <= 45 * loosest.yearly_figures["trips"]
    )

    least_limit = outcomes[0].demand.obstacle.values["cost"].amount
    assert shown(PLANT, 9, bus | {"shuttle.most_per_trip": least_limit}).riders


def test_each_draw_of_a_risk_analysis_meets_other_people():
    """With nothing else uncertain, the trials of two draws differ only in who takes part."""
    study = PLANT.with_settings({"service.kind": "none", "policy.cash_out": 8})
    trials = [Trial(study.settings, 0, horizon=False, quick=True, draw=number) for number in range(3)]
    saved = [summary.figures["km_saved"] for summary in run_batch(study, MEMORY, trials)]
    assert len(set(saved)) == 3
    assert np.mean(saved) == pytest.approx(shown(study, 0).impacts.km_saved)


def test_a_worker_on_one_core_gives_the_same_expected_figures(monkeypatch):
    study = PLANT.with_settings({"demand.uptake": "high", "shuttle.most_per_trip": 45, "policy.parking_charge": 2})
    trials = [Trial(study.settings, option, horizon=False) for option in (7, 9)]
    here = run_batch(study, MEMORY, trials)
    monkeypatch.setattr("framework.cores.core_count", lambda: 1)
    assert all(summary.riders for summary in here)
    assert Evaluator(study).run(trials[::-1])[::-1] == here
