"""Small road files and studies. Near the equator 0.001 degrees is `STEP_KM` both north and east."""

import math

from framework.memory import Memory
from framework.roads import travel_of
from framework.study import DataFile, Study
from framework.study.settings import parse_settings

STEP_KM = 6371.0088 * math.pi / 180 / 1000


def osm(nodes, ways, ways_first=False):
    """XML for nodes {id: (east, north[, tags])}, in steps, and ways [(node ids, tags)]."""

    def tags_xml(tags):
        return "".join(f'<tag k="{key}" v="{value}"/>' for key, value in tags.items())

    node_xml = [
        f'<node id="{number}" lon="{east / 1000:.7f}" lat="{north / 1000:.7f}">{tags_xml(dict(*tags))}</node>'
        for number, (east, north, *tags) in nodes.items()
    ]
    way_xml = [
        f'<way id="{number}">' + "".join(f'<nd ref="{ref}"/>' for ref in refs) + f"{tags_xml(tags)}</way>"
        for number, (refs, tags) in enumerate(ways, 1)
    ]
    body = way_xml + node_xml if ways_first else node_xml + way_xml
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6">', *body, "</osm>\n"]).encode()


STREET = {"highway": "residential"}
SQUARE = {1: (0, 0), 2: (2, 0), 3: (2, 2), 4: (0, 2)}
ONE_WAY_BLOCK = osm(SQUARE, [([a, a % 4 + 1], STREET | {"oneway": "yes"}) for a in SQUARE])


def survey(*homes, extra=""):
    """A commuter for each (id, east, north[, value of the extra column])."""
    rows = [
        ",".join([name, f"{north / 1000:.6f}", f"{east / 1000:.6f}", "car,08:00,17:00,Mon", *more])
        for name, east, north, *more in homes
    ]
    return "\n".join([",".join(filter(None, ["id,lat,lon,mode,arrive,depart,days", extra])), *rows]).encode()


def study(commuters=None, settings=None, **files):
    """A study whose site is at (0, 0)."""
    made = Study(parse_settings({"site": {"lat": 0, "lon": 0}, "files": {"commuters": "survey.csv"}}), {})
    for role, content in {"commuters": commuters or survey(("a", 2, 0)), **files}.items():
        made = made.with_file(role, DataFile("roads.osm" if role == "roads" else f"{role}.csv", content))
    return made.with_settings(settings or {})


def travel(roads, settings=None):
    return travel_of(study(settings=settings, roads=roads), Memory())


def place(on, east, north):
    return on.locate(north / 1000, east / 1000)[0]


def leg(on, start, end):
    """Minutes and km between two points given in steps."""
    minutes, km = on.legs(place(on, *start), place(on, *end))
    return minutes[0], km[0]
