"""Play a day, lay out what happened as tables, and hand them to the checker."""

from dataclasses import dataclass, fields

import numpy as np
import pandas as pd

from framework.frozen import Frozen
from framework.progress import Progress, silent
from framework.roads import Travel
from framework.service.live.checker import Agreed, check_replay
from framework.service.live.concessions import Concession
from framework.service.live.dispatcher import Dispatcher
from framework.service.live.fares import FareBook
from framework.service.live.model import BY_TAXI, NO_SHOW, SERVED, Day, Person, Request, Stop
from framework.service.live.route import Move, Route

_REQUEST_COLUMNS = [field.name for field in fields(Request) if field.name != "person"]
_HOP_COLUMNS = (
    "request vehicle pickup_place pickup_min promised_pickup_min dropoff_place dropoff_min promised_dropoff_min"
)


@dataclass(frozen=True, eq=False)
class Replay(Frozen):
    """What happened on one day."""

    requests: pd.DataFrame
    """The fields of `Request` and `Person`; `late`; `status`; for those served `pickup_min`, `dropoff_min`,
    `wait_min`, `walk_km`, `transfers` and `slip_min` (behind a promised time); for those quoted `booking`,
    `quote` and `fare`."""
    hops: pd.DataFrame
    """A row for each request and vehicle that carried it, with the times promised and kept, and the direct `km`."""
    moves: pd.DataFrame
    """The fields of `Move`, with `vehicle`, in each vehicle's order."""
    vehicles: pd.DataFrame
    """By name: `kind`, `driver_id`, and the `minutes`, `km` and `cost` of driving for the service."""
    concessions: pd.DataFrame
    """The fields of `Concession` for each `request` that went by taxi, smallest first."""

    @property
    def cost(self) -> float:
        """Of the day's driving, without taxi fallbacks."""
        return float(self.vehicles["cost"].sum())

    @property
    def late_share_served(self) -> float:
        """Of the requests made on the day that still wanted a ride; 1 if there were none."""
        status = self.requests.loc[self.requests["late"], "status"]
        served, by_taxi = (int((status == each).sum()) for each in (SERVED, BY_TAXI))
        return served / (served + by_taxi) if served + by_taxi else 1.0

    @property
    def spares_used(self) -> int:
        """How many spare vehicles were called out."""
        return int((self.vehicles["kind"] == "spare").sum())


def replay(
    day: Day,
    travel: Travel,
    book: FareBook | None = None,
    *,
    horizon_min: float | None = None,
    spares: int = 0,
    explain: bool = False,
    progress: Progress = silent,
) -> Replay:
    """The checked replay: by insertion or, with `horizon_min`, by rolling horizon. `explain` adds concessions."""
    dispatcher = Dispatcher(day, travel, book or FareBook(), horizon_min, spares, explain)
    dispatcher.run(progress)
    routes = dispatcher.routes
    hops = pd.DataFrame([hop for route in routes for hop in _hops(route)], columns=_HOP_COLUMNS.split())
    hops = hops.astype({name: float if name.endswith("min") else int for name in hops if name != "vehicle"})
    hops = hops.sort_values(["request", "pickup_min"], ignore_index=True)
    hops = hops.assign(km=travel.legs(hops["pickup_place"].to_numpy(), hops["dropoff_place"].to_numpy())[1])
    moves = pd.DataFrame(
        [(route.vehicle.name, *move) for route in routes for move in route.moves], columns=["vehicle", *Move._fields]
    ).astype(Move.__annotations__)
    vehicles = pd.DataFrame(
        [_totals(route) for route in routes], columns=["name", "kind", "driver_id", "minutes", "km", "cost"]
    ).set_index("name")
    requests = _requests(dispatcher, hops)
    paying = requests["status"].isin([SERVED, NO_SHOW]).to_numpy()
    requests = requests.join(dispatcher.book.settle(float(vehicles["cost"].sum()), paying))
    concessions = pd.DataFrame(
        [
            (number, *each)
            for number, found in dispatcher.concessions.items()
            if dispatcher.ended.get(number) == BY_TAXI
            for each in found
        ],
        columns=["request", *Concession._fields],
    )
    check_replay(requests, hops, moves, Agreed(day, spares), travel)
    return Replay(requests, hops, moves, vehicles, concessions)


def _hops(route: Route) -> list[tuple]:
    boarded: dict[int, tuple[Stop, float]] = {}
    rows = []
    for stop, minute in route.visits:
        if stop.request and stop.boards:
            boarded[stop.request.number] = stop, minute
        elif stop.request:
            pickup, pickup_min = boarded[stop.request.number]
            ends = (pickup.place, pickup_min, pickup.promised_min, stop.place, minute, stop.promised_min)
            rows.append((stop.request.number, route.vehicle.name, *ends))
    return rows


def _totals(route: Route) -> tuple[str, str, str, float, float, float]:
    vehicle = route.vehicle
    minutes = max(sum(move.end_min - move.start_min for move in route.moves) - vehicle.own_trip_min, 0.0)
    km = sum(move.km for move in route.moves) - vehicle.own_trip_km if route.moves else 0.0
    return vehicle.name, vehicle.kind, vehicle.driver_id, minutes, km, minutes * vehicle.cost_per_min


def _requests(dispatcher: Dispatcher, hops: pd.DataFrame) -> pd.DataFrame:
    asked, journeys = dispatcher.requests, dispatcher.journeys
    table = pd.DataFrame(
        [(*(getattr(each, name) for name in _REQUEST_COLUMNS), *each.person) for each in asked],
        columns=[*_REQUEST_COLUMNS, *Person._fields],
    )
    slip_min = np.maximum(
        hops["pickup_min"] - hops["promised_pickup_min"], hops["dropoff_min"] - hops["promised_dropoff_min"]
    )
    carried = (
        hops.assign(slip_min=slip_min.clip(lower=0))
        .groupby("request")
        .agg(
            pickup_min=("pickup_min", "first"),
            dropoff_min=("dropoff_min", "last"),
            slip_min=("slip_min", "max"),
            transfers=("vehicle", "size"),
            expected_min=("promised_pickup_min", "first"),
        )
    )
    table = table.join(carried.assign(transfers=carried["transfers"] - 1))
    at_kerb = pd.Series({n: each.hops[0].boarding.pickup.earliest_min for n, each in journeys.items()}, dtype=float)
    walks = {n: sum(hop.boarding.walk_km + hop.walk_km for hop in each.hops) for n, each in journeys.items()}
    return table.assign(
        late=table["asked_min"].to_numpy(float) > -np.inf,
        status=[dispatcher.ended.get(each.number, NO_SHOW if each.absent else SERVED) for each in asked],
        wait_min=table["pickup_min"] - at_kerb.reindex(table.index).fillna(table["expected_min"]),
        walk_km=pd.Series(walks, dtype=float).reindex(table.index, fill_value=0.0),
    ).drop(columns="expected_min")
