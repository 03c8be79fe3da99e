"""The checker must reject each kind of broken carpool."""

from dataclasses import replace

import pytest

from framework.demand.carpool import CarpoolOffer, offer_carpool
from framework.errors import PlanError
from framework.pipeline import Pipeline
from framework.service.carpool.plan import promises_of
from framework.service.carpool.rules import CarpoolRules
from framework.service.checker import check_carpools
from tests.studies import crowd, study_of


@pytest.fixture(scope="module")
def check():
    study = study_of(crowd(50, arrive=["08:00", "08:20"], depart=["17:00"]), {"carpool.tariff": 1})
    pipeline, settings = Pipeline.of(study), study.settings
    plan = pipeline.carpools(settings).plan
    tables = {name: getattr(plan, name) for name in ("trips", "rides", "moves")}
    tables["people"] = offer_carpool(pipeline.trips, CarpoolOffer.of(settings), settings.demand).table

    def run(table="", spoil=None, **promised):
        given = [spoil(each.copy()) if name == table else each for name, each in tables.items()]
        check_carpools(*given, pipeline.travel, replace(promises_of(CarpoolRules.of(settings)), **promised))

    run()
    return run


def without_a_ride_home(trips):
    return trips.drop(trips.query("direction == 'out' and role == 'passenger'").index[0])


def home_with_another_driver(trips):
    going = trips.query("direction == 'out' and role == 'passenger'").drop_duplicates("ride").index[:2]
    trips.loc[going, "ride"] = trips.loc[going[::-1], "ride"].to_numpy()
    return trips


@pytest.mark.parametrize(
    ("table", "spoil", "complaint"),
    [
        ("trips", without_a_ride_home, "exactly one ride home"),
        ("trips", home_with_another_driver, "no ride home with the driver"),
        ("trips", lambda t: t.assign(role="passenger"), "exactly one driver"),
        ("trips", lambda t: t.assign(role="driver"), "exactly one driver"),
        ("trips", lambda t: t[t["role"] == "driver"], "no passenger"),
        ("trips", lambda t: t.assign(dropoff_min=t["dropoff_min"] - (t["role"] == "driver")), "without their driver"),
        ("people", lambda t: t.assign(owns_car=False), "without a car"),
        ("people", lambda t: t.assign(would_ride=~t["owns_car"]), "role that they would not take"),
        ("people", lambda t: t.assign(seats_offered=1), "more riders than seats"),
        ("people", lambda t: t.assign(traits=1, rejects=1 * t["owns_car"]), "do not accept each other"),
        ("people", lambda t: t.assign(most_aboard=2), "more company"),
        ("people", lambda t: t.assign(depart_min=t["depart_min"] + 1), "too early"),
        ("people", lambda t: t.assign(depart_min=t["depart_min"] - 31 * t["owns_car"]), "hours differ"),
        ("people", lambda t: t.assign(home_place=t["site_place"]), "wrong place"),
        ("people", lambda t: t.assign(ride_headroom=0.9), "worse off"),
    ],
)
def test_a_spoilt_table_is_rejected(check, table, spoil, complaint):
    with pytest.raises(PlanError, match=complaint):
        check(table, spoil)


@pytest.mark.parametrize(
    ("promised", "complaint"),
    [
        ({"driver_detour": 0.01}, "detour limit"),
        ({"passenger_detour": 0.001}, "detour limit"),
        ({"tolerance_min": 10}, "hours differ"),
        ({"pairs_only": True}, "more riders than seats"),
        ({"pickup": 0.0}, "worse off"),
        ({"boarding_min": 1}, "no time for boarding"),
    ],
)
def test_a_promise_that_was_not_kept_is_rejected(check, promised, complaint):
    with pytest.raises(PlanError, match=complaint):
        check(**promised)
