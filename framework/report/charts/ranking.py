"""A comparison as ranked bars, each with its range from low to high uptake."""

from dataclasses import replace

import altair as alt
import pandas as pd

from framework.explore.compare import Comparison, Effects, Row
from framework.explore.compare.judging import FLAWS, Judge
from framework.explore.compare.result import BUILD, NOTHING
from framework.report import palette
from framework.report.charts.parts import TEXT, AnyChart, count_axis, money_axis, tips
from framework.report.formats import Formats, count, number
from framework.report.sentences.measures import EFFECT_TITLES, achieves, name, title
from framework.report.tables.compare import standing

ROW_HEIGHT = 36
_BAR, _BELOW_ITS_LABEL = 13, 7


def ranked_bars(found: Comparison, formats: Formats, most: int | None = None, subject: Row | None = None) -> AnyChart:
    """A bar for each plan, in the comparison's order.

    Where every plan provides the same spaces, the bars are costs. For any other goal they are the effect on that goal.
    With `most`, the weakest plans are left out, but never the choice, building or `subject`.
    """
    rows = rows_drawn(found, most, subject)
    data = pd.DataFrame([_bar(row, found, formats) for row in rows])
    ends = [0, *data["value"], *data["low"].dropna(), *data["high"].dropna()]
    target = 0 if _shows_cost(found) else found.question.target
    scale = alt.Scale(domain=[min(ends), 1.02 * max(*ends, target) or 1], nice=False)
    if _shows_cost(found):
        x = alt.X(
            "value:Q", title="Cost a year, to you and commuters", scale=scale, axis=money_axis(formats, grid=False)
        )
    else:
        x = alt.X("value:Q", title=EFFECT_TITLES[found.question.effect], scale=scale, axis=count_axis(grid=False))
    y = alt.Y("name:N", sort=list(data["name"]), axis=None)
    base = alt.Chart(data, height=alt.Step(ROW_HEIGHT)).encode(y)
    bars = base.mark_bar(size=_BAR, yOffset=_BELOW_ITS_LABEL)
    layers = [bars.encode(x, alt.Color("colour:N", scale=None), tooltip=tips(title="Plan", label="Result"))]
    if data["low"].notna().any():
        ranged = base.transform_filter("isValid(datum.low)")
        layers.append(ranged.mark_rule(color=TEXT, yOffset=_BELOW_ITS_LABEL).encode(x="low:Q", x2="high:Q"))
        tick = ranged.mark_tick(color=TEXT, size=8, thickness=1.2, opacity=1, yOffset=_BELOW_ITS_LABEL)
        layers += [tick.encode(x=f"{end}:Q") for end in ("low", "high")]
    if target:
        at_target = base.transform_calculate(target=str(float(target)))
        mark = at_target.mark_tick(
            color=palette.VERMILION, size=_BAR + 5, thickness=2, opacity=1, yOffset=_BELOW_ITS_LABEL
        )
        layers.append(mark.encode(x="target:Q"))
    for is_choice in (True, False):
        text = base.transform_filter(alt.datum.is_choice == is_choice)
        text = text.mark_text(align="left", dy=-9, fontSize=12.5, fontWeight=600 if is_choice else 400, color=TEXT)
        layers.append(text.encode(x=alt.value(0), text="label:N"))
    return alt.layer(*layers)


def note(found: Comparison) -> str:
    """How to read the bars."""
    said = ["The plans are in order of preference."]
    if _shows_cost(found) and found.question.spaces_needed:
        said.append("Each cost includes the spaces that the plan does not free.")
    elif not _shows_cost(found):
        said.append("Costs are to you and commuters together.")
        if found.question.target:
            said.append(f"The red mark is the target of {number(found.question.target)}.")
    if any(row.low for row in found.rows):
        said.append("A thin line runs from low to high uptake.")
    return " ".join(said)


def rows_drawn(found: Comparison, most: int | None = None, subject: Row | None = None) -> list[Row]:
    """The plans that have a bar, the best first."""
    always = {found.choice.name, (subject or found.choice).name, *([BUILD] if found.question.spaces_needed else [])}
    rows = [row for row in found.rows if row.name in always or (row.levels and row.objection not in FLAWS)]
    piloted = found.pilot.plan if found.pilot else ""

    def repeats_the_choice(row: Row) -> bool:
        """A tied plan that only adds a measure to the choice has nearly the same bar, so it gives way first."""
        has_more = bool(found.choice.levels) and found.choice.levels.keys() < row.levels.keys()
        return has_more and row.name in found.ties and row.name != piloted

    kept = sorted(rows, key=lambda row: (row.name not in always, repeats_the_choice(row)))[:most]
    return [row for row in rows if row in kept]


def _shows_cost(found: Comparison) -> bool:
    asked = found.question
    return asked.goal == "cost" and (asked.may_build or not asked.spaces_needed)


def _bar(row: Row, found: Comparison, formats: Formats) -> dict[str, object]:
    def value(effects: Effects) -> float:
        if _shows_cost(found):
            return found.costs(replace(row, effects=effects)).whole_life
        provides = row.key == BUILD and found.question.effect == "parking_freed"
        return row.to_build if provides else getattr(effects, found.question.effect)

    # The likely cost need not lie between the costs at low and high uptake.
    span = [value(effects) for effects in (row.low, row.effects, row.high) if effects] if row.low else []
    is_choice = row.name == found.choice.name
    is_answer = not row.objection and Judge(found.question).reaches(row)
    colour = palette.GREY if row.key == BUILD else palette.SEQUENTIAL[1] if is_answer else palette.PALE
    return {
        "name": row.name,
        "title": title(row, formats),
        "label": _label(row, found, formats),
        "value": value(row.effects),
        "low": min(span, default=None),
        "high": max(span, default=None),
        "colour": palette.BLUE if is_choice else colour,
        "is_choice": is_choice,
    }


def _label(row: Row, found: Comparison, formats: Formats) -> str:
    asked, cost = found.question, found.costs(row).whole_life
    what = f"{'Rent' if asked.rents else 'Build'} {count(row.to_build, 'space')}" if row.key == BUILD else name(row)
    facts = [f"{'saves ' if round(cost) < 0 else ''}{formats.about(abs(cost))} a year"]
    if row.levels:
        facts.append(achieves(row, asked).removesuffix(" of CO2e a year"))
    remark = "about as good" if row.name in found.ties else standing(row, found)
    if row.name == found.choice.name and found.reached:
        remark = "recommended"
    return f"{what}: {', '.join(facts)}" + (f" ({remark.lower()})" if remark else "") if row.key != NOTHING else what
