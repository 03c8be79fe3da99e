"""2 Service design: the rides, and the vehicles that drive them."""

from framework.report.sentences import service as sentences
from framework.ui import layout, rides, service, state, widgets

IN_VIEW = ("service.max_detour", "service.seats", "service.method", "feasibility.option")
VEHICLES = ("service.dispatch", "service.max_wait_away_min", "service.vans", "service.van_seats")

page = layout.page("Service design", "Which rides, and how many vehicles?")
with page.inputs:
    widgets.row(*IN_VIEW)
with page.folded("Matching and time slots"):
    widgets.section("service", skip=IN_VIEW + VEHICLES)
with page.folded("Dispatch and vans", icon="airport_shuttle"):
    widgets.grid(*VEHICLES)
with page.folded("The peak", icon="schedule"):
    widgets.section("peak", columns=3)

result = state.evaluation()
page.answer(sentences.answer(result.shown), result.warnings)
with page.body:
    if result.plan.rides.empty:
        service.profile(result)
    else:
        layout.tabs(
            {
                "Rides": lambda: rides.slot(result),
                "Playback": lambda: rides.day_in_motion(result),
                "The day's profile": lambda: service.profile(result),
                "Vehicles": lambda: service.vehicles(result),
                "Occupancy and detours": lambda: service.comfort(result),
                "How good is the plan?": lambda: service.quality(result),
            },
            key="service",
        )
