"""GraphML and GMNS."""

import gzip

import numpy as np
import pytest

from framework.errors import InputError
from framework.memory import Memory
from framework.roads import RoadClass, summarise_roads
from framework.roads.readers import common
from framework.roads.sources import read_roads
from framework.study import DataFile, load_study
from framework.study.archives import zipped
from tests.roads.builders import STEP_KM, leg, place, survey, travel

DEGREES = {"a": (0, 0), "b": (0.002, 0), "c": (0.002, 0.002)}
MERCATOR = {"a": (0, 0), "b": (222.639, 0), "c": (222.639, 222.639)}
NODE_CSV = "node_id,x_coord,y_coord\n1,0,0\n2,0.002,0\n3,0.002,0.002\n"


def read(content):
    return read_roads(DataFile("roads", content))


def graphml(edges, nodes=DEGREES, crs="epsg:4326", direction="directed"):
    def data(values):
        return "".join(f'<data key="d_{key}">{value}</data>' for key, value in values.items())

    keys = {"x", "y", "crs"}.union(*(values for _, _, values in edges))
    return "\n".join(
        [
            '<?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
            *(f'<key id="d_{key}" attr.name="{key}" attr.type="string"/>' for key in sorted(keys)),
            f'<graph edgedefault="{direction}">{data({"crs": crs})}',
            *(f'<node id="{name}">{data({"x": x, "y": y})}</node>' for name, (x, y) in nodes.items()),
            *(f'<edge source="{a}" target="{b}">{data(values)}</edge>' for a, b, values in edges),
            "</graph></graphml>",
        ]
    ).encode()


def gmns(links, nodes=NODE_CSV, **others):
    tables = {"node": nodes, "link": links, **others}
    return zipped({f"net/{name}.csv": text.encode() for name, text in tables.items()})


RING = [("a", "b", {}), ("b", "c", {}), ("c", "a", {})]


def test_graphml_with_lists_written_as_strings():
    merged = {
        "highway": "['residential', 'primary']",
        "maxspeed": "['30', '60']",
        "lanes": "['4', '6']",
        "name": """['Oak Way', "Land's End"]""",
        "length": 500,
        "geometry": "LINESTRING (0 0, 0.001 -0.001, 0.002 0)",
    }
    closed = [("b", "a", {"highway": "footway"}), ("b", "a", {"access": "['yes', 'private']"}), ("b", "z", {})]
    roads = travel(gzip.compress(graphml([("a", "b", merged), *RING[1:], *closed])))
    network = roads.network
    assert (network.name[0], network.lanes[0], network.posted_kmh[0]) == ("Oak Way / Land's End", 2, 40)
    assert leg(roads, (0, 0), (2, 0)) == pytest.approx((1, 0.5))
    assert leg(roads, (2, 0), (0, 0))[1] == pytest.approx((2 + 8**0.5) * STEP_KM)
    assert network.geometry(0).tolist() == [[0, 0], [0.001, -0.001], [0.002, 0]]


@pytest.mark.parametrize(
    ("tags", "links"),
    [
        ({"access": "no", "motor_vehicle": "yes"}, 4),
        ({"access": "yes", "motor_vehicle": "no"}, 3),
        ({"vehicle": "private", "motorcar": "['yes', 'no']"}, 3),
        ({"service": "driveway", "motorcar": "yes"}, 3),
    ],
)
def test_in_graphml_too_the_most_specific_access_tag_decides(tags, links):
    assert len(read(graphml([*RING, ("b", "a", tags)])).streets.tail) == links


def test_projected_and_undirected_graphml():
    roads = travel(graphml(RING[:2], MERCATOR, "EPSG:3857", "undirected"))
    assert leg(roads, (2, 2), (0, 0))[1] == pytest.approx(4 * STEP_KM, rel=1e-5)


def test_gmns_directions_uses_and_units():
    links = """link_id,from_node_id,to_node_id,directed,length,free_speed,facility_type,allowed_uses,geometry
1,1,2,FALSE,0.15,25,Minor Arterial,"auto, bike","LINESTRING Z (0.002 0 5, 0.001 0.0004 5, 0 0 5)"
2,2,3,TRUE,0.14,NaN,Freeway connector,,
3,3,1,TRUE,,30,ramp,ALL,
4,3,2,TRUE,0.14,3,local,"walk, bike",
5,3,9,TRUE,0.14,25,local,auto,
6,1,3,TRUE,0.14,25,Connector,auto,
"""
    roads = travel(gmns(links, config="long_length,speed\nmile,mph\n"))
    network = roads.network
    assert network.road_class.tolist() == [RoadClass.SECONDARY, 0, 0, RoadClass.SECONDARY]
    assert network.ramp.tolist() == [False, False, True, False]
    assert network.length_km == pytest.approx([0.2414, 0.2253, 8**0.5 * STEP_KM, 0.2414], abs=1e-4)
    assert network.posted_kmh == pytest.approx([40.23, np.nan, 48.28, 40.23], abs=0.01, nan_ok=True)
    there, back = place(roads, 2, 0), place(roads, 0, 0)
    assert roads.paths(back, there)[0].tolist() == [[0, 0], [0.001, 0.0004], [0.002, 0]]
    assert roads.paths(there, back)[0].tolist() == [[0.002, 0], [0.001, 0.0004], [0, 0]]


