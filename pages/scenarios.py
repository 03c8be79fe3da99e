"""Scenarios: search the choices, and see how sure the answer is."""

from framework.study.hosting import is_hosted
from framework.ui import layout, widgets
from framework.ui.scenarios import recommend, risk, runs, saved, sweep

page = layout.page("Scenarios", "What should we choose, and how sure is it?")
with page.folded("What a recommendation chooses among"):
    widgets.section("recommend", skip=recommend.IN_VIEW, columns=2)
if not is_hosted():
    with page.folded("Run on a cluster", icon="lan"):
        runs.scheduler_box()

with page.body:
    layout.tabs(
        {
            "Recommend": lambda: recommend.panel(page),
            "Risk": lambda: risk.panel(page),
            "Sweep": lambda: sweep.panel(page),
            "Break-even fare": lambda: recommend.fare_panel(page),
            "Saved scenarios": lambda: saved.panel(page),
        },
        key="scenarios",
    )
