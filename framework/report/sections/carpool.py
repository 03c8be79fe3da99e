"""The carpool programme: roles, who is left out, gains and costs."""

from collections.abc import Iterator

from framework.feasibility.options import CARPOOL
from framework.report.charts import carpool as charts
from framework.report.formats import percent
from framework.report.model import Block, Chart, Heading, Paragraph, Tabular
from framework.report.sentences import carpool as sentences
from framework.report.sources import Section, Sources
from framework.report.tables import carpool as tables


def write(sources: Sources) -> Iterator[Block]:
    """Nothing, unless the study is of a carpool."""
    carpools, formats, settings = sources.evaluation.carpools, sources.formats, sources.settings
    if carpools is None:
        return
    feasibility = sources.evaluation.feasibility
    outcome = feasibility.outcomes[CARPOOL]
    yield sentences.money(feasibility, formats)
    yield Paragraph(_how_it_works(sources))
    yield Heading("Who drives and who rides")
    if carpools.plan.riders:
        yield Paragraph(f"{sentences.demand(carpools.demand).sentence} {sentences.left_out(carpools)}")
    yield Tabular("Demand for driving and for riding", tables.roles(carpools.demand))
    yield Tabular("Who has no carpool, and why", tables.left_out(carpools))
    yield Heading("Gains and costs")
    if carpools.plan.riders:
        yield Paragraph(sentences.gains(carpools, formats))
        yield Tabular("What members gain", tables.gains(carpools, formats))
        drivers, passengers = (charts.gains(carpools, role, formats) for role in ("driver", "passenger"))
        yield Chart("Drivers and passengers by their gain", drivers, "", 0.62, passengers)
    yield Tabular("What the programme pays", tables.programme(outcome, settings))
    yield Paragraph(sentences.proof(carpools.matches, settings.carpool.goal))


def _how_it_works(sources: Sources) -> str:
    carpool, shown = sources.settings.carpool, sources.formats.setting
    return (
        f"Commuters whose arrivals, and departures, are within {shown(carpool.tolerance_min, 'min')} of each other "
        f"share one member's car both ways. Each passenger pays the driver {shown(carpool.tariff, 'money')} a trip, "
        f"and together they add {shown(carpool.detour_rate, 'money')} for each minute of detour past "
        f"{shown(carpool.free_detour_min, 'min')}. A detour is at most {percent(carpool.driver_detour)} of the direct "
        f"drive for a driver and {percent(sources.settings.service.max_detour)} for a passenger. Each driver's "
        "acceptable routes are listed, and then the best set of them is chosen (Triki, Al-Maimani and Akil, 2017)."
    )


SECTION = Section("carpool", "The carpool programme", write)
