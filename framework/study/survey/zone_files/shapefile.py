"""Shapefiles in a zip: outlines from .shp, names from .dbf, the system from .prj and the encoding from .cpg."""

import codecs
import io
import re
import struct
import zipfile
from typing import Any

import numpy as np

from framework.errors import InputError
from framework.study.archives import read_member
from framework.study.limits import check_file_size
from framework.study.settings.data import Site
from framework.study.survey.outlines import Feature, Polygon, area, polygons_of, put_in_degrees, text_properties
from framework.study.survey.zone_files.zones import check_extent, of_layers
from framework.study.tables.text import detect_encoding

SHAPEFILE_MAGIC = (9994).to_bytes(4, "big")
_CORNER_BYTES = 16
_LANGUAGE_BYTE = 29
_HEADER_BYTES = 100
_LANGUAGES = {
    437: "01 09 0B 0D 0F 11 15 18 19 1B",
    737: "6A 86",
    850: "02 0A 0E 10 12 14 16 1A 1D 25 37",
    852: "1F 22 23 40 64 87",
    857: "6B 88",
    860: "24",
    861: "67",
    863: "1C 6C",
    865: "08 17 66",
    866: "26 65",
    874: "50 7C",
    932: "13 7B",
    936: "4D 7A",
    949: "4E 79",
    950: "4F 78",
    1250: "C8",
    1251: "C9",
    1253: "CB",
    1254: "CA",
    1255: "7D",
    1256: "7E",
    1257: "CC",
}
"""The language bytes of a dBASE header, by code page. Those for Windows' default are written whatever the text is."""
_CODE_PAGES = {language: page for page, languages in _LANGUAGES.items() for language in bytes.fromhex(languages)}


