"""The settings that carpool matching reads."""

from dataclasses import dataclass

from framework.demand.carpool import Tariff
from framework.study import Settings

_CANDIDATES = {"quick": 8, "normal": 12, "thorough": 16}


@dataclass(frozen=True)
class CarpoolRules:
    """Everything that decides which carpools form, beyond what each person accepts."""

    goal: str
    pairs_only: bool
    tolerance_min: float
    driver_detour: float
    passenger_detour: float
    boarding_min: float
    neighbour_sites_min: float
    tariff: Tariff
    candidates: int
    """How many possible passengers a driver's routes are made from."""

    @classmethod
    def of(cls, settings: Settings) -> "CarpoolRules":
        """Pick them from a study's settings."""
        carpool, service = settings.carpool, settings.service
        return cls(
            carpool.goal,
            carpool.pairs_only,
            carpool.tolerance_min,
            carpool.driver_detour,
            service.max_detour,
            service.boarding_min,
            service.neighbour_sites_min,
            Tariff.of(settings),
            _CANDIDATES[service.effort],
        )
