"""Sweeps and the break-even fare as charts."""

from typing import Any

import altair as alt
import numpy as np
import pandas as pd

from framework.explore.break_even import BreakEven
from framework.explore.sweep import Sweep
from framework.report import palette
from framework.report.charts.parts import (
    HEIGHT,
    TEXT,
    AnyChart,
    colour,
    count_axis,
    money_axis,
    names_axis,
    share_axis,
    tips,
)
from framework.report.formats import Formats, number, percent
from framework.report.sentences.choices import MEASURES, cell_label, option_heading

PICK = "pick"
"""The name of the selection that holds the `result` clicked: its position in `Sweep.results`."""
_TWO_LINES = "split(replace(datum.value, /^(.{7,}?) (.{5,})$/, '$1|$2'), '|')"
_TIPS = {"scenario": "Scenario", "option": "Option"} | {f"{name}_text": each.label for name, each in MEASURES.items()}


def heat_map(
    swept: Sweep, formats: Formats, figure: str = "net", *, outlined: int | None = None, clickable: bool = False
) -> AnyChart:
    """One measure for each cell and option. `outlined` is a position in `Sweep.results`."""
    rows = _rows(swept, formats)
    values, low, high = rows[figure], rows[figure].min(), rows[figure].max()
    if figure == "net" or low < 0:
        # Each side of zero has its own scale, so that one great loss does not wash out every surplus.
        strength = np.where(values < 0, values / abs(low or 1), values / abs(high or 1))
        scale = alt.Scale(domain=[-1, 0, 1], range=list(palette.DIVERGING), interpolate="rgb")
    else:
        strength = (values - low) / ((high - low) or 1)
        scale = alt.Scale(domain=[0, 1], range=[palette.SEQUENTIAL[0], palette.BLUE], interpolate="rgb")
    texts = rows[f"{figure}_text"]
    rows = rows.assign(shade=0.8 * strength, label=texts.mask(rows["result"] == outlined, "✓ " + texts))
    base = alt.Chart(rows, height=alt.Step(26)).encode(
        alt.X(
            "option:N", sort=None, axis=names_axis(orient="top", domain=False, labelExpr=_TWO_LINES, labelPadding=23)
        ),
        alt.Y(
            "row:O", axis=names_axis(domain=False, labelPadding=8, labelFlush=False, labelExpr="slice(datum.value, 4)")
        ),
        tooltip=tips(**_TIPS),
    )
    pointer: dict[str, Any] = {"cursor": "pointer"} if clickable else {}
    tiles = base.mark_rect(cornerRadius=3, **pointer).encode(alt.Color("shade:Q", scale=scale, legend=None))
    labels = base.mark_text(color=palette.INK, fontSize=12.5, **pointer).encode(text="label:N")
    outline = base.transform_filter(f"datum.result === {-1 if outlined is None else outlined}").mark_rect(
        filled=False, stroke=TEXT, strokeWidth=2.5, cornerRadius=3
    )
    layers = alt.layer(_picking(tiles, clickable), labels, outline)
    return layers.configure_scale(rectBandPaddingInner=0.07, bandPaddingInner=0.07)


def trade_off(swept: Sweep, formats: Formats, *, clickable: bool = False) -> AnyChart:
    """Net result against parking freed. A line joins the combinations that no other beats on both."""
    rows = _rows(swept, formats)
    rows = rows[rows["riders"] > 0]
    ordered = rows.sort_values(["parking_freed", "net"], ascending=False)
    frontier = ordered[ordered["net"] > ordered["net"].cummax().shift(fill_value=-np.inf)]
    x = alt.X(
        "parking_freed:Q", title="Parking spaces freed", axis=count_axis(), scale=alt.Scale(zero=False, padding=18)
    )
    y = alt.Y("net:Q", title="Net result a year", axis=money_axis(formats))
    points = (
        alt.Chart(rows, height=HEIGHT + 60)
        .mark_circle(size=90, opacity=0.85, cursor="pointer" if clickable else "default")
        .encode(x, y, colour("option", palette.colours_for(sorted(rows["option"])), columns=4), tooltip=tips(**_TIPS))
    )
    line = alt.Chart(frontier).mark_line(color=palette.GREY, strokeDash=[5, 4], strokeWidth=1.5).encode(x, y)
    return alt.layer(zero_line("y"), line, _picking(points, clickable))


def break_even(found: BreakEven, formats: Formats) -> AnyChart:
    """The net result at each fare tried, up to the first at which nobody rides."""
    table = found.table
    table = table[table["riders"].shift(fill_value=1).gt(0) | table["riders"].gt(0)]
    rows = pd.DataFrame(
        {
            "fare": table["fare_share"],
            "net": table["net"],
            "result": np.select([table["riders"] == 0, table["net"] >= 0], ["Nobody rides", "Surplus"], "Loss"),
            "fare_text": table["fare_share"].map(percent),
            "net_text": table["net"].map(formats.about),
            "riders_text": table["riders"].map(number),
        }
    )
    base = alt.Chart(rows, height=HEIGHT + 40).encode(
        alt.X("fare:Q", title="Fare, as a share of the private taxi fare", axis=share_axis(tickCount=10)),
        alt.Y("net:Q", title="Net result a year", axis=money_axis(formats)),
        tooltip=tips(fare_text="Fare", net_text="Net a year", riders_text="Riders"),
    )
    colours = {"Surplus": palette.GAIN, "Loss": palette.LOSS, "Nobody rides": palette.GREY}
    marked = base.transform_filter(f"datum.fare === {found.lowest.fare_share if found.lowest else -1}")
    return alt.layer(
        zero_line("y"),
        base.mark_line(color=palette.GREY, strokeWidth=1.8),
        base.mark_circle(size=70, opacity=1).encode(colour("result", colours)),
        marked.mark_text(text="Breaks even", align="right", dx=-8, dy=-12, color=TEXT, fontSize=13),
    )


def zero_line(channel: str) -> alt.Chart:
    """The line between surplus and loss, across the "x" or "y" axis."""
    return alt.Chart(pd.DataFrame({"zero": [0]})).mark_rule(color=palette.GREY).encode(**{channel: alt.datum(0)})


def _picking(chart: alt.Chart, clickable: bool) -> alt.Chart:
    return chart.add_params(alt.selection_point(name=PICK, fields=["result"], toggle=False)) if clickable else chart


def _rows(swept: Sweep, formats: Formats) -> pd.DataFrame:
    rows = [
        {"row": f"{place:04}{cell_label(cell, formats)}", "scenario": cell_label(cell, formats)}
        | {"option": option_heading(summary)}
        | {name: each.of(summary) for name, each in MEASURES.items()}
        | {f"{name}_text": each.text(each.of(summary), formats) for name, each in MEASURES.items()}
        for place, cell in enumerate(swept.cells)
        for summary in cell.options
    ]
    return pd.DataFrame(rows).rename_axis("result").reset_index()
