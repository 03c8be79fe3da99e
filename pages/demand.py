"""1 Demand: who would leave today's mode for the service."""

from collections.abc import Callable
from functools import partial

from framework.report.sentences import demand as sentences
from framework.ui import carpool, demand, estimation, layout, state, widgets
from framework.ui.carpool import panels

page = layout.page("Demand", "Who would drive, and who would ride?" if carpool.is_chosen() else "Who would ride?")
offer = ("demand.fare_share", "service.max_detour")
if carpool.is_chosen():
    offer = ("carpool.tariff", "carpool.tolerance_min")
with page.inputs:
    widgets.row(carpool.KIND, *offer, "demand.participation", "demand.model")
with page.folded("Today's modes: their time and cost", icon="commute"):
    demand.mode_settings()
with page.folded("Today's taxi and public transport fares", icon="payments"):
    demand.fare_settings()
with page.folded("The logit's coefficients", icon="function"):
    demand.logit_settings()
with page.folded("More assumptions"):
    if carpool.is_chosen():
        widgets.grid("carpool.passenger_extra_min", "demand.walking_km", "demand.fare_share")
    else:
        widgets.section("demand", skip=("demand.fare_share", "demand.participation", "demand.model"))

result = state.evaluation()
page.answer(sentences.answer(result.demand), result.warnings)
with page.head:
    demand.basis(result.study)
tabs: dict[str, Callable[[], object]] = {
    "Who switches": lambda: demand.who_switches(result),
    "From how far": lambda: demand.from_where(result),
}
if carpools := result.carpools:
    tabs["Drivers and passengers"] = partial(panels.roles, carpools)
    tabs["Who is left out"] = partial(panels.left_out, result, carpools)
else:
    tabs["Fare and detour"] = lambda: demand.curves(result)
    tabs["Feedback"] = lambda: demand.feedback(result)
with page.body:
    layout.tabs(tabs | {"Fit to your people": estimation.panel}, key="demand")
