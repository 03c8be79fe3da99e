"""Messages in miles and feet, and figures in words that hold for one."""

import pytest

from framework.report.formats import Formats, out_of, span
from framework.report.units import in_units
from framework.report.wording import in_words

MILES = Formats("USD", "miles")


@pytest.mark.parametrize(
    ("metric", "imperial"),
    [
        ("is 1,609 km away, past the limit of 100 km.", "is 1,000 miles away, past the limit of 62 miles."),
        ("1.6 km at 25 km/h", "0.99 miles at 16 mph"),
        ("1.609 km", "1 mile"),
        ("0 to 50 m, or over 1,000 m", "0 to 164 feet, or over 3,281 feet"),
        ("at 10 litres per 100 km", "at 24 miles per US gallon"),
        ("5 min, “Gate 5 km” in homes 5 km.csv, row A1 m", "5 min, “Gate 5 km” in homes 5 km.csv, row A1 m"),
    ],
)
def test_distances_are_converted_and_the_users_own_text_is_not(metric, imperial):
    assert in_units(metric, MILES) == imperial
    assert in_units(metric, Formats()) == metric


def test_a_setting_in_metres_is_shown_in_feet():
    assert MILES.setting(304.8, "m") == "1,000 feet"


def test_one_reads_as_one():
    assert (MILES.distance(1.6), MILES.distance(1.6, 1), Formats().distance(1)) == ("1 mile", "1.0 miles", "1 km")
    assert (out_of(1, 1, "rider"), out_of(1, 4, "rider")) == ("the only rider", "1 of 4 riders (25%)")
    assert (span("18", "18"), span("18", "25")) == ("18", "18 to 25")


def test_keys_with_a_digit_or_an_entry_are_named():
    assert in_words("compare.co2e_tonnes").startswith("“CO2e to cut”")
    assert in_words("Set survey.columns.mode.").endswith(", mode).")


def test_a_message_gives_money_by_its_sign_and_keeps_what_it_quotes():
    message = "It costs 1,060 BRL at “5 BRL”, against 20.1 BRL."
    assert in_units(message, Formats("BRL")) == "It costs R$1,060 at “5 BRL”, against R$20.10."
