"""The traffic results as charts, and as the layers of a map."""

from itertools import pairwise

import altair as alt
import numpy as np
import pandas as pd

from framework.explore.traffic.market import Market
from framework.report import palette
from framework.report.charts.parts import HEIGHT, TEXT, AnyChart, colour, names_axis, tips
from framework.report.tables.traffic import STREETS_SHOWN, WAYS

Layers = dict[str, tuple[str, float, np.ndarray]]
"""By legend entry: a colour, a line width and links."""

_ROUND = np.array([step * 10.0**power for power in range(-1, 6) for step in (1, 2, 5)])
_FLOW_STYLES = ((palette.SKY, 1.2), (palette.GREEN, 2.4), (palette.ORANGE, 4.0), (palette.VERMILION, 6.0))
_CHANGE_STYLES = {
    ("Fewer", -1): ((palette.SKY, 2.6), (palette.GAIN, 5.5)),
    ("More", 1): ((palette.ORANGE, 1.2), (palette.LOSS, 2.8)),
}
"""The lines drawn last are thinner, so that both halves of a divided road show."""


def flow_layers(stretches: pd.DataFrame, when: str) -> Layers:
    """The site's vehicles an hour "today" or "after", on one scale for both."""
    limits = _limits(stretches[["today", "after"]].to_numpy(), (1 / 100, 1 / 20, 1 / 5, 1 / 2))
    return {
        name: (*style, links)
        for (name, links), style in zip(_bands(stretches[when], limits), _FLOW_STYLES, strict=False)
    }


def change_layers(stretches: pd.DataFrame) -> Layers:
    """Where there are fewer vehicles an hour, and where there are more."""
    change = stretches["after"] - stretches["today"]
    limits, layers = _limits(change.abs().to_numpy(), (1 / 30, 1 / 4)), {}
    for (word, sign), styles in _CHANGE_STYLES.items():
        for (name, links), style in zip(_bands(sign * change, limits), styles, strict=False):
            layers[f"{word}, by {name}"] = (*style, links)
    return layers


def _limits(values: np.ndarray, shares: tuple[float, ...]) -> np.ndarray:
    """Round numbers at about these shares of the largest value."""
    at = np.searchsorted(_ROUND, values.max(initial=0) * np.array(shares), "right")
    return np.unique(_ROUND[(at - 1).clip(0)])


def _bands(values: pd.Series, limits: np.ndarray) -> list[tuple[str, np.ndarray]]:
    return [
        (
            f"{low:,g} to {high:,g}" if high < np.inf else f"{low:,g} or more",
            values.index[values.between(low, high, "left")].to_numpy(),
        )
        for low, high in pairwise([*limits, np.inf])
    ]


def streets(table: pd.DataFrame) -> AnyChart:
    """The change of delay on the first rows of `by_street`."""
    top = table.head(STREETS_SHOWN)
    rows = pd.DataFrame(
        {
            "street": [f"{row.street}, {WAYS[bool(row.inbound)].lower()}" for row in top.itertuples()],
            "hours": -top["saved_hours"].round(2),
            "result": np.where(top["saved_hours"] < 0, "More delay", "Less delay"),
        }
    )
    return (
        alt.Chart(rows, height=28 * len(rows) + 100)
        .mark_bar(cornerRadius=2)
        .encode(
            alt.X("hours:Q", title="Change in hours of delay in one peak", axis=alt.Axis(tickCount=6)),
            alt.Y("street:N", sort=None, axis=names_axis(), scale=alt.Scale(paddingInner=0.35)),
            colour("result", {"Less delay": palette.GAIN, "More delay": palette.LOSS}),
            tooltip=tips(street="Street", hours="Hours"),
        )
    )


def prices(market: Market) -> AnyChart:
    """Each pair's price against its time on empty roads, beside the line of half that time."""
    rows = market.pairs[["free_min", "minutes", "price", "drivers", "passengers"]].dropna().round(1)
    x = alt.X("free_min:Q", title="Minutes on empty roads", axis=alt.Axis(tickCount=8))
    y = alt.Y("price:Q", title="Price, in minutes")
    sizes = alt.Legend(title="Passengers an hour", orient="top", titleOrient="left", tickCount=3)
    dots = (
        alt.Chart(rows, height=HEIGHT)
        .mark_circle(color=palette.BLUE, opacity=0.55)
        .encode(
            x,
            y,
            alt.Size("passengers:Q", legend=sizes, scale=alt.Scale(range=[15, 300])),
            tooltip=tips(minutes="Minutes in traffic", price="Price", drivers="Drivers", passengers="Passengers"),
        )
    )
    longest = rows["free_min"].max()
    half = alt.Chart(pd.DataFrame({"free_min": [0, longest], "price": [0, longest / 2]})).encode(x, y)
    words = half.transform_filter("datum.price > 0").mark_text(text="Half the time", color=TEXT, align="right", dx=-30)
    return alt.layer(half.mark_line(color=palette.GREY, strokeDash=[4, 3], strokeWidth=1), words, dots)
