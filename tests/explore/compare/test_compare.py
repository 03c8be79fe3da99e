"""The comparison, simulated in full on a small site."""

import itertools
import json
from dataclasses import replace
from functools import cache

import pytest

from framework.cli import main
from framework.explore.compare import Comparison, compare
from framework.explore.compare.measures import ladders_of
from framework.feasibility.finance import yearly_space_cost
from framework.report.charts.compare import frontier, frontier_points
from framework.report.formats import Formats
from framework.report.sentences import compare as words
from framework.report.tables import compare as tables
from framework.study import save_study
from tests.explore.compare.site import LADDERS, asking, compared, plant
from tests.explore.small import Stop, fresh, single_run, small_study, stop_at, warm

DOLLARS = Formats()
KEYS = {
    "parking_charge": "policy.parking_charge",
    "cash_out": "policy.cash_out",
    "transit_pass": "policy.transit_subsidy",
    "carpool": "carpool.incentive",
    "vanpool": "vanpool.subsidy",
}
OPTIONS = {"none": 0, "carpool": 7, "vanpool": 8}

GRID = {"parking_charge": (1.0, 2.0, 4.0, 8.0), "cash_out": (4.0,), "transit_pass": (1.0,), "carpool": (0.0,)}
ONLY_RUNNING_COSTS = {"finance.start_up": 0, "finance.ramp_up": []}
"""With these, a plan's whole-life cost can be read from its year. `test_choosing` has the other parts by hand."""
A_DECK_SPACE = yearly_space_cost(plant().settings.finance)


@cache
def every_plan():
    """Every combination of the grid's levels, straight from the pipeline: its levels and its outcome."""
    parts = {name: [{name: level} for level in ladder] for name, ladder in GRID.items()}
    axes = (parts["carpool"], parts["parking_charge"], parts["cash_out"], parts["transit_pass"])
    found = []
    for chosen in list(itertools.product(*([{}, *axis] for axis in axes)))[1:]:
        levels = {name: level for part in chosen for name, level in part.items()}
        kind = next((name for name in levels if name in OPTIONS), "none")
        changes = {"service.kind": kind} | {KEYS[name]: level for name, level in levels.items()}
        found.append((levels, single_run(plant(), changes, [OPTIONS[kind]])[OPTIONS[kind]]))
    return found


def worth_running(a_space):
    """Leave out a carpool of under ten riders who, beside the plan's other measures, cost more than building."""

    def totals(outcome):
        impacts = outcome.impacts
        cost = max(impacts.losses, impacts.parking_income) - outcome.organization.net
        return cost - a_space * impacts.parking_freed, impacts.co2e_saved_tonnes

    for levels, outcome in every_plan():
        others = {name: level for name, level in levels.items() if name != "carpool"}
        cost, tonnes = next((totals(each) for those, each in every_plan() if those == others), (0, 0))
        is_few = "carpool" in levels and outcome.yearly_figures["riders"] < 10
        if not (is_few and (totals(outcome)[0] > cost or totals(outcome)[1] < tonnes)):
            yield levels, outcome


def on_the_grid(spaces=20, changes=None, **question):
    return compare(warm(asking(spaces, ONLY_RUNNING_COSTS | (changes or {}), **question)), ladders=GRID)


def assert_chosen_or_tied(levels, found):
    name = "+".join(levels) or "build"
    assert name in (found.choice.name, *found.ties)


def all_in_words(found):
    said = [words.question, words.sureness, words.worse_off, words.next_step]
    drawn = [tables.rows(found, DOLLARS), tables.money(found, DOLLARS), tables.losers(found, DOLLARS)]
    assert frontier(found, DOLLARS).to_dict()["layer"]
    return " ".join(
        [
            words.answer(found, DOLLARS).sentence,
            *words.reasons(found, DOLLARS),
            *(say(found, DOLLARS) for say in said),
            *(table.cells.to_csv() for table in drawn if table),
        ]
    )


