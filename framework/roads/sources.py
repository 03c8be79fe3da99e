"""From a study's files to its travel times."""

from dataclasses import dataclass

from framework.frozen import Frozen, digest
from framework.memory import MEMORY, Memory
from framework.progress import Progress, part_of, silent
from framework.roads.matrix import matrix_travel
from framework.roads.network import Streets, largest_part, with_times
from framework.roads.readers import read_network
from framework.roads.readers.common import no_roads
from framework.roads.road_travel import RoadTravel
from framework.roads.travel import StraightLines, Travel
from framework.study import DataFile, Study
from framework.study.settings.roads import Speeds
from framework.study.survey import survey_of

_WORRYING_SHARE_LOST = 0.2


@dataclass(frozen=True, eq=False)
class RoadFile(Frozen):
    """The usable part of a road file, and what became of the rest."""

    format: str
    streets: Streets
    links_read: int
    notes: tuple[str, ...]


def travel_of(study: Study, memory: Memory = MEMORY, progress: Progress = silent) -> Travel:
    """The study's travel times: from its matrix, else its roads, else straight lines."""
    roads = study.settings.roads
    if "matrix" in study.files:
        survey, sites = survey_of(study, memory), study.settings.all_sites
        return memory.call(matrix_travel, study.files["matrix"], survey, sites, roads.straight_line_factor)
    if "roads" in study.files:
        return memory.call(road_travel, study.files["roads"], roads.speeds, memory=memory, progress=progress)
    return StraightLines(roads.straight_line_factor, roads.straight_line_kmh)


def read_roads(file: DataFile, progress: Progress = silent) -> RoadFile:
    """Read a network and keep its largest strongly connected part."""
    progress(0, "Reading roads")
    reading = read_network(file, progress)
    streets = largest_part(reading.streets) if len(reading.streets.tail) else reading.streets
    if not len(streets.stopping_nodes()):
        raise no_roads(file.name)
    return RoadFile(reading.format, streets, len(reading.streets.tail), reading.notes)


def road_travel(file: DataFile, speeds: Speeds, *, memory: Memory, progress: Progress) -> RoadTravel:
    """Prepare a file's roads for routing. The file is not read again when only the speeds change."""
    read = memory.call(read_roads, file, progress=part_of(progress, 0, 0.4))
    lost = 1 - len(read.streets.tail) / read.links_read
    warning = (
        f"{lost:.0%} of the road links in {file.name} are cut off from the rest and were left out. "
        "If they matter, export a wider area that includes the roads joining them."
    )
    return RoadTravel(
        with_times(read.streets, speeds),
        digest("roads", file, speeds),
        (warning,) if lost > _WORRYING_SHARE_LOST else (),
        part_of(progress, 0.4, 1),
    )
