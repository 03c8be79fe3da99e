"""The calibration plot of a fitted logit."""

import math

import altair as alt
import pandas as pd

from framework.report import palette
from framework.report.charts.parts import HEIGHT, AnyChart, share_axis


def calibration_chart(calibration: pd.DataFrame) -> AnyChart:
    """The share who said yes against the share predicted, from `Validation.calibration`."""
    top = min(math.floor(calibration[["predicted", "observed"]].to_numpy().max() * 10 + 1.3) / 10, 1)
    scale = alt.Scale(domain=[0, top], nice=False)
    x = alt.X("predicted:Q", title="Predicted to say yes", scale=scale, axis=share_axis(tickCount=5))
    y = alt.Y("observed:Q", title="Really said yes", scale=scale, axis=share_axis(tickCount=5))
    diagonal = alt.Chart(pd.DataFrame({"predicted": [0, top], "observed": [0, top]}))
    tooltip = [
        alt.Tooltip("predicted:Q", title="Predicted", format=".1%"),
        alt.Tooltip("observed:Q", title="Said yes", format=".1%"),
        alt.Tooltip("answers:Q", title="Answers", format=","),
    ]
    return alt.LayerChart(
        layer=[
            diagonal.mark_line(color=palette.GREY, strokeDash=[5, 4], strokeWidth=1.5).encode(x, y),
            alt.Chart(calibration).mark_circle(color=palette.BLUE, size=110, opacity=1).encode(x, y, tooltip=tooltip),
        ],
        height=HEIGHT,
    )
