import json

import pytest

from framework.cli import main
from tests.studies import SITE, crowd, survey_text


@pytest.fixture
def run(tmp_path, capsys):
    (tmp_path / "survey.csv").write_text(survey_text(crowd(40, mode=["car"])))
    settings = (
        f'[site]\nlat = {SITE[0]}\nlon = {SITE[1]}\n[files]\ncommuters = "survey.csv"\n[demand]\nfeedback = false'
    )
    (tmp_path / "study.toml").write_text(settings + "\nfare_share = 0.1\n[live]\nlate_share = 0.3")

    def run(*arguments):
        with pytest.raises(SystemExit) as stopped:
            main(["live", str(tmp_path / "study.toml"), *arguments])
        return stopped.value.code or 0, *capsys.readouterr()

    return run


def test_json_has_the_totals_and_fares_cover_the_cost(run):
    code, out, _ = run("--json")
    day = json.loads(out)
    assert code == 0 and 0 < day["late_requests"] < day["served"] <= day["requests"]
    assert day["requests"] - day["served"] == day["replayed"]["by_taxi"]
    assert day["fares"] == pytest.approx(day["cost"]) and day["cost"] > 0


def test_a_log_replaces_the_draw_and_a_bad_one_exits_with_2(run, tmp_path):
    log = tmp_path / "log.csv"
    log.write_text("time,event,id\n05:00,cancel,p1")
    code, out, _ = run("--log", str(log))
    assert code == 0 and "From log.csv: 0 trips asked for on the day, 2 cancelled" in out
    log.write_text("time,event,id\n05:00,cancel,nobody")
    code, out, error = run("--json", "--set", f"files.log={log}")
    assert (code, out) == (2, "") and 'log.csv, row 2: the id "nobody" is unknown' in error


def test_nobody_riding_is_a_result(run):
    code, out, _ = run("--json", "--set", "demand.participation=0")
    day = json.loads(out)
    assert (code, day["requests"], day["served"], day["cost"], day["fares"]) == (0, 0, 0, 0, 0)
