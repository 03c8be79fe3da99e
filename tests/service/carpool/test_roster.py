"""The registers. The first two are Tables 1 and 2 of Triki, Al-Maimani & Akil (2017), on an invented map."""

import pytest

from framework.errors import InputError
from framework.pipeline import Pipeline
from framework.service.carpool.roster import make_roster
from framework.study import DataFile
from tests.studies import person, study_of

REQUESTS = """RiderNo,Dept_loc,DAT_R,Contact,PickedUp,Tariff
RD001,Al Khoudh 6,8,98765432,FALSE,0
RD002,Al Maabila,10,98765432,FALSE,0
RD003,Al Khoudh 6,12,11223344,FALSE,0
RD004,Al Mawaleh South,14,11223344,FALSE,0
RD005,Al Mawaleh South,14,11223344,FALSE,0
RD008,Al Mawaleh North,12,98465651,FALSE,0
RD009,Al Maabila,8,86416846,FALSE,0
RD010,Al Mawaleh South,10,68418942,FALSE,0
RD011,Al Amirat,8,68146349,FALSE,0
RD012,Al Mawaleh North,16,71897894,FALSE,0
"""
DRIVERS = """DRV_ID,Dept_Loc,Dept_Time,DAT,Veh_Cap,Pref_Route,Contact
DRV001,Al Khoudh,7.25,8,3,1,12345678
DRV002,Al Maabila,7.5,8,2,4,12345678
DRV003,Al Khoudh 6,7,8,2,3,12346579
DRV004,Al Mawaleh North,11,12,2,4,65685165
DRV005,Al Amirat,7,8,1,2,68146384
DRV006,Al Maabila,7,8,3,2,86419849
DRV007,Al Mawaleh South,13,14,2,1,19643943
DRV008,Al Mawaleh North,9,10,3,4,13684368
"""
MINUTES_NORTH = {
    "Al Khoudh": 6,
    "Al Khoudh 6": 8,
    "Al Maabila": 20,
    "Al Mawaleh South": -12,
    "Al Mawaleh North": -15,
    "Al Amirat": -45,
}


def roster(requests=REQUESTS, drivers=DRIVERS, changes=None):
    study = study_of([person(zone, minutes, zone=zone) for zone, minutes in MINUTES_NORTH.items()], changes)
    for role, text in (("requests", requests), ("drivers", drivers)):
        study = study.with_file(role, DataFile(f"{role}.csv", text.encode()))
    pipeline = Pipeline.of(study)
    return make_roster(study, pipeline.trips, pipeline.travel)


def test_trikis_registers_give_a_list_for_each_driver():
    found = roster()
    driver = found.stops.query("role == 'passenger'").set_index("id")["driver"]
    assert driver[["RD004", "RD005", "RD008", "RD010", "RD011"]].str[-1].tolist() == ["7", "7", "4", "8", "5"]
    assert set(driver.index) == {"RD001", "RD004", "RD005", "RD008", "RD009", "RD010", "RD011"}
    left = found.left_over.set_index("id")["reason"]
    assert "too far" in left["RD002"] and "too far" in left["RD003"] and "same hours" in left["RD012"]
    stops = found.stops.set_index("id")
    assert tuple(stops.loc["RD010", ["pickup_min", "arrive_min", "tariff"]]) == pytest.approx(
        (588, 600, 0.325), abs=1e-3
    )
    assert stops.loc["DRV007", "tariff"] == pytest.approx(0.65)
    assert stops.loc["RD011", "contact"] == "68146349"


@pytest.mark.parametrize(("leaves", "served"), [("7.25", True), ("7.5", False)])
def test_a_driver_does_not_set_off_before_their_time(leaves, served):
    # Fetching the rider makes the drive 20 + 12 minutes; 7.25 hours is 7:15.
    requests = f'id,location,arrive\nr,"{person("", 26)["lat"]}, 20",8\n'
    found = roster(requests, f"id,location,leave_home,arrive\nd,Al Maabila,{leaves},8\ne,Al Amirat,7.75,9\n")
    assert list(found.stops["id"]) == ["d", "r"] * served
    if served:
        assert found.stops["tariff"].tolist() == pytest.approx([0.325 + 2 * 0.065] * 2, abs=1e-4)


def test_with_return_times_everyone_rides_home():
    requests = "id,location,arrive,return,pickedup\nstays,Al Khoudh,8:00,19:00,\n"
    requests += "goes,Al Khoudh,8:00,5:15,\nwent,Al Khoudh,8,17,yes"
    found = roster(requests, "id,location,arrive,return\nd,Al Maabila,8:00,17:00\n")
    assert found.stops.set_index("id")["home_min"].to_dict() == pytest.approx({"d": 1055, "goes": 1041}, abs=0.01)
    assert list(found.left_over["reason"].str[:10]) == ["No partner", "Already pi"]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"requests": REQUESTS.replace("Al Amirat", "Atlantis")}, 'requests.csv: Row 10: the location "Atlantis"'),
        ({"requests": REQUESTS.replace("RD002", "RD001")}, "Row 3: the id .* is used twice"),
        ({"requests": REQUESTS.replace(",16,", ",soon,")}, "Row 11, column arrive: 'soon'"),
        ({"requests": REQUESTS.replace(",16,", ",,")}, "Row 11: there is no arrival time"),
        ({"requests": "id,location\nr,Al Amirat"}, 'no column "arrive"'),
        ({"requests": "id,location,arrive,site\nr,Al Amirat,8,Moon"}, "not one of the study's sites"),
        ({"requests": "id,location,arrive,return\nr,Al Amirat,8,17"}, "driver in row 2 has no return time"),
        ({"drivers": "id,location,arrive,seats\nd,Al Amirat,8,0"}, "zero seats"),
        ({"drivers": "id,location,arrive,seats\nd,Al Amirat,8,-1"}, "drivers.csv: Row 2, column seats"),
        ({"drivers": "id,location,arrive,gender,accepts_gender\nd,Al Amirat,8,male,cats"}, "registers: Row 2.*'cats'"),
    ],
)
def test_a_fault_is_named(given, message):
    with pytest.raises(InputError, match=message):
        roster(**given)
