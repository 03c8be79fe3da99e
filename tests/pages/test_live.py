import pytest

from framework.study import DataFile
from tests.pages.driver import answer_of, opened, plain, ran
from tests.studies import crowd, flat_fares, study_of

TABS = ("Against the plan", "Spare vehicles", "Not served", "Fair fares", "Playback", "Your own log")


def study(changes):
    return study_of(crowd(30, mode=["car"]), {**flat_fares(4), "demand.feedback": False, **changes})


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"service.kind": "carpool", "live.late_share": 0.5}, "asked for on the day"),
        ({"demand.participation": 0}, "nobody rides"),
    ],
)
def test_every_tab_opens(changes, words):
    app = opened(study(changes), "live")
    for tab in TABS:
        app.session_state["tabs:live"] = tab
        assert words in answer_of(ran(app.run())) and not app.error, tab


def test_a_log_that_no_longer_fits_can_be_removed():
    stale = study({}).with_file("log", DataFile("old.csv", b"time,event,id\n06:00,cancel,gone"))
    app = opened(stale, "live")
    assert 'the id "gone" is unknown' in plain(app.error[0].value)
    ran(next(button for button in app.button if button.label == "Remove the log").click().run())
    assert not app.error and "Monday" in answer_of(app)
