"""3 Feasibility: what each way of running the service costs, earns and changes."""

from framework.report.sentences import feasibility as sentences
from framework.ui import feasibility, layout, state, widgets

IN_VIEW = ("costs.lease", "costs.driver", "costs.running", "feasibility.option")

page = layout.page("Feasibility", "Does it pay, and in what form?")
with page.inputs:
    widgets.row(*IN_VIEW)
with page.folded("Other costs, and the length of a year", icon="payments"):
    widgets.section("costs", skip=IN_VIEW)
    widgets.section("calendar")
with page.folded("Policy levers", icon="policy"):
    feasibility.lever_settings()
with page.folded("What sets the options apart", icon="alt_route"):
    widgets.section("feasibility", skip=IN_VIEW, columns=3)
with page.folded("Finance and emissions", icon="account_balance"):
    widgets.section("finance", columns=3)
    widgets.section("emissions", columns=3)

result = state.evaluation()
page.answer(sentences.answer(result.feasibility, state.formats()), result.warnings)
with page.body:
    layout.tabs(
        {
            "The options": lambda: feasibility.options(result),
            "Cost by item": lambda: feasibility.costs(result),
            "Impacts": lambda: feasibility.impacts(result),
            "Over the years": lambda: feasibility.years(result),
            "Option 3 and taxis": lambda: feasibility.overflow(result),
        },
        key="feasibility",
    )
