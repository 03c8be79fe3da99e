"""The panels of page 1."""

import pandas as pd
import streamlit as st

from framework.demand import summaries
from framework.evaluation import Evaluation
from framework.report import palette
from framework.report.charts import demand as charts
from framework.report.formats import Formats, number
from framework.report.sentences import demand as sentences
from framework.report.sentences.study import scaling
from framework.report.tables import demand as tables
from framework.study import Study
from framework.study.settings.demand import MODE_NAMES
from framework.study.survey import survey_of
from framework.ui import editors, maps, show, state, widgets

MOST_DOTS = 10_000


def mode_settings() -> None:
    """The table of today's modes."""
    show.note(
        "One trip by each mode. Users of taxis and public transport also pay their fare. Click a cell to edit it."
    )
    for fields in (
        ("value_of_time", "time_factor", "extra_min", "cost_per_hour", "cost_per_trip"),
        ("least_saving", "cars_parked", "car_trips"),
    ):
        editors.side_by_side("demand.modes", fields, heading="Mode")


def fare_settings() -> None:
    """The fare tables."""
    show.note(
        "A home pays its zone's fare if there is one, or else that of its distance band. To use a base fare and a "
        "rate instead, tick the bands' rows and delete them."
    )
    for name, words in (("taxi", "Private taxi"), ("transit", "Public transport")):
        show.heading(words)
        banded = bool(getattr(state.settings().fares, name).bands)
        for cell, field in zip(st.columns(2), ("base", "per_km"), strict=True):
            with cell:
                widgets.setting(f"fares.{name}.{field}", disabled=banded)
        widgets.grid(f"fares.{name}.bands", f"fares.{name}.zones")


def logit_settings() -> None:
    """The logit's coefficients."""
    show.note(
        "These count when the demand model is the logit. Until there is a cost coefficient, only the spread and the "
        "reluctance do. “Fit to your people” estimates the rest from a survey."
    )
    widgets.section("demand.logit", columns=5)


def basis(study: Study) -> None:
    """Say so if the commuters are scaled up from a smaller survey."""
    if words := scaling(study, survey_of(study)):
        show.note(words)


def who_switches(result: Evaluation) -> None:
    """Homes on a map, and riders by today's mode."""
    formats = state.formats()
    left, right = st.columns([8, 7], gap="medium")
    with left:
        _homes(summaries.people(result.demand), formats)
    with right:
        show.chart(charts.by_mode(result.demand))
    show.table(tables.by_mode(result.demand, formats))
    show.download_csv("Each commuter's choice", lambda: result.demand_table.round(6), "demand.csv", personal=True)


def _homes(everyone: pd.DataFrame, formats: Formats) -> None:
    people = everyone.sample(MOST_DOTS, random_state=0) if len(everyone) > MOST_DOTS else everyone
    people = people.sort_values("switches", kind="stable")
    riding = people["switches"]
    tips = [
        f"{MODE_NAMES[person.mode]} today, {number(person.direct_min)} min by car"
        + (f"\nSaving by switching: {formats.money(person.saving, 2)} a trip" if person.eligible else "")
        for person in people.itertuples()
    ]
    colours = people["mode"].map(palette.MODE_COLOURS).where(riding, palette.FAINT)
    modes = set(people.loc[riding, "mode"])
    legend = {name: palette.MODE_COLOURS[mode] for mode, name in MODE_NAMES.items() if mode in modes}
    dots = maps.points(people["lat"], people["lon"], colours, radius=riding.map({True: 3, False: 2.2}), tips=tips)
    maps.draw([dots], legend | {"Does not switch": palette.FAINT}, alt="Riders' homes, by their mode today")
    if len(people) < len(everyone):
        show.note(f"The map shows {number(len(people))} of {number(len(everyone))} homes, picked at random.")


def from_where(result: Evaluation) -> None:
    """Riders by the length of their trip, and by zone."""
    formats = state.formats()
    show.chart(charts.by_trip_time(result.demand), "By the time of the direct drive")
    show.table(tables.by_trip_time(result.demand, formats))
    zones = tables.by_zone(result.demand, formats)
    if not zones.cells.empty:
        show.table(zones, "By zone")


def curves(result: Evaluation) -> None:
    """Demand against the fare and the detour limit."""
    demand, model = result.demand, state.settings().demand
    if not demand.eligible:
        show.info("Nobody could switch at any fare, so there are no curves to draw.")
        return
    left, right = st.columns(2, gap="medium")
    with left:
        show.chart(charts.fare_curves(demand, model), "Riders by fare and today's mode")
    with right:
        show.chart(charts.fare_and_detour_curves(demand, model), "Riders by fare and detour limit")
    show.note("The curves assume that rides use as much of their detour limit as they do now.")


def feedback(result: Evaluation) -> None:
    """How demand settled once riders knew the real detours."""
    widgets.setting("demand.feedback", place=":tab")
    loop = result.feedback
    if loop is None:
        show.info("Riders judge the service by a guess at its detours. Switch this on to use those of the real rides.")
        return
    show.text(sentences.feedback(loop))
    if not loop.bands.empty:
        left, right = st.columns(2, gap="large")
        with left:
            show.chart(charts.convergence(loop), "Riders, round by round")
        with right:
            show.table(tables.learnt_detours(loop), "What riders learnt")