@pytest.mark.parametrize("who_pays", ["budget", "fees", "pricing"])
@pytest.mark.parametrize(("spaces", "a_space"), [(5, 3000), (20, 1000), (45, 5000)])
def test_the_choice_equals_or_ties_with_exhaustive_search(spaces, a_space, who_pays):
    ranked = [((0, spaces * a_space), {})] if who_pays != "fees" else []
    for levels, outcome in worth_running(a_space):
        impacts, rise = outcome.impacts, levels.get("parking_charge", 0)
        short = max(spaces - impacts.parking_freed, 0)
        reserved = sum(line.quantity for line in outcome.account.lines if line.name == "Reserved parking")
        # Each reserved space costs another driver two minutes a day, at $20 an hour, on nine days in ten.
        walking = reserved * 2 / 60 * 20 * outcome.account.days * 0.9
        yours = a_space * short - outcome.organization.net
        whole = (
            yours
            + walking
            + max(impacts.losses, impacts.parking_income)
            + a_space * (short and max(spaces / 10 - short, 0))
        )
        if {"budget": not rise, "fees": yours <= 0, "pricing": True}[who_pays]:
            ranked.append(((rise if who_pays == "fees" else 0, whole), levels))
    a_year = {"finance.parking_space_cost": 0, "finance.parking_space_upkeep": a_space}
    found = on_the_grid(spaces, a_year, who_pays=who_pays)
    (least_rise, least_cost), best = min(ranked, key=lambda each: each[0])
    rise, cost = next(rank for rank, levels in ranked if levels == found.choice.levels)
    if rise != least_rise or cost > 1.03 * least_cost:
        assert_chosen_or_tied(best, found)
    assert found.reached and len(found.tried) < len(every_plan())
    assert found.by_payer[who_pays].choice == found.choice and not found.by_payer["budget"].choice.has_charge


@pytest.mark.parametrize("budget", [8000, 30_000, 150_000])
@pytest.mark.parametrize(("goal", "figure"), [("spaces", "parking_freed"), ("co2e", "co2e_saved_tonnes")])
def test_the_most_for_a_budget_is_that_of_exhaustive_search(goal, figure, budget):
    allowed = [
        (outcome.yearly_figures[figure], outcome.errors[figure], levels)
        for levels, outcome in worth_running(A_DECK_SPACE)
        if -outcome.organization.net <= budget and "parking_charge" not in levels
    ]
    found = on_the_grid(0, goal=goal, budget=budget)
    most, error, levels = max(allowed, key=lambda each: each[0], default=(0, 0, {"nothing": 0}))
    # A plan that is ahead by less than one standard error is tied, whether or not the search looked at it closely.
    if not 0 <= most - getattr(found.choice.effects, figure) <= error:
        assert_chosen_or_tied(levels, found)
    assert "chosen only to reach a target" in all_in_words(found)


@pytest.mark.parametrize("question", [{"who_pays": "budget"}, {"goal": "drive_alone", "cut": 0.03}], ids=str)
def test_crossing_a_switching_value_changes_the_choice(question):
    found = on_the_grid(**question)
    assert found.switching
    for switch in found.switching:
        past, short = (1.05, 0.95) if switch.is_above else (0.95, 1.05)
        study = asking(20, ONLY_RUNNING_COSTS, **question)
        crossed, kept = (
            compare(warm(study.with_settings({switch.key: switch.value * factor})), ladders=GRID)
            for factor in (past, short)
        )
        assert crossed.choice.name == switch.instead != found.choice.name
        assert found.choice.name in (kept.choice.name, *kept.ties)


@pytest.mark.parametrize("goal", ["drive_alone", "co2e"])
def test_a_target_may_be_a_share_of_today(goal):
    found = on_the_grid(goal=goal, cut=0.03)
    impacts = single_run(plant(), found.choice.settings, [found.choice.option])[found.choice.option].impacts
    today = impacts.today
    cut = {"co2e": impacts.co2e_saved_tonnes / today.co2e_tonnes, "drive_alone": 1 - impacts.drive_alone_share / 0.76}
    assert found.reached and 0.03 <= cut[goal] < 0.1
    assert found.question.target == pytest.approx(0.03 * {"co2e": today.co2e_tonnes, "drive_alone": 152}[goal])
    assert "by 3%?" in words.question(found, DOLLARS)


def test_with_a_waiting_list_a_small_budget_can_build():
    """At $20 a day a space earns more than it costs."""
    dear = {"parking.price": 20}
    few = {"ladders": {"transit_pass": (1.0,)}}
    plain = compare(warm(asking(50, dear, budget=100_000, who_pays="budget")), **few)
    waiting = compare(warm(asking(50, dear | {"parking.waiting_list": True}, budget=100_000, who_pays="budget")), **few)
    assert not plain.reached and plain.without_budget.key == "build"
    assert (waiting.choice.key, waiting.reached) == ("build", True)
    assert waiting.choice.effects.yearly_cost == 50 * yearly_space_cost(plant().settings.finance) > 100_000


