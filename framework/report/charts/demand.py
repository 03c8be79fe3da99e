"""Demand as charts."""

import altair as alt
import pandas as pd

from framework.demand import summaries
from framework.demand.choice import Demand
from framework.demand.fares import average_fare
from framework.report import palette
from framework.report.charts.parts import HEIGHT, TEXT, AnyChart, colour, count_axis, names_axis, share_axis
from framework.report.formats import number, percent
from framework.report.tables.demand import tells
from framework.service.feedback import Feedback
from framework.study.settings.demand import MODE_NAMES, DemandSettings
from framework.study.settings.feasibility import Calendar

_SHADES = {"Commuters": palette.FAINT, "Would gain": palette.SKY, "Expected to ride": palette.BLUE}
_DETOUR_COLOURS = (palette.VERMILION, palette.ORANGE, palette.GREEN, palette.SKY, palette.BLUE)


def by_mode(demand: Demand) -> AnyChart:
    """Commuters, those who would gain and those expected to ride, for each mode."""
    tally = summaries.by_mode(demand)
    return _who_switches(tally.assign(name=tally["mode"].map(MODE_NAMES)), demand)


def by_trip_time(demand: Demand) -> AnyChart:
    """The same, by the time that the direct drive takes."""
    tally = summaries.by_trip_time(demand)
    names = [f"{start} to {end} min" for start, end in zip(tally["from_min"], tally["to_min"], strict=True)]
    return _who_switches(tally.assign(name=names), demand)


def _who_switches(tally: pd.DataFrame, demand: Demand) -> AnyChart:
    counts = tally.rename(columns=dict(zip(("commuters", "would_gain", "riders"), _SHADES, strict=True)))
    shades = {name: shade for name, shade in _SHADES.items() if tells(name, demand)}
    rows = counts.melt("name", list(shades), "who", "people")
    base = alt.Chart(rows, height=max(HEIGHT + 100, min(len(tally), 14) * 52 + 110)).encode(
        alt.Y("name:N", sort=list(tally["name"]), axis=names_axis(), scale=alt.Scale(paddingInner=0.22)),
        alt.YOffset("who:N", sort=list(shades)),
        alt.X("people:Q", title="People", axis=count_axis(), scale=alt.Scale(domainMax=1.12 * rows["people"].max())),
        tooltip=[alt.Tooltip("name", title="Group"), alt.Tooltip("who", title="Count"), _people("people", "People")],
    )
    labels = base.mark_text(align="left", dx=4, fontSize=11, color=TEXT).encode(alt.Text("people:Q", format=","))
    return base.mark_bar().encode(colour("who", shades)) + labels.transform_filter("datum.people > 0")


def fare_curves(demand: Demand, model: DemandSettings) -> AnyChart:
    """Riders against the fare, for each mode (Al Naghi, Figure 5.7)."""
    curves = summaries.fare_curves(demand, model)
    colours = {MODE_NAMES[mode]: palette.MODE_COLOURS[mode] for mode in curves["mode"]}
    return against_fare(curves.assign(name=curves["mode"].map(MODE_NAMES)), colours, "Mode today", demand)


def fare_and_detour_curves(demand: Demand, model: DemandSettings) -> AnyChart:
    """Riders against the fare, for each detour limit (Al Naghi, Figure 5.8)."""
    curves = summaries.fare_and_detour_curves(demand, model)
    names = "Detour up to " + curves["max_detour"].map(percent)
    colours = dict(zip(names.unique(), _DETOUR_COLOURS, strict=True))
    return against_fare(curves.assign(name=names), colours, "Detour limit", demand)


def against_fare(curves: pd.DataFrame, colours: dict[str, str], what: str, demand: Demand) -> AnyChart:
    """A line of `riders` by `fare_share` for each `name`, with the study's own fare marked."""
    x = alt.X(
        "fare_share:Q",
        title="Fare, as a share of the taxi fare",
        axis=share_axis(tickCount=8),
        scale=alt.Scale(zero=False),
    )
    lines = (
        alt.Chart(curves, height=HEIGHT + 60)
        .mark_line(point=alt.OverlayMarkDef(size=18), strokeWidth=2.2)
        .encode(
            x,
            alt.Y("riders:Q", title="Expected riders", axis=count_axis()),
            colour("name", colours, columns=3),
            tooltip=[
                alt.Tooltip("name", title=what),
                alt.Tooltip("fare_share", title="Fare", format=".0%"),
                _people("riders", "Riders"),
            ],
        )
    )
    own_share = average_fare(demand, Calendar()).taxi_share if demand.offer.money else demand.offer.fare_share
    now = alt.Chart(pd.DataFrame({"fare_share": [own_share]})).encode(x)
    label = now.mark_text(text="Your fare", align="left", dx=5, y=8, color=TEXT)
    return lines + now.mark_rule(color=palette.GREY, strokeDash=[4, 3]) + label


def convergence(feedback: Feedback) -> AnyChart:
    """Riders after each round of the feedback loop."""
    rounds = feedback.rounds
    names = [f"Round {each}" if each else "First guess" for each in rounds["round"]]
    base = alt.Chart(rounds.assign(name=names, label=rounds["riders"].map(number)), height=HEIGHT).encode(
        alt.X("name:N", sort=names, axis=alt.Axis(title=None, labelAngle=0)),
        alt.Y("riders:Q", title="Expected riders", axis=count_axis(), scale=alt.Scale(zero=False, padding=30)),
        tooltip=[_people("riders", "Riders"), alt.Tooltip("detour", title="Expected detour", format=".1%")],
    )
    line = base.mark_line(point=alt.OverlayMarkDef(size=70, color=palette.BLUE), color=palette.BLUE, strokeWidth=2.2)
    return line + base.mark_text(dx=-10, dy=-14, color=TEXT).encode(text="label")


def _people(field: str, title: str) -> alt.Tooltip:
    return alt.Tooltip(field, title=title, format=",")
