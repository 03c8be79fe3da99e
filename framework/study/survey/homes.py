"""Where each row's commuter lives, checked against the sites."""

from dataclasses import dataclass

import numpy as np

from framework.errors import InputError
from framework.study.geography import great_circle_km
from framework.study.parsers.words import quoted
from framework.study.settings.data import Site, SurveySettings
from framework.study.study import DataFile
from framework.study.survey.coordinates import read_coordinates
from framework.study.survey.layout import Layout
from framework.study.survey.notes import Notes
from framework.study.survey.zones import place_in_zones

_SURELY_FAR_KM = 50


@dataclass(frozen=True)
class Places:
    """A home for each row of the table; NaN in rows that are left out."""

    lat: np.ndarray
    lon: np.ndarray
    zone: np.ndarray
    warnings: tuple[str, ...]


def read_homes(
    layout: Layout,
    zones: DataFile | None,
    settings: SurveySettings,
    sites: tuple[Site, ...],
    seed: int,
    notes: Notes,
) -> Places:
    """Coordinates where a row has them, and else a point in its zone. With no sites, distance is not checked."""
    table, site = layout.table, sites[0] if sites else None
    lat, lon = read_coordinates(table, layout.columns, settings.epsg, site)
    zone = layout.texts("zone")
    missing = np.isnan(lat + lon) | ((lat == 0) & (lon == 0))
    by_zone = missing & (zone != "")
    warnings = []
    if zones and by_zone.any():
        zone_lat, zone_lon, zone = place_in_zones(zones, zone, by_zone, settings, site, seed, notes)
        lat, lon = np.where(by_zone, zone_lat, lat), np.where(by_zone, zone_lon, lon)
        missing &= ~by_zone
        placed = len(set(notes.ids[by_zone & notes.kept]))
        warnings.append(f"{placed:,} homes are known only by zone, and were spread at random within it.")
    elif by_zone.any() and missing.all():
        raise InputError(
            f"{table.name} gives homes as zones or postcodes, in {quoted(layout.columns['zone'])}. Add a lookup "
            "file on the Study page (zones, under [files], in a study file): a table of zone, lat and lon, or GeoJSON."
        )
    _note_missing(layout, missing, lat == 0, notes)
    lat = np.where(missing, np.nan, lat)
    if sites and not np.isnan(lat).all():
        lat, lon, swapped = _near_sites(table.name, lat, lon, sites, settings.max_km, notes)
        if swapped:
            warnings.append(
                f"{table.name}: latitude and longitude were the wrong way round for this site, and have been "
                "swapped. Check on the map that it is not the site's own coordinates that are swapped."
            )
    else:
        notes.leave_out(_off_globe(lat, lon), "the latitude or longitude is out of range")
    return Places(lat, lon, zone, tuple(warnings))


def _note_missing(layout: Layout, missing: np.ndarray, at_zero: np.ndarray, notes: Notes) -> None:
    given = [layout.texts(role) for role in ("lat", "lon", "point")]
    zone = layout.texts("zone")

    def reason(at: int) -> str:
        text = ", ".join(texts[at] for texts in given if texts[at])
        if not text:
            return (
                f"only zone {quoted(zone[at])} is given, and there is no lookup file"
                if zone[at]
                else "no home location"
            )
        if at_zero[at]:
            return "the home is at latitude 0, longitude 0, which stands for no location"
        return f"home {quoted(text)} is not a latitude and a longitude"

    notes.leave_out(missing, reason)


def _off_globe(lat: np.ndarray, lon: np.ndarray) -> np.ndarray:
    return (np.abs(lat) > 90) | (np.abs(lon) > 180)


def _site_km(lat: np.ndarray, lon: np.ndarray, sites: tuple[Site, ...]) -> np.ndarray:
    nearest = np.min([great_circle_km(lat, lon, site.lat, site.lon) for site in sites], axis=0)
    return np.where(_off_globe(lat, lon), np.inf, np.where(np.isnan(lat + lon), np.nan, nearest))


def _near_sites(
    name: str, lat: np.ndarray, lon: np.ndarray, sites: tuple[Site, ...], max_km: float, notes: Notes
) -> tuple[np.ndarray, np.ndarray, bool]:
    """Swap coordinates that only make sense swapped, and leave out homes that are still too far."""
    km, swapped_km = _site_km(lat, lon, sites), _site_km(lon, lat, sites)
    located = np.count_nonzero(~np.isnan(km))
    better_swapped = (km > np.maximum(_SURELY_FAR_KM, 5 * swapped_km)) & (swapped_km <= max_km)
    whole_file = bool(2 * np.count_nonzero(better_swapped) > located)
    swap = swapped_km < km if whole_file else better_swapped & (km > max_km)
    notes.mend(swap, "latitude and longitude swapped")
    lat, lon, km = np.where(swap, lon, lat), np.where(swap, lat, lon), np.where(swap, swapped_km, km)
    if not (km <= max_km).any():
        raise InputError(
            f"{name}: no home is within {max_km:g} km of the site. The site is at latitude {sites[0].lat:.4f}, "
            f"longitude {sites[0].lon:.4f}, and the homes are round {np.nanmedian(lat):.4f}, "
            f"{np.nanmedian(lon):.4f}. Check the site, the minus signs and the choice of columns."
        )

    def reason(at: int) -> str:
        where = f"home {lat[at]:.6g}, {lon[at]:.6g}"
        if np.isinf(km[at]):
            return f"{where} is out of the range of latitude and longitude"
        return f"{where} is {km[at]:,.0f} km from the site, past the limit of {max_km:g} km"

    notes.leave_out(km > max_km, reason)
    return lat, lon, whole_file
