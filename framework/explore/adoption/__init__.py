"""Will it last? People join or leave by what the service was like the last time (after Thaithatkul et al. 2015)."""

from framework.explore.adoption.forecast import Adoption, forecast_adoption

__all__ = ["Adoption", "forecast_adoption"]
