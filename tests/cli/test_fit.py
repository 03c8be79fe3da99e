import json

import pytest

from framework.cli import main
from tests.demand.estimation.synthetic import TRUTH, newton, synthetic_table


@pytest.fixture
def fit(capsys, tmp_path):
    def run(source, *options):
        if not hasattr(source, "exists"):
            source.to_csv(tmp_path / "answers.csv", index=False)
            source = tmp_path / "answers.csv"
        with pytest.raises(SystemExit) as stopped:
            main(["fit", str(source), *options])
        return stopped.value.code, *capsys.readouterr()

    return run


def test_json_holds_the_coefficients_by_column_name_and_the_log_likelihood(fit):
    table = synthetic_table()
    beta, _, log_likelihood = newton(table)
    code, out, err = fit(table, "--json")
    result = json.loads(out)
    assert (code, err) == (0, "")
    assert result["coefficients"] == pytest.approx(dict(zip(TRUTH, beta, strict=True)))
    assert result["log_likelihood"] == pytest.approx(log_likelihood)
    assert sum(group["answers"] for group in result["cross_validation"]["calibration"]) == 900


def test_the_bay_area_work_trips_give_the_known_figures(fit, shared):
    result = json.loads(fit(shared / "data/mtc/switch.csv", "--json")[1])
    known = {"constant": -1.94399, "extra_cost": -0.27364, "extra_min": -0.04142, "income": -0.00249}
    assert result["coefficients"] == pytest.approx(known, abs=5e-6)
    assert result["log_likelihood"] == pytest.approx(-1422.877, abs=5e-4)


def test_rows_left_out_are_named_in_words_and_in_json(fit):
    table = synthetic_table(modes=True).astype({"switch": str})
    table.loc[3, "switch"] = "perhaps"
    _, out, err = fit(table)
    assert "value an hour of travel at about" in out and "Public transport, against" in out
    assert 'Row 5: "perhaps" is neither yes nor no' in out and "1 row was left out" in err
    assert [row["row"] for row in json.loads(fit(table, "--json")[1])["left_out"]] == [5]


def test_a_constant_column_is_explained_and_can_be_ignored(fit):
    table = synthetic_table().assign(year=2026)
    code, out, err = fit(table, "--json")
    assert (code, out) == (2, "")
    assert 'answers.csv: the column "year" is constant' in err
    assert list(json.loads(fit(table, "--json", "--ignore", "year")[1])["coefficients"]) == list(TRUTH)


def test_a_missing_file_is_named(fit, tmp_path):
    code, _, err = fit(tmp_path / "lost.csv")
    assert code == 2 and "lost.csv was not found" in err
