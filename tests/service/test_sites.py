import numpy as np
import pandas as pd
import pytest

from framework.feasibility.sites import by_site
from framework.service.partition import partition
from framework.service.pooling import pool_groups
from framework.service.rules import Rules
from framework.service.sites import join_across_sites
from tests.studies import SITE, crowd, evaluated, flat_fares, person, study_of

TWO_SITES = {"sites": [{"name": "North", "lat": SITE[0] + 0.004, "lon": SITE[1]}], "demand.fare_share": 0.2}


def test_al_naghis_two_site_example():
    """Figure 4.12 is not available, so this is its text on a street grid: C, B and A' live on D's street."""
    streets = {
        "D": (0, 0),
        "A'": (10, 0),
        "B": (20, 0),
        "C": (30, 0),
        "D'": (0, 3),
        "A": (10, 3),
        "B'": (20, 3),
        "C'": (30, 3),
    }
    names, points = list(streets), np.array(list(streets.values()), float)

    class Streets:
        def minutes(self, origins, destinations):
            return np.abs(points[origins][:, None] - points[destinations]).sum(axis=2)

    homes = [number for number, name in enumerate(names) if "D" not in name]
    riders = pd.DataFrame({"place": homes, "site_place": [4 * ("'" in names[home]) for home in homes]}, index=homes)
    riders = riders.assign(day="Mon", traits=0, rejects=0, company=0, most_aboard=9)
    riders = riders.assign(slot_in_min=480, peak_in=True, factor_in=1, slot_out_min=960, peak_out=False, factor_out=1)
    rules = Rules.of(study_of([], {"service.seats": 3, "service.max_detour": 0.1}).settings)
    pools = join_across_sites(pool_groups(partition(riders), riders, Streets(), rules), riders, Streets(), rules)
    rides = {" ".join(names[row] for row in pool) for slot in pools if slot.direction == "in" for pool in pools[slot]}
    assert rides == {"C B A'", "C' B' A"}


def test_sharing_between_sites_saves_rides_and_the_sites_add_up():
    rows = crowd(120, site=["", "North"])
    shared = evaluated(rows, TWO_SITES | {"service.boarding_min": 0.5})
    apart = evaluated(rows, TWO_SITES | {"service.boarding_min": 0.5, "service.neighbour_sites_min": 0})
    assert len(shared.plan.rides) < len(apart.plan.rides)
    total, figures = by_site(shared.shown).sum(), shared.shown.figures
    for name in ("riders", "parking_freed", "trips", "revenue", "cost", "net"):
        assert total[name] == pytest.approx(figures[name])


def test_neighbours_walk_to_one_point_and_the_walk_counts_in_demand():
    # 0.648 minutes of driving is 200 m in a straight line, so each walks 130 m of street, in 1.625 minutes.
    rows = [person("a", 30.324), person("b", 29.676), person("alone", 20)]
    result = evaluated(rows, flat_fares() | {"service.walk_limit_km": 0.4})
    table = result.demand.table
    assert table["walk_min"].tolist() == pytest.approx([1.625, 1.625, 0], abs=1e-3)
    assert table["shared_min"].tolist() == pytest.approx([37.625, 37.625, 24], abs=1e-3)
    assert result.plan.trips.query("direction == 'in'")["pickup_place"].nunique() == 2


def test_nobody_walks_past_the_limit():
    walk_min = evaluated(crowd(400), {"service.walk_limit_km": 0.6}).demand.table["walk_min"]
    assert (walk_min > 0).mean() > 0.3
    assert walk_min.max() <= 0.6 / 4.8 * 60
