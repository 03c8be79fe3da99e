"""Daily pricing: drivers pay for each day on which they park, in place of a yearly permit."""

from typing import TYPE_CHECKING

from framework.measures.measure import NewSetting, PolicyMeasure, Trips

if TYPE_CHECKING:
    import numpy as np

    from framework.study import Settings


class DailyPricing(PolicyMeasure):
    """It is on or off. A driver who comes every working day pays the same in a year as the permit costs today."""

    key, name, setting, unit = "daily_pricing", "Daily pricing", "policy.daily_pricing", "switch"
    declares = NewSetting(
        "Daily pricing in place of permits",
        "Drivers pay for each day on which they park. Someone who drives every day pays as much as the permit costs.",
    )
    colour, order, hard_to_undo = "#7a5195", 15, 2
    action = "price parking by the day in place of yearly permits"
    next_step = "Check that your gates or payment app can charge by the day. Change over when permits are next renewed."

    def levels(self, settings: "Settings") -> tuple[float, ...]:
        """Only a site that sells permits can replace them."""
        sells_permits = settings.parking.permit or any(group.permit for group in settings.groups)
        return (1.0,) if sells_permits else ()

    def terms(self, level: float, shown: str) -> str:
        """The same words at any level."""
        return "in place of permits"

    def phrase(self, level: float, shown: str) -> str:
        """The same words at any level."""
        return "daily pricing in place of yearly permits"

    def cost_on(self, trips: Trips, level: float) -> "np.ndarray":
        """No new money changes hands. `demand.own_terms` turns each permit into a fee for the day."""
        return trips.by()

    def start_up(self, settings: "Settings") -> float:
        """Changing how parking is paid for is assumed to cost as much as starting a service."""
        return settings.finance.start_up


MEASURE = DailyPricing()