def test_a_run_with_any_rows_settings_gives_its_figures_whatever_the_study_had_set():
    already = {"policy.cash_out": 3, "policy.shift_share": 0.2, "carpool.incentive": 9, "demand.uptake": "high"}
    study = asking(20, already | {"peak.fare_share": 0.9, "demand.fare_per_trip": 30, "shuttle.fare": 9})
    found = compare(warm(study), ladders=LADDERS | {"shuttle": (80.0,), "shared_taxi": (0.1,)})
    assert {row.key for row in found.rows} >= {"nothing", "build", "package", "shuttle", "shared_taxi", *LADDERS}
    for row in (row for row in found.rows if row.levels):
        figures, effects = single_run(study, row.settings, [row.option])[row.option].yearly_figures, row.effects
        assert effects.yearly_cost == -figures["organization_net"]
        for name in ("parking_freed", "drive_alone_share", "co2e_saved_tonnes", "riders"):
            assert getattr(effects, name) == figures[name]
        assert found.is_current(study.with_settings(row.settings))
    assert found.row("shared_taxi").effects.riders > 0
    assert found.own.is_own and found.own.levels["cash_out"] == 3 and found.own.settings["policy.shift_share"] == 0.2
    assert found.row("parking_charge").effects == compared().row("parking_charge").effects
    assert "without the “Parking cash-out” and “Starts moved out of the peak”" in all_in_words(found)


def test_the_range_of_a_row_is_that_of_runs_at_low_and_high_uptake():
    choice = compared().choice
    for level, effects in (("low", choice.low), ("high", choice.high)):
        outcome = single_run(asking(), choice.settings | {"demand.uptake": level}, [choice.option])[choice.option]
        assert (effects.parking_freed, effects.yearly_cost) == (
            outcome.impacts.parking_freed,
            -outcome.organization.net,
        )


def test_building_wins_where_it_is_cheap_and_doing_nothing_where_no_space_is_needed():
    cheap = {"finance.parking_space_cost": 600, "finance.parking_space_upkeep": 10, "finance.parking_space_years": 30}
    found = compared(20, cheap | {"finance.discount_rate": 0, "finance.inflation": 0})
    assert (found.choice.key, found.win_share) == ("build", 1)
    assert words.answer(found, DOLLARS).sentence.startswith("Build the 20 spaces, for $600 a year")
    assert "Nobody is worse off" in all_in_words(found)
    needless = compared(0)
    assert needless.choice.key == "nothing" and needless.row("parking_charge").effects.yearly_cost < 0
    assert "Do nothing: you need no new spaces" in all_in_words(needless)


def test_a_budget_of_zero_gets_a_plain_answer():
    charged = compared(budget=0)
    assert charged.choice.has_charge and charged.reached and charged.without_charge.key == "nothing"
    assert "which takes $" in words.answer(charged, DOLLARS).sentence.split(". ")[0]
    found = compared(budget=0, ruled_out=["parking_charge"])
    assert (found.choice.key, found.reached) == ("nothing", False)
    assert all_in_words(found).startswith(
        f"None of the {len(found.tried)} plans tried can provide 20 spaces without a budget."
    )
    assert found.without_budget.levels == compared(ruled_out=["parking_charge"]).choice.levels


def test_a_target_out_of_reach_gets_a_plain_answer():
    found = on_the_grid(goal="co2e", co2e_tonnes=10**5)
    assert not found.reached and found.without_budget is None
    furthest = max(worth_running(A_DECK_SPACE), key=lambda each: each[1].impacts.co2e_saved_tonnes)[0]
    assert_chosen_or_tied(furthest, found)
    assert len(furthest) > 2 and {"parking_charge", "cash_out"} <= found.choice.levels.keys() <= furthest.keys()
    assert "plans tried can cut 100,000 tonnes of CO2e a year. The nearest" in all_in_words(found)
    assert "Going further would take a higher charge or cash-out" in all_in_words(found)


