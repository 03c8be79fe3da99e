"""The brief's words, on comparisons whose figures are set by hand, and then on a simulated site."""

from dataclasses import replace

import pytest

from framework.explore.compare import Comparison, Effects, Question, Row
from framework.explore.compare.judging import Judge
from framework.explore.compare.question import Today
from framework.explore.compare.result import Pilot, Verdict
from framework.report.brief import compose_brief
from framework.report.charts import ranking
from framework.report.formats import Formats
from framework.report.model import Bullets
from framework.report.objections import objections
from framework.report.sentences import decision, paying, summary
from framework.report.sentences.steps import next_steps
from framework.report.sources import Sources
from framework.report.tables.decision import side_by_side
from tests.report.test_board import choosing, prose
from tests.service.scheduled.villages import run, village
from tests.studies import crowd, evaluated, study_of

CAMPUS = study_of(crowd(1), {"country": "US", "parking.permit": 600, "calendar.days": 250}).settings
DECK = Question("cost", None, 400, 400, space_cost=3500, who_pays="budget", space_capital=52_000)
CARPOOL = {"carpool": 0.0}


def comparison(question, *plans, **more):
    """Each plan is its levels and its effects. The best by the ranking rule is the choice."""
    judge = Judge(question)
    rows = [*judge.baselines(Effects()), *(Row("package", effects, levels) for levels, effects in plans)]
    rows.sort(key=judge.standing)
    found = {"question": question, "rows": tuple(rows), "choice": rows[0], "reached": judge.reaches(rows[0])}
    return Comparison(study_digest="", tried=tuple(row for row in rows if row.levels), **found, **more)


def freeing(spaces, cost, **more):
    return Effects(yearly_cost=cost, parking_freed=spaces, riders=2 * spaces, **more)


@pytest.mark.parametrize(
    ("plan", "pilot", "expected"),
    [
        (freeing(400, 1e5), False, "Do not build the $20.8 million deck. Introduce carpool matching instead."),
        (freeing(400, 1e5), True, "Do not build the $20.8 million deck yet. First pilot carpool matching."),
        (
            freeing(100, 1e5),
            False,
            "Do not build the whole $20.8 million deck yet. First introduce carpool matching. "
            "If that frees 100 spaces, build the other 300.",
        ),
        (
            freeing(300, 1e5),
            False,
            "Do not build the whole $20.8 million deck yet. First introduce carpool matching. "
            "If that frees 300 spaces, build the other 100.",
        ),
        (freeing(10, 1e5), False, "Build the $20.8 million deck."),
    ],
)
def test_the_first_sentence_is_the_decision(plan, pilot, expected):
    trial = Pilot("carpool", 12, "riders", 60, 36, "build") if pilot else None
    assert decision.decision(comparison(DECK, (CARPOOL, plan), pilot=trial), CAMPUS) == expected


def test_capital_and_yearly_amounts_stand_beside_building():
    found = comparison(DECK, (CARPOOL, freeing(100, 90_000)))
    cells = side_by_side(found.choice, found, CAMPUS).cells.set_index("")
    assert list(cells.columns) == ["Recommended plan", "Build all 400 spaces"]
    # 300 spaces at $52,000 once, or $3,500 a year, and $90,000 for the carpools; against 400 spaces.
    assert list(cells.loc["Paid once, at the start"]) == ["$15,600,000", "$20,800,000"]
    assert list(cells.loc["Your cost a year"]) == ["$1,140,000", "$1,400,000"]


def test_a_charge_is_shown_as_the_permits_old_and_new_price_and_never_as_a_saving():
    income = {"charge_income": 1.5e6, "staff_loss": 1.6e6}
    found = comparison(replace(DECK, who_pays="pricing"), ({"parking_charge": 3.0}, freeing(400, -1.4e6, **income)))
    # $3 on 250 days adds $750. The organization gains $1.4 million and commuters lose $1.6 million.
    assert "Raise the permit from $600 to $1,350 a year" in decision.decision(found, CAMPUS)
    assert "from $600 to $1,350 a year" in paying.who_pays(found.choice, found, CAMPUS)
    figures = {figure.label: figure.value for figure in decision.answer(found, CAMPUS).figures}
    assert figures["Parking a year (today: $600)"] == "$1,350"
    assert figures["Cost a year to you and commuters"] == "$200,000"


def test_a_missed_target_says_how_near_the_plan_gets_and_shows_a_plan_that_reaches_it():
    asked = Question("co2e", None, 100, 0, 3500, who_pays="budget", cut=0.1, today=Today(co2e_tonnes=1000))
    enough = Row("parking_charge", Effects(co2e_saved_tonnes=110), {"parking_charge": 4.0})
    plan = (CARPOOL, freeing(9, 50_000, co2e_saved_tonnes=40))
    found = comparison(asked, plan, ({"cash_out": 1.0}, freeing(1, 9000)), by_payer={"pricing": Verdict(enough, True)})
    assert decision.decision(found, CAMPUS) == (
        "Do not commit to this target, or fund a plan for it, yet. "
        "None of the 2 plans tried can cut commuting CO2e by 10% at today's parking price. "
        "The nearest plan cuts 4.0% and costs you $50,000 a year."
    )
    nearer = replace(found, by_payer={"pricing": Verdict(enough, False)})
    assert "by 10%. At today's parking price, the nearest plan cuts 4.0%" in decision.decision(nearer, CAMPUS)
    hopeful = replace(found, choice=replace(found.choice, high=Effects(co2e_saved_tonnes=100)))
    assert "None of the 2 plans tried is likely to cut commuting CO2e by 10%" in decision.decision(hopeful, CAMPUS)
    assert summary.what_would_change(found, None, Formats())[0] == "The nearest plan would meet a target of 4%."
    assert "only if the board accepts a plan that cuts 40 tonnes" in next_steps(found, Formats())[0]
    assert "A plan that reaches the target" in side_by_side(found.choice, found, CAMPUS).cells.columns


