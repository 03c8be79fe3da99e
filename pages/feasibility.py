"""3 Feasibility: what each way of running the service costs, earns and changes."""

from collections.abc import Callable
from functools import partial

from framework.report.sentences import carpool as carpool_sentences
from framework.report.sentences import feasibility as sentences
from framework.report.sentences.study import default_costs
from framework.ui import carpool, feasibility, layout, show, state, widgets
from framework.ui.carpool import panels
from framework.ui.sharing import places

IN_VIEW = ("costs.lease", "costs.driver", "costs.running", "feasibility.option")
CARPOOL_IN_VIEW = ("carpool.tariff", "carpool.platform", "carpool.incentive")

page = layout.page("Feasibility", "Does it pay, and in what form?")
in_view = CARPOOL_IN_VIEW if carpool.is_chosen() else IN_VIEW
with page.inputs:
    widgets.row(carpool.KIND, *in_view)
if carpool.is_chosen():
    with page.folded("Reserved parking and the detour increment", icon="local_parking"):
        widgets.grid(*carpool.RESERVED_PARKING, *carpool.INCREMENT, columns=3)
with page.folded("Other costs, and the length of a year", icon="payments"):
    widgets.section("costs", skip=in_view)
    widgets.section("calendar")
with page.folded("Policy levers", icon="policy"):
    feasibility.lever_settings()
with page.folded("What sets the options apart", icon="alt_route"):
    widgets.section("feasibility", skip=IN_VIEW, columns=3)
with page.folded("Finance and emissions", icon="account_balance"):
    widgets.section("finance", columns=3)
    widgets.section("emissions", columns=3)

result = state.evaluation()
carpools = result.carpools
answer = carpool_sentences.money if carpools else sentences.answer
page.answer(answer(result.feasibility, state.formats()), result.warnings)
if not carpools and (reminder := default_costs(result.study)):
    with page.head:
        show.note(reminder)
tabs: dict[str, Callable[[], object]] = {"The options": lambda: feasibility.options(result)}
if carpools:
    tabs |= {"Gains and costs": partial(panels.gains, result, carpools), "Best tariff": panels.tariff}
tabs["Cost by item"] = lambda: feasibility.costs(result)
tabs["Impacts"] = lambda: feasibility.impacts(result)
tabs["Over the years"] = lambda: feasibility.years(result)
if state.settings().sites:
    tabs["By site"] = lambda: places.sites(result)
if not carpools:
    tabs["Option 3 and taxis"] = lambda: feasibility.overflow(result)
with page.body:
    layout.tabs(tabs, key="feasibility")
