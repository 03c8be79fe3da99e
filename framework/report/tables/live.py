"""The live day as tables."""

import math

import pandas as pd

from framework.explore.live import LiveDay, summaries
from framework.explore.live.figures import DayFigures
from framework.report.formats import DIRECTION_NAMES, MISSING, Formats, clock, number, percent
from framework.report.sentences import live as sentences
from framework.report.tables import Table
from framework.service.live.model import BY_TAXI

MOST_UNSERVED = 200
FARE_HEADERS = ("Direct distance", "Trips", "Quote", "Final share", "Flat fare")
_POLICY_WORDS = {"insertion": "answered at once", "horizon": "answered in batches"}
_KIND_WORDS = {
    "wait_min": "The rider waits, and arrives, later",
    "walk_km": "The rider walks further",
    "detour_km": "A driver detours further",
    "ride_min": "The rider stays on board longer",
    "transfers": "The rider changes vehicles once more",
    "mix": "Several of these together",
}


def against_plan(live: LiveDay, formats: Formats, other: DayFigures | None = None) -> Table:
    """The day as designed, as planned and as replayed; with `other`, under both policies."""
    chosen = f"The day, {_POLICY_WORDS[live.settings.policy]}"
    columns = {
        "As designed": _column(live.designed, live, formats, planned=True),
        "Plan the night before": _column(live.planned, live, formats, planned=True),
        chosen: _column(live.replayed, live, formats),
    }
    if other:
        words = next(words for policy, words in _POLICY_WORDS.items() if policy != live.settings.policy)
        columns[f"The day, {words}"] = _column(other, live, formats)
    cells = pd.DataFrame(columns).rename_axis("").reset_index()
    note = (
        "The design and the accounts assume that every rider is known in advance. The plan made the night before "
        "leaves out people who book late. " + sentences.cost_note(live)
    )
    return Table(cells, totals=(len(cells) - 1,), marked=chosen, note=note)


def _column(day: DayFigures, live: LiveDay, formats: Formats, planned: bool = False) -> dict[str, str]:
    on_the_day = {
        "Of those, requested on the day": number(day.late_served),
        "Sent by taxi": number(day.by_taxi),
        "Average wait for a request on the day": sentences.minutes(day.late_mean_wait_min),
        "Over a minute behind the promised time": number(day.slipped),
        "Furthest behind": sentences.minutes(day.worst_slip_min),
        "Trips with a transfer": number(day.transfers),
        "Trips with a walk": number(day.walkers),
    }
    return {
        "Trips carried": number(day.served),
        **(dict.fromkeys(on_the_day, MISSING) if planned else on_the_day),
        "Mean detour": percent(day.mean_detour, 1),
        "Drivers with passengers" if live.is_carpool else "Vehicles used": number(day.vehicles),
        "Hours of driving": number(day.hours, 1),
        "Cost of driving": formats.money(day.cost),
        "Cost of taxi fallbacks": MISSING if planned else formats.money(day.taxi_cost),
        "Cost of the day": formats.money(day.cost + day.taxi_cost),
    }


def concessions(live: LiveDay, formats: Formats) -> Table:
    """How many unserved requests each kind of concession would serve."""

    def amount(kind: str, median: float) -> str:
        if kind.endswith("km"):
            return sentences.distance_up(median, formats)
        return f"{math.ceil(median)} min" if kind.endswith("min") else MISSING

    rows = [
        (_KIND_WORDS[row.kind], number(row.requests), amount(row.kind, row.median))
        for row in summaries.concessions_by_kind(live).itertuples()
    ]
    cells = pd.DataFrame(rows, columns=["Concession", "Requests it would serve", "Median amount"])
    return Table(cells, note="Each request is tested separately, and may appear in more than one row.")


def unserved(live: LiveDay, formats: Formats, most: int | None = MOST_UNSERVED) -> Table:
    """Each request sent by taxi, with its smallest concessions. It names individuals: not for reports."""
    requests = live.replay.requests
    requests = requests[requests["status"] == BY_TAXI].sort_values("ready_min", kind="stable")
    ways: dict[int, list[str]] = {}
    for found in live.replay.concessions.itertuples():
        ways.setdefault(found.request, []).append(sentences.concession(found, formats))
    rows = [
        (
            each.id or "Visitor",
            DIRECTION_NAMES.get(each.way, "Other"),
            clock(each.asked_min),
            clock(each.ready_min),
            "; or ".join(dict.fromkeys(ways.get(each.number, ["no small concession"]))).capitalize(),
        )
        for each in requests[:most].itertuples()
    ]
    cells = pd.DataFrame(rows, columns=["Rider", "Trip", "Asked", "Ready", "What would have served it"])
    note = f"The first {len(cells)} of {number(len(requests))}." if len(cells) < len(requests) else ""
    return Table(cells, note=note, text_columns=5)


def fares_by_distance(live: LiveDay, formats: Formats) -> Table:
    """The mean quote, final share and flat fare of a trip."""
    rows = [
        (
            f"{row.start:g} to {row.end:g} {formats.units}",
            number(row.trips),
            *(formats.money(amount, 2) for amount in (row.quote, row.fare, row.flat_fare)),
        )
        for row in summaries.fares_by_distance(live, formats.per_km).itertuples()
    ]
    return Table(pd.DataFrame(rows, columns=FARE_HEADERS))
