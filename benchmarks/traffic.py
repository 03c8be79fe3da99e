"""Traffic equilibrium on the published test networks, beside AequilibraE, and the Traffic page on Porto Alegre.

    python -m benchmarks.traffic [PYTHON]

PYTHON is an interpreter that has AequilibraE; by default, this one is used if it has.
"""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from benchmarks.common import print_table, shared_file, timed, verdict
from framework import evaluate, load_study
from framework.explore.traffic.curves import beckmann
from framework.explore.traffic.equilibrium import equilibrate
from framework.explore.traffic.site import market_of, traffic_of
from framework.explore.traffic.tntp import Case, read_tntp
from framework.study import read_file

BEST_KNOWN = {"SiouxFalls": 4_231_335.287, "Anaheim": 1_286_032.171}
GAP, MOST_ABOVE, NETWORK_S, PAGE_S = 1e-4, 2e-4, 10, 30


def peer(python: str, case: Case) -> tuple[str, float, float, float]:
    """AequilibraE's name, gap, objective and seconds."""
    graph, curves, trips = case.graph, case.curves, case.trips
    demand = np.zeros((max(trips.origin.max(), trips.destination.max()) + 1,) * 2)
    demand[trips.origin, trips.destination] = trips.vehicles
    links = {"a_node": graph.tail + 1, "b_node": graph.head + 1, "time": curves["free_min"]}
    links |= {"b": curves["delay_min"] / curves["free_min"], "power": curves["power"], "capacity": curves["capacity"]}
    given = {"links": links, "demand": demand, "blocked": graph.first_through > 0, "gap": GAP}
    done = subprocess.run(
        [python, "-P", Path(__file__).with_name("traffic_peer.py")],
        input=json.dumps(given, default=np.ndarray.tolist),
        env=os.environ | {"AEQ_SHOW_PROGRESS": "FALSE"},
        stdout=subprocess.PIPE,
        text=True,
        check=True,
    )
    found = json.loads(done.stdout)
    return found["name"], found["gap"], beckmann(curves, np.array(found["flow"])), found["seconds"]


def networks(python: str | None) -> Iterator[tuple[str, ...]]:
    """A row for each network and solver."""
    for name, best in BEST_KNOWN.items():
        case = read_tntp(*(read_file(shared_file(f"data/tntp/{name}_{part}.tntp")) for part in ("net", "trips")))
        solve = partial(equilibrate, case.graph, case.curves, case.trips)
        solve()  # Loads or compiles the kernels.
        runs = [timed(partial(solve, gap=gap)) for gap in (GAP, 1e-10)]
        results = [("Ridecase", found.relative_gap, found.objective, seconds) for found, seconds in runs]
        for solver, gap, objective, seconds in results + ([peer(python, case)] if python else []):
            above = objective / best - 1
            met = verdict(gap <= GAP and abs(above) <= MOST_ABOVE and seconds < NETWORK_S)
            yield name, solver, f"{gap:.1e}", f"{above:.5%}", f"{seconds:.3f}", met if solver == "Ridecase" else ""


def page() -> Iterator[tuple[str, ...]]:
    """From the study's files to the page's results."""
    study = load_study(shared_file("data/porto-alegre/study.toml"))
    evaluation, plan_s = timed(lambda: evaluate(study, options=[2]))
    traffic, streets_s = timed(lambda: traffic_of(evaluation))
    _, market_s = timed(lambda: market_of(traffic, study.settings.traffic.market))
    change, total_s = traffic.change, plan_s + streets_s + market_s
    times = (f"{seconds:.2f}" for seconds in (plan_s, streets_s, market_s, total_s))
    yield *times, f"{change.near.delay_saved_hours:.2f}", f"{change.noise_hours:.4f}", verdict(total_s < PAGE_S)


def main() -> None:
    """Print the tables."""
    python = sys.argv[1] if len(sys.argv) > 1 else sys.executable if find_spec("aequilibrae") else None
    target = f"Gap {GAP:.0e}, within {MOST_ABOVE:.2%}, under {NETWORK_S} s"
    header = ("Network", "Solver", "Relative gap", "Above the best known", "Seconds", target)
    print_table("User equilibrium", header, networks(python))
    if not python:
        print("\nAequilibraE is not installed here. To time it too, name an interpreter that has it.")
    header = ("Roads and plan, s", "Streets, s", "Market, s", "In all, s", "Hours saved", "Solver's error, hours")
    print_table("The Traffic page on Porto Alegre", (*header, f"Under {PAGE_S} s"), page())


if __name__ == "__main__":
    main()