def read_shapefiles(
    name: str, archive: zipfile.ZipFile, members: list[str], epsg: int | None, site: Site | None
) -> list[Feature]:
    """The polygons and points of every shapefile in the archive, in degrees."""
    stored = {member.lower(): member for member in members}
    stems = [member.removesuffix(".shp") for member in stored if member.endswith(".shp")]
    check_extent(name, 0, sum(archive.getinfo(stored[f"{stem}.shp"]).file_size for stem in stems) // _CORNER_BYTES)
    tables = [stored[f"{stem}.dbf"] for stem in stems if f"{stem}.dbf" in stored]
    check_file_size(f"The .dbf table in {name}", sum(archive.getinfo(table).file_size for table in tables))

    def part(stem: str, suffix: str, most: int = -1) -> bytes:
        if stem + suffix not in stored:
            return b""
        if most < 0:
            return read_member(archive, stored[stem + suffix])
        with archive.open(stored[stem + suffix]) as stream:
            return stream.read(most)

    layers: dict[str, list[Feature]] = {}
    for stem in stems:
        if not (table := part(stem, ".dbf")):
            raise InputError(f"{name} lacks the shapefile's .dbf file, which names the zones. Zip it with the rest.")
        check_extent(name, sum(map(len, layers.values())) + int.from_bytes(table[4:8], "little"), 0)
        shapes = part(stem, ".shp")
        shapes = _as_indexed(shapes, part(stem, ".shx", len(shapes)))
        features = _features(name, shapes, table, _encoding(part(stem, ".cpg", 50), table))
        system = part(stem, ".prj", 20_000).decode("utf-8-sig", errors="replace").strip()
        put_in_degrees(features, system or None, epsg, name, site)
        layers[stem] = features
    return of_layers(layers)


def _as_indexed(shapes: bytes, index: bytes) -> bytes:
    """The records in the index's order: editing in place leaves gaps, and moves a shape that has grown to the end."""
    count = (len(index) - _HEADER_BYTES) // 8
    if count <= 0:
        return shapes
    entries = 2 * np.frombuffer(index, ">u4", 2 * count, _HEADER_BYTES).astype(np.int64).reshape(-1, 2)
    if (entries[:, 1] + 8).sum() > len(shapes):
        return shapes
    records = []
    for start, length in entries.tolist():
        if 2 * int.from_bytes(shapes[start + 4 : start + 8]) != length:  # the index is of another file
            return shapes
        records.append(shapes[start : start + 8 + length])
    words = (_HEADER_BYTES + sum(map(len, records))) // 2
    return b"".join([shapes[:24], words.to_bytes(4), shapes[28:_HEADER_BYTES], *records])


def _features(name: str, shapes: bytes, table: bytes, encoding: str) -> list[Feature]:
    import shapefile

    try:
        reader = shapefile.Reader(
            shp=io.BytesIO(shapes), dbf=io.BytesIO(table), encoding=encoding, encodingErrors="replace"
        )
        # Deleted records are skipped, but their shapes are not.
        records = {record.oid: text_properties(record.as_dict()) for record in reader.iterRecords() if record}
        outlines = [_polygons(shape) if shape and shape.points else [] for shape in reader.iterShapes()]
        rows = reader.numRecords
    except (
        shapefile.ShapefileException,
        shapefile.GeoJSON_Error,
        struct.error,
        ValueError,
        LookupError,
        ArithmeticError,
    ):
        raise InputError(f"The shapefile in {name} is damaged or of an unusual kind. Export it again.") from None
    if rows != len(outlines):
        raise InputError(
            f"The shapefile in {name} does not have a row in its .dbf file for each shape ({rows:,} for "
            f"{len(outlines):,}), so zones could get each other's names. Export it again from the GIS."
        )
    return [Feature(records[at], polygons) for at, polygons in enumerate(outlines) if at in records and polygons]


def _polygons(shape: Any) -> list[Polygon]:
    if not shape.shapeTypeName.startswith("POLYGON"):
        return polygons_of(dict(shape.__geo_interface__))
    corners = np.array(shape.points, dtype=float)[:, :2]
    if not np.isfinite(corners).all():
        raise ValueError
    rings = np.split(corners, list(shape.parts)[1:])
    if len(rings) > 1:
        rings = [ring for ring in rings if len(ring) > 2 and area([ring]) > 0] or [corners[:1]]
    return _nested(rings) if len(rings) > 1 else [rings]


def _nested(rings: list[np.ndarray]) -> list[Polygon]:
    """Outer rings should run clockwise and holes the other way, but often do not. So holes are told by where they lie.

    A ring that sticks out of the one round it is a hole only if the two run opposite ways.
    """
    import shapely

    rings = sorted(rings, key=lambda ring: -area([ring]))
    shapes = np.array([shapely.Polygon(ring) for ring in rings])
    runs_left = shapely.is_ccw(shapely.get_exterior_ring(shapes))
    shapes = shapely.make_valid(shapes)
    shapely.prepare(shapes)
    points = shapely.STRtree(shapely.point_on_surface(shapes))
    polygons: dict[int, Polygon] = {}
    holder: dict[int, int] = {}
    for at, ring in enumerate(rings):
        outer = holder.get(at, at)
        if outer in polygons and (runs_left[outer] != runs_left[at] or shapes[outer].contains_properly(shapes[at])):
            polygons[outer].append(ring)
        else:
            polygons[at] = [ring]
        holder |= dict.fromkeys(points.query(shapes[at], "contains").tolist(), at)
    return list(polygons.values())


def _encoding(declared: bytes, table: bytes) -> str:
    """As .cpg says; else UTF-8 if it is valid; else as the table's header says; else the likeliest."""
    text = declared.decode("utf-8-sig", errors="ignore").strip().lower()
    if found := re.fullmatch(r"(?:(?:iso)?[ _-]?8859[ _-]?|2859)(\d+)", text):  # Windows counts from 28591
        text = f"iso8859-{found[1]}"
    elif re.fullmatch(r"s(?:hift)?[ _-]?jis", text):  # as Windows extends it
        text = "cp932"
    elif found := re.fullmatch(r"(?:ansi|oem)? ?(\d+)", text):
        text = f"cp{found[1]}"
    try:
        b"a".decode(text, errors="ignore")
        return codecs.lookup(text).name
    except (LookupError, ValueError):
        likeliest = detect_encoding(table[int.from_bytes(table[8:10], "little") :].replace(b"\0", b" "))
    page = _CODE_PAGES.get(int.from_bytes(table[_LANGUAGE_BYTE : _LANGUAGE_BYTE + 1]))
    return f"cp{page}" if page and likeliest != "utf-8" else likeliest
