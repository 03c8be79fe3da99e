"""Whole-life costs, who pays, ties, pilots and the search for larger plans, on figures made up by hand.

A hundred spaces are needed, at $1,000 a year each.
"""

import itertools
from dataclasses import replace

import numpy as np
import pytest

from framework.explore.compare import Effects, Question, Row
from framework.explore.compare.judging import Judge
from framework.explore.compare.measures import without_service
from framework.explore.compare.question import Today
from framework.explore.compare.search import Search
from framework.explore.compare.simulating import Simulator
from framework.explore.compare.sureness import pilot_for
from framework.explore.compare.ties import choose
from framework.measures.levels import fine_steps_up_to
from framework.progress import silent
from framework.report.sentences import compare as words
from tests.explore.compare.site import asking, plant
from tests.explore.compare.test_judging import TODAY, charge, judge_of, service
from tests.explore.compare.test_words import DOLLARS, choosing
from tests.explore.small import single_run, warm


def asked(who_pays="pricing", goal="cost", budget=None, target=100, ruled_out=(), **more):
    return Judge(Question(goal, budget, target, 100, 1000.0, ruled_out, who_pays, **more))


def chosen(judge, *rows):
    choice, ties = choose(judge, [*judge.baselines(TODAY), *rows])
    return choice.name, {row.name for row in ties}


def test_start_up_and_ramp_up_are_spread_over_the_horizon_at_the_real_rate():
    """At 10% over two years, a unit a year is worth 1/1.1 + 1/1.21 = 1.7355, and the first year is 11/21 of that."""
    terms = {"years": 2, "discount_rate": 0.1, "inflation": 0, "start_up": 21_000, "ramp_up": [0.5]}
    changes = {f"finance.{name}": value for name, value in terms.items()}
    judge = Judge(replace(Question.of(asking(100, changes).settings), space_cost=1000.0, space_capital=20_000.0))
    effects = Effects(30_000, 60, riders=200, service_spaces=60, service_variable_cost=18_000)
    costs = judge.costs(judge.row((("vanpool", 1.0),), effects, TODAY))
    assert costs.start_up == pytest.approx(12_100)
    # In the first year 30 spaces are rented, for 30,000, and half the vans save 9,000.
    assert costs.ramp_up == pytest.approx(11_000)
    assert (costs.cash, costs.capital) == (70_000, 40 * 20_000 + 21_000)
    assert costs.whole_life == pytest.approx(93_100)
    assert costs.per_space == pytest.approx(53_100 / 60)


def test_a_slow_start_is_never_a_saving_and_spare_spaces_cover_it():
    judge = asked(ramp_up=((0.5, 0.5),))
    dear = Effects(90_000, 40, riders=200, service_spaces=40, service_variable_cost=90_000)
    ample = Effects(10_000, 200, riders=200, service_spaces=200)
    assert [judge.costs(judge.row((("vanpool", 1.0),), each, TODAY)).ramp_up for each in (dear, ample)] == [0, 0]


def test_a_start_up_cost_can_turn_the_choice_but_leaves_the_yearly_cost():
    plain, slow = asked(), asked(start_up={"vanpool": 100_000}, yearly_share=0.2)
    assert chosen(plain, service(plain, 25_000, 40))[0] == "vanpool"
    assert chosen(slow, row := service(slow, 25_000, 40))[0] == "build"
    assert row.effects.yearly_cost == 25_000


def test_collecting_a_charge_costs_something_only_where_parking_is_free_today():
    free, paid = (Question.of(asking(changes={"parking.price": price}).settings) for price in (0, 2))
    assert paid.collection["parking_charge"] == paid.start_up["parking_charge"] == 0
    judge = Judge(replace(free, collection={"parking_charge": 60.0}))
    row = judge.row((("parking_charge", 2.0),), Effects(parking_freed=10, cars_parked=500), TODAY)
    assert judge.costs(row).collection == 30_000 and free.collection["parking_charge"] > 0


def test_who_pays_decides_among_the_same_plans():
    """A rise of $0.50 takes $98,800, which pays for the 88 spaces that are still needed. $0.25 does not."""

    def choice(who_pays, budget=None):
        judge = asked(who_pays, budget=budget)
        rows = [service(judge, 30_000, 50), *(charge(judge, level) for level in (0.25, 0.5, 1, 2, 4, 8))]
        return choose(judge, [*judge.baselines(TODAY), *rows])[0].levels

    assert choice("budget") == {"vanpool": 1.0}
    assert choice("fees") == {"parking_charge": 0.5}
    assert choice("fees", budget=50_000) == {"parking_charge": 0.25}
    assert choice("fees", budget=80_000) == {"vanpool": 1.0}
    assert choice("pricing") == {"parking_charge": 4}


def test_a_far_larger_rise_is_no_tie_though_it_would_leave_nothing_to_build():
    judge = asked("fees")
    steep = replace(charge(judge, 4), key="package", levels={"parking_charge": 4, "transit_pass": 0.25})
    assert chosen(judge, charge(judge, 0.5), steep) == ("parking_charge", set())


