"""`best` beside PyVRP, the trees and the bound, on both cities: 150 to 2,000 riders, 3 to 6 seats, 10% to 40%."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.common import print_table, shared_file, timed, verdict
from benchmarks.matching import PEER_TIME, above, checked_cost
from benchmarks.matching_peers import by_pyvrp
from framework.roads import homes_of, travel_of
from framework.service.matching import Group, lower_bound, match, warm_up
from framework.study import load_study

SAMPLE_CASES = ((150, 3, 0.4), (150, 6, 0.2), (600, 4, 0.1), (600, 4, 0.3), (2000, 3, 0.2))
REAL_CASES = ((150, 4, 0.1), (150, 5, 0.4), (600, 3, 0.3), (600, 6, 0.4), (2000, 4, 0.2))
BOUND_S = 8
LONGEST_PEER_S = 12


def groups(path: Path | None, cases: tuple[tuple[int, int, float], ...]) -> Iterator[Group]:
    """Commuters of a study drawn at random, with their times in whole seconds."""
    study = load_study(path)
    travel, homes = travel_of(study), homes_of(study).table.drop_duplicates("id")
    for riders, seats, max_detour in cases:
        places = np.append(homes["site_place"].iloc[0], homes["place"].sample(riders, random_state=1))
        yield Group(np.round(60 * travel.minutes(places, places)), seats, max_detour)


def compare(group: Group) -> list[object]:
    """One row of the table."""
    bound = lower_bound(group, seconds=BOUND_S)
    best, seconds = timed(partial(match, group))
    peer_s = min(PEER_TIME * seconds, LONGEST_PEER_S)
    cost, peer = checked_cost(group, best.routes), checked_cost(group, by_pyvrp(group, peer_s))
    tree = min(match(group, method).cost for method in ("pct", "mdt"))
    return [
        *(group.riders, group.seats, f"{group.max_detour:.0%}", f"{seconds:.2f}", above(cost, bound)),
        *(f"{tree / cost - 1:+.1%}", f"{peer / cost - 1:+.2%} in {peer_s:.1f} s", verdict(cost <= peer < np.inf)),
    ]


def main() -> None:
    """Print a table for each city."""
    warm_up(proofs=True)
    header = ["Riders", "Seats", "Detour", "best, s", f"Above the bound of {BOUND_S} s"]
    header += ["Better tree against best", "PyVRP against best", "No costlier than PyVRP"]
    print_table("The synthetic sample", header, map(compare, groups(None, SAMPLE_CASES)))
    real = shared_file("data/porto-alegre/study.toml")
    print_table("Porto Alegre", header, map(compare, groups(real, REAL_CASES)))


if __name__ == "__main__":
    main()
