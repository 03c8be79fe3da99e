"""Everyone's liking for each of today's modes, and the mode that they use once the levers act."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from framework.demand.calibrated.nearby import FreeParking, find_a_space, thresholds_min
from framework.demand.calibrated.pivot import log_sum, solve_constants, utilities_given_choice
from framework.demand.current import at_todays_hours, trip_figures
from framework.demand.draws import Draw, personal_draws
from framework.demand.levers import Levers, columns_after
from framework.demand.schedule import Schedule
from framework.demand.transit import transit_trip
from framework.frozen import Frozen
from framework.measures import Trips
from framework.study.settings.calibrated import Tastes
from framework.study.settings.demand import Modes

MODES = ("car", "transit", "drop_off", "carpool", "taxi", "walk", "bike")
"""Nothing is known of a trip by "other", so nobody takes it up or leaves it."""
WITH_MOTORCYCLES = (*MODES, "motorcycle")
"""The modes of a site at which somebody rides a motorcycle today."""
_OWN_POWER = ("walk", "bike")
CAR, CARPOOL = MODES.index("car"), MODES.index("carpool")
MOST_CARPOOL_RELUCTANCE_MIN = 81
"""The largest of ActivitySim's four constants for a carpool of two (SANDAG). It serves where hardly anyone carpools."""
LEAST_VALUE_OF_TIME = 1e-3
_UNSEEN_PEOPLE = 0.5


@dataclass(frozen=True, eq=False)
class Likings(Frozen):
    """Utilities in minutes, with a row for each of the schedule's and a column for each of `mode_names`."""

    trips: Schedule
    """With walking and cycling priced, and open to a service."""
    mean_min: np.ndarray
    """Of everyone who makes the same trip."""
    own_min: np.ndarray
    """With the person's own errors. Both are minus infinity for a mode that the person would not take up."""
    constants_min: np.ndarray
    """Each mode's constant. Zero is the constant of driving alone at a site where most can drive."""
    pooled_min: np.ndarray
    """The person's liking for a carpool that takes no time and costs nothing."""
    mean_pooled_min: float
    nearby_draws: np.ndarray | None = None
    """Each person's random number for the choice between parking at the site and parking nearby."""
    mode_names: tuple[str, ...] = MODES


def minutes_per_money(table: pd.DataFrame) -> np.ndarray:
    """How many minutes on board each row would spend to save one unit of money."""
    return 60 / np.maximum(table["value_of_time"].to_numpy(), LEAST_VALUE_OF_TIME)


def learn_likings(trips: Schedule, modes: Modes, tastes: Tastes, walking_km: float, seed: int | Draw) -> Likings:
    """Solve the constants for the site's shares, and draw each person's errors given the mode that they use."""
    table = _with_own_power(trips.table, modes, tastes, walking_km)
    names = WITH_MOTORCYCLES if (table["mode"] == "motorcycle").any() else MODES
    chosen = pd.Index(names).get_indexer(table["mode"])
    known, weights = chosen >= 0, table["weight"].to_numpy()
    mean_min, own_min = np.full((2, len(table), len(names)), -np.inf)
    constants_min, pooled_min, mean_pooled_min = np.zeros(len(names)), np.full(len(table), -np.inf), 0.0
    if known.any():
        people, chosen, weights = at_todays_hours(table)[known], chosen[known], weights[known]
        trip_min = _every_mode_min(people, modes, tastes, names)
        users = np.bincount(chosen, weights, len(names))
        within_reach = _within_reach(people, modes, tastes, names)
        within_reach[np.arange(len(people)), chosen] = True
        utilities = np.where(within_reach, -tastes.per_minute * trip_min, -np.inf)
        constants = _constants(utilities, weights, users)
        draws = _draws_for_modes(people["id"], seed, names)
        own = utilities_given_choice(utilities + constants, chosen, draws)

        constants_min = constants / tastes.per_minute
        mean_pooled_min = max(constants_min[CARPOOL], -MOST_CARPOOL_RELUCTANCE_MIN)
        error_min = own[:, CARPOOL] / tastes.per_minute + trip_min[:, CARPOOL] - constants_min[CARPOOL]
        pooled_min[known] = mean_pooled_min + error_min
        mean_min[known] = np.where(users > 0, (utilities + constants) / tastes.per_minute, -np.inf)
        own_min[known] = np.where(users > 0, own / tastes.per_minute, -np.inf)
    nearby_draws = personal_draws(table["id"], seed, "park nearby")
    return Likings(
        replace(trips, table=table), mean_min, own_min, constants_min, pooled_min, mean_pooled_min, nearby_draws, names
    )


