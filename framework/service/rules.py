"""The settings that the service stages read."""

from dataclasses import dataclass

from framework.study import Settings

_EFFORT = {"quick": 0.1, "normal": 0.3, "thorough": 1.0}


@dataclass(frozen=True)
class RideLimits:
    """What one ride must keep to, and what it costs beyond its driving."""

    seats: int
    max_detour: float
    ride_cost_min: float


@dataclass(frozen=True)
class Search:
    """How rides are looked for."""

    method: str
    effort: float
    thorough: bool
    full_cars: bool
    goal: str
    seed: int
    polish: bool = False
    """Whether rides given to start from were searched under these rules, so that shortening them may be enough."""


@dataclass(frozen=True)
class Rules:
    """Everything that decides which rides are made."""

    off_peak: RideLimits
    peak: RideLimits
    search: Search
    boarding_min: float
    max_wait_away_min: float
    neighbour_sites_min: float
    vans: int
    van_seats: int
    max_fleet: int | None
    least_peak_riders: int

    @classmethod
    def of(cls, settings: Settings) -> "Rules":
        """Pick them from a study's settings."""
        service, peak, policy = settings.service, settings.peak, settings.policy
        vans = min(service.vans, policy.max_fleet or service.vans)
        return cls(
            RideLimits(service.seats, service.max_detour, 0.0),
            RideLimits(
                peak.seats or service.seats,
                service.max_detour if peak.max_detour is None else peak.max_detour,
                service.peak_ride_cost_min,
            ),
            Search(
                service.method,
                _EFFORT[service.effort],
                service.effort == "thorough" and service.method == "best",
                service.full_cars and service.method != "best",
                service.exact_goal if service.method == "exact" else "cost",
                settings.seed,
                settings.demand.feedback and service.method == "best" and service.effort != "thorough" and not vans,
            ),
            service.boarding_min,
            service.max_wait_away_min,
            service.neighbour_sites_min,
            vans,
            service.van_seats,
            policy.max_fleet,
            policy.least_peak_riders,
        )

    def limits(self, peak: bool) -> RideLimits:
        """The limits in or outside the peak."""
        return self.peak if peak else self.off_peak
