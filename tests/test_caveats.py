import pytest

from tests.studies import evaluated, person

IN_A_ROW = [person("far", 30, "taxi"), person("near", 20, "taxi")]
SOUTH = person("south", -20, "taxi")


def said(rows, changes=None, options=(2,)):
    return " ".join(evaluated(rows, changes, options).warnings)


def test_a_plain_study_is_warned_only_of_its_straight_lines():
    assert len(evaluated(IN_A_ROW).warnings) == 1


@pytest.mark.parametrize(
    ("rows", "changes", "words"),
    [
        (IN_A_ROW, {"demand.fare_share": 0}, "The fare is zero"),
        ([SOUTH], {}, "No ride is shared"),
        ([*IN_A_ROW, SOUTH], {"policy.max_fleet": 1}, "turn away 1 of the 3"),
        (IN_A_ROW, {"policy.least_peak_riders": 3}, "turn away 2 of the 2"),
        (IN_A_ROW, {"policy.max_fleet": 1, "costs.reserve": 0.1}, "leased on top"),
        ([IN_A_ROW[0] | {"zone": "A"}, SOUTH | {"zone": "B"}], {"fares.taxi.zones": {"A": 9}}, "instead: 1."),
    ],
)
def test_a_surprising_result_is_explained(rows, changes, words):
    assert words in said(rows, changes)


def test_a_fare_that_the_subsidy_pays_in_full_is_not_called_zero():
    assert "zero" not in said(IN_A_ROW, {"policy.subsidy_per_trip": 100})


def test_seats_offered_by_someone_without_a_known_car_are_not_dropped_in_silence():
    rows = [person("a", 30, "transit", seats=3), person("b", 20, "transit", seats=0), person("c", 25, seats=2)]
    assert "taken to have no car: 1." in said(rows, {"service.kind": "carpool"}, (7,))