def apply_levers(
    likings: Likings,
    modes: Modes,
    tastes: Tastes,
    levers: Levers,
    weight: float = 1.0,
    free: FreeParking | None = None,
    drivers_pull: float = 1.0,
) -> Schedule:
    """Let everyone choose again, with the levers' money counting `weight` times, as `Levers.felt_cost` gives it.

    The columns of `columns_after` follow the new choice, and these are added.
    `after_gain` is what the levers are worth to the person on one trip, in money and by their own liking. A service
    must beat `best_min`, the utility of their best mode, whose expectation is `mean_best_min`. `pooled_min` and
    `mean_pooled_min` are as in `Likings`. Where there is `free` parking, `parks_nearby` marks those who use it.
    """
    table, names = likings.trips.table, likings.mode_names
    per_money, transit_fare = weight * minutes_per_money(table), table["transit_fare"].to_numpy()
    dearer_min = per_money[:, None] * np.column_stack([levers.felt_cost(mode, table, drivers_pull) for mode in names])
    before = at_todays_hours(table)
    if not before["direct_min"].equals(table["direct_min"]):
        unmoved = before.assign(parking_fee=table["parking_fee"]) if "parking_fee" in table else before
        dearer_min += _every_mode_min(table, modes, tastes, names) - _every_mode_min(unmoved, modes, tastes, names)
    fee_rise = _fee_of_a_car(table, modes) - _fee_of_a_car(before, modes)
    for column in (CAR, CARPOOL):
        dearer_min[:, column] += per_money * fee_rise * Trips(names[column], transit_fare).share_of_space
    nearby = np.zeros(len(table), dtype=bool)
    if free:
        rise_min = per_money * (fee_rise + levers.on("car", transit_fare, table)["charge"])
        spared_min = _spared_by_parking_nearby(likings, dearer_min, rise_min, modes, tastes, free)
        dearer_min[:, CAR] -= spared_min
        nearby = spared_min > 0
    own_min, today = likings.own_min - dearer_min, table["mode"].to_numpy(object)
    known = np.isfinite(own_min).any(axis=1)
    mode = np.where(known, np.array(names, dtype=object)[own_min.argmax(axis=1)], today)
    best_min, mean_best_min = np.full((2, len(table)), np.inf)
    best_min[known] = own_min[known].max(axis=1)
    mean_best_min[known] = log_sum(tastes.per_minute * (likings.mean_min - dearer_min)[known]) / tastes.per_minute
    gain = -levers.net_cost(today, transit_fare, table)
    gain[known] = (best_min[known] - likings.own_min[known].max(axis=1)) / per_money[known]
    table = table.assign(
        **columns_after(mode, _trip_by_any(mode, table, modes, tastes), transit_fare, levers, table),
        after_gain=gain,
        best_min=best_min,
        mean_best_min=mean_best_min,
        pooled_min=likings.pooled_min,
        mean_pooled_min=likings.mean_pooled_min,
    )
    if free:
        table = _parked_nearby(table, nearby, _further_walk_min(modes, free))
    return replace(likings.trips, table=table)


def _draws_for_modes(ids: pd.Series, seed: int | Draw, names: tuple[str, ...]) -> np.ndarray:
    purposes = [f"mode {mode}" for mode in names]
    if isinstance(seed, Draw):
        return seed.numbers_for(ids, purposes)
    return np.column_stack([personal_draws(ids, seed, purpose) for purpose in purposes])


def _fee_of_a_car(table: pd.DataFrame, modes: Modes) -> np.ndarray | float:
    """What a lone driver's parking costs on one trip."""
    return table["parking_fee"].to_numpy() if "parking_fee" in table else modes.car.cost_per_trip


def _further_walk_min(modes: Modes, free: FreeParking) -> float:
    return max(free.walk_min - modes.car.extra_min, 0)


def _spared_by_parking_nearby(
    likings: Likings, dearer_min: np.ndarray, rise_min: np.ndarray, modes: Modes, tastes: Tastes, free: FreeParking
) -> np.ndarray:
    """The part of the rise in the parking price that each row escapes by parking nearby; zero for those who do not."""
    table = at_todays_hours(likings.trips.table)
    fee_min = minutes_per_money(table) * _fee_of_a_car(table, modes)
    advantage_min = fee_min - tastes.walk_weight * _further_walk_min(modes, free)
    threshold_min = thresholds_min(advantage_min, tastes.per_minute, np.asarray(likings.nearby_draws))
    spared_min, own_min = np.maximum(rise_min - threshold_min, 0), likings.own_min - dearer_min
    wants = (spared_min > 0) & (own_min[:, CAR] + spared_min > own_min.max(axis=1))
    return np.where(find_a_space(table, wants, threshold_min, free), spared_min, 0.0)


