"""Road networks, snapping, travel times and route geometry."""

from framework.roads.homes import Homes, homes_of, place_homes
from framework.roads.network import Network, RoadClass
from framework.roads.road_travel import RoadTravel
from framework.roads.sources import travel_of
from framework.roads.summary import RoadSummary, summarise_roads
from framework.roads.travel import StraightLines, Travel
from framework.study.geography import great_circle_km

__all__ = [
    "Homes",
    "Network",
    "RoadClass",
    "RoadSummary",
    "RoadTravel",
    "StraightLines",
    "Travel",
    "great_circle_km",
    "homes_of",
    "place_homes",
    "summarise_roads",
    "travel_of",
]
