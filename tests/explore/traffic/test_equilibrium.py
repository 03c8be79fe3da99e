"""User equilibrium, and the TNTP files that state it."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from framework.errors import InputError
from framework.explore.traffic.equilibrium import equilibrate
from framework.explore.traffic.tntp import read_tntp
from framework.study import DataFile, read_file
from tests.explore.traffic.networks import BRAESS_NET, BRAESS_TRIPS, assert_wardrop, random_case


def solved(net=BRAESS_NET, trips=BRAESS_TRIPS, encoding="utf-8"):
    case = read_tntp(DataFile("net.tntp", net.encode(encoding)), DataFile("trips.tntp", trips.encode(encoding)))
    return equilibrate(case.graph, case.curves, case.trips, gap=1e-10)


def test_braess_network_has_its_known_flows_and_time():
    found = solved(BRAESS_NET.replace("\n", "\r\n"), encoding="utf-16")
    assert found.flow == pytest.approx([4, 2, 2, 2, 4])
    assert found.pair_minutes == pytest.approx([92])
    assert found.objective == pytest.approx(80 + 102 + 102 + 22 + 80)


def test_no_route_passes_through_a_node_below_the_first_through_node():
    assert solved(BRAESS_NET.replace("NODE> 1", "NODE> 4")).flow == pytest.approx([0, 6, 0, 0, 6])


def test_a_toll_counts_only_with_a_toll_factor():
    tolled = BRAESS_NET.replace("0.1\t1\t0\t0", "0.1\t1\t0\t100")
    assert solved(tolled).pair_minutes == pytest.approx([92])
    assert solved(f"<TOLL FACTOR> 0.5\n{tolled}").pair_minutes == pytest.approx([83])


@given(st.integers(0, 10**6))
def test_nobody_can_do_better_by_changing_route(seed):
    graph, curves, trips = random_case(seed)
    assert_wardrop(graph, curves, trips, trips.vehicles, equilibrate(graph, curves, trips).flow, 1e-6)


@pytest.mark.parametrize(("name", "best"), [("SiouxFalls", 4_231_335.287), ("Anaheim", 1_286_032.171)])
def test_published_networks_reach_their_best_known_objective_and_flows(shared, name, best):
    net, trips, flows = (shared / f"data/tntp/{name}_{part}.tntp" for part in ("net", "trips", "flow"))
    case = read_tntp(read_file(net), read_file(trips))
    found = equilibrate(case.graph, case.curves, case.trips, gap=1e-12)
    assert found.objective == pytest.approx(best, rel=1e-8)
    assert found.flow == pytest.approx(np.loadtxt(flows, skiprows=1)[:, 2], abs=0.1)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("LINKS> 5", "LINKS> 6", "5 links, but its <NUMBER OF LINKS> is 6"),
        ("<FIRST THRU NODE> 1", "", "no <FIRST THRU NODE> line"),
        ("NODE> 1", "NODE> 5", "from 1 to 2, but net.tntp has no route"),
        ("\t0.1\t", "\t0,1\t", 'line 11: B is "0,1"'),
        ("\t10\t", "\t-10\t", "line 11: free-flow time"),
        ("3\t4\t1\t", "3\t4\t0\t", "line 11: the capacity is 0"),
        ("0.1\t1\t", "0.1\t0.5\t", "line 11: the power is 0.5"),
        ("\t10\t0.1\t1\t0\t0\t1", "", "line 11: a link needs"),
        ("2 : 6.0", "9 : 6.0", "line 6: the network has no node 9"),
        ("2 : 6.0", "2 : 5.0", "5.0 trips, but its <TOTAL OD FLOW> is 6.0"),
        ("2 : 6.0", "2 : 3; 2 : 3", "given twice"),
        ("Origin 1", "", 'line 6: expected "Origin 1"'),
        ("1 : 0.0; 2 : 6.0", "1 : 6.0", "no trips between two zones"),
    ],
)
def test_a_faulty_file_is_refused_with_its_place(old, new, message):
    with pytest.raises(InputError, match=message):
        solved(BRAESS_NET.replace(old, new), BRAESS_TRIPS.replace(old, new))
