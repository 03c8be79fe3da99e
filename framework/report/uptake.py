"""The headline figures at low, likely and high uptake, as words and as a table."""

from collections.abc import Sequence
from typing import NamedTuple

import pandas as pd

from framework.demand.shifts import movers
from framework.explore.uptake import UptakeRange
from framework.feasibility.kind import Can
from framework.feasibility.outcome import Outcome
from framework.report.formats import Formats, count, number, percent, span
from framework.report.sentences.shifts import driving_alone
from framework.report.tables import Table
from framework.study.settings.calibrated import UPTAKE_NAMES

ABOUT = "The low and high estimates of uptake reflect the range of results at other sites. Each is simulated in full."
SAME = "Low and high uptake give the same figures."
_SIGN = "A cost below zero is an income."
_SHORT = {
    "People taking part": "Taking part",
    "People who change mode": "Change mode",
    "Parking spaces freed": "Spaces freed",
    "CO2e saved a year, tonnes": "CO2e cut (t)",
}


class Reading(NamedTuple):
    """One headline figure of one outcome."""

    label: str
    value: str
    phrase: str
    """The value in words that stand alone."""


def readings(outcome: Outcome, formats: Formats) -> dict[str, Reading]:
    """The figures that the option has, of `people`, `driving`, `fleet`, `parking`, `co2e` and `money`."""
    demand, impacts = outcome.demand, outcome.impacts
    if outcome.can(Can.RIDES):
        riders = outcome.riders
        taking_part = "person taking part", "people taking part"
        noun = taking_part if outcome.can(Can.VOLUNTEERS) else ("rider", "riders")
        people = Reading(noun[1].capitalize(), number(riders), count(riders, *noun))
    else:
        moved = movers(demand)
        people = Reading(
            "People who change mode", number(moved), count(moved, "person changes mode", "people change mode")
        )
    driving = percent(impacts.drive_alone_share, 1)
    fleet, spaces, tonnes = outcome.operations.fleet, impacts.parking_freed, impacts.co2e_saved_tonnes
    cost, way = -outcome.organization.net, "added" if round(tonnes) < 0 else "saved"
    found = {
        "people": people,
        "driving": Reading(
            "Drive alone", driving, driving_alone(impacts.today.drive_alone_share, impacts.drive_alone_share)
        ),
        "fleet": Reading("Vehicles", number(fleet), count(fleet, "vehicle")),
        "parking": Reading("Parking spaces freed", number(spaces), f"{count(spaces, 'space')} freed"),
        "co2e": Reading("CO2e saved a year, tonnes", number(tonnes), f"{count(abs(tonnes), 'tonne')} of CO2e {way}"),
        "money": Reading("Running cost a year", formats.about(cost), _money_span([cost], formats)),
    }
    if not (fleet or outcome.can(Can.FLEET)):
        del found["fleet"]
    return found


def phrases(found: UptakeRange, names: Sequence[str], formats: Formats) -> dict[str, str]:
    """For each level in words, the figures named: "31 riders, 20 spaces freed"."""
    read = {level: readings(outcome, formats) for level, outcome in found.outcomes.items()}
    return {f"{UPTAKE_NAMES[level]} uptake": _said(each, names) for level, each in read.items()}


def _said(read: dict[str, Reading], names: Sequence[str]) -> str:
    """The change in driving alone is a sentence of its own, after the other figures."""
    said = ", ".join(read[name].phrase for name in names if name in read and name != "driving")
    return f"{said}. {read['driving'].phrase.capitalize()}.".lstrip(". ") if "driving" in names else said


def spans(found: UptakeRange, formats: Formats) -> str:
    """The headline figures from low to high uptake, in a few words."""
    low, high = (readings(found.outcomes[level], formats) for level in ("low", "high"))
    if low == high:
        return SAME
    names = [name for name in ("people", "fleet", "parking") if name in low and name in high]
    ranges = (high[name].phrase.replace(high[name].value, span(low[name].value, high[name].value), 1) for name in names)
    said = [*ranges, _money_span([-each.organization.net for each in found.outcomes.values()], formats)]
    return f"Low to high uptake: {', '.join(said)}."


def _money_span(costs: Sequence[float], formats: Formats) -> str:
    least, most = (formats.about(abs(cost)) for cost in (min(costs), max(costs)))
    if max(costs) < 0:
        return f"a net income of {span(most, least)} a year"
    if min(costs) < 0:
        return f"from a net income of {least} to a running cost of {most} a year"
    return f"a running cost of {span(least, most)} a year"


def by_level(found: UptakeRange, formats: Formats, *, before_building: bool = False) -> Table:
    """`table` turned on its side, for a page with little room."""
    cells = table(found, formats).cells.set_index("Uptake").T.reset_index(names="Uptake").rename(columns=_SHORT)
    note = f"{ABOUT} {_SIGN}" + " Building is not included." * before_building
    return Table(cells, totals=(list(found.outcomes).index("likely"),), note=note)


def table(found: UptakeRange, formats: Formats) -> Table:
    """A row for each figure and a column for each level."""
    read = {UPTAKE_NAMES[level]: readings(outcome, formats) for level, outcome in found.outcomes.items()}
    labels = {name: reading.label for name, reading in max(read.values(), key=len).items()}
    values = {level: [each[name].value if name in each else "0" for name in labels] for level, each in read.items()}
    return Table(
        pd.DataFrame({"Uptake": list(labels.values()), **values}),
        marked=UPTAKE_NAMES["likely"],
        note=f"{ABOUT} {_SIGN}",
    )