def test_where_building_wins_the_brief_gives_the_cost_at_which_it_would_not():
    found = comparison(DECK, (CARPOOL, freeing(10, 100_000)))
    assert (
        "over $10,000 a year to build and keep, in place of $3,500"
        in summary.what_would_change(found, None, Formats())[0]
    )


def test_a_plan_that_wins_clearly_still_has_the_costs_at_which_it_would_not():
    # 100 spaces for $90,000 are $900 each. Building them costs $350,000 a year.
    found = comparison(DECK, (CARPOOL, freeing(100, 90_000)))
    assert summary.what_would_change(found, None, Formats())[:2] == (
        "Building all the spaces would be cheaper if a space cost under $900 a year to build and keep, in place of "
        "$3,500.",
        "Building all the spaces would be cheaper if the recommended measures cost over $350,000 a year in all. The "
        "forecast is $90,000.",
    )
    assert comparison(replace(DECK, space_cost=890), (CARPOOL, freeing(100, 90_000))).choice.key == "build"
    assert comparison(DECK, (CARPOOL, freeing(100, 351_000))).choice.key == "build"


def test_spaces_freed_beyond_the_need_do_not_lower_the_break_even_cost_of_a_space():
    found = comparison(DECK, (CARPOOL, freeing(800, 400_000)))
    assert "a space cost under $1,000 a year" in summary.what_would_change(found, None, Formats())[0]


def test_the_cars_are_counted_before_the_remaining_spaces_are_built_even_if_a_rival_is_piloted():
    plans = (({"daily_pricing": 1.0}, freeing(40, 30_000)), (CARPOOL | {"daily_pricing": 1.0}, freeing(50, 90_000)))
    found = comparison(DECK, *plans, pilot=Pilot("carpool+daily_pricing", 12, "riders", 60, 60, "daily_pricing"))
    preparing, trial, counting = next_steps(found, Formats())
    assert "charge by the day" in preparing
    assert trial.startswith("You can also try carpool matching as a pilot for 12 weeks.") and "at least 60" in trial
    assert "Commit to 360 spaces only if the count has fallen by at least 40." in counting


def test_building_has_a_bar_however_badly_it_ranks():
    plans = [
        ({"cash_out": 1.0}, freeing(400, 1e5)),
        (CARPOOL, freeing(400, 2e5)),
        ({"vanpool": 1.0}, freeing(400, 3e5)),
    ]
    bars = ranking.ranked_bars(comparison(DECK, *plans), Formats(), most=2).data
    assert list(bars["value"]) == [100_000, 1_400_000] and bars["label"].iloc[1].startswith("Build 400 spaces")


def test_a_benefit_cost_ratio_under_one_argues_against_the_plan():
    result = run("shuttle", village("a", 10, 40), {"shuttle.most_per_trip": 40})
    ratio = result.shown.finance.benefit_cost_ratio
    found = comparison(DECK, ({"shuttle": 40.0}, freeing(400, 1e5)))
    assert 0 < ratio < 1 and f"benefit-cost ratio is {ratio:.2f}" in objections(found, Sources(result))[0]


@pytest.mark.parametrize("choice", ["charge", "build"])
def test_the_second_page_has_the_other_payers_and_the_cost_of_a_space(choice):
    blocks = compose_brief(choosing(choice)).chapters[1].blocks
    said = prose(blocks)
    assert "If the price of parking must not rise" in said and "If parking fees pay for the plan" in said
    assert "Confirm the cost of a space" in said
    assert next(block for block in blocks if isinstance(block, Bullets)).items


def test_the_users_own_plan_can_be_the_subject_even_if_it_was_set_after_the_comparison(monkeypatch):
    monkeypatch.setattr("framework.explore.compare.running.ladders_of", lambda settings: {"cash_out": (4.0,)})
    sources = choosing("build")
    study = sources.study.with_settings({"service.kind": "none", "policy.cash_out": 7, "report.subject": "own"})
    first, second = compose_brief(replace(sources, evaluation=replace(sources.evaluation, study=study))).chapters
    answer, reason, table, _ = first.blocks
    assert answer.sentence.startswith("Your own plan costs") and answer.sentence.endswith("is building 40 spaces.")
    assert "cash-out of $7 a day" in reason.text
    assert list(table.table.cells.columns[1:3]) == ["Your own plan", "Build all 40 spaces"]
    assert "What argues against your own plan" in prose(second.blocks)


def test_asking_for_more_spaces_than_the_site_lacks_argues_against_building():
    site = {"country": "US", "parking.spaces": 100, "parking.counted": 130, "parking.spaces_needed": 400}
    result = evaluated(crowd(5), site | {"service.kind": "none"}, options=[0])
    doubt = objections(comparison(DECK), Sources(result))[0]
    assert "the site is only 30 spaces short" in doubt
    assert "370 of the new spaces would stand empty, at a cost of $1,300,000 a year" in doubt  # 370 × $3,500
