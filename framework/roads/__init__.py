"""Road networks, snapping, travel times and route geometry."""

from framework.roads.geo import great_circle_km
from framework.roads.homes import Homes, homes_of, place_homes
from framework.roads.network import Network, RoadClass
from framework.roads.road_travel import RoadTravel
from framework.roads.sources import travel_of
from framework.roads.travel import StraightLines, Travel

__all__ = [
    "Homes",
    "Network",
    "RoadClass",
    "RoadTravel",
    "StraightLines",
    "Travel",
    "great_circle_km",
    "homes_of",
    "place_homes",
    "travel_of",
]
