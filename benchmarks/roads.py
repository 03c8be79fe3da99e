"""Reading roads and answering travel-time questions, beside scipy's Dijkstra."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import osmium
import pandas as pd
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from benchmarks.common import peak_memory_gb, print_table, shared_file, timed, verdict
from framework.memory import Memory
from framework.progress import silent
from framework.roads import Network, Travel, homes_of, travel_of
from framework.roads.sources import read_roads, road_travel
from framework.study import DataFile, load_study
from framework.study.settings.roads import Speeds

HEADER = ("Work", "Ridecase", "scipy Dijkstra", "Target", "")
GRID_SIDE = 735
"""With a twelfth of the local streets missing, this makes just under 2 million links."""


def main() -> None:
    sample = load_study()
    homes = homes_of(sample).table["place"].to_numpy()[:2]
    travel_of(sample).paths(homes, homes[::-1])
    travel_of(sample).minutes(homes, homes)  # Compiles the kernels, or loads them.
    print_table("Roads: Porto Alegre", HEADER, _porto_alegre())
    print_table("Roads: a synthetic grid at the link limit", HEADER, _at_the_limit())


def _porto_alegre() -> Iterator[tuple[str, ...]]:
    study, memory = load_study(shared_file("data/porto-alegre/study.toml")), Memory()
    homes, ready_s = timed(lambda: homes_of(study, memory))
    yield _row("Read the survey and roads, prepare routes, place the homes", ready_s, target_s=3)
    travel, places = travel_of(study, memory), homes.table.drop_duplicates("id")["place"].to_numpy()
    random = np.random.default_rng(1)
    groups = [random.choice(places, 300) for _ in range(26 * 16)]
    _, tables_s = timed(lambda: [travel.minutes(group, group).shape for group in groups])
    yield _row("416 tables of 300 × 300", tables_s, target_s=0.5)
    yield from _questions(travel, random.choice(places, 3000), 300)
    _, paths_s = timed(lambda: travel.paths(places[:1000], places[1000:2000]))
    yield _row("The lines of 1,000 legs", paths_s)
    _, speed_s = timed(lambda: homes_of(study.with_settings({"roads.local_kmh": 18}), memory))
    yield _row("After a change of speed", speed_s)
    yield "Peak memory", f"{peak_memory_gb():.2f} GB", "", "", ""


def _at_the_limit() -> Iterator[tuple[str, ...]]:
    file, memory = _grid_file(), Memory()
    read, read_s = timed(lambda: memory.call(read_roads, file))
    yield _row(f"Read {len(read.streets.tail):,} links", read_s)
    travel, prepare_s = timed(lambda: road_travel(file, Speeds(), memory=memory, progress=silent))
    yield _row("Prepare routes", prepare_s)
    places = np.random.default_rng(1).choice(len(read.streets.lat), 3000)
    yield _row("First use of 3,000 places", timed(lambda: travel.legs(places, places[::-1]))[1])
    yield from _questions(travel, places, 20)
    yield "Peak memory", f"{peak_memory_gb():.2f} GB", "", "", ""


def _questions(travel: Travel, places: np.ndarray, compared: int) -> Iterator[tuple[str, ...]]:
    assert travel.network is not None
    graph = _graph(travel.network)
    for rows, target_s in ((1, 0.005), (compared, None)):
        ours, our_s = timed(lambda rows=rows: travel.minutes(places[:rows], places))
        theirs, their_s = timed(lambda rows=rows: dijkstra(graph, indices=places[:rows])[:, places])
        np.testing.assert_array_equal(ours, theirs)
        yield _row(f"{rows:,} × 3,000, equal answers", our_s, their_s, target_s)
    yield _row("3,000 × 3,000", timed(lambda: travel.minutes(places, places))[1])


def _graph(network: Network) -> csr_array:
    fastest = pd.Series(network.minutes).groupby([network.tail, network.head]).min()
    ends = tuple(fastest.index.get_level_values(end).to_numpy(np.int32) for end in (0, 1))
    return csr_array((fastest.to_numpy(), ends))


def _grid_file() -> DataFile:
    """Blocks of 100 m, with a secondary road every 8 blocks and a primary every 32."""
    random = np.random.default_rng(1)
    ids = np.arange(GRID_SIDE**2).reshape(GRID_SIDE, GRID_SIDE) + 1
    points = 0.0009 * (np.indices(ids.shape).reshape(2, -1).T + random.uniform(-0.3, 0.3, (ids.size, 2)))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "grid.osm.pbf"
        with osmium.SimpleWriter(path) as writer:
            for number, point in enumerate(points.tolist(), 1):
                writer.add_node(osmium.osm.mutable.Node(id=number, location=tuple(point)))
            for number, (highway, nodes) in enumerate(_grid_ways(ids, random), 1):
                writer.add_way(osmium.osm.mutable.Way(id=number, nodes=nodes, tags={"highway": highway}))
        return DataFile(path.name, path.read_bytes())


def _grid_ways(ids: np.ndarray, random: np.random.Generator) -> Iterator[tuple[str, list[int]]]:
    for lines in (ids, ids.T):
        for at, line in enumerate(lines):
            if at % 8 == 0:
                yield "secondary" if at % 32 else "primary", line.tolist()
            else:
                gaps = np.flatnonzero(random.random(len(line)) < 1 / 12)
                yield from (("residential", part.tolist()) for part in np.split(line, gaps) if len(part) > 1)


def _row(work: str, seconds: float, peer_s: float | None = None, target_s: float | None = None) -> tuple[str, ...]:
    met = "" if target_s is None else verdict(seconds <= target_s)
    return work, _duration(seconds), _duration(peer_s), _duration(target_s), met


def _duration(seconds: float | None) -> str:
    if seconds is None:
        return ""
    return f"{seconds:.2f} s" if seconds >= 0.1 else f"{1000 * seconds:.1f} ms"


if __name__ == "__main__":
    main()
