"""Settings that say where the site is and how the study's files are read."""

from framework.study.settings.base import Section, setting, share


class Site(Section):
    """A campus, workplace or gate."""

    lat: float = setting(..., "Latitude", "Degrees north of the equator; south is negative.", ge=-90, le=90)
    lon: float = setting(..., "Longitude", "Degrees east of Greenwich; west is negative.", ge=-180, le=180)
    name: str = setting("Main site", "Site name", "As commuters name it in the survey's site column.")


class Files(Section):
    """The study's data files, by role. Names are relative to the study file."""

    commuters: str = setting(..., "Commuters", "The travel survey: a row for each person.")
    roads: str | None = setting(None, "Roads", "An OpenStreetMap, OSMnx GraphML or GMNS road network.")
    zones: str | None = setting(
        None, "Zones", "Centres (a table) or outlines (GeoJSON) of zones or postcodes."
    )
    matrix: str | None = setting(
        None, "Travel times", "Travel times from your own GIS, used in place of roads."
    )


class SurveySettings(Section):
    """Corrections to what was detected in the survey, and its scale."""

    response_rate: float | None = share(None, "Response rate", "The share of all commuters who answered.")
    headcount: int | None = setting(None, "Headcount", "All commuters, whether or not they answered.", ge=1)
