"""Reading a road network from a file's bytes, in whichever format it is."""

from framework.progress import Progress, silent
from framework.roads.readers.common import Reading
from framework.roads.readers.osm import read_osm
from framework.study import DataFile


def read_network(file: DataFile, progress: Progress = silent) -> Reading:
    """Read a file by its content, whatever its name."""
    return read_osm(file.name, file.content, "pbf" if b"OSMHeader" in file.content[:32] else "osm", progress)