def _parked_nearby(table: pd.DataFrame, nearby: np.ndarray, walk_min: float) -> pd.DataFrame:
    """These drivers pay nothing and walk further. Their cars still count as parked, so they free no space."""
    return table.assign(
        parks_nearby=nearby,
        after_min=table["after_min"] + nearby * walk_min,
        after_cost=table["after_cost"] - nearby * (table["after_parking"] + table["after_charge"]),
        after_parking=table["after_parking"] * ~nearby,
        after_charge=table["after_charge"] * ~nearby,
    )


def _with_own_power(table: pd.DataFrame, modes: Modes, tastes: Tastes, walking_km: float) -> pd.DataFrame:
    """Give walkers and cyclists a trip today, a driver's value of time, and the choice of a service."""
    mode = table["mode"].to_numpy(object)
    active, trip = np.isin(mode, _OWN_POWER), _trip_by_any(mode, at_todays_hours(table), modes, tastes)
    return table.assign(
        **{f"today_{name}": trip[name].to_numpy() for name in ("min", "cost", "parking")},
        value_of_time=table["value_of_time"].mask(active, modes.car.value_of_time),
        least_saving=table["least_saving"].mask(active, 0.0),
        eligible=table["eligible"] | (active & (table["crow_km"] >= walking_km)),
    )


def _trip_by_any(mode: np.ndarray | str, table: pd.DataFrame, modes: Modes, tastes: Tastes) -> pd.DataFrame:
    """As `trip_by`, with walking and cycling too."""
    trip = trip_figures(mode, table, modes)
    for name, kmh in (("walk", tastes.walk_kmh), ("bike", tastes.bike_kmh)):
        uses = np.broadcast_to(mode == name, len(table))
        if uses.any():
            own_power = {"min": 60 * table["direct_km"].to_numpy() / kmh, "cost": 0.0, "parking": 0.0}
            trip |= {column: np.where(uses, values, trip[column]) for column, values in own_power.items()}
    return pd.DataFrame(trip, copy=False)


def _every_mode_min(table: pd.DataFrame, modes: Modes, tastes: Tastes, names: tuple[str, ...]) -> np.ndarray:
    return np.column_stack([_generalized_min(table, mode, modes, tastes) for mode in names])


def _generalized_min(table: pd.DataFrame, mode: str, modes: Modes, tastes: Tastes) -> np.ndarray:
    """A trip's time and cost as minutes on board. Whoever parks walks as far from the car as a lone driver does."""
    trip = _trip_by_any(mode, table, modes, tastes)
    minutes = trip["min"].to_numpy()
    walk_min: np.ndarray | float = 0.0
    wait_min: np.ndarray | float = 0.0
    if mode in _OWN_POWER:
        walk_min = minutes
    elif mode == "transit":
        _, walk_min, wait_min, _ = transit_trip(table, modes.transit)
    elif mode in ("car", "carpool", "motorcycle"):
        walk_min = min(modes.car.extra_min, getattr(modes, mode).extra_min)
    else:
        wait_min = getattr(modes, mode).extra_min
    weighted_min = minutes + (tastes.walk_weight - 1) * walk_min + (tastes.wait_weight - 1) * wait_min
    return weighted_min + minutes_per_money(table) * trip["cost"].to_numpy()


def _within_reach(table: pd.DataFrame, modes: Modes, tastes: Tastes, names: tuple[str, ...]) -> np.ndarray:
    km = table["direct_km"].to_numpy()
    reach = np.ones((len(table), len(names)), dtype=bool)
    reach[:, MODES.index("walk")] = km <= tastes.walk_km
    reach[:, MODES.index("bike")] = km <= tastes.bike_km
    reach[:, MODES.index("transit")] = transit_trip(table, modes.transit)[3]
    return reach


def _constants(utilities: np.ndarray, weights: np.ndarray, users: np.ndarray) -> np.ndarray:
    """The constants that give each mode its `users`, measured from the one against which a service is set.

    That is the constant of driving alone. But where fewer than half of those who come by motor drive alone, it tells
    more of who has a car or a permit than of how driving is liked, so it is raised to the odds of one half. Driving
    and carpooling need a constant even where nobody does them, and are then given half a person.
    """
    wanted = users.copy()
    for mode in (CAR, CARPOOL):
        wanted[mode] = wanted[mode] or _UNSEEN_PEOPLE * min(users.sum(), 1)
    wanted *= users.sum() / wanted.sum()
    used = wanted > 0
    constants = np.full(len(users), -np.inf)
    constants[used] = solve_constants(utilities[:, used], weights, wanted[used])
    others_by_motor = np.delete(wanted, [CAR, *map(MODES.index, _OWN_POWER)]).sum()
    return constants - constants[CAR] - np.log(max(others_by_motor / wanted[CAR], 1))
