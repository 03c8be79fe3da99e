"""The options as charts."""

import altair as alt
import pandas as pd

from framework.feasibility.outcome import Feasibility, Outcome
from framework.feasibility.parked import parking_profile
from framework.report import palette
from framework.report.charts.parts import (
    HEIGHT,
    TEXT,
    AnyChart,
    clock_axis,
    colour,
    count_axis,
    money_axis,
    names_axis,
    tips,
)
from framework.report.formats import Formats, clock
from framework.report.plan_figures import hidden_loss
from framework.report.tables.feasibility import heading

_RESULTS = {"Surplus": palette.GAIN, "Loss": palette.LOSS}


def net_results(feasibility: Feasibility, formats: Formats) -> AnyChart:
    """Each option's yearly result, by the account that it is judged on. A study with a country shows it as a cost."""
    outcomes = feasibility.outcomes.values()
    net = pd.Series([feasibility.result(outcome) for outcome in outcomes])
    as_costs = feasibility.for_organization
    title = "Your running cost a year" if as_costs else "Revenue minus cost, a year"
    if any(map(hidden_loss, outcomes)):
        net = pd.Series([outcome.account.net - outcome.account.subsidy_given for outcome in outcomes])
        title = f"The service's own {'loss' if as_costs else 'result'} a year, without parking income"
    results = _results(net)
    if as_costs:
        net = 0.0 - net
        title += " (below zero is an income)" * bool(net.min() < 0)
    rows = pd.DataFrame(
        {
            "name": [heading(outcome) for outcome in outcomes],
            "what": [outcome.description for outcome in outcomes],
            "net": net,
            "label": net.map(formats.about),
            "result": results,
        }
    )
    low, high = min(net.min(), 0), max(net.max(), 0)
    room = 0.24 * (high - low) or 1
    left = low - room if low < 0 else low
    right = high + room if net.max() >= 0 else high
    scale = alt.Scale(domain=[left, right], nice=False)
    base = alt.Chart(rows, height=34 * len(rows) + 60).encode(
        alt.Y("name:N", sort=None, axis=names_axis(), scale=alt.Scale(paddingInner=0.3)),
        alt.X("net:Q", title=title, axis=money_axis(formats), scale=scale),
        tooltip=tips(name="Option", what="What it is", label="Cost a year" if as_costs else "Net result"),
    )
    worded = base.encode(text="label")
    labels = [
        worded.transform_filter("datum.net >= 0").mark_text(align="left", dx=5, color=TEXT, fontSize=12),
        worded.transform_filter("datum.net < 0").mark_text(align="right", dx=-5, color=TEXT, fontSize=12),
    ]
    return alt.layer(base.mark_bar(cornerRadiusEnd=3).encode(colour("result", _RESULTS).legend(None)), *labels)


def costs(feasibility: Feasibility, formats: Formats) -> AnyChart:
    """Each option's cost by item, against its revenue."""
    names = {option: heading(outcome) for option, outcome in feasibility.outcomes.items()}
    lines = feasibility.lines
    lines = lines.loc[~lines["is_revenue"] & (lines["amount"] > 0), ["option", "name", "amount"]]
    colours = palette.colours_for(lines["name"])
    items = lines.assign(
        option=lines["option"].map(names),
        label=lines["amount"].map(formats.money),
        place=lines["name"].map(list(colours).index),
    )
    y = alt.Y("option:N", sort=list(names.values()), axis=names_axis(), scale=alt.Scale(paddingInner=0.3))
    x = alt.X("amount:Q", title="Cost a year; the diamond marks the revenue", axis=money_axis(formats))
    bars = alt.Chart(items, height=38 * len(names) + 100).mark_bar()
    earned = pd.Series([outcome.account.revenue for outcome in feasibility.outcomes.values()])
    revenue = alt.Chart(pd.DataFrame({"option": names.values(), "amount": earned, "label": earned.map(formats.money)}))
    diamonds = revenue.mark_point(shape="diamond", size=170, fill=palette.INK, stroke="white", opacity=1)
    return bars.encode(
        y, x, colour("name", colours, columns=6), alt.Order("place:Q"), tooltip=tips(name="Item", label="A year")
    ) + diamonds.encode(y, x, tooltip=tips(option="Option", label="Revenue"))


def parking(outcome: Outcome, day: str) -> AnyChart:
    """Cars parked through a day, today and with the service."""
    return parked_areas(parking_profile(outcome.plan, outcome.demand, day, occupancy=outcome.impacts.occupancy))


def parked_areas(profile: pd.DataFrame) -> AnyChart:
    """The chart of rows from `parking_profile`."""
    colours = {"Today": palette.GREY, "After": palette.BLUE}
    rows = profile.rename(columns=dict(zip(("today", "after"), colours, strict=True)))
    rows = rows.melt("minute", list(colours), "when", "cars")
    return (
        alt.Chart(rows.assign(time=rows["minute"].map(clock), cars=rows["cars"].round()), height=HEIGHT - 40)
        .mark_area(interpolate="step-after", opacity=0.3, line=True)
        .encode(
            alt.X("minute:Q", title="Time of day", axis=clock_axis(), scale=alt.Scale(zero=False, nice=False)),
            alt.Y("cars:Q", title="Cars parked", axis=count_axis(), stack=None),
            colour("when", colours),
            tooltip=tips(time="Time", when="When", cars="Cars parked"),
        )
    )


def cash_flow(outcome: Outcome, formats: Formats) -> AnyChart:
    """Each year's net result, and the running total."""
    years = outcome.finance.years
    names = [f"Year {year}" if year else "Start-up" for year in years["year"]]
    rows = years.assign(
        name=names,
        result=_results(years["net"]),
        line="Running total",
        label=years["net"].map(formats.money),
        total=years["cumulative"].map(formats.money),
    )
    colours = {**_RESULTS, "Running total": palette.GREY}
    base = alt.Chart(rows, height=HEIGHT).encode(
        alt.X("name:N", sort=names, axis=alt.Axis(title=None, labelAngle=0), scale=alt.Scale(paddingInner=0.45)),
        tooltip=tips(name="When", label="Net result", total="Running total"),
    )
    y = alt.Y(title="Net result", axis=money_axis(formats), type="quantitative")
    line = base.mark_line(point=True, strokeWidth=2.2).encode(y.field("cumulative"), colour("line", colours))
    return base.mark_bar().encode(y.field("net"), colour("result", colours)) + line


def _results(net: pd.Series) -> pd.Series:
    return (net >= 0).map({True: "Surplus", False: "Loss"})
