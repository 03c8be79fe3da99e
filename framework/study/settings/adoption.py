"""Settings for how a service grows or fades after its launch."""

from framework.study.settings.base import Section, money, section, setting, share

_PAPER = "Thaithatkul et al. 3.1"


class StandSettings(Section):
    """The published example: strangers who pair up at a taxi stand. It is apart from the study, and has no currency."""

    arrivals_per_min: float = setting(
        1, "Arrivals", "Travellers who come to the stand.", unit="a minute", source=_PAPER, ge=0.05, le=5
    )
    round_min: float = setting(
        1, "Time between rounds", "How often those waiting are paired.", unit="min", source=_PAPER, ge=0.25, le=5
    )
    mean_fare: float = setting(100, "Mean fare", "For riding alone, in any unit.", source=_PAPER, ge=1, le=10_000)
    fare_spread: float = setting(16.67, "Spread of fares", "Their standard deviation.", source=_PAPER, ge=0, le=10_000)
    minute_cost: float = setting(
        1, "Cost of a minute's wait", "In the unit of the fares.", source=_PAPER, ge=0.01, le=10_000
    )


class AdoptionSettings(Section):
    """The launch, how fast people respond, and what a thin service costs them."""

    launch_share: float = setting(
        0.1,
        "Enrolled at launch",
        "Of those who would join a service that never lets them down.",
        unit="share",
        ge=0.001,
        le=1,
    )
    pace: float = setting(
        0.1,
        "Reconsider each week",
        "The share of people who think again, in any week, about joining or staying.",
        unit="share",
        ge=0.01,
        le=1,
    )
    lone_fare_share: float | None = share(
        None,
        "Fare for riding alone",
        "As a share of the private taxi fare, on a trip that nobody shares. Leave empty for the usual fare.",
        most=2,
    )
    refused_min: float = setting(
        15, "Time lost when refused", "By a rider who gets no shared taxi that day.", unit="min", ge=0, le=240
    )
    unmatched_min: float = setting(
        3, "Time lost without a match", "Asking for a carpool in vain, that day.", unit="min", ge=0, le=240
    )
    incentive: float = money(
        0, "Launch incentive", "Paid to a member for each day on which the service lets them down.", per="day"
    )
    incentive_weeks: int = setting(8, "Incentive lasts", "From the launch.", unit="weeks", ge=1, le=104)
    stand: StandSettings = section(StandSettings(), "Published example")
