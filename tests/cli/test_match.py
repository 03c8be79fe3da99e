"""`ridecase match`."""

import json
from pathlib import Path

import pytest

from framework.cli import main

PUBLISHED = Path(__file__).parents[1] / "published"


@pytest.fixture
def run(capsys):
    def run(file, options):
        with pytest.raises(SystemExit) as stopped:
            main(["match", str(file), *options.split()])
        return (stopped.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture
def written(tmp_path):
    def written(text):
        (tmp_path / "group.csv").write_text(text, encoding="utf-8")
        return tmp_path / "group.csv"

    return written


def test_example_3_as_json(run):
    code, out, _ = run(PUBLISHED / "example3.csv", "--seats 3 --max-detour 0.2 --method pct --json")
    result = json.loads(out)
    assert code == 0
    assert list(result) == ["routes", "cost", "lower_bound", "seconds"]
    assert result["routes"] == [[5, 2, 1], [7, 6, 3], [8, 9, 4]]
    assert (round(result["cost"], 2), result["lower_bound"]) == (150.15, None)


@pytest.mark.parametrize(
    ("options", "cost"),
    [
        ("--method pct --max-detour 0.1 --full-cars", 1125.7),
        ("--method exact --full-cars", 976.5),
        ("--method exact --max-detour 0.1", 1070.3),
        ("--method best --max-detour 0.1 --thorough", 1070.3),
    ],
)
def test_known_costs_with_a_bound(run, options, cost):
    result = json.loads(run(PUBLISHED / "R101A.csv", f"--seats 3 --bound --json {options}")[1])
    assert result["cost"] == pytest.approx(cost, abs=0.05)
    assert 0.8 * cost < result["lower_bound"] <= result["cost"]


@pytest.mark.parametrize(
    "text",
    ["0,9,7\n10.5,0,2\n8.5,30,0\n", "\ufeff0;9;7\r\n10,5;0;2\r\n\r\n8,5;30;0\r\n", "0\t9\t7\n10.5\t0\t2\n8.5\t30\t0"],
)
def test_a_matrix_is_read_from_row_to_column(run, written, text):
    _, out, _ = run(written(text), "--seats 2 --max-detour 0 --bound")
    assert "Ride 1: 1 > 2 > site\n2 riders in 1 ride, at a cost of 19.50" in out
    assert "at most 0.00% above" in out


def test_boarding_counts_against_the_detour(run, written):
    file = written("Homes\n\nname,Y,X\nsite,0,0\na,0,10\nb,0,5\n")
    assert json.loads(run(file, "--seats 2 --max-detour 0.1 --boarding 1 --json")[1])["routes"] == [[1, 2]]
    assert json.loads(run(file, "--seats 2 --max-detour 0.1 --boarding 2 --json")[1])["routes"] == [[1], [2]]


def test_a_site_alone_needs_no_rides(run, written):
    result = json.loads(run(written("x,y\n0,0\n"), "--seats 2 --bound --json")[1])
    assert (result["routes"], result["cost"], result["lower_bound"]) == ([], 0, 0)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("0,1,2\n1,0,-3\n2,3,0\n", "group.csv, row 2, column 3 is negative"),
        ("0,1,2\n1,0,3\n2,,0\n", "row 3, column 2 is missing"),
        ("0,1,2\n1,0,3\n2,3\n", "row 3, column 3 is missing"),
        ("0,1,2\ninf,0,3\n2,3,0\n", "row 2, column 1 is inf, which means unreachable"),
        ("0,1,2\n1,0,3\n", "not square: it has 2 rows and 3 columns"),
        ("lat,lon\n1,2\n3,4\n", "row 1, column 1 is"),
        ("x,y\n0,0\n1,far\n", "row 3"),
        ("x,y\n0,0\n1,1e200\n", "row 3: the coordinates are too large"),
        ("x,y\n", "no points"),
        ("", "is empty"),
    ],
)
def test_a_bad_file_is_refused_with_its_place(run, written, text, words):
    code, out, error = run(written(text), "--seats 2 --json")
    assert (code, out) == (2, "")
    assert words in error


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--seats 0", "from 1 to 16"),
        ("--seats 3 --max-detour -1", "detour limit"),
        ("--seats 3 --method pct --goal first_detour", "best or exact"),
    ],
)
def test_bad_options_are_refused(run, options, words):
    code, _, error = run(PUBLISHED / "example3.csv", options)
    assert code == 2
    assert words in error
