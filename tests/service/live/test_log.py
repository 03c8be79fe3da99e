from dataclasses import replace

import pytest

from framework.csvfile import to_csv
from framework.errors import InputError
from framework.explore.live import live_day, log_template, try_log
from framework.memory import Memory
from framework.study import DataFile
from tests.studies import evaluated, flat_fares, person

HEADER = "time,event,id,from,to,ready\n"


@pytest.fixture(scope="module")
def result():
    rows = [person("a", 20), person("b", 10), person("007", -15), person("walker", 5, "walk")]
    return evaluated(rows, flat_fares(4))


def replayed(result, content):
    log = DataFile("log.csv", content if isinstance(content, bytes) else (HEADER + content).encode())
    return live_day(replace(result, study=result.study.with_file("log", log)), memory=Memory())


def outcomes(live):
    return {(each.id, each.way): (each.late, each.status) for each in live.replay.requests.itertuples()}


def test_the_template_replays_as_it_reads(result):
    live = replayed(result, to_csv(log_template(result)))
    assert outcomes(live) == {
        ("a", "in"): (True, "served"),
        ("a", "out"): (True, "served"),
        ("", ""): (True, "served"),
        ("b", "in"): (False, "cancelled"),
        ("b", "out"): (False, "cancelled"),
        ("007", "in"): (False, "no_show"),
        ("007", "out"): (False, "served"),
    }
    assert live.planned.served == 4


def test_a_request_may_run_between_any_two_points(result):
    live = replayed(result, '10:00,request,walker,"10.02, 20.03","9.99, 19.98",11:00')
    trip = live.served.set_index("id").loc["walker"]
    lat, lon = result.travel.coordinates([trip["origin"], trip["destination"]])
    assert [*lat, *lon, trip["pickup_min"]] == pytest.approx([10.02, 9.99, 20.03, 19.98, 660])


def test_a_cancellation_takes_only_the_trips_still_to_come(result):
    found = outcomes(
        replayed(result, "12:00,cancel,a,,,\n06:00,cancel,b,home,,\n5:00,request,007,home,site,\n6:00,cancel,007")
    )
    assert [found[who, way][1] for who in ("a", "b", "007") for way in ("in", "out")] == [
        *("served", "cancelled"),
        *("cancelled", "served"),
        *("cancelled", "cancelled"),
    ]


def test_a_spreadsheets_dialect_reads_the_same(result):
    plain = replayed(result, "06:00,request,a,home,site,\n16:55,no_show,b,,,")
    excel = "Monday\r\n\r\nID;Event;Time;To;From\r\na;Request;6h00;Main site;Home\r\nb;No-show;4:55 PM;;\r\n"
    assert replayed(result, excel.encode("utf-16")).replay.digest == plain.replay.digest


def test_cancelling_without_a_ride_is_a_warning(result):
    (warning,) = replayed(result, "06:00,cancel,walker,,,").warnings
    assert '"walker"' in warning


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("06:00,cancel,7,,,", 'row 2: the id "7" is unknown'),
        ("06:00,cancel,,,,", "row 2: the id is empty"),
        ("25:70,cancel,a,,,", 'row 2: in the column time, "25:70" is not a time of day'),
        (",cancel,a,,,", "row 2: the column time is empty"),
        ("06:00,vanish,a,,,", 'row 2: the event "vanish" is not known'),
        ("10:00,request,a,site,home,09:00", "row 2: the ready time is before"),
        ("09:00,request,a,home,site,", "row 2: the request comes too late"),
        ("23:00,cancel,a,,,", "row 2: the time is after the trip was over"),
        ("12:30,no_show,a,,,", "row 2: the time is hours from any pickup"),
        (
            "06:00,request,walker,site,home,12:00\n05:00,cancel,walker,,,",
            "row 3: the time is before the trip was asked",
        ),
        ("06:00,request,a,home,site,\n06:10,request,a,home,site,", "row 3: .* already asked"),
        ("06:00,request,a,home,home,", "row 2: a request needs two different places"),
        ("06:00,request,a,home,the mall,09:00", 'row 2: in the column to, "the mall" is not a place'),
        ('06:00,request,a,home,"20.0, 10.0",09:00', "row 2: .* outside the study's area"),
        ('06:00,request,a,home,"10.1, 20.0",', "row 2: .* give a time in the column ready"),
        ("06:00,cancel,x,,,\n06:00,cancel,a,,,\n99:00,cancel,b,,,", "(?s)row 2: .*row 4: "),
    ],
)
def test_a_faulty_log_is_refused_by_row(result, rows, message):
    with pytest.raises(InputError, match=message):
        try_log(result, DataFile("log.csv", (HEADER + rows).encode()))


def test_a_missing_column_is_named(result):
    with pytest.raises(InputError, match='no column "event"'):
        try_log(result, DataFile("log.csv", b"time,id\n06:00,a"))
