"""What the charts share: colours by name, and axes for money, shares and the time of day."""

import json
from collections.abc import Mapping
from typing import Any

import altair as alt

from framework.report.formats import Formats

HEIGHT = 340
TEXT = "currentColor"
"""For labels drawn as marks: the page's text colour, light or dark, and black on paper."""

AnyChart = alt.Chart | alt.LayerChart | alt.FacetChart | alt.VConcatChart | alt.HConcatChart


def colour(field: str, colours: Mapping[str, str], *, columns: int = 0) -> alt.Color:
    """Colour by the names in `field`, with a legend on top in the order of `colours`."""
    return alt.Color(
        f"{field}:N",
        scale=alt.Scale(domain=list(colours), range=list(colours.values())),
        legend=alt.Legend(title=None, orient="top", labelLimit=0, columns=columns, symbolOpacity=1),
    )


def money_axis(formats: Formats, **options: Any) -> alt.Axis:
    """Labels such as −$50k."""
    symbol = json.dumps(formats.money(0).removesuffix("0"), ensure_ascii=False)
    size = "format(abs(datum.value), abs(datum.value) < 1000 ? '~g' : '~s')"
    return alt.Axis(labelExpr=f"(datum.value < 0 ? '−' : '') + {symbol} + {size}", tickCount=6, **options)


def share_axis(**options: Any) -> alt.Axis:
    """Fractions labelled as percentages."""
    return alt.Axis(format=".0%", **options)


def clock_axis(**options: Any) -> alt.Axis:
    """Minutes after midnight, labelled every two hours as 08:00."""
    label = "format(floor((datum.value + 1440) / 60) % 24, '02') + ':00'"
    return alt.Axis(labelExpr=label, values=list(range(-240, 2881, 120)), labelAngle=0, **options)


def names_axis(**options: Any) -> alt.Axis:
    """Names in full: never cut short, turned or left out."""
    return alt.Axis(
        title=None, labelLimit=0, labelAngle=0, labelOverlap=False, ticks=False, labelFontSize=13, **options
    )


def count_axis(**options: Any) -> alt.Axis:
    """Whole numbers, with thousands marked."""
    return alt.Axis(format=",.0f", tickMinStep=1, tickCount=6, **options)


def tips(**titles: str) -> list[alt.Tooltip]:
    """A tooltip of fields, each under its title in words."""
    return [alt.Tooltip(field, title=title) for field, title in titles.items()]
