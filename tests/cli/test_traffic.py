"""`ridecase traffic`."""

import json

import pytest

from framework.cli import main
from framework.study import save_study
from tests.explore.traffic.networks import BRAESS_NET, BRAESS_TRIPS, corridor_study


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "net.tntp").write_text(BRAESS_NET)
    (tmp_path / "trips.tntp").write_text(BRAESS_TRIPS)
    save_study(corridor_study(), tmp_path / "road.ridecase")

    def command(arguments):
        with pytest.raises(SystemExit) as stopped:
            main(["traffic", *arguments.split()])
        return stopped.value.code or 0, *capsys.readouterr()

    return command


def test_tntp_files_give_the_plain_equilibrium_and_on_request_the_market(run):
    code, out, _ = run("--net net.tntp --trips trips.tntp --json --market --set traffic.market.elasticity=1")
    result = json.loads(out)
    assert (code, result["objective"]) == (0, pytest.approx(386))
    assert result["relative_gap"] <= 1e-6
    assert [(pair["origin"], pair["destination"]) for pair in result["market"]["pairs"]] == [(1, 2)]
    assert "Objective 386.000" in run("--net net.tntp --trips trips.tntp")[1]


def test_a_study_gives_the_pages_answer(run):
    result = json.loads(run("road.ridecase --json --market")[1])
    assert result["near"]["km_after"] == pytest.approx(result["near"]["km_today"] / 2)
    assert f"saves {result['delay_saved_hours']:.1f} hours" in result["answer"]
    assert result["market"]["pairs"][0]["drivers_today"] == 20
    assert run("road.ridecase --market")[1].startswith(result["answer"])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--net net.tntp", "go together"),
        ("road.ridecase --net net.tntp --trips trips.tntp", "no study is read"),
        ("--net trips.tntp --trips net.tntp", "Give the TNTP network file"),
        ("road.ridecase --set files.roads=none", "needs a road network"),
        ("road.ridecase --set traffic.primary_capacity=0", "traffic.primary_capacity"),
    ],
)
def test_bad_input_is_refused(run, arguments, message):
    code, out, err = run(f"{arguments} --json")
    assert (code, out) == (2, "")
    assert message in err
