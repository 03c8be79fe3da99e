"""2 Service design: the rides, and the vehicles that drive them."""

from collections.abc import Callable

from framework.report.sentences import service as sentences
from framework.ui import carpool, layout, rides, service, state, widgets
from framework.ui.carpool import panels, registers
from framework.ui.sharing import places, preferences

IN_VIEW = (carpool.KIND, "service.max_detour", "service.seats", "service.method", "feasibility.option")
VEHICLES = ("service.dispatch", "service.max_wait_away_min", "service.vans", "service.van_seats")

page = layout.page(
    "Service design", "Who drives whom?" if carpool.is_chosen() else "Which rides, and how many vehicles?"
)
if carpool.is_chosen():
    with page.inputs:
        widgets.row(carpool.KIND, "carpool.goal", "carpool.roles", "service.seats")
    with page.folded("Detours, hours and the search"):
        widgets.grid("service.max_detour", "carpool.driver_detour", "carpool.tolerance_min", "service.boarding_min")
        widgets.grid("service.effort", "carpool.pairs_only")
else:
    with page.inputs:
        widgets.row(*IN_VIEW)
    with page.folded("Matching and time slots"):
        widgets.section("service", skip=(*IN_VIEW, *VEHICLES, *places.WALKING, places.NEIGHBOURS))
    with page.folded("Dispatch and vans", icon="airport_shuttle"):
        widgets.grid(*VEHICLES)
with page.folded("The peak", icon="schedule"):
    widgets.section("peak", columns=3)
with page.folded("Who may share with whom", icon="group"):
    preferences.settings()
with page.folded("Sites", icon="apartment"):
    places.site_settings()

result = state.evaluation()
page.answer(sentences.answer(result.shown), result.warnings)
carpools = result.carpools
tabs: dict[str, Callable[[], object]] = {"The day's profile": lambda: service.profile(result)}
if not result.plan.rides.empty:
    tabs = {"Rides": lambda: rides.slot(result), "Playback": lambda: rides.day_in_motion(result), **tabs}
    if not carpools:
        tabs["Vehicles"] = lambda: service.vehicles(result)
    tabs["Occupancy and detours"] = lambda: service.comfort(result)
    tabs["How good is the plan?"] = lambda: panels.quality(carpools) if carpools else service.quality(result)
tabs["Preferences"] = lambda: preferences.costs(result)
tabs["Meeting points"] = lambda: places.meeting(result)
if carpools:
    tabs["Registers"] = registers.panel
with page.body:
    layout.tabs(tabs, key="service")
