"""A piece of the city as SVG: streets, sites, a scale and a legend."""

from collections.abc import Mapping
from dataclasses import dataclass
from xml.sax.saxutils import escape

import numpy as np
from numpy.typing import ArrayLike

from framework.report import palette
from framework.report.formats import Formats
from framework.report.maps.streets import credit, main_streets
from framework.report.wording import printable
from framework.roads import Network, RoadClass
from framework.study import Study
from framework.study.geography import KM_PER_DEGREE

WIDTH = 660
"""Of every picture in a report, in the units that its text sizes are given in."""
_HEIGHTS = (250, 370)
_MOST_STREETS = 14_000
_STREET_WIDTHS = {RoadClass.LOCAL: 0.3, RoadClass.SECONDARY: 0.6, RoadClass.PRIMARY: 0.9, RoadClass.MOTORWAY: 1.4}
_LEAST_SPAN_KM = 2.0
_STRAIGHT_BELOW = 3.0
_LEGEND_HEIGHT = 28


def km_from_site(study: Study, lat: ArrayLike, lon: ArrayLike) -> np.ndarray:
    """Rows of km east and north of the main site."""
    site = study.settings.site
    east = (np.subtract(lon, site.lon) + 180) % 360 - 180
    return KM_PER_DEGREE * np.column_stack([east * np.cos(np.radians(site.lat)), np.subtract(lat, site.lat)])


@dataclass(frozen=True, eq=False)
class Canvas:
    """A window on the city, north up."""

    study: Study
    centre_km: np.ndarray
    per_km: float
    height: float

    @classmethod
    def around(cls, study: Study, points_km: np.ndarray, height: float | None = None) -> "Canvas":
        """The window that holds these points and the sites."""
        points = np.vstack([points_km, _sites_km(study)])
        low, high = points.min(axis=0), points.max(axis=0)
        across, up = 1.1 * np.maximum(high - low, _LEAST_SPAN_KM)
        height = height or round(float(np.clip(WIDTH * up / across, *_HEIGHTS)))
        return cls(study, (low + high) / 2, min(WIDTH / across, height / up), height)

    def at(self, points_km: np.ndarray) -> np.ndarray:
        """Rows of x and y on the canvas."""
        return (points_km - self.centre_km) * (self.per_km, -self.per_km) + (WIDTH / 2, self.height / 2)

    def lines(self, network: Network, links: np.ndarray, colour: str, width: float) -> str:
        """These links in one colour."""
        parts = []
        for link in links:
            shape = network.geometry(link)
            parts.append(shape if network.length_km[link] * self.per_km > _STRAIGHT_BELOW else shape[[0, -1]])
        if not parts:
            return ""
        lon, lat = np.concatenate(parts).T
        steps = np.full(len(lon), "L")
        steps[np.cumsum([0, *map(len, parts[:-1])])] = "M"
        points = self.at(km_from_site(self.study, lat, lon)).tolist()
        path = "".join(f"{step}{x:.1f} {y:.1f}" for step, (x, y) in zip(steps.tolist(), points, strict=True))
        return (
            f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width}" stroke-linecap="round" '
            'stroke-linejoin="round"/>'
        )

    def streets(self, network: Network | None, minor: str = "#cfd5dc", major: str = "#a9b2bc") -> str:
        """The streets in view, the main ones on top."""
        if network is None:
            return ""
        x, y = self.at(km_from_site(self.study, network.lat, network.lon)).T
        inside = (x >= 0) & (x <= WIDTH) & (y >= 0) & (y <= self.height)
        links = main_streets(network, _MOST_STREETS, np.flatnonzero(inside[network.tail] | inside[network.head]))
        return "".join(
            self.lines(network, links[network.road_class[links] == kind], minor if width < 0.5 else major, width)
            for kind, width in _STREET_WIDTHS.items()
        )

    def finished(self, layers: str, legend: Mapping[str, str], title: str, has_roads: bool) -> str:
        """The map: `layers` under the sites, with a scale, the credit, and a legend of colours by name."""
        size = f'width="{WIDTH}" height="{self.height}"'
        thanks = _with_halo(label(credit(self.study) * has_roads, WIDTH - 8, self.height - 9, size=10, anchor="end"))
        body = (
            f'<clipPath id="window"><rect {size}/></clipPath><rect {size} fill="#f7f9fb"/>'
            f'<g clip-path="url(#window)">{layers}{self._sites()}</g>{self._scale()}'
            f"{thanks}{self._legend(title, legend)}"
        )
        return picture(body, self.height + _LEGEND_HEIGHT)

    def _sites(self) -> str:
        marks = []
        for site, (x, y) in zip(self.study.settings.all_sites, self.at(_sites_km(self.study)), strict=True):
            side, anchor = (1, "start") if x < WIDTH * 0.7 else (-1, "end")
            name = _with_halo(label(site.name, x + 10 * side, y + 4, anchor=anchor, bold=True))
            marks.append(
                f'<circle cx="{x:.1f}" cy="{y:.1f}" r="5.5" fill="{palette.VERMILION}" stroke="white" '
                f'stroke-width="2"/>{name}'
            )
        return "".join(marks)

    def _scale(self) -> str:
        formats = Formats.of(self.study.settings)
        per_unit = self.per_km / formats.per_km
        length = max(
            step * 10.0**power for power in range(-2, 4) for step in (1, 2, 5) if step * 10.0**power * per_unit < 130
        )
        bar = f'<path d="M12 {self.height - 16}v5h{length * per_unit:.1f}v-5" fill="none" stroke="{palette.INK}"/>'
        return bar + label(f"{length:g} {formats.units}", 18 + length * per_unit, self.height - 9, size=11)

    def _legend(self, title: str, colours: Mapping[str, str]) -> str:
        y, x = self.height + 19, 6.0 * len(title) + 14 * bool(title)
        parts = [label(title, 0, y, bold=True)]
        for name, colour in colours.items():
            parts.append(f'<rect x="{x}" y="{y - 10}" width="12" height="12" fill="{colour}"/>{label(name, x + 17, y)}')
            x += 34 + 5.8 * len(name)
        return "".join(parts)


def picture(body: str, height: float) -> str:
    """An SVG picture of the report's width."""
    size = f'width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{body}</svg>'


def label(
    text: str,
    x: float,
    y: float,
    *,
    size: int = 12,
    anchor: str = "start",
    bold: bool = False,
    colour: str = palette.INK,
) -> str:
    """A line of text."""
    font = f'font-size="{size}" font-weight="{600 if bold else 400}" text-anchor="{anchor}"'
    return f'<text x="{x:.1f}" y="{y:.1f}" {font} fill="{colour}">{escape(printable(text))}</text>'


def _with_halo(text: str) -> str:
    """The halo is a copy underneath, since joined letters would each cover their neighbour with their own."""
    return f'<g stroke="white" stroke-width="3.5" stroke-linejoin="round">{text}</g>{text}'


def _sites_km(study: Study) -> np.ndarray:
    sites = study.settings.all_sites
    return km_from_site(study, [site.lat for site in sites], [site.lon for site in sites])