def test_those_who_lose_by_a_charge_are_those_who_park():
    found = compare(warm(asking(3)), ladders={"parking_charge": (4.0,)})
    by_mode = {part.name: part for part in found.losers if part.by == "mode"}
    assert by_mode["Drive alone"].worse_off == by_mode["Drive alone"].people == pytest.approx(0.76 * 200)
    assert 3.5 < by_mode["Drive alone"].daily_loss < 4, "most pay it all, and those who change lose less"
    assert 1.8 < by_mode["Carpool"].daily_loss <= 2 + 1e-9
    assert "Private taxi" not in by_mode, "two people are not a row"
    assert sum(part.people for part in found.losers if part.by == "distance") == pytest.approx(200)


def test_it_is_saved_whole_and_goes_stale_with_its_question_or_inputs():
    found = compared()
    again = Comparison.from_json(found.to_json())
    assert again.to_json() == found.to_json() and all_in_words(again) == all_in_words(found)
    assert again.is_current(asking())
    assert not any(map(found.is_current, (asking(21), asking(budget=5), asking(changes={"vanpool.lease": 5}))))


def test_no_level_tried_is_below_the_frontier():
    found = compared()
    points = frontier_points(found)
    assert points == sorted(points) and [cost for _, cost in points] == sorted(cost for _, cost in points)
    for effects in (row.effects for row in found.tried if not row.objection):
        assert any(effect >= effects.parking_freed and cost <= effects.full_cost for effect, cost in points)


def test_a_stopped_run_goes_on_and_rows_come_before_the_end():
    ladders, early = {name: LADDERS[name] for name in ("parking_charge", "transit_pass")}, []
    runner = fresh(asking(5))
    with pytest.raises(Stop):
        compare(runner, stop_at(0.3), ladders=ladders, on_rows=early.append)
    assert not early[0].complete and {row.key for row in early[0].rows} == {"nothing", "build", *ladders}
    resumed, whole = compare(runner, ladders=ladders), fresh(asking(5))
    assert compare(whole, ladders=ladders).to_json() == resumed.to_json()
    assert runner.computed == whole.computed


def test_levels_are_round_amounts_in_proportion_to_local_prices():
    def charges(**changes):
        return ladders_of(asking(changes=changes).settings)["parking_charge"]

    assert charges() == tuple(step / 2 for step in range(2, 17))
    assert charges(**{"demand.modes.car.value_of_time": 2000}) == tuple(range(100, 801, 50))
    assert charges(**{"compare.most_charge": 3.3})[-2:] == (3.2, 3.3)
    assert charges(**{"compare.most_charge": 0}) == (0,)


def test_the_command_answers_for_a_study_without_a_country(tmp_path, capsys, monkeypatch):
    few = {"parking_charge": (2.0,), "cash_out": (2.0,), "shared_taxi": (0.4,)}
    monkeypatch.setattr("framework.explore.compare.running.ladders_of", lambda settings: few)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    save_study(small_study(), path := tmp_path / "small.ridecase")

    def ridecase(*arguments):
        with pytest.raises(SystemExit) as ended:
            main([*arguments, str(path), "--json"])
        assert ended.value.code == 0
        return json.loads(capsys.readouterr().out)

    found = ridecase("compare", "--budget", "50000", "--spaces", "5")
    assert found["choice"] == found["measures"][0] and found["win_share"] is None
    by_key = {each["name"]: each for each in found["measures"]}
    assert found["choice"]["capital_cost"] >= 0 and set(found["ties"]) < {each["name"] for each in found["measures"]}
    assert by_key["build"]["capital_cost"] == 5 * small_study().settings.finance.parking_space_cost
    assert all(each.keys() >= {"key", "value", "instead"} for each in found["switching"])
    assert "settings" not in by_key["build"] and by_key["nothing"]["yearly_cost"] == 0
    assert by_key["build"]["yearly_cost"] == 5 * yearly_space_cost(small_study().settings.finance)
    taxi = by_key["shared_taxi"]
    run = ridecase("run", *(f"--set={key}={value}" for key, value in taxi["settings"].items()))
    option = next(each for each in run["options"] if each["option"] == taxi["option"])
    assert (taxi["yearly_cost"], taxi["parking_freed"]) == (-option["organization_net"], option["parking_freed"])
    assert ridecase("compare", "--budget", "50000")["question"]["goal"] == "spaces"


def test_the_brief_table_keeps_the_choice_and_building():
    found = compared()
    names = list(tables.rows(found, DOLLARS, most=3).cells["Measure"])
    assert len(names) == 3 and "Build the spaces" in names
    assert "The choice" not in tables.rows(replace(found, complete=False), DOLLARS).cells.to_csv()
