"""The sidebar: the study's four main figures, and how the last change moved them."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from framework.demand.levers import Levers
from framework.demand.shifts import movers
from framework.errors import RidecaseError
from framework.evaluation import Evaluation
from framework.explore.basis import OPTION_KEY, basis
from framework.explore.following import follows_best, has_choice
from framework.explore.uptake import has_range
from framework.feasibility.kind import Can, shown_option
from framework.frozen import digest
from framework.report.formats import MISSING, number, opening
from framework.report.plan_figures import Amount, co2e_change, leading_amount, running_cost, with_parking_income
from framework.report.sentences.feasibility import title
from framework.report.sentences.shifts import levers_used
from framework.report.uptake import spans
from framework.study import Settings, Study
from framework.study.starting import is_sample
from framework.ui import advanced, finder, show, state, story, uptake, widgets
from framework.ui.study.draft import is_drafting, remind_of_draft
from framework.ui.study.recent import keep_and_offer
from framework.ui.text import escape

_RIDERS, _MOVERS, _FLEET, _PARKING = "Riders", "Change mode", "Fleet", "Parking freed"
_NET, _CO2E, _DRIVING = "Net a year", co2e_change(1).label, "Drive alone (%)"
_HELP = {
    _RIDERS: "People expected to ride on at least one day.",
    _MOVERS: "People who take up another mode on at least one day.",
    _FLEET: "Vehicles that you would lease or hire. Contracted taxis and people's own cars are not counted.",
    _PARKING: "The fall in the number of cars parked at the busiest time.",
    _NET: "The service's revenue less its cost.",
    **{each.label: each.help for each in map(co2e_change, (1, -1))},
    _DRIVING: "The share of a typical day's commuters who would drive alone.",
}
_FOR_THE_GOAL = {"co2e": _CO2E, "drive_alone": _DRIVING}


@dataclass(frozen=True)
class _Reading:
    """The figures of one study, and those that were shown before it."""

    digest: str
    survey_digest: str
    values: Mapping[str, float]
    before: Mapping[str, float]


class Sidebar:
    """Drawn before the page; its figures follow as soon as the study has been evaluated."""

    def __init__(self, *, is_setting_up: bool = False) -> None:
        settings = state.settings()
        self._filled = False
        self._range: DeltaGenerator | None = None
        self._title: DeltaGenerator | None = None
        self._is_hidden = is_setting_up and is_drafting() and is_sample(state.study())
        """While the user sets up their own site, the sample's name and figures would pass for theirs."""
        with st.sidebar:
            if self._is_hidden:
                st.markdown("**Your new study**")
                st.caption("Your figures will appear here once you start the study.")
                advanced.switch()
                widgets.setting("background_map", place=":sidebar")
                keep_and_offer()
                return
            st.markdown(f"**{escape(settings.name)}**")
            if is_drafting():
                remind_of_draft()
            self._figures = st.container(key="headline")
            story.offer_choice()
            finder.box()
            advanced.switch()
            widgets.setting("background_map", place=":sidebar")
            st.button(
                "Undo the last change",
                key="undo",
                on_click=state.undo,
                type="tertiary",
                icon=":material/undo:",
                disabled=not state.session().earlier,
            )
            if not is_drafting():
                remind_of_draft()
            keep_and_offer()

    def fill(self, result: Evaluation) -> None:
        """Show the figures of `result`, once."""
        if self._filled or self._is_hidden:
            return
        self._filled = True
        settings, headline, money = result.study.settings, result.headline, state.formats().about
        self._title = self._figures.empty()
        self._title.caption(show.markdown(_standing(result)))
        amount = leading_amount(result.shown)
        values = _values(result, amount)
        before = _remember(result.study, values).before
        shown = {}
        for label, value in values.items():
            shape: Callable[..., str] = partial(number, decimals=int(label == _DRIVING))
            if label in (amount.label, _NET):
                shape = money
            moved = value - before.get(label, value)
            shown[label] = (shape(value), shape(moved, signed=True) if round(moved, int(label == _DRIVING)) else "")
        self._draw(shown, amount)
        if whole_plan := with_parking_income(result.shown, state.formats()):
            self._figures.caption(show.markdown(whole_plan))
        elif amount.label not in values and round(headline.organization_net) != round(headline.net):
            self._figures.caption(show.markdown(f"{amount.label}: {money(amount.value)}"), help=amount.help)
        if building := story.left_to_build():
            self._figures.caption(show.markdown(building))
        if has_range(settings):
            self._range = self._figures.empty()
            self._range.caption(uptake.WORKING)
        if has_choice(settings) and not follows_best(settings) and not story.choice_in_use():
            self._figures.button(
                "Follow the best option",
                key="follow",
                on_click=state.follow_the_best,
                type="tertiary",
                icon=":material/star:",
            )

    def finish(self) -> None:
        """Evaluate what the page did not: the option shown, the best, low and high uptake, and the other options."""
        if self._is_hidden:
            return
        try:
            result = state.shown()
        except RidecaseError:
            unknown = running_cost(0)
            self._draw(dict.fromkeys(_labels(state.settings(), unknown), (MISSING, "")), unknown)
            self._figures.caption("The study cannot be evaluated as it stands. 1 Demand says why.")
            return
        state.settle()
        if self._title:
            self._title.caption(show.markdown(_standing(result)))
        if self._range:
            found = uptake.range_of(result.study, result.shown.option)
            self._range.caption(show.markdown(spans(found, state.formats()) if found else uptake.REFUSED))
        with suppress(RidecaseError):  # The pages that need the other options say why one is refused.
            state.evaluation(quietly=True)

    def _draw(self, figures: Mapping[str, tuple[str, str]], amount: Amount) -> None:
        cells = self._figures.grid(2, wrap=False, min_column_width=80, gap="xsmall")
        for label, (value, move) in figures.items():
            cells.metric(
                label,
                escape(value),
                escape(move).replace("−", "-").replace("\\+", "+") or None,
                delta_color="off",
                help=_HELP.get(label, amount.help),
            )