@pytest.mark.parametrize(
    ("length", "unit", "kmh"), [(230, "metres", 30), (0.23, "km", 30), (0.1429, "miles", 48.28), (754.6, "feet", 48.28)]
)
def test_gmns_without_config_says_which_units_it_took(length, unit, kmh):
    found = read(gmns(f"from_node_id,to_node_id,directed,length,free_speed\n1,2,0,{length},30\n"))
    assert (found.streets.length_km[0], found.streets.posted_kmh[0]) == pytest.approx((0.23, kmh), rel=1e-3)
    assert f"taken as {unit}" in found.notes[0]


def test_gmns_with_a_declared_projection_and_a_geometry_table():
    content = gmns(
        "from_node_id,to_node_id,directed,geometry_id\n1,2,false,g\n",
        nodes="node_id,x_coord,y_coord\n1,0,0\n2,222.639,222.639\n",
        config="dataset_name,crs\ntown,3857\n",
        geometry='geometry_id,geometry\ng,"LINESTRING (0 0, 222.639 0, 222.639 222.639)"\n',
    )
    assert read(content).streets.length_km[0] == pytest.approx(4 * STEP_KM, rel=1e-5)


def test_unreadable_or_stray_geometry_is_drawn_straight_and_counted():
    found = read(graphml([("a", "b", {"geometry": "LINESTRING (5 5, 6 6)"}), ("b", "a", {"geometry": "POINT (1)"})]))
    assert found.streets.length_km == pytest.approx([2 * STEP_KM] * 2)
    assert found.notes[0].endswith("lies elsewhere: 2.")


LINK = "from_node_id,to_node_id,directed,length\n1,2,0,230\n"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (graphml(RING, MERCATOR, ""), "another coordinate system"),
        (graphml(RING, MERCATOR, "Moon grid"), "not known"),
        (graphml(RING, DEGREES | {"c": ("", 0)}), 'node "c" has no numbers'),
        (graphml(RING)[:-30], "cut short"),
        (graphml([], {}), "no connected streets"),
        (graphml(RING).replace(b"?><", b'?><!DOCTYPE graphml [<!ENTITY a "b">]><', 1), "entities"),
        (zipped({"link.csv": LINK.encode()}), "no node.csv"),
        (gmns("from_node_id,length\n1,2\n"), 'no column "to_node_id"'),
        (gmns(LINK.replace(",0,", ",maybe,")), "row 2.*true or false"),
        (gmns(LINK, NODE_CSV + "2,0,0\n"), "row 5.*listed twice"),
        (gmns(LINK, NODE_CSV + "4,east,0\n"), "row 5.*not a number"),
        (gmns(LINK, NODE_CSV + "4,412000,3700000\n"), "another coordinate system"),
        (gmns(LINK, config="long_length,speed\nmile,mph\n"), "fit metres"),
        (gmns(LINK, config="long_length,speed\nfurlong,mph\n"), "furlong"),
        (gmns(LINK.replace("230", "23")), "fit the nodes' coordinates in none"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unusable_files_are_explained(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize("content", [graphml(RING), gmns(LINK)], ids=["graphml", "gmns"])
def test_the_link_limit(content, monkeypatch):
    monkeypatch.setattr(common, "MAX_ROAD_LINKS", 1)
    with pytest.raises(InputError, match="more than 1 road links"):
        read(content)


@pytest.mark.parametrize(
    ("roads", "lat", "lon", "links"),
    [("delft/Delft.graphml", 52.002, 4.373, 5036 - 13), ("tempe", 33.42, -111.93, 4165)],
)
def test_real_networks(shared, tmp_path, roads, lat, lon, links):
    """Delft has 5,036 edges, of which 13 are tagged access=no."""
    homes = [(f"p{at}", 1000 * lon - 2 * at, 1000 * lat + at) for at in range(3, 10)]
    (tmp_path / "survey.csv").write_bytes(survey(*homes))
    (tmp_path / "study.toml").write_text(f'site = {{lat = {lat}, lon = {lon}}}\nfiles.commuters = "survey.csv"')
    study = load_study(tmp_path / "study.toml", {"files.roads": shared / "data" / roads})
    assert read_roads(study.files["roads"]).links_read == links
    assert summarise_roads(study, Memory()).snapping["homes"].sum() == len(homes)
