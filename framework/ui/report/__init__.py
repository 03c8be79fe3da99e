"""The panels of the Report page, and how other pages hand it their results."""

from framework.ui.report.results import offer

__all__ = ["offer"]