def test_fees_do_not_rise_to_cut_driving_with_nothing_to_pay_for():
    assert charge(asked("fees", "spaces"), 4).objection == "surplus"


def test_a_study_that_limits_the_charge_is_pricing_unless_it_says_otherwise():

    def who_pays(**asked):
        return plant().with_settings({f"compare.{key}": each for key, each in asked.items()}).settings.compare.who_pays

    assert [who_pays(), who_pays(most_charge=5), who_pays(most_charge=5, who_pays="budget")] == [
        "budget",
        "pricing",
        "budget",
    ]


def test_new_spaces_earn_their_fees_where_drivers_wait_for_one():
    waiting = asked("budget", budget=10_000, today=Today(space_income=950.0))
    build = waiting.baselines(TODAY)[1]
    assert (build.effects.yearly_cost, waiting.costs(build).cash, build.objection) == (100_000, 5000, "")
    assert asked("budget", budget=10_000).baselines(TODAY)[1].objection == "over_budget"


def test_a_trivial_saving_is_a_tie_and_the_simpler_plan_is_chosen():
    judge = judge_of()
    assert chosen(judge, service(judge, 2000, 4)) == ("build", {"vanpool"})
    assert chosen(judge, service(judge, 38_000, 40)) == ("vanpool", {"build"}), "it avoids much of the building"
    assert chosen(judge, service(judge, 42_000, 40)) == ("build", {"vanpool"})
    assert chosen(judge, service(judge, 36_000, 40)) == ("vanpool", set())
    whole = service(judge, 101_000, 100, name="carpool")
    assert chosen(judge, whole) == ("carpool", {"build"}), "a carpool is easier to undo than a car park"


def test_a_difference_within_the_simulations_error_is_a_tie():
    judge = judge_of()
    vans, cars = service(judge, 50_000, 100), service(judge, 56_000, 100, name="carpool")
    assert chosen(judge, vans, cars) == ("vanpool", set())
    unsure = [replace(row, errors={"yearly_cost": 2000.0}) for row in (vans, cars)]
    assert chosen(judge, *unsure) == ("carpool", {"vanpool"})


def test_a_plan_that_only_just_misses_the_target_is_tied_but_not_chosen():
    judge = judge_of("spaces")
    near = replace(service(judge, 20_000, 99, name="carpool"), errors={"parking_freed": 1.0})
    assert chosen(judge, service(judge, 50_000, 120), near) == ("vanpool", {"carpool"})


def test_the_nearest_plan_drops_a_measure_that_costs_money_for_no_certain_gain():
    judge = asked("budget", "co2e", target=1000)

    def cutting(tonnes, cost, *measures):
        effects = Effects(cost, co2e_saved_tonnes=tonnes)
        return judge.row(tuple((key, 1.0) for key in measures), effects, TODAY)

    both = cutting(100, 90_000, "cash_out", "transit_pass")
    assert chosen(judge, both, cutting(99, 50_000, "cash_out")) == ("cash_out", {"cash_out+transit_pass"})
    assert chosen(judge, both, cutting(90, 50_000, "cash_out")) == ("cash_out+transit_pass", set())
    assert chosen(judge, both, cutting(99, 50_000, "cycle_allowance"))[0] == "cash_out+transit_pass"


def test_a_pilot_has_the_pass_mark_worked_by_hand():
    """For 40,000 it frees a space for every two riders. Building costs the same at 80 riders, so 82 are needed."""
    judge = asked(ramp_up=((0.5, 0.0),))
    row = service(judge, 40_000, 60, riders=120)
    row = replace(row, low=Effects(40_000, 20, riders=40), high=Effects(40_000, 80, riders=160))
    pilot = pilot_for(row, [row, *judge.baselines(TODAY)], judge)
    assert (pilot.plan, pilot.instead, pilot.break_even, pilot.pass_mark) == ("vanpool", "build", 82, 41)
    found = choosing(judge, row, pilot=pilot, win_share=0.8)
    assert "for 12 weeks. The pilot passes if at least 41 people take part" in words.next_step(found, DOLLARS)
    assert "Building all the spaces would be better if fewer than 82 people" in words.sureness(found, DOLLARS)
    safe = replace(row, low=Effects(40_000, 50, riders=100))
    assert pilot_for(safe, [safe, *judge.baselines(TODAY)], judge) is None


def test_drivers_who_lose_a_reserved_space_or_find_none_are_worse_off():
    judge = asked(budget=50_000)
    effects = Effects(20_000, 50, 1.0, 200, displaced_drivers=30, displaced_loss=4000)
    row = judge.row((("carpool", 0.0),), effects, TODAY)
    said = words.worse_off(replace(choosing(judge, row), reached=False), DOLLARS)
    assert "30 drivers would walk further" in said and "20 drivers would find no space" in said
    assert judge.weight(row) == 74_000


