"""The Traffic page's two results, for one option of an evaluated study."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from framework.demand.choice import Demand
from framework.demand.schedule import Window
from framework.errors import InputError
from framework.evaluation import Evaluation
from framework.explore.traffic.counts import read_counts
from framework.explore.traffic.market import MarketStudy, study_market
from framework.explore.traffic.peak import car_trips, hourly_trips, peak_trips
from framework.explore.traffic.streets import Change, compare_streets
from framework.explore.traffic.today import Roads, roads_today
from framework.feasibility.outcome import Outcome
from framework.memory import MEMORY, Memory
from framework.progress import Progress, silent
from framework.roads import RoadTravel, Travel
from framework.study.geography import EARTH_RADIUS_KM, unit_vectors
from framework.study.settings.traffic import MarketSettings

AREA_KM = 2.0
_NO_MARKET = {"market": MarketSettings()}
"""The streets do not read the market's settings, so a change to those must not make them be worked out again."""


@dataclass(frozen=True, eq=False)
class Traffic:
    """What one option changes on the streets, and what that rests on."""

    outcome: Outcome
    roads: Roads
    change: Change

    @property
    def peak(self) -> Window:
        """The hours that the figures cover."""
        return self.outcome.demand.peak


def missing_roads(travel: Travel) -> str:
    """What the study needs before its traffic can be worked out; empty if nothing."""
    if travel.kind == "matrix":
        return (
            "Traffic needs a road network, and this study takes its times from a matrix, which has no streets. "
            "On the Study page, use roads in place of the matrix."
        )
    if travel.kind == "straight_line":
        return (
            "Traffic needs a road network, and this study has none. "
            "On the Study page, download the roads or upload an OpenStreetMap, GraphML or GMNS file."
        )
    return ""


def require_roads(travel: Travel) -> RoadTravel:
    """`travel`, if it has streets."""
    if not isinstance(travel, RoadTravel):
        raise InputError(f"{missing_roads(travel)} In a study file, name it as files.roads, with no files.matrix.")
    return travel


def traffic_of(
    evaluation: Evaluation, outcome: Outcome | None = None, memory: Memory = MEMORY, progress: Progress = silent
) -> Traffic:
    """The peak before and after `outcome`, by default the option shown."""
    study, travel, outcome = evaluation.study, require_roads(evaluation.travel), outcome or evaluation.shown
    settings, file = study.settings, study.files.get("traffic")
    counts = memory.call(read_counts, file, travel.network) if file else None
    roads = Roads(travel, settings.roads.peak_factor, settings.traffic.model_copy(update=_NO_MARKET), counts)
    trips = memory.call(peak_trips, outcome.plan, outcome.demand)
    inputs = (roads, trips, settings.all_sites, outcome.demand.peak.hours)
    return Traffic(outcome, roads, memory.call(compare_streets, *inputs, progress=progress))


def market_of(
    traffic: Traffic, terms: MarketSettings, memory: Memory = MEMORY, progress: Progress = silent
) -> MarketStudy | None:
    """The market among today's peak drivers, with homes gathered into areas. None if nobody drives.

    Its pairs also have `to_site`, and the area's `lat` and `lon`.
    """
    return memory.call(_market, traffic.roads, traffic.outcome.demand, terms, progress=progress)


def _market(roads: Roads, demand: Demand, terms: MarketSettings, progress: Progress) -> MarketStudy | None:
    people = demand.table
    trips = hourly_trips(car_trips(people.assign(home_place=_area_nodes(people, roads.travel)), demand), demand)
    if not len(trips.vehicles):
        return None
    found = study_market(roads.graph, roads_today(roads, trips).curves, trips, terms, progress)
    pairs = found.market.pairs
    to_site = pairs["destination"].isin(people["site_place"])
    lat, lon = roads.travel.coordinates(pairs["origin"].where(to_site, pairs["destination"]))
    return replace(found, market=replace(found.market, pairs=pairs.assign(to_site=to_site, lat=lat, lon=lon)))


def _area_nodes(people: pd.DataFrame, travel: RoadTravel) -> np.ndarray:
    """For each person, the node nearest to the middle of the homes in their area."""
    cell = np.floor(unit_vectors(people["lat"], people["lon"]) * EARTH_RADIUS_KM / AREA_KM)
    middle = people.groupby(list(cell.T))[["lat", "lon"]].transform("mean")
    return travel.locate(middle["lat"].to_numpy(), middle["lon"].to_numpy())[0]
