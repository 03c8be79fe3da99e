"""The risk analysis as charts."""

import altair as alt
import numpy as np
import pandas as pd

from framework.explore.risk import Risk
from framework.report import palette
from framework.report.charts.parts import HEIGHT, TEXT, AnyChart, colour, count_axis, money_axis, names_axis, tips
from framework.report.formats import Formats
from framework.report.sentences.choices import result_name
from framework.report.sentences.risk import swing_label

_BARS = 16
_ENDS = {"Input at its low end": palette.SKY, "Input at its high end": palette.PINK}


def histogram(risk: Risk, formats: Formats) -> AnyChart:
    """The draws by net result, with the plan marked. No bar straddles zero."""
    net = risk.results.to_numpy()
    width = float(f"{max(np.ptp(net), 1) / _BARS:.1g}")
    steps, draws = np.unique(np.floor(net / width), return_counts=True)
    rows = pd.DataFrame({"net": (steps + 0.04) * width, "to": (steps + 0.96) * width, "draws": draws})
    rows["result"] = np.where(steps < 0, "Loss", "Surplus")
    rows["span"] = [f"{formats.money(step * width)} to {formats.money((step + 1) * width)}" for step in steps]
    x = alt.X("net:Q", title=_title(risk), axis=money_axis(formats), scale=alt.Scale(zero=False, padding=30))
    bars = (
        alt.Chart(rows, height=HEIGHT - 20)
        .mark_rect(cornerRadiusTopLeft=2, cornerRadiusTopRight=2)
        .encode(
            x,
            alt.X2("to:Q"),
            alt.Y("draws:Q", title="Draws", axis=count_axis()),
            alt.Y2(datum=0),
            colour("result", {"Surplus": palette.GAIN, "Loss": palette.LOSS}),
            tooltip=tips(span=_title(risk), draws="Draws"),
        )
    )
    return alt.layer(bars, *_plan_mark(risk, x))


def tornado(risk: Risk, formats: Formats) -> AnyChart:
    """How far each input alone moves the net result from the plan."""
    rows = pd.DataFrame(
        {"input": swing_label(swing), "end": end, "net": net, "plan": risk.planned.result, "text": formats.about(net)}
        for swing in risk.swings
        for end, net in zip(_ENDS, (swing.net_at_low, swing.net_at_high), strict=True)
    )
    x = alt.X("net:Q", title=_title(risk), axis=money_axis(formats), scale=alt.Scale(zero=False, padding=30))
    # Where both ends fall on one side of the plan, the shorter bar is drawn last so that both show.
    longest_first = rows.loc[(rows["net"] - rows["plan"]).abs().sort_values(ascending=False).index]
    bars = (
        alt.Chart(longest_first, height=max(HEIGHT - 20, 30 * len(risk.swings) + 110))
        .mark_bar(cornerRadius=2)
        .encode(
            x,
            alt.X2("plan:Q"),
            alt.Y("input:N", sort=list(rows["input"].unique()), axis=names_axis(), scale=alt.Scale(paddingInner=0.4)),
            colour("end", _ENDS).legend(title=None, orient="top", labelLimit=0, offset=24),  # Clear of "As planned".
            tooltip=tips(input="Input", end="Where", text=_title(risk)),
        )
    )
    return alt.layer(bars, *_plan_mark(risk, x))


def _title(risk: Risk) -> str:
    return f"{result_name(risk.planned).capitalize()} a year"


def _plan_mark(risk: Risk, x: alt.X) -> list[alt.Chart]:
    plan = alt.Chart(pd.DataFrame({"net": [risk.planned.result]})).encode(x)
    return [
        plan.mark_rule(color=TEXT, strokeDash=[4, 3]),
        plan.mark_text(text="As planned", color=TEXT, baseline="bottom", dy=-3, fontSize=12).encode(y=alt.value(0)),
    ]
