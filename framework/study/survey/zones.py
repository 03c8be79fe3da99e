"""Homes given as a zone or postcode: found in a lookup file, and spread within the zone by seed."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from framework.errors import InputError
from framework.study.geography import moved, nearest_other_km
from framework.study.parsers.words import listed, plain, quoted
from framework.study.settings.data import Site, SurveySettings
from framework.study.study import DataFile
from framework.study.survey.coordinates import read_coordinates
from framework.study.survey.headers import header_score, known_columns
from framework.study.survey.notes import Notes
from framework.study.survey.outlines import Polygon, area, is_geojson, points_inside, read_features
from framework.study.tables import read_table

_WIDEST_SPREAD_KM = 1.0


@dataclass(frozen=True)
class Zones:
    """A lookup file: for each of its entries, the names it could go by, a centre and any outline."""

    names: pd.DataFrame
    lat: np.ndarray
    lon: np.ndarray
    outlines: dict[int, list[Polygon]]


def read_zones(file: DataFile, epsg: int | None, site: Site | None) -> Zones:
    """Read a table of centres or a GeoJSON file."""
    if is_geojson(file):
        features = read_features(file, epsg, site)
        lon, lat = np.array([feature.polygons[0][0].mean(axis=0) for feature in features]).T
        outlines = {at: each.polygons for at, each in enumerate(features) if sum(map(area, each.polygons)) > 0}
        fields = list(features[0].properties)[:200]
        names = pd.DataFrame([[each.properties.get(field, "") for field in fields] for each in features])
        return Zones(names.set_axis(fields, axis=1), lat, lon, outlines)
    table = read_table(file, recognise=known_columns)
    columns = {}
    for role in ("lat", "lon", "point"):
        header = max(table.cells.columns, key=lambda header: header_score(header, role), default="")
        if header_score(header, role) > 0:
            columns[role] = header
    if columns.get("lat") == columns.get("lon") or "lat" not in columns or "lon" not in columns:
        columns = {"point": columns["point"]} if "point" in columns else {}
    else:
        columns.pop("point", None)
    lat, lon = read_coordinates(table, columns, epsg, site)
    if np.isnan(lat + lon).all():
        raise InputError(
            f"{file.name} gives no zone's latitude and longitude. Its columns are "
            f"{listed(list(table.cells.columns))}. Use a table with the columns zone, lat and lon, or GeoJSON."
        )
    return Zones(table.cells.drop(columns=list(columns.values())), lat, lon, {})


def place_in_zones(
    file: DataFile,
    labels: np.ndarray,
    wanted: np.ndarray,
    settings: SurveySettings,
    site: Site | None,
    seed: int,
    notes: Notes,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Latitude, longitude and the lookup's own name for the zone, in the `wanted` rows that can be placed."""
    zones = read_zones(file, settings.epsg, site)
    distinct = pd.unique(labels[wanted]).tolist()
    names, entries = _match(zones, distinct)
    if not entries:
        raise InputError(
            f"None of the survey's zones, such as {listed(distinct, 3)}, is in {file.name}. "
            "Use a lookup file that names the zones as the survey does."
        )
    found = np.array([label in entries for label in labels]) & wanted
    notes.leave_out(wanted & ~found, lambda at: f"zone {quoted(labels[at])} has no place in {file.name}")
    named = np.array([names[entries[label][0]] if label in entries else label for label in labels], object)
    inexact = [label for label in entries if _key(names[entries[label][0]]) != _key(label)]
    notes.mend(
        found & pd.Index(labels).isin(inexact), lambda at: f"zone {quoted(labels[at])} taken as {quoted(named[at])}"
    )
    members: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for at in np.flatnonzero(found & notes.kept).tolist():
        members[entries[labels[at]]].append(at)
    radius_km = _radii_km(zones, settings.zone_radius_km)
    lat, lon = np.full((2, len(labels)), np.nan)
    random = np.random.default_rng([seed, 4])
    for entry, rows in members.items():
        person, people = pd.factorize(notes.ids[rows])  # one home, however many rows a person has
        lat[rows], lon[rows] = (axis[person] for axis in _spread(zones, entry, radius_km, len(people), random))
    return lat, lon, named


def _key(name: str) -> str:
    name = name.removesuffix(".0")
    return name.lower() if name.isascii() and name.isalnum() else plain(name).replace(" ", "")


def _spellings(label: str) -> Iterable[str]:
    """The label; then with leading zeros lost or gained; then its first part, as in "02139-4307" or "CB2 1TN"."""
    yield (key := _key(label))
    if key.isdecimal():
        yield from (key.lstrip("0").zfill(width) for width in range(1, 10))
    if found := re.fullmatch(r"(\d{5})-\d{3,4}|([A-Za-z]{1,2}\d\w?) ?\d[A-Za-z]{2}|(\d{4}) ?[A-Za-z]{2}", label):
        yield _key(found[1] or found[2] or found[3])


def _match(zones: Zones, labels: list[str]) -> tuple[list[str], dict[str, tuple[int, ...]]]:
    """The lookup's column that knows the most labels, and each label's entries in it."""
    best: tuple[list[str], dict[str, tuple[int, ...]]] = ([], {})
    spellings = {label: list(_spellings(label)) for label in labels}
    sought = {key for keys in spellings.values() for key in keys if key}
    placed = ~np.isnan(zones.lat + zones.lon)
    for header in sorted(zones.names.columns, key=lambda header: -header_score(header, "zone")):
        names = zones.names[header].tolist()
        index = defaultdict(list)
        for at, name in enumerate(names):
            if (key := _key(name)) in sought and placed[at]:
                index[key].append(at)
        frozen = {key: tuple(entries) for key, entries in index.items()}
        hits = {label: [frozen[key] for key in keys if key in frozen] for label, keys in spellings.items()}
        if len(entries := {label: found[0] for label, found in hits.items() if found}) > len(best[1]):
            best = names, entries
        if len(entries) == len(labels):
            break
    return best


def _radii_km(zones: Zones, given_km: float | None) -> np.ndarray:
    radius_km = np.full(len(zones.lat), given_km or 0.0)
    if given_km is None:
        placed = ~np.isnan(zones.lat + zones.lon)
        radius_km[placed] = np.minimum(nearest_other_km(zones.lat[placed], zones.lon[placed]) / 2, _WIDEST_SPREAD_KM)
    return radius_km


def _spread(
    zones: Zones, entries: tuple[int, ...], radius_km: np.ndarray, count: int, random: np.random.Generator
) -> tuple[np.ndarray, np.ndarray]:
    """A zone that is listed several times is all of its outlines, or all of its centres."""
    if polygons := [polygon for entry in entries for polygon in zones.outlines.get(entry, [])]:
        lon, lat = points_inside(polygons, count, random).T
        return lat, lon
    pick, reach, turn = random.random((3, count))
    centre = np.array(entries)[(pick * len(entries)).astype(int)]
    km, angle = radius_km[centre] * np.sqrt(reach), 2 * np.pi * turn
    return moved(zones.lat[centre], zones.lon[centre], km * np.cos(angle), km * np.sin(angle))
