"""The download, against a mock on loopback."""

import pytest

from framework.errors import InputError
from framework.memory import Memory
from framework.roads.overpass import Box, DownloadError, Limits, area_of, default_address, download_roads
from tests.roads.builders import ONE_WAY_BLOCK, STEP_KM, leg, study, survey, travel
from tests.roads.overpass_mock import SILENCE, overpass_mock

BOX = Box(-0.05, -0.05, 0.05, 0.1)
TIMED_OUT = ONE_WAY_BLOCK.replace(
    b"</osm>", b'<remark> runtime error: Query timed out in "query" at line 1 after 181 seconds. </remark></osm>'
)


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")


def test_the_box_is_rounded_outward_with_a_margin_and_ignores_a_distant_home():
    homes = survey(("a", 41.3, 12.7), ("b", -3, 4), ("c", 20, 5), ("far", 900, 0))
    assert area_of(study(homes), Memory()) == BOX


def test_a_download_sends_only_the_box_and_gives_a_usable_file():
    with overpass_mock((200, ONE_WAY_BLOCK)) as (address, asked):
        file = download_roads(BOX, address)
    ((headers, query),) = asked
    assert query.startswith("[out:xml][timeout:180];")
    assert "(-0.05,-0.05,0.05,0.10)" in query
    assert sum(map(str.isdigit, query)) == len("180") + 4 * 3
    assert headers["User-Agent"].startswith("Ridecase")
    assert leg(travel(file.content), (2, 0), (0, 0))[1] == pytest.approx(6 * STEP_KM)


def test_a_busy_server_is_asked_again_after_thirty_seconds():
    slept = []
    with overpass_mock((429, b""), (504, b""), (200, ONE_WAY_BLOCK)) as (address, asked):
        download_roads(BOX, address, sleep=slept.append)
    assert (len(asked), sum(slept)) == (3, 60)


@pytest.mark.parametrize(
    ("replies", "limits", "message"),
    [
        ([(429, b"")] * 3, Limits(pause_s=0), "too busy"),
        ([(400, b"parse error")], Limits(), "status 400"),
        ([(302, b"")], Limits(), "status 302"),
        ([(200, TIMED_OUT)], Limits(), "Query timed out"),
        ([(200, ONE_WAY_BLOCK[:-40])], Limits(), "not complete"),
        ([(200, b"<html>Sign in</html>")], Limits(), "not complete"),
        ([(200, ONE_WAY_BLOCK)], Limits(most_bytes=100), "exceed"),
        ([(200, ONE_WAY_BLOCK)], Limits(transfer_s=-1), "in time"),
        ([SILENCE], Limits(query_s=0, slack_s=0.5), "in time"),
    ],
)
def test_each_failure_is_explained(replies, limits, message):
    with overpass_mock(*replies) as (address, asked), pytest.raises(DownloadError, match=message):
        download_roads(BOX, address, limits=limits)
    assert len(asked) == len(replies)


def test_a_huge_area_or_a_non_address_is_refused_without_asking():
    with overpass_mock() as (address, asked):
        with pytest.raises(InputError, match="km²"):
            download_roads(Box(0, 0, 2, 2), address)
        with pytest.raises(InputError, match="web address"):
            download_roads(BOX, address.removeprefix("http://"))
    assert not asked


def test_the_address_can_be_set_for_the_installation(monkeypatch):
    monkeypatch.setenv("RIDECASE_OVERPASS_URL", "http://127.0.0.1/api/interpreter")
    assert default_address() == "http://127.0.0.1/api/interpreter"


def test_an_unfinished_download_is_refused_as_an_upload_too():
    with pytest.raises(InputError, match="unfinished download"):
        travel(TIMED_OUT)
