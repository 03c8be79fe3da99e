import pytest

from framework.demand.week import per_day
from framework.pipeline import Pipeline
from tests.studies import person, study_of


def schedule_of(rows, changes=None):
    return Pipeline.of(study_of(rows, changes)).trips


def test_arrivals_round_down_and_departures_up():
    table = schedule_of([person("a", 10, arrive="08:29", depart="16:31"), person("b", 10, depart="16:30")]).table
    assert table["slot_in_min"].tolist() == [480, 480]
    assert table["slot_out_min"].tolist() == [1020, 990]


@pytest.mark.parametrize(
    ("hours", "start"), [([7, 9, 9, 10, 10, 13, 13, 13], 9), ([8, 8], 8), ([23, 23, 0, 0, 12, 12, 12], 23)]
)
def test_the_peak_is_the_two_busiest_consecutive_hours(hours, start):
    rows = [person(n, 10, arrive=f"{hour:02}:15", depart=f"{(hour + 6) % 24:02}:00") for n, hour in enumerate(hours)]
    assert schedule_of(rows).peak.start_hour == start


def test_the_peak_factor_slows_only_peak_trips():
    table = schedule_of([person("a", 10)], {"roads.peak_factor": 1.5, "roads.off_peak_factor": 0.8}).table
    assert table[["direct_in_min", "direct_out_min"]].iloc[0].tolist() == pytest.approx([15, 8], abs=1e-4)


def test_moved_starts_keep_the_length_of_the_day():
    table = schedule_of([person(n, 10) for n in range(400)], {"policy.shift_share": 0.25}).table
    moved = table[~table["peak_in"]]
    assert 75 < len(moved) < 125
    assert set(zip(moved["arrive_min"], moved["depart_min"], strict=True)) == {(600, 1140)}


def test_identical_days_are_worked_out_once_and_weighted():
    schedule = schedule_of([person("a", 10, days="Mon-Fri"), person("b", 10, days="MWF")])
    assert schedule.week.weights == {"Mon": 0.6, "Tue": 0.4}
    assert per_day(schedule.table) == pytest.approx(8 / 5)
    assert schedule.week.expand(schedule.table).groupby("id")["day"].agg("".join).to_dict() == {
        "a": "MonTueWedThuFri",
        "b": "MonWedFri",
    }


def test_a_draw_belongs_to_the_person_and_the_seed():
    alone, second = schedule_of([person("b", 10)]), schedule_of([person("a", 10), person("b", 10)])
    assert alone.table["draw"].item() == second.table["draw"].iloc[1]
    assert alone.table["draw"].item() != schedule_of([person("b", 10)], {"seed": 2}).table["draw"].item()
