"""What RFC 7946, ESRI's shapefile description and KML allow, and the ways in which exports depart from them."""

import io
import json
import struct

import numpy as np
import pytest
import shapefile

from framework.errors import InputError
from framework.study import DataFile
from framework.study.archives import zipped
from framework.study.survey.outlines import area, contains
from framework.study.survey.zone_matching import match_zones
from framework.study.survey.zones import read_zones
from tests.study.places.test_zone_files import square

OUTER, HOLE, ISLAND = square(11, 48, 1), square(11.25, 48.25, 0.5), square(13, 48, 0.5)


def read(content):
    return read_zones(DataFile("zones", content), None, None)


def areas(zones):
    return [sum(map(area, outline)) for outline in zones.outlines.values()]


def found(zones, label):
    return match_zones(zones, [label])[label].name


def parts_of(*zones, field=("C", 20), encoding="utf-8", kind="poly"):
    """A shapefile's parts, from each zone's name and rings."""
    files = {suffix: io.BytesIO() for suffix in ("shp", "shx", "dbf")}
    with shapefile.Writer(**files, encoding=encoding) as writer:
        writer.field("ZONE", *field)
        for name, rings in zones:
            getattr(writer, kind)([list(map(list, ring)) for ring in rings])
            writer.record(name)
    return {f"zones.{suffix}": file.getvalue() for suffix, file in files.items()}


def geojson(*geometries, **members):
    features = [{"type": "Feature", "id": "A", "properties": None, "geometry": each} for each in geometries]
    return json.dumps({"type": "FeatureCollection", "features": features, **members}).encode()


def polygon(*rings):
    return {"type": "Polygon", "coordinates": rings}


def placemark(body):
    return f"<kml><Placemark>{body}</Placemark></kml>".encode()


@pytest.mark.parametrize("seed", range(8))
def test_a_shapefiles_holes_are_found_in_any_order_and_winding(seed):
    random = np.random.default_rng(seed)
    rings = [OUTER, HOLE, square(11.4, 48.4, 0.2), ISLAND]  # the third is an island in the lake
    rings = [rings[at][:: random.choice([1, -1])] for at in random.permutation(4)]
    zones = read(zipped(parts_of(("A", rings), kind=("poly", "polyz", "polym")[seed % 3])))
    assert areas(zones) == pytest.approx([1 - 0.25 + 0.04 + 0.25])
    inside = contains(zones.outlines[0], [11.1, 11.3, 11.5, 13.1], [48.1, 48.3, 48.5, 48.1])
    assert inside.tolist() == [True, False, True, True]


def test_a_hole_may_touch_the_edge_and_a_part_that_overlaps_is_no_hole():
    touching = [(11, 48.5), (11.5, 48.25), (11.5, 48.75), (11, 48.5)]
    zones = read(zipped(parts_of(("A", [OUTER, touching]), ("B", [OUTER, square(11.6, 48.2, 0.5)]))))
    assert areas(zones)[0] == pytest.approx(1 - 0.125)
    assert contains(zones.outlines[1], [11.8, 12.05], [48.4, 48.4]).all()


