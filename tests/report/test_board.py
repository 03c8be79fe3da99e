"""What goes to the board: the brief, a report that follows the comparison, and words fit for its readers."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from framework.pipeline import evaluate
from framework.report.brief import compose_brief
from framework.report.compose import compose, with_analyses
from framework.report.emissions import inventory_of
from framework.report.following import followed
from framework.report.maps.sectors import DIRECTIONS, sectors_of
from framework.report.model import Chart, Drawing, Rows
from framework.report.plain import plain, without_instructions
from framework.report.relevance import deciding_assumptions, used_assumptions
from framework.report.sources import Sources
from framework.report.tables import Table
from framework.report.writers import WRITERS
from framework.report.writers.layout import grids
from tests.explore.compare.site import asking
from tests.report.comparing import compared
from tests.report.reading import converted, pdf_pages, recalculated, rows_of, text_of, workbook
from tests.report.test_privacy import leaks_in, village, words_in
from tests.report.test_workbook import FIGURES, nearly
from tests.studies import MIN_PER_KM, crowd, evaluated, flat_fares, person, study_of

KEEN_ON_VANS = {"demand.reluctance.vanpool.likely": 22}
"""At the usual reluctance, a van forms at so small a plant in only a few draws."""
FOR_AN_OPERATOR = re.compile(
    r"\.(csv|xlsx|toml|pbf)\b|\bpage\b|\b[Aa]dd (a|roads|the)\b|logit|POCS|\bseed\b|\d (km|m)\b|/km|\bnan\b"
)


@cache
def choosing(choice):
    """A plant whose comparison has this choice. The study itself is of shared taxis."""
    study, ladders = {
        "package": (
            asking(
                12,
                {"vanpool.lease": 100, **KEEN_ON_VANS},
                goal="riders",
                budget=10**6,
                riders=5,
                ruled_out=["parking_charge"],
            ),
            {"vanpool": (1.0,), "cash_out": (4.0,)},
        ),
        "charge": (asking(40), {"parking_charge": (6.0,)}),
        "build": (asking(40, {"finance.parking_space_cost": 100}), {"cash_out": (4.0,)}),
        "nothing": (asking(0), {"cash_out": (4.0,)}),
    }[choice]
    return Sources(evaluate(study, options=[1]), {"measures": compared(study, **ladders)})


def chapters_of(sources):
    return {chapter.key: chapter.blocks for chapter in compose(sources).chapters}


def prose(blocks):
    return " ".join(
        f"{block.caption} {block.note}" if isinstance(block, Chart | Drawing) else words_in(block)
        for block in blocks
        if not isinstance(block, Rows)
    )


@pytest.mark.parametrize("choice", ["package", "charge", "build", "nothing"])
def test_the_report_describes_the_choice_and_nothing_else_in_words_for_a_board(choice):
    sources = choosing(choice)
    row, subject, chapters = sources.comparison.choice, followed(sources).subject, chapters_of(sources)
    assert {"package": "vanpool", "charge": "parking_charge"}.get(choice, choice) in row.name
    opening = {
        "package": "To carry 5 riders",
        "charge": ("Do not build", "Build "),
        "build": "Build the",
        "nothing": "Do nothing",
    }
    assert chapters["summary"][0].sentence.startswith(opening[choice])
    assert ("raise the price of parking from $2 to $8 a day" in chapters["summary"][0].sentence) == (choice == "charge")
    assert subject.impacts.parking_freed == row.effects.parking_freed
    if row.levels:
        assert -subject.organization.net == pytest.approx(row.effects.yearly_cost)
    assert ("demand" in chapters) == ("options" in chapters) == bool(row.levels)
    body = prose(block for key, blocks in chapters.items() if key not in ("method", "assumptions") for block in blocks)
    assert set(re.findall(r"Option (\d)", body)) <= {str(row.option)}
    assert FOR_AN_OPERATOR.findall(f"{body} {prose(chapters['assumptions'])}") == []
    assert ("Tonnes after" in prose(chapters["emissions"])) == bool(row.levels)


def test_a_stale_comparison_gives_no_verdict_and_the_report_says_so():
    sources = choosing("build")
    dearer = sources.study.with_settings({"finance.parking_space_cost": 200})
    stale = replace(sources, evaluation=replace(sources.evaluation, study=dearer))
    (summary,) = compose(stale, ["summary", "measures"]).chapters
    assert "Build the" not in summary.blocks[0].sentence and "is out of date" in prose(summary.blocks)


def test_a_result_about_another_service_is_left_out_by_name():
    sources = choosing("charge")
    after = followed(replace(sources, results={**sources.results, "sweep": object()}))
    assert list(after.results) == ["measures"] and "trial of other settings is left out" in after.set_aside[0]


def test_the_whole_report_follows_a_searchs_winner():
    search = {"recommend": {"fares": [0.6], "detours": [0.3], "seats": [4]}}
    sources = with_analyses(Sources(evaluated(crowd(8), search)), ["recommendation"], follow=True)
    winner = sources.results["recommendation"].winner.summary
    assert (sources.subject.option, sources.subject.account.net) == (winner.option, pytest.approx(winner.net))
    assert "keep the study's own fare" not in prose(compose(sources, ["summary"]).chapters[0].blocks)


def test_the_brief_is_two_pages_in_both_forms_whatever_it_holds(tmp_path):
    wordy = {"name": "A Very Long Name " * 11, "report.client": "W" * 200, "report.author": "M" * 200}
    briefs = []
    for choice, changes in (("package", wordy), ("charge", {"report.paper": "a4"}), ("nothing", {})):
        sources = choosing(choice)
        study = sources.study.with_settings(changes)
        briefs.append(compose_brief(replace(sources, evaluation=replace(sources.evaluation, study=study))))
    for brief in briefs:
        first, second = pdf_pages(WRITERS[".pdf"](brief))
        assert all(words in first for words in ("What it costs and achieves", "How the plans compare"))
        assert all(words in second for words in ("Who pays", "What would change the advice", "The next step"))
        assert FOR_AN_OPERATOR.findall(first + second) == []
    documents = [WRITERS[".docx"](brief) for brief in briefs]
    assert "Your cost a year" in text_of(documents[1], ".docx")
    assert [len(pdf_pages(each)) for each in converted(documents, ".docx", "pdf", tmp_path)] == [2, 2, 2]


def test_emissions_worked_by_hand():
    # Five drive and five take the bus, 13.5 km by road each way on 128 days: 17,280 km a group, at 190 g and at 50 g.
    rows = [person(f"p{at}", 10 * MIN_PER_KM, "car" if at < 5 else "transit") for at in range(10)]
    dear_fares = {**flat_fares(transit=0), "demand.modes.transit.value_of_time": 0, "emissions.transit_g_per_km": 50}
    result = evaluated(rows, dear_fares | {"service.seats": 5, "demand.fare_share": 0.01}, options=[1])
    found = inventory_of(result.shown, result.study.settings)
    assert found.by_mode["today"].to_dict() == pytest.approx(
        {"Drive alone": 3.2832, "Public transport": 0.864, "The new shared taxi service": 0}, rel=1e-4
    )
    assert list(found.by_mode["share_after"]) == pytest.approx([0, 0.5, 0.5])
    taxi_km = result.plan.moves["km"].sum() * 128
    assert list(found.by_mode["after"]) == pytest.approx([0, 0.864, taxi_km * 190e-6], rel=1e-4)
    assert (found.today, found.after) == pytest.approx((4.1472, found.by_mode["after"].sum()), rel=1e-4)


def test_a_comparison_gives_nobody_away():
    sources = village("none")
    study = sources.study.with_settings({"parking.spaces_needed": 5, "compare.ruled_out": ["build"]})
    found = compared(study, shared_taxi=(0.1,))
    sources = Sources(replace(sources.evaluation, study=study), {"measures": found})
    reports = compose_brief(sources), compose(sources, ["measures", "emissions", "deciding"])
    blocks = [block for report in reports for chapter in report.chapters for block in chapter.blocks]
    assert found.choice.levels and [leak for block in blocks for leak in leaks_in(block)] == []


def test_the_cost_of_one_persons_preference_is_not_printed():
    rows = [person(f"p{at}", 30, gender="F" if at < 6 else "M", smoker="yes" if at % 2 else "no") for at in range(12)]
    rows = [
        row | {"accepts_gender": "F" if at < 6 else "", "accepts_smoker": "" if at else "no"}
        for at, row in enumerate(rows)
    ]
    sources = with_analyses(Sources(evaluated(rows, flat_fares())), ["preferences"])
    assert {"Gender", "Smoking"} <= set(sources.results["preferences"]["name"])
    said = prose(compose(sources, ["preferences"]).chapters[0].blocks)
    assert "Gender" in said and "Smoking" not in said


def test_a_service_is_neither_credited_nor_charged_with_the_levers():
    study = asking(12, {"service.kind": "vanpool", "vanpool.subsidy": 1, "policy.cash_out": 6, **KEEN_ON_VANS})
    sources = Sources(evaluate(study))
    both, alone = sources.subject, evaluate(study.with_settings({"service.kind": "none"})).shown
    own = both.impacts.parking_freed - alone.impacts.parking_freed
    points = dict(compose(sources, ["summary"]).chapters[0].blocks[1].items)
    assert 0 < own < both.impacts.parking_freed and f"vanpool itself frees {own} space" in points["What it frees"]
    assert sources.formats.about(-both.organization.net) not in points["Recommendation"]


@settings(max_examples=25)
@given(st.lists(st.tuples(st.floats(-40, 40), st.floats(-40, 40), st.integers(0, 30)), min_size=1, max_size=90))
def test_sectors_hold_everyone_and_each_holds_five_respondents(people):
    east, north, who = map(np.array, zip(*people, strict=True))
    sectors = sectors_of(np.column_stack([east, north]), who)
    assert sum(each.people for each in sectors) == (len(people) if len(set(who)) >= 5 else 0)
    distance, eighth = np.hypot(east, north), np.floor(np.degrees(np.arctan2(east, north)) / 45) % DIRECTIONS
    for each in sectors:
        outer = each.outer_km if each.outer_km < sectors[-1].outer_km else np.inf
        inside = (distance >= each.inner_km) & (distance < outer) & (eighth >= each.start) & (eighth < each.end)
        assert inside.sum() == each.people and len(set(who[inside])) >= 5


def test_only_the_settings_that_a_study_uses_are_listed():
    sources = Sources(evaluated(crowd(12, mode=["car"]), {"service.kind": "vanpool", "vanpool.lease": 7}, options=[8]))
    used = {each.info.key: each.basis for each in used_assumptions(sources)}
    assert used["vanpool.lease"] == "Supplied" and "roads.straight_line_kmh" in used
    unused = ("transit.", "shuttle.", "costs.", "demand.logit", "demand.modes.taxi", "roads.motorway", "risk.", "seed")
    assert [key for key in used if key.startswith(unused)] == []


def test_what_a_tenth_of_a_rate_moves_is_what_the_pipeline_gives():
    rows = [person(f"p{n}", 30) for n in range(4)]
    before, after = (evaluated(rows, flat_fares() | {"costs.administration": cost}) for cost in (50_000, 45_000))
    moves = {each.assumption.info.key: each.moves for each in deciding_assumptions(Sources(before))}
    assert after.shown.account.net - before.shown.account.net == pytest.approx(5000)
    assert moves["costs.administration"] == "A 10% cut saves $5,000 a year" and len(moves) <= 12


def test_a_caution_keeps_its_finding_and_loses_its_file_its_metres_and_its_instruction():
    study = study_of(crowd(1), {"units": "miles"})
    said = (
        "survey.csv: 3 homes are 100 m off. Add a road network. Check both against a quote. Fix it on the Study page."
    )
    assert (
        plain(without_instructions(said), study) == "The survey: 3 homes are 328 feet off. Check both against a quote."
    )


def test_the_workbooks_formulas_hold_for_vans_buses_levers_and_building(tmp_path):
    levers = {"policy.parking_charge": 3, "policy.cash_out": 1, "policy.transit_subsidy": 0.5, "vanpool.subsidy": 1}
    studies = {
        "vanpool.lease": asking(12, levers | {"service.kind": "vanpool", **KEEN_ON_VANS}),
        "shuttle.hourly": asking(12, levers | {"service.kind": "shuttle", "shuttle.most_per_trip": 500}),
    }
    books, expected = [], []
    for key, study in studies.items():
        result = evaluate(study)
        books.append(workbook(WRITERS[".xlsx"](compose(Sources(result), [])), values=False))
        assert result.plan.riders and key.replace(".", "_") in books[-1].defined_names
        expected.append(result.shown.figures)
    books.append(workbook(WRITERS[".xlsx"](compose(choosing("charge"), [])), values=False))
    ((sheet, cell),) = books[-1].defined_names["parking_spaces_needed"].destinations
    books[-1][sheet][cell] = 60
    *done, comparison = recalculated(books, tmp_path)
    for book, figures in zip(done, expected, strict=True):
        rows = rows_of(book["Results"])
        found = [None if rows[label][0] == "–" else rows[label][0] for label in FIGURES]
        assert found == nearly([figures[name] for name in FIGURES.values()])
    asked, effects = choosing("charge").comparison.question, choosing("charge").comparison.choice.effects
    to_you = {name.split()[0]: row[6] for name, row in rows_of(comparison["Comparison"]).items() if name}
    assert to_you["Building"] == pytest.approx(60 * asked.space_cost)
    parts = choosing("charge").comparison.costs(choosing("charge").comparison.choice)
    running = effects.yearly_cost + parts.collection + parts.start_up
    assert to_you["A"] == pytest.approx(running + (60 - effects.parking_freed) * asked.space_cost)


def test_the_best_options_column_is_shaded():
    table = Table(pd.DataFrame({"": ["Net"], "1 Taxis": ["$1"], "2 Own fleet": ["$2"]}), marked="2 Own fleet")
    assert [grid.marked for grid in grids(table)] == [2]
