"""The Report page, without a browser."""

from streamlit.testing.v1 import AppTest

from framework.ui.state import Session
from tests.pages.driver import opened, ran, settings_of
from tests.studies import crowd, study_of


def test_sections_and_notes_are_saved_in_the_study():
    app = opened(study_of(crowd(15), {"demand.feedback": False}), "report")
    assert app.checkbox(key="report:section:risk").disabled
    ran(app.checkbox(key="report:section:method").uncheck().run())
    assert settings_of(app).report.leave_out == ("method",)
    for name, text in (("notes", "Our notes"), ("comment:summary", "A comment")):
        app.session_state["tabs:report"] = "Logo and notes"
        ran(app.run()).text_area(key=f"report:{name}").set_value(text)
        app.session_state["tabs:report"] = "Logo and notes"
        ran(app.run())
    assert (settings_of(app).report.notes, settings_of(app).report.comments) == ("Our notes", {"summary": "A comment"})


def offering():
    import streamlit as st

    from framework.study import DataFile
    from framework.ui import state
    from framework.ui.report import offer, results

    offer("live", "a result")
    state.change({"report.client": "Acme"})
    state.replace_study(state.study().with_file("logo", DataFile("logo.png", b"")))
    st.session_state["branded"] = results.current()
    state.change({"costs.lease": 1})
    st.session_state["changed"] = results.current()


def test_an_offered_result_outlives_a_new_cover_but_not_a_new_cost():
    app = AppTest.from_function(offering, default_timeout=120)
    app.session_state["ridecase"] = Session(study_of(crowd(3)))
    ran(app.run())
    assert (app.session_state["branded"], app.session_state["changed"]) == ({"live": "a result"}, {})


def offering_with_files():
    import streamlit as st

    from framework.study import DataFile
    from framework.ui import state
    from framework.ui.report import offer, results

    names = {"log": "live", "traffic": "traffic", "hov_links": "hov"}
    for role in names:
        state.replace_study(state.study().with_file(role, DataFile("a.csv", b"")))
        for name in names.values():
            offer(name, "a result")
        state.undo()
        st.session_state[role] = set(results.current())


def test_an_offered_result_lapses_with_the_file_that_only_it_reads():
    app = AppTest.from_function(offering_with_files, default_timeout=120)
    app.session_state["ridecase"] = Session(study_of(crowd(3)))
    ran(app.run())
    assert app.session_state["log"] == {"traffic", "hov"}
    assert app.session_state["traffic"] == {"live", "hov"}
    assert app.session_state["hov_links"] == {"live", "traffic"}
