"""KML: placemarks with polygons or points, always in degrees and longitude first. No link in it is followed."""

import html
import re
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

import numpy as np

from framework.errors import InputError
from framework.study.study import DataFile
from framework.study.survey.outlines import Feature, Polygon
from framework.study.survey.zone_files.zones import check_extent
from framework.study.tables import decode

_TAGS_A_FEATURE = 25
_WHOLE_NUMBER = re.compile(r"^(\d+)\.0{3,}$")
"""As a GIS writes a field of decimals. With two zeros it may be a census tract's name."""
_TABLE_ROW = re.compile(r"<t[dh][^<>]*>([^<>]+)</t[dh]>\s*<td[^<>]*>([^<>]*)</td>", re.I)


def is_kml(file: DataFile) -> bool:
    """Told by its root element."""
    start = decode(DataFile(file.name, file.content[:4000])).lstrip()
    return start.startswith("<") and bool(re.search(r"<(?:\w+:)?(?:kml|Document|Placemark)\b", start))


def read_kml(*files: DataFile) -> list[Feature]:
    """Each placemark, under its name, its data fields and any table of fields in its description."""
    tags, commas = (sum(file.content.count(mark) for file in files) for mark in (b"<", b","))
    check_extent(files[0].name, tags // _TAGS_A_FEATURE, commas // 2)
    features = [feature for file in files for feature in _placemarks(file)]
    if not features and any(b"NetworkLink" in file.content for file in files):
        raise InputError(
            f"{files[0].name} holds no polygons or points, only a link to a map elsewhere. "
            "Export the map's own data, without a network link."
        )
    return features


def _placemarks(file: DataFile) -> list[Feature]:
    try:
        return [Feature(_properties(mark), _polygons(mark)) for mark in _tree(file).iter("Placemark")]
    except expat.ExpatError as error:
        raise InputError(f"{file.name}, line {error.lineno}: this is not valid KML. Export it again.") from None
    except InputError:
        raise
    except ValueError:
        raise InputError(
            f"{file.name} has coordinates that are not longitude and latitude in degrees. Export it again as KML."
        ) from None


def _tree(file: DataFile) -> Element:
    """Prefixes are dropped and not checked, as files from Google Earth often leave them undeclared."""

    def refuse(*_: object) -> None:
        raise InputError(f"{file.name} defines XML entities, which KML does not use. Export it again.")

    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = lambda tag, attributes: builder.start(tag.rpartition(":")[2], attributes)
    parser.EndElementHandler = lambda tag: builder.end(tag.rpartition(":")[2])
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = refuse
    declared = re.match(rb"\s*<\?xml[^>]*encoding=.((?!utf)[\w-]+)", file.content[:200], re.I)
    parser.Parse(decode(file, declared[1].decode() if declared else None).lstrip(), True)
    return builder.close()


def _properties(mark: Element) -> dict[str, str]:
    values = {"name": mark.findtext("name", "")}
    values |= {each.tag: each.text for each in mark.iterfind("ExtendedData/*") if each.text and not len(each)}
    values |= {each.get("name", ""): each.text or "" for each in mark.iter("SimpleData")}
    values |= {each.get("name", ""): each.findtext("value", "") for each in mark.iter("Data")}
    described = {field: html.unescape(value) for field, value in _TABLE_ROW.findall(mark.findtext("description", ""))}
    values = described | values | {"placemark name": mark.findtext("name", ""), "feature id": mark.get("id", "")}
    return {field: _WHOLE_NUMBER.sub(r"\1", value.strip()) for field, value in values.items()}


def _polygons(mark: Element) -> list[Polygon]:
    """A point beside polygons is only where the label is drawn."""
    polygons = []
    for polygon in mark.iter("Polygon"):
        outer, holes = (_rings(polygon, f"{side}BoundaryIs/LinearRing/coordinates") for side in ("outer", "inner"))
        if outer:
            polygons.append([outer[0], *holes])
    for path in ("LinearRing/coordinates", ".//MultiGeometry/LinearRing/coordinates"):
        polygons += [[ring] for ring in _rings(mark, path)]
    return polygons or [[ring] for ring in _rings(mark, ".//Point/coordinates")]


def _rings(element: Element, path: str) -> list[np.ndarray]:
    rings = []
    for text in (each.text or "" for each in element.iterfind(path)):
        tight = ",".join(part.strip() for part in text.split(","))
        if corners := [corner.rstrip(",").split(",") for corner in tight.split()]:
            if max(map(len, corners)) > 3:  # commas between corners: pairs cannot be told from triples
                raise ValueError
            rings.append(ring := np.array([corner[:2] for corner in corners], dtype=float))
            if ring.shape[1] != 2 or not (np.abs(ring) <= (360, 90)).all():
                raise ValueError
    return rings
