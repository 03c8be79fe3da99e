"""Tables of travel times from a GIS: square with labels, or a row for each pair."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from framework.errors import InputError
from framework.study import DataFile
from framework.study.geography import KM_PER_MILE
from framework.study.parsers.words import listed, plain, quoted
from framework.study.tables import Table, read_table

_FROM = ("from", "from id", "origin", "origin id", "origin name", "from zone", "source")
_TO = ("to", "to id", "destination", "destination id", "destination name", "to zone", "target")
_MINUTES = dict.fromkeys(("minutes", "min", "mins", "time min", "duration min", "total minutes"), 1.0)
_MINUTES |= dict.fromkeys(("seconds", "sec", "time s", "duration s", "total seconds"), 1 / 60)
_MINUTES |= dict.fromkeys(("hours", "time h", "duration h"), 60.0)
_MINUTES |= dict.fromkeys(("travel time", "travel time p50", "total travel time"), 1.0)  # R5 and ArcGIS
_KM = dict.fromkeys(("km", "kilometres", "kilometers", "distance km", "dist km", "total kilometers"), 1.0)
_KM |= dict.fromkeys(("metres", "meters", "distance m", "total meters"), 0.001)
_KM |= dict.fromkeys(("miles", "distance miles", "total miles"), KM_PER_MILE)


@dataclass(frozen=True)
class TimeTable:
    """The pairs that a file lists. A time or distance that is not a number is NaN."""

    labels: pd.Index
    origin: np.ndarray
    """Positions in `labels`."""
    destination: np.ndarray
    minutes: np.ndarray
    km: np.ndarray | None
    row: np.ndarray


def read_time_table(file: DataFile) -> TimeTable:
    """Read either layout. Only a long table can give distances."""
    table = read_table(file, recognise=lambda row: sum(plain(cell) in (*_FROM, *_TO, *_MINUTES) for cell in row))
    if table.cells.empty:
        raise InputError(f"{file.name} has no travel times below its header. Export the matrix again.")
    return _long(table) if table.find(*_FROM) and table.find(*_TO) else _square(table)


def _long(table: Table) -> TimeTable:
    minutes = _measure(table, _MINUTES)
    if minutes is None:
        raise InputError(
            f"{table.name} has no column of times whose unit is clear. Its columns are "
            f"{listed(list(table.cells.columns))}. Name the one with the times “minutes” or “seconds”."
        )
    codes, labels = pd.factorize(pd.concat([table.cells[table.require(*names)] for names in (_FROM, _TO)]))
    origin, destination = codes.reshape(2, -1)
    return TimeTable(labels, origin, destination, minutes, _measure(table, _KM), table.cells.index.to_numpy())


def _square(table: Table) -> TimeTable:
    corner, *headers = table.cells.columns
    labels = pd.Index(table.cells[corner])
    if labels.has_duplicates:
        twice = labels.duplicated().argmax()
        raise _not_square(table, f"row {table.cells.index[twice]} repeats the label {quoted(labels[twice])}")
    if len(alone := labels.symmetric_difference(headers, sort=False)):
        raise _not_square(table, f"{quoted(alone[0])} labels a row or a column but not both")
    stacked = pd.concat([column for _, column in table.cells[labels].items()]).to_frame("minutes")
    minutes = _numbers(replace(table, cells=stacked), "minutes")
    destination, origin = np.indices((len(labels), len(labels)), np.int32).reshape(2, -1)
    return TimeTable(labels, origin, destination, minutes, None, table.cells.index.to_numpy(np.int32)[origin])


def _not_square(table: Table, fault: str) -> InputError:
    return InputError(
        f"{table.name}: {fault}. Give a square table of minutes with the same labels in its first row and first "
        "column, or a table with the columns from, to and minutes."
    )


def _measure(table: Table, worth_by_name: dict[str, float]) -> np.ndarray | None:
    for name, worth in worth_by_name.items():
        if header := table.find(name):
            return _numbers(table, header) * worth
    return None


def _numbers(table: Table, header: str) -> np.ndarray:
    """Plain numbers convert in one step, which matters with millions of cells."""
    try:
        return table.cells[header].astype("float64[pyarrow]").to_numpy(float)
    except ValueError:
        return table.numbers(header, strict=False)
