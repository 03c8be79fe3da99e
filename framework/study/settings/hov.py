"""Settings for trying an HOV lane or a toll discount on the study's roads."""

from typing import Literal

from framework.study.settings.base import Section, money, setting, share

CLASS_NAMES = {
    "main": "Motorways and primary roads",
    "motorway": "Motorways",
    "primary": "Primary roads",
    "secondary": "Secondary roads",
    "local": "Local streets",
}
MOST_PEOPLE = 20
MOST_SAVING = 0.95
MOST_TOLL = 1e6


class HovSettings(Section):
    """Which roads favour full vehicles, by how much, and how drivers choose their way."""

    roads_by: Literal["class", "name", "file"] = setting(
        "class",
        "Choose the roads",
        "Those that get the lane and the toll.",
        choices={"class": "By class", "name": "By name", "file": "From a file"},
    )
    road_class: Literal["main", "motorway", "primary", "secondary", "local"] = setting(
        "main", "Class of road", "Ramps are left out.", choices=CLASS_NAMES
    )
    names: tuple[str, ...] = setting((), "Names of roads", "As in the road file; case and accents do not matter.")
    least_people: int = setting(
        3, "People needed on board", "For the lane and the discount. The driver counts.", ge=2, le=MOST_PEOPLE
    )
    time_saving: float = share(0.3, "Time saved in the lane", "Of each road's time; 0 for no lane.", most=MOST_SAVING)
    toll: float = setting(
        0, "Toll", "What other traffic pays on these roads; 0 for none.", unit="money/km", ge=0, le=MOST_TOLL
    )
    toll_discount: float = share(1, "Toll discount", "With enough people on board.")
    rider_time: float = money(
        8, "Worth of a rider's time", "Weighed against tolls and driving costs when a way is chosen.", per="h"
    )
    distance_cost: float = money(
        0, "Weight on distance", "Steers the choice of way, beside the hourly costs. It is in no account.", per="km"
    )
