"""Whether the choice changes where Compare says that it will.

`python -m benchmarks.switching` compares the measures at each site of `benchmarks.seeds`. It then sets each deciding
fact a little short of its switching value and a little past it, and compares again from the start of the search.
For a short run: `python -m benchmarks.switching --sites tiny`.
"""

import argparse
from collections.abc import Iterator

from benchmarks.common import print_table, verdict
from benchmarks.seeds import SITES, study_of
from framework.explore.compare import Comparison, compare
from framework.explore.finished import Finished
from framework.explore.runner import Runner
from framework.memory import Memory
from framework.study import Study


def crossings(site: str, seed: int, margin: float) -> Iterator[list[object]]:
    """A row for each switching value of a site. The comparisons share their simulations, which no fact changes."""
    finished, memory = Finished(), Memory()

    def compared(study: Study) -> Comparison:
        with Runner(study, finished=finished, memory=memory) as runner:
            return compare(runner)

    study = study_of(site, seed).with_settings({"compare.who_pays": "budget"})
    found = compared(study)
    for switch in found.switching:
        step = margin if switch.is_above else -margin
        short, past = (compared(study.with_settings({switch.key: switch.value * (1 + by)})) for by in (-step, step))
        holds = short.choice.name == found.choice.name != past.choice.name
        stated = f"{switch.instead} {'above' if switch.is_above else 'below'} {switch.value:,.0f}"
        yield [site, found.choice.name, stated, short.choice.name, past.choice.name, verdict(holds)]


def main() -> None:
    """Print each switching value, with the choice on either side of it."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sites", nargs="+", default=SITES, choices=SITES)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--margin", type=float, default=0.05, help="How far from the value to try, as a share of it.")
    asked = parser.parse_args()
    header = ["Site", "Choice", "Stated switch", "Choice short of it", "Choice past it", "Changes there"]
    rows = (row for site in asked.sites for row in crossings(site, asked.seed, asked.margin))
    print_table(f"The choice at {asked.margin:.0%} either side of each switching value", header, rows)


if __name__ == "__main__":
    main()
