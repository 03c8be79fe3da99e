"""What every zone file is read into."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from framework.errors import InputError
from framework.study.survey.outlines import Feature, Polygon, area, cut_at_antimeridian

MAX_FEATURES = 300_000
MAX_CORNERS = 8_000_000
_MAX_FIELDS = 200


@dataclass(frozen=True)
class Zones:
    """A lookup file: for each of its entries, the names it could go by, a centre and any outline."""

    names: pd.DataFrame
    lat: np.ndarray
    lon: np.ndarray
    outlines: dict[int, list[Polygon]]
    land_km2: np.ndarray | None = None
    in_format_one: bool = True
    """Format-1 studies could hold this kind of file, so with it they keep their way of spreading homes."""
    repeats_names: bool = False
    """It lists a code once for each place that it serves, so a repeated name is no ambiguity."""
    credit: str = ""

    def polygons_of(self, entries: Iterable[int]) -> list[Polygon]:
        """The outlines of these entries together; empty where they have only centres."""
        return [polygon for entry in entries for polygon in self.outlines.get(entry, [])]


def zones_from(features: list[Feature], name: str, *, in_format_one: bool = False) -> Zones:
    """The zones that a file's polygons and points make."""
    features = [Feature(each.properties, cut_at_antimeridian(each.polygons)) for each in features if each.polygons]
    if not features:
        raise InputError(f"{name} holds no polygons or points. Export the zones' outlines or centres.")
    lon, lat = np.array([feature.polygons[0][0].mean(axis=0) for feature in features]).T
    outlines = {at: each.polygons for at, each in enumerate(features) if sum(map(area, each.polygons)) > 0}
    fields = list(dict.fromkeys(field for feature in features for field in feature.properties))[:_MAX_FIELDS]
    names = pd.DataFrame({field: [each.properties.get(field, "") for each in features] for field in fields})
    return Zones(names, lat, lon, outlines, in_format_one=in_format_one)


def check_extent(name: str, features: int, corners: int) -> None:
    """Refuse a file that would take too much memory. The counts come from its size, before it is read."""
    if features > MAX_FEATURES or corners > MAX_CORNERS:
        raise InputError(
            f"{name} has more than {MAX_FEATURES:,} zones or {MAX_CORNERS:,} corners. "
            "Simplify the outlines, or keep only the zones near the site."
        )


def of_layers(layers: dict[str, list[Feature]]) -> list[Feature]:
    """The features of all layers. Each layer keeps its own fields, so that a name is sought in one layer only."""
    if len(layers) == 1:
        return next(iter(layers.values()))
    return [
        Feature({f"{field} ({layer})": value for field, value in feature.properties.items()}, feature.polygons)
        for layer, features in layers.items()
        for feature in features
    ]