def test_a_shape_that_was_moved_to_the_end_of_its_file_keeps_its_name():
    files = parts_of(("A", [OUTER]), ("B", [ISLAND]))
    old, index = files["zones.shp"], files["zones.shx"]
    edited = old + parts_of(("A", [OUTER, HOLE[::-1]]))["zones.shp"][100:]
    files["zones.shp"] = edited[:24] + struct.pack(">i", len(edited) // 2) + edited[28:]
    files["zones.shx"] = (
        index[:100] + struct.pack(">2i", len(old) // 2, (len(edited) - len(old) - 8) // 2) + index[108:]
    )
    assert areas(read(zipped(files))) == pytest.approx([0.75, 0.25])


def test_another_files_index_and_macos_leftovers_are_ignored():
    strays = {"zones.shx": parts_of(("A", [OUTER, HOLE]))["zones.shx"], "._zones.shp": b"x", "__MACOSX/a.shp": b"x"}
    assert areas(read(zipped(parts_of(("A", [OUTER]), ("B", [ISLAND])) | strays))) == pytest.approx([1, 0.25])


def test_a_table_that_has_lost_a_row_is_refused():
    files = parts_of(("A", [OUTER]), ("B", [ISLAND])) | {"zones.dbf": parts_of(("B", [ISLAND]))["zones.dbf"]}
    with pytest.raises(InputError, match=r"\(1 for 2\), so zones could get each other's names"):
        read(zipped(files))


@pytest.mark.parametrize(
    ("name", "encoding", "language", "cpg"),
    [
        ("Тверь", "cp866", 0x26, b""),
        ("Şişli", "cp1254", 0xCA, b""),
        ("Mühle", "cp850", 0x10, b""),
        ("Łódź", "utf-8", 0xC8, b""),
        ("Śląsk", "iso8859-2", 0, b"28592"),
        ("髙田", "cp932", 0, b"SJIS"),
    ],
)
def test_names_are_read_in_the_code_page_that_the_shapefile_states(name, encoding, language, cpg):
    files = parts_of((name, [OUTER]), encoding=encoding) | {"zones.cpg": cpg}
    files["zones.dbf"] = files["zones.dbf"][:29] + bytes([language]) + files["zones.dbf"][30:]
    assert read(zipped(files)).names["ZONE"].tolist() == [name]


def test_a_number_stored_with_decimals_names_its_zone_without_them():
    assert found(read(zipped(parts_of((101, [OUTER]), field=("N", 19, 11)))), "101") == "101"
    data = '<ExtendedData><Data name="taz"><value>101.000000</value></Data></ExtendedData>'
    assert found(read(placemark(f"{data}<Point><coordinates>11,48</coordinates></Point>")), "101") == "101"


def test_geojson_may_have_heights_collections_and_empty_geometries():
    high = polygon([(*corner, 500) for corner in OUTER], HOLE, [])
    mixed = {"type": "GeometryCollection", "geometries": [{"type": "LineString", "coordinates": ISLAND}, high]}
    zones = read(geojson(None, polygon(), polygon([]), mixed))
    assert areas(zones) == pytest.approx([0.75]) and found(zones, "A") == "A"


def test_a_zone_across_the_antimeridian_does_not_go_round_the_world():
    zones = read(geojson(polygon([(179.5, -17), (-179.5, -17), (-179.5, -16), (179.5, -16), (179.5, -17)])))
    assert areas(zones) == pytest.approx([1])
    assert contains(zones.outlines[0], [179.9, -179.9, 0], [-16.5] * 3).tolist() == [True, True, False]


def test_longitudes_may_run_to_360():
    assert contains(read(geojson(polygon(square(250, 40, 1)))).outlines[0], -109.5, 40.5)


def test_kml_may_have_a_bare_ring_and_fields_of_its_own():
    corners = " ".join(f"{lon} , {lat}" for lon, lat in OUTER)
    data = '<ExtendedData xmlns:own="urn:own"><own:zone>A</own:zone></ExtendedData>'
    zones = read(placemark(f"{data}<LinearRing><coordinates>{corners}</coordinates></LinearRing>"))
    assert areas(zones) == pytest.approx([1]) and found(zones, "A") == "A"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (geojson(polygon(OUTER), polygon(*OUTER)), "feature 2 cannot be read"),
        (geojson(polygon(square(7e5, 5e6, 9)), crs={"properties": {"name": "EPSG:99999"}}), "^zones names a coord"),
        (b"<kml><NetworkLink/></kml>", "without a network link"),
    ],
)
def test_a_refusal_points_to_what_is_wrong(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize("listed", ["1425", "C1425"])
def test_an_argentine_postcode_is_found_by_its_first_part(listed):
    assert found(read(f"AR\t{listed}\tPalermo\t\t\t\t\t\t\t-34.58\t-58.42\t\n".encode()), "C1425DKF") == listed


def test_a_puerto_rican_place_is_found_by_its_plain_name():
    table = b"USPS|NAME|INTPTLAT|INTPTLONG\nPR|San Juan zona urbana|18.4|-66.06\n"
    assert found(read(table), "San Juan") == "San Juan"