def test_fine_steps_are_round_and_close():
    steps = np.array(fine_steps_up_to(8.0))
    assert (steps[0], steps[-1]) == (0.01, 8) and {0.94, 1.05, 2.1, 5.2} <= set(steps)
    assert (np.diff(steps) <= np.maximum(0.05 * steps[:-1], 0.01) + 1e-9).all() and (np.diff(steps) > 0).all()


def made_up_site(seed):
    """Measures with falling returns, so that several together beat any one, and that take each other's people."""
    random = np.random.default_rng(seed)
    services = {name: random.uniform((20, 0, 100), (60, 15_000, 900)) for name in ("carpool", "vanpool")}
    pass_frees, overlap = random.uniform(10, 40), random.uniform(0, 0.002)

    def effects(plan):
        levels, cost, riders = dict(plan), 0.0, 0.0
        rise, paid, share = (levels.get(key, 0) for key in ("parking_charge", "cash_out", "transit_pass"))
        for name in levels.keys() & services.keys():
            most, fixed, each = services[name]
            riders = most * (0.4 + 0.6 * levels[name]) * (1 + 0.03 * (rise + paid))
            cost = fixed + each * riders * levels[name]
        freed = 9 * (rise + paid) + pass_frees * share + riders
        freed = round(freed * (1 - overlap * freed))
        income = rise * 100 * (1000 - freed)
        cost += paid * 60 * (50 + freed) + 15_000 * share**2 - income
        return Effects(cost, freed, freed, round(riders), 0.0, 0.1, income, income + rise * 50 * freed)

    return effects


@pytest.mark.parametrize("who_pays", ["budget", "fees", "pricing"])
@pytest.mark.parametrize("seed", range(8))
def test_the_choice_equals_or_ties_with_exhaustive_search_over_plans_of_any_size(seed, who_pays):
    ladders = {
        "parking_charge": (0.5, 0.75, 1.0, 1.5, 2.0, 3.0),
        "cash_out": (1.0, 2.0, 4.0),
        "transit_pass": (0.5, 1.0),
        **dict.fromkeys(("carpool", "vanpool"), (0.0, 0.5, 1.0)),
    }
    judge = asked(who_pays, "cost", ruled_out=("build",) if seed % 2 and who_pays != "fees" else ())
    effects, search = made_up_site(seed), Search(judge, ladders, any_number=True)
    for due in search.rounds():
        search.known |= {plan: effects(plan) for plan in due}
    parts = {key: [(key, level) for level in ladder] for key, ladder in ladders.items()}
    axes = [parts["carpool"] + parts["vanpool"], *(parts[key] for key in list(ladders)[:3])]
    plans = [tuple(filter(None, plan)) for plan in itertools.product(*([None, *axis] for axis in axes))][1:]
    every = [judge.row(plan, effects(plan), effects(without_service(plan))) for plan in plans]
    best = min((*judge.baselines(TODAY), *every), key=judge.standing)
    found = min((*judge.baselines(TODAY), *(search.row(plan) for plan in search.known if plan)), key=judge.standing)
    ours, theirs = judge.standing(found), judge.standing(best)
    assert ours[:3] == theirs[:3] and ours.price_rise == theirs.price_rise
    assert ours.shortfall == pytest.approx(theirs.shortfall, rel=0.03)
    assert who_pays == "fees" or not judge.reaches(best) or ours.cost == pytest.approx(theirs.cost, rel=0.03)
    assert len(search.known) < len(plans) / 10


@pytest.mark.parametrize(
    ("who_pays", "a_space", "rival_costs", "levels"),
    [
        ("budget", 1100, None, [1, 2, 3]),
        ("budget", 900, None, [1, 2, 3]),
        ("budget", 1100, 19_000, [1, 2, 3]),  # The rival saves 1% against building, which is a tie.
        ("budget", 1100, 10_000, []),  # The rival saves 10%.
        ("budget", 1200, None, []),
        ("fees", 1100, None, []),
    ],
)
def test_every_level_is_tried_where_a_payment_costs_about_as_much_as_building(who_pays, a_space, rival_costs, levels):
    """Each step of the cash-out frees 30 spaces, so the fourth would free a fifth more than are needed."""
    search = Search(asked(who_pays), {"cash_out": (1.0, 2.0, 3.0, 4.0), "vanpool": (1.0,)})
    search.known = {(): TODAY} | {(("cash_out", n),): Effects(30 * n * a_space, round(30 * n)) for n in (1.0, 4.0)}
    if rival_costs:
        search.known[(("vanpool", 1.0),)] = Effects(rival_costs, 20, riders=200, daily_share=0.1)
    assert search.close_calls() == [(("cash_out", level),) for level in levels]


def test_a_program_written_for_the_first_simulator_still_gets_a_plans_figures():
    plan, study = (("cash_out", 4.0),), plant()
    simulator = Simulator(warm(study))
    effects = simulator.effects([plan], silent, "Trying")[plan]
    row = simulator.with_settings(Row("cash_out", effects, dict(plan)))
    assert effects.yearly_cost == -single_run(study, row.settings, [row.option])[row.option].organization.net > 0