def _standing(result: Evaluation) -> str:
    """What the figures are of. The levers are named, or their income and spaces would pass for the service's."""
    if choice := story.choice_in_use():
        return f"{choice}, Compare's choice"
    levers = levers_used(Levers.of(result.study.settings), state.formats())
    if levers and not result.shown.can(Can.RIDES):
        return opening(levers)
    return f"{_option(result)}, with {levers}" if levers else _option(result)


def _option(result: Evaluation) -> str:
    """The option shown, and why it is that one."""
    settings, name = result.study.settings, title(result.shown)
    if not has_choice(settings):
        return result.shown.name
    if not follows_best(settings):
        return f"{name}, your pick"
    if not state.is_settled():
        return f"{name}, so far"
    if isinstance(state.session().outcome, Evaluation) and result.shown.runs:
        return f"{name}, the best {result.shown.kind.name.lower()}"  # Compare may choose another kind.
    return name


def _labels(settings: Settings, amount: Amount) -> tuple[str, ...]:
    """Four figures, of which one is the effect on the user's goal.

    With a country, or no service, the organization's own money leads, as it does in the verdict.
    """
    has_rides, goal = shown_option(settings).can(Can.RIDES), _FOR_THE_GOAL.get(settings.compare.goal)
    if has_rides and not settings.country:
        return _RIDERS, goal or _FLEET, _PARKING, _NET
    effects = (goal, _PARKING) if goal else (_PARKING, _CO2E)
    return amount.label, *effects, _RIDERS if has_rides else _MOVERS


def _values(result: Evaluation, amount: Amount) -> dict[str, float]:
    headline, impacts = result.headline, result.shown.impacts
    values = {
        amount.label: amount.value,
        _RIDERS: headline.riders,
        _FLEET: headline.fleet,
        _PARKING: headline.parking_freed,
        _NET: headline.net,
        _CO2E: abs(impacts.co2e_saved_tonnes),
        _DRIVING: 100 * impacts.drive_alone_share,
    }
    labels = _labels(result.study.settings, amount)
    renamed = {_CO2E: co2e_change(impacts.co2e_saved_tonnes).label}
    return {renamed.get(label, label): movers(result.demand) if label == _MOVERS else values[label] for label in labels}


def _remember(study: Study, values: Mapping[str, float]) -> _Reading:
    """Note the figures. Those of another survey are nothing to compare them with, and finding the best is no change."""
    last, survey = st.session_state.get("sidebar-reading"), digest(study.files.get("commuters"))
    now = basis(study, [OPTION_KEY] if follows_best(study.settings) else [])
    before: Mapping[str, float] = {}
    if last and last.survey_digest == survey:
        before = last.before if last.digest == now else last.values
    reading = st.session_state["sidebar-reading"] = _Reading(now, survey, values, before)
    return reading
