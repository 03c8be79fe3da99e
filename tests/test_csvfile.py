import pandas as pd

from framework.csvfile import to_csv


def test_formulas_become_text_and_numbers_stay_numbers():
    table = pd.DataFrame({"=id": ["=1+1", "@x", "-2+3", "-12", "007"], "saving": [-1.5, 2, 3, 4, 5]})
    assert to_csv(table) == b"'=id,saving\n'=1+1,-1.5\n'@x,2.0\n'-2+3,3.0\n-12,4.0\n007,5.0\n"


def test_accents_get_the_mark_that_excel_needs():
    assert to_csv(pd.DataFrame({"zone": ["Génie"]})) == "zone\nGénie\n".encode("utf-8-sig")
