"""A census table's cells in the terms of any other survey."""

import re
from collections.abc import Mapping
from dataclasses import replace

import pandas as pd

from framework.study.survey.census.formats import CensusFormat, census_format
from framework.study.survey.notes import Notes
from framework.study.survey.problems import assumed
from framework.study.tables import Table

_COMMUTES_IN_THE_UK = "3"
_NOT_COMMUTING = {
    "1": "the census has them working mainly at home, or in no fixed place",
    "2": "the census has them working offshore or outside the UK",
}
_NO_ARRONDISSEMENT = ("", "ZZZZZ")
_FRENCH_MODES = ("Works at home", "Walk", "Bicycle", "Motorcycle", "Car", "Public transport")
_FRENCH_MODES_UNTIL_2016 = ("Works at home", "Walk", "Other", "Car", "Public transport")
"""Code 3 was any two-wheeler, with or without a motor."""


def plain_cells(table: Table, census: CensusFormat, own_columns: Mapping[str, str]) -> Table:
    """Only the columns that are read, with codes put into words. A column that the user chose is left as it is."""
    wanted = {*census.headers, *own_columns.values()}
    cells = table.cells[[header for header in table.cells.columns if header in wanted]]
    home, count, mode = (census.columns.get(role, "") for role in ("zone", "count", "mode"))
    if census.arrondissement:
        district = cells[census.arrondissement]
        cells[home] = cells[home].where(district.isin(_NO_ARRONDISSEMENT), district)
    if census.is_french:  # A weight such as 4.125 has three decimals, and must not be read as over four thousand.
        cells[count] = cells[count].str.replace(",", ".").str.replace(r"^(\d+\.\d{3})$", r"\g<1>0", regex=True)
    if census.is_french and mode and "mode" not in own_columns:
        codes = cells[mode].str.removesuffix(".0")  # A statistics program may have saved the code 5 as 5.0.
        names = _FRENCH_MODES_UNTIL_2016 if _has_old_codes(table.name, codes) else _FRENCH_MODES
        cells[mode] = codes.replace({str(code): name for code, name in enumerate(names, 1)})
    return replace(table, cells=cells)


def note_census(table: Table, notes: Notes) -> None:
    """Leave out the rows of a census table that are no commute, and say what its counts mean."""
    if (census := census_format(table.name, list(table.cells.columns))) is None:
        return
    notes.assume("The census", census.caveat)
    if census.place_of_work:
        codes = table.cells[census.place_of_work].str.removesuffix(".0").to_numpy(object)
        notes.leave_out(
            codes != _COMMUTES_IN_THE_UK, lambda at: _NOT_COMMUTING.get(codes[at], "the census has them not working")
        )
    if census.is_french and "mode" in census.columns:
        finding = (
            "The French census does not tell drivers from passengers, so all who go by car count as driving alone."
        )
        notes.assume("Modes", assumed("census_car_passengers", finding))


def _has_old_codes(name: str, codes: pd.Series) -> bool:
    """Since the census of 2017, cars are 5 and public transport is 6. Before it, they were 4 and 5."""
    if (codes == "6").any():
        return False
    if year := re.search(r"(?i)(?:mobpro|rp)_?(20\d\d)", name):
        return int(year[1]) <= 2016
    return bool((codes == "4").sum() > (codes == "5").sum())
