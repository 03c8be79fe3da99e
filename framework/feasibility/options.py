"""The six shared-taxi options, each as a change of settings (Al Naghi 5.5), and the carpool beside them."""

from framework.study import Settings
from framework.study.settings import changed
from framework.study.settings.feasibility import OPTION_NAMES

TAXIS, OWN_FLEET, OVERFLOW, PEAK_DETOUR, MINIVANS, PEAK_FARE = SHARED_TAXI_OPTIONS = tuple(OPTION_NAMES)
CARPOOL = 7
CARPOOL_NAME = "Carpool"


def options_of(settings: Settings) -> tuple[int, ...]:
    """The options that a study compares."""
    return (*SHARED_TAXI_OPTIONS, CARPOOL) if settings.service.kind == "carpool" else SHARED_TAXI_OPTIONS


def option_shown(settings: Settings) -> int:
    """The option whose rides are shown and exported."""
    return CARPOOL if settings.service.kind == "carpool" else settings.feasibility.option


def settings_for(option: int, settings: Settings) -> Settings:
    """The settings under which the pipeline simulates `option`.

    With taxis to call on, a fleet limit refuses nobody: in option 3 it caps the own fleet instead.
    """
    given = settings.feasibility
    changes: dict[int, dict[str, object]] = {
        TAXIS: {"policy.max_fleet": None, "service.vans": 0},
        OVERFLOW: {"policy.max_fleet": None, "service.vans": _vans_within_limit(settings)},
        PEAK_DETOUR: {"peak.max_detour": _unless_usual(given.peak_detour, settings.service.max_detour)},
        MINIVANS: {
            "service.seats": given.minivan_seats,
            "peak.seats": given.minivan_peak_seats,
            "service.vans": 0,
        },
        PEAK_FARE: {"peak.fare_share": _unless_usual(given.peak_fare_share, settings.demand.fare_share)},
    }
    return changed(settings, changes[option]) if option in changes else settings


def _unless_usual(in_peak: float, usual: float) -> float | None:
    """None for a peak value that changes nothing, so that the option shares option 2's rides."""
    return None if in_peak == usual else in_peak


def _vans_within_limit(settings: Settings) -> int:
    return min(settings.service.vans, settings.policy.max_fleet or settings.service.vans)


def describe(option: int, settings: Settings) -> str:
    """What the option is, in a sentence, with this study's figures."""
    given = settings.feasibility
    overflow = "the rides that they make more cheaply" if given.overflow == "least_cost" else "part of the peak"
    return {
        TAXIS: "Existing taxi firms drive the shared rides; you run only the booking system.",
        OWN_FLEET: "You lease the cars and pay the drivers.",
        OVERFLOW: f"You run a smaller fleet and give taxi firms {overflow}.",
        PEAK_DETOUR: f"Your own fleet, with detours of up to {given.peak_detour:.0%} in the peak.",
        MINIVANS: f"Your own minivans, with {given.minivan_peak_seats} seats in the peak and "
        f"{given.minivan_seats} otherwise.",
        PEAK_FARE: f"Your own fleet, with a fare of {given.peak_fare_share:.0%} of a taxi's in the peak.",
        CARPOOL: "Commuters drive one another in their own cars and settle the tariff; you run the matching.",
    }[option]
