"""Each commuter's day under an option, against that same day today."""

from functools import cache

import numpy as np
import pandas as pd

from framework.demand.choice import Demand
from framework.demand.levers import further_in_use
from framework.demand.shifts import SERVICE, modes_after
from framework.feasibility.emission_factors import own_vehicle_grams, transit_grams
from framework.feasibility.permits import ParkingPaid, with_permits
from framework.service.plan import Plan
from framework.study.settings.feasibility import Emissions

_ROUNDING = 1e-6
_PERSON = ["id", "day", "weight", "mode", "direct_km"]


def gains_of(plan: Plan, demand: Demand, emissions: Emissions, parking_fee: float = 0.0) -> pd.DataFrame:
    """A row for each of the demand table's, riders or not. Amounts are for the two trips of a day on site.

    | Columns | Meaning |
    |---|---|
    | `id`, `day`, `weight`, `mode`, `direct_km`, any `group` and `year_share` | As in the demand table |
    | `rides`, `mode_after` | Whether the service carries them; their mode then, which is "service" if so |
    | `money_saved`, `minutes_saved`, `wait_min` | Against today. The minutes count the wait that a ride imposes |
    | `gain`, `worse_off` | Money and time together, with a guaranteed ride's worth and any liking the model knows |
    | `fares`, `fees_today`, `fees_after`, `charge` | Paid to an operator, for parking at today's price, and on top |
    | `cash_out`, `pass` | Received from the organization, after any tax |
    | `employer_fares` | The change in the transit fares that the organization pays at its present share |
    | `cost_of_KEY` | What each further measure in use takes from them; below zero for a payment |
    | `km_today`, `km_after`, `co2e_kg_today`, `co2e_kg_after` | Of their own travel, without the service's vehicles |

    `parking_fee` is today's, for one trip, as paid by whoever drives others in their own car, unless the
    table gives each row a fee of its own. A permit is spread evenly over its holder's days.
    """
    people = demand.table
    rides, drives, parks = roles_of(plan, len(people))

    @cache
    def a_day(column: str) -> np.ndarray:
        """Twice a trip's figure; zero where the model has none, as for a walker's cost."""
        figure = 2 * people[column].to_numpy(float) if column in people else np.zeros(len(people))
        np.copyto(figure, 0.0, where=np.isnan(figure))
        figure.flags.writeable = False  # The same array is given to every caller.
        return figure

    further = {key: (a_day(f"service_cost_of_{key}"), a_day(f"after_cost_of_{key}")) for key in further_in_use(people)}
    levers = a_day("after_charge") - a_day("after_cash_out") - a_day("after_pass")
    levers += sum(own_trip for _, own_trip in further.values())
    service_cash_out = a_day("cash_out") + sum(in_service for in_service, _ in further.values())
    cost_without = np.where(people["after_cost"].isna(), levers, a_day("after_cost"))
    cost_within = a_day("paid") - a_day("cash_out")
    on_board_min, at_site_min = _ride_and_wait_min(plan, people)
    wait_min = rides * (at_site_min + a_day("pickup_wait_min"))
    money = a_day("today_cost") - np.where(rides, cost_within, cost_without)
    minutes = a_day("today_min") - np.where(rides, on_board_min + wait_min + a_day("walk_min"), a_day("after_min"))

    minute_worth = a_day("value_of_time") / 120
    gain = money + minute_worth * minutes + 2 * (demand.offer.ride_home_worth or 0.0) * (rides & ~drives)
    if "best_min" in people:
        # The calibrated model knows what a change is worth to someone beyond the time and money that it saves.
        counted = a_day("today_cost") - cost_without + minute_worth * (a_day("today_min") - a_day("after_min"))
        gain += a_day("after_gain") - counted + rides * (a_day("surplus") - a_day("saving"))

    drivers_fee = a_day("parking_fee") if "parking_fee" in people else 2 * parking_fee
    at_stake = ParkingPaid(
        today=a_day("today_parking"),
        after=np.where(rides, drivers_fee * parks, a_day("after_parking")),
        charge=np.where(rides, a_day("charge") * parks, a_day("after_charge")),
    )
    parking = with_permits(at_stake, people, rides, parks)
    # The costs of trips hold only the part of a permit that is at stake in the choice, so correct them to what is paid.
    money, gain = (each + at_stake.change - parking.change for each in (money, gain))
    after = modes_after(demand, rides)
    km_today = a_day("direct_km") * people["car_trips"].to_numpy()
    km_after = np.where(rides, a_day("access_km"), a_day("direct_km") * people["after_car_trips"].to_numpy())
    mode, by_transit = people["mode"].to_numpy(object), transit_grams(people, emissions)
    transit_km_today = a_day("direct_km") * (mode == "transit")
    transit_km_after = a_day("direct_km") * (after == "transit") + rides * a_day("access_transit_km")
    employer_fare = a_day("transit_fare") * np.asarray(people.get("employer_share", 0.0))
    pays_operator = rides & (not parks.any())  # Where members drive their own cars, they pay one another.
    figures = {
        "rides": rides,
        "mode_after": people["mode_after"].mask(rides, SERVICE),
        "money_saved": money,
        "minutes_saved": minutes,
        "wait_min": wait_min,
        "gain": gain,
        "worse_off": gain < -_ROUNDING * (a_day("today_cost") + minute_worth),
        "fares": np.where(pays_operator, a_day("paid") - a_day("access_cost"), 0.0),
        "fees_today": parking.today,
        "fees_after": parking.after,
        "charge": parking.charge,
        "cash_out": np.where(rides, service_cash_out, a_day("after_cash_out")),
        "pass": ~rides * a_day("after_pass"),
        "employer_fares": employer_fare * (after == "transit") - employer_fare * (mode == "transit"),
        **{f"cost_of_{key}": np.where(rides, *costs) for key, costs in further.items()},
        "km_today": km_today,
        "km_after": km_after,
        "co2e_kg_today": (own_vehicle_grams(people, mode, emissions) * km_today + by_transit * transit_km_today) / 1000,
        "co2e_kg_after": (own_vehicle_grams(people, after, emissions) * km_after + by_transit * transit_km_after)
        / 1000,
    }
    person = {name: people[name] for name in (*_PERSON, "group", "year_share") if name in people}
    return pd.DataFrame(person | figures)


def roles_of(plan: Plan, rows: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Which rows of the demand the plan carries, which of those drive, and which drive a car of their own."""
    trips = plan.trips
    row, drives = trips["row"].to_numpy(int), (trips["role"] == "driver").to_numpy()
    operators = plan.rides["kind"].isin(list(plan.vehicles)).to_numpy()[trips["ride"].to_numpy(int)]
    masks = np.zeros((3, rows), dtype=bool)
    masks[0, row] = masks[1, row[drives]] = masks[2, row[drives & ~operators]] = True
    return masks[0], masks[1], masks[2]


def _ride_and_wait_min(plan: Plan, people: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """Each row's minutes on board, and how much longer than today the rides keep them at the site."""
    trips = plan.trips
    row, pickup, dropoff = (trips[name].to_numpy() for name in ("row", "pickup_min", "dropoff_min"))
    row, inbound = row.astype(int), (trips["direction"] == "in").to_numpy()
    stay_min = np.bincount(row, np.where(inbound, -dropoff, pickup), len(people))
    today_min = (people["today_depart_min"] - people["today_arrive_min"]).to_numpy()
    return np.bincount(row, dropoff - pickup, len(people)), np.maximum(stay_min - today_min, 0)
