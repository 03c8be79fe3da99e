"""The report's sections. To add one, write a module here with a `SECTION`, and name it below."""

from importlib import import_module

from framework.report.sources import Section

MODULES = (
    "summary",
    "notes",
    "data",
    "demand",
    "service",
    "carpool",
    "carpool_choices",
    "places",
    "preferences",
    "options",
    "finance",
    "impacts",
    "recommendation",
    "scenarios",
    "risk",
    "live",
    "traffic",
    "hov",
    "adoption",
    "assumptions",
    "method",
)
"""In the report's order, appendices last."""


def all_sections() -> tuple[Section, ...]:
    """Every section that a report can have."""
    return tuple(import_module(f"{__name__}.{name}").SECTION for name in MODULES)
