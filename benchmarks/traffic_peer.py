"""AequilibraE's side of benchmarks.traffic. It needs nothing of Ridecase, so another interpreter can run it.

Reads a network as JSON on standard input, and prints the flows, the gap and the seconds as JSON.
"""

import json
import sys
import time
from importlib.metadata import version

import numpy as np
import pandas as pd
from aequilibrae.matrix import AequilibraeMatrix
from aequilibrae.paths import Graph, TrafficAssignment, TrafficClass


def main() -> None:
    """Assign by biconjugate Frank-Wolfe, its fastest method. Only the assignment itself is timed."""
    given = json.load(sys.stdin)
    links, demand = pd.DataFrame(given["links"]), np.array(given["demand"])
    zones = np.arange(1, len(demand) + 1)
    graph = Graph()
    graph.network = links.assign(link_id=links.index + 1, direction=1)
    graph.prepare_graph(zones)
    graph.set_graph("time")
    graph.set_blocked_centroid_flows(given["blocked"])
    matrix = AequilibraeMatrix()
    matrix.create_empty(zones=len(zones), matrix_names=["trips"], memory_only=True)
    matrix.index[:], matrix.matrices[:, :, 0] = zones, demand
    matrix.computational_view(["trips"])

    assignment = TrafficAssignment()
    assignment.set_classes([TrafficClass("car", graph, matrix)])
    assignment.set_vdf("BPR")
    assignment.set_vdf_parameters({"alpha": "b", "beta": "power"})
    assignment.set_capacity_field("capacity")
    assignment.set_time_field("time")
    assignment.set_algorithm("bfw")
    assignment.max_iter, assignment.rgap_target = 1000, given["gap"]
    started = time.perf_counter()
    assignment.execute()
    seconds = time.perf_counter() - started
    flow = assignment.results()["trips_tot"].reindex(links.index + 1, fill_value=0).tolist()
    name, gap = f"AequilibraE {version('aequilibrae')}", assignment.assignment.rgap
    print(json.dumps({"name": name, "flow": flow, "gap": gap, "seconds": seconds}))


if __name__ == "__main__":
    main()
