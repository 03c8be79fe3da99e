"""1 Demand: who would leave today's mode for the service."""

from framework.report.sentences import demand as sentences
from framework.ui import demand, estimation, layout, state, widgets

page = layout.page("Demand", "Who would ride?")
with page.inputs:
    widgets.row("demand.fare_share", "service.max_detour", "demand.participation", "demand.model")
with page.folded("Today's modes: their time and cost", icon="commute"):
    demand.mode_settings()
with page.folded("Today's taxi and public transport fares", icon="payments"):
    demand.fare_settings()
with page.folded("The logit's coefficients", icon="function"):
    demand.logit_settings()
with page.folded("More assumptions"):
    widgets.section("demand", skip=("demand.fare_share", "demand.participation", "demand.model"))

result = state.evaluation()
page.answer(sentences.answer(result.demand), result.warnings)
with page.body:
    layout.tabs(
        {
            "Who switches": lambda: demand.who_switches(result),
            "From how far": lambda: demand.from_where(result),
            "Fare and detour": lambda: demand.curves(result),
            "Feedback": lambda: demand.feedback(result),
            "Fit to your people": estimation.panel,
        },
        key="demand",
    )
