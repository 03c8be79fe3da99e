"""Settings for travel times."""

from framework.study.settings.base import Section, setting


class RoadSettings(Section):
    """Speeds on the network, and the estimate used without one."""

    primary_kmh: float = setting(
        30, "Primary roads", "Speed in traffic.", unit="km/h", source="Al Naghi 5.2.3", ge=1, le=200
    )
    peak_factor: float = setting(
        1, "Peak factor", "Travel times in the peak are multiplied by this.", unit="×", ge=0.2, le=5
    )
    off_peak_factor: float = setting(
        1, "Off-peak factor", "Travel times outside the peak are multiplied by this.", unit="×", ge=0.2, le=5
    )
