"""A carpool programme as a measure."""

from typing import TYPE_CHECKING

from framework.colours import BLUE
from framework.measures.levels import worth_of_hours
from framework.measures.measure import ServiceMeasure

if TYPE_CHECKING:
    from framework.study import Settings


class Carpool(ServiceMeasure):
    """Its level is what the organization pays a driver for a day."""

    key, name, setting, unit = "carpool", "Carpool", "carpool.incentive", "money"
    colour, order, hard_to_undo = BLUE, 210, 1
    next_step = "Ask staff who would share a car, and get a quote for the matching."

    def levels(self, settings: "Settings") -> tuple[float, ...]:
        """From matching alone to what 18 minutes of a driver's time are worth."""
        return worth_of_hours(settings, 0, 0.05, 0.1, 0.2, 0.3)

    def terms(self, level: float, shown: str) -> str:
        """For example, "$2 a day for drivers"."""
        return f"{shown} a day for drivers" if level else "matching, no incentive"

    def phrase(self, level: float, shown: str) -> str:
        """For example, "carpool matching with $2 a day paid to drivers"."""
        return f"carpool matching with {shown} a day paid to drivers" if level else "carpool matching"


MEASURE = Carpool()
