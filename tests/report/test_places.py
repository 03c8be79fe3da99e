"""Maps show groups only; the operating plan shows everyone, and says so."""

import io
import json
import zipfile
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from framework.memory import Memory
from framework.pipeline import evaluate
from framework.report import aggregates
from framework.report.compose import compose
from framework.report.model import Drawing
from framework.report.operating_plan import operating_plan
from framework.report.sources import Sources
from framework.study import DataFile, load_study
from tests.report.reading import workbook
from tests.studies import SITE, crowd, evaluated, flat_fares, study_of

STEP = 0.02


def high_street(homes, name="town.osm", **changes):
    """One street north from the site, with a junction every 2.2 km. `homes` counts the people at each."""
    nodes = "".join(f'<node id="{n + 1}" lat="{SITE[0] + n * STEP}" lon="{SITE[1]}"/>' for n in range(len(homes) + 1))
    tags = '<tag k="highway" v="primary"/><tag k="name" v="High Street"/>'
    ways = "".join(f'<way id="{n}"><nd ref="{n}"/><nd ref="{n + 1}"/>{tags}</way>' for n in range(1, len(homes) + 1))
    usual = {"lon": SITE[1], "mode": "taxi", "arrive": "08:00", "depart": "17:00"}
    rows = [
        {"id": f"={n}+{k}", "lat": SITE[0] + n * STEP, **usual} for n, size in enumerate(homes, 1) for k in range(size)
    ]
    study = study_of(rows, {**flat_fares(), "demand.feedback": False, **changes})
    roads = DataFile(name, f'<?xml version="1.0"?><osm version="0.6">{nodes}{ways}</osm>'.encode())
    return evaluate(study.with_file("roads", roads), options=[2], memory=Memory())


@settings(max_examples=15)
@given(st.lists(st.tuples(st.floats(-4, 4), st.floats(-4, 4), st.integers(0, 12)), min_size=1, max_size=80))
def test_a_square_is_drawn_exactly_when_it_holds_five_respondents(people):
    east, north, who = map(np.array, zip(*people, strict=True))
    cells, side = aggregates.cells(np.column_stack([east, north]), who)
    squares = [(np.floor(x / side) * side, np.floor(y / side) * side) for x, y, _ in people]
    respondents = Counter(square for square, _ in set(zip(squares, who, strict=True)))
    expected = {square: size for square, size in Counter(squares).items() if respondents[square] >= 5}
    assert {(x, y): size for x, y, size in cells.itertuples(index=False)} == expected


@pytest.mark.parametrize(("scale", "expected"), [(None, [6, 9]), (90, [60, 90])])
def test_a_street_is_marked_only_where_five_respondents_ride(scale, expected):
    result = high_street([3, 2, 4], **{"survey.headcount": scale})
    riders = aggregates.riders_by_link(result.plan, result.demand, result.travel, "Mon")
    assert sorted(riders[riders > 0]) == expected


def test_maps_credit_openstreetmap_unless_the_roads_are_synthetic():
    for name, credited in (("town.osm", True), ("synthetic.osm", False)):
        report = compose(Sources(high_street([6, 6, 6, 6], name)), ["data", "demand", "service"])
        maps = [block.svg for chapter in report.chapters for block in chapter.blocks if isinstance(block, Drawing)]
        assert ["© OpenStreetMap contributors" in svg for svg in (report.cover, *maps)] == [credited] * 4


def test_the_sample_is_labelled_synthetic():
    sample = load_study(overrides={"files.roads": "", "demand.feedback": False, "demand.fare_share": 2})
    assert "Synthetic sample" in compose(Sources(evaluate(sample, options=[1], memory=Memory())), []).notice


def test_the_operating_plan_of_one_car_worked_by_hand():
    archive = zipfile.ZipFile(io.BytesIO(operating_plan(high_street([1, 1]))))
    assert archive.read("PERSONAL-DATA.txt").startswith(b"PERSONAL DATA")
    assert len(pd.read_csv(archive.open("rides.csv"))) == 2 * 2 * 5
    inbound = json.loads(archive.read("rides.geojson"))["features"][0]
    assert (
        inbound["properties"]["days"] == "Mon, Tue, Wed, Thu, Fri" and inbound["properties"]["last_dropoff"] == "08:00"
    )
    assert [inbound["geometry"]["coordinates"][end] for end in (0, -1)] == [[20, 10.04], [20, 10]]
    (sheet,) = workbook(archive.read("driver-sheets.xlsx"))
    # At 30 km/h, each 2.2 km takes 4.4 minutes.
    assert [row[1:5] for row in sheet.values][4:] == [
        ("07:51", "Pick up", "=2+0", "High Street"),
        ("07:56", "Pick up", "=1+0", "High Street"),
        ("08:00", "Drop off", "=1+0, =2+0", "Site"),
        ("17:00", "Pick up", "=1+0, =2+0", "Site"),
        ("17:04", "Drop off", "=1+0", "High Street"),
        ("17:09", "Drop off", "=2+0", "High Street"),
    ]


@pytest.mark.parametrize(("changes", "option"), [({}, 1), ({}, 2), ({"service.kind": "carpool"}, 7)])
def test_the_three_files_of_the_plan_agree_on_every_ride(changes, option):
    result = evaluated(crowd(25, days=["Mon", "Mon Tue"]), changes, options=[option])
    archive = zipfile.ZipFile(io.BytesIO(operating_plan(result)))
    listed = set(pd.read_csv(archive.open("rides.csv"))[["day", "ride", "id"]].itertuples(index=False, name=None))
    rides = [feature["properties"] for feature in json.loads(archive.read("rides.geojson"))["features"]]
    drawn = {(day, ride["ride"], who) for ride in rides for day in ride["days"].split(", ") for who in ride["ids"]}
    fetched = set()
    for sheet in workbook(archive.read("driver-sheets.xlsx")):
        for first, _, action, people, *_ in list(sheet.values)[3:]:
            if not action:
                days = first.split(", ")
            elif action == "Pick up":
                fetched |= {(day, int(first), who.split()[0]) for day in days for who in people.split(", ")}
    assert listed == drawn == fetched and len(listed) >= 8
