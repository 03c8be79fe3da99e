"""Numbers as people read them."""

import pytest

from framework.report.formats import Formats, clock, count, listed, number, percent


@pytest.mark.parametrize(
    ("shown", "expected"),
    [
        (number(-1234.6), "−1,235"),
        (number(-0.2, signed=True), "0"),
        (number(float("nan")), "–"),
        (percent(0.304, signed=True), "+30%"),
        (count(1, "rider"), "1 rider"),
        (clock(479.7), "08:00"),
        (clock(1500), "01:00 (+1)"),
        (clock(-10), "23:50 (−1)"),
        (listed(["a", "b", "c"]), "a, b and c"),
        (Formats().money(-1234.5, 2), "−$1,234.50"),
        (Formats("OMR").money(3), "OMR\N{NO-BREAK SPACE}3"),
        (Formats("EUR").about(184_182, signed=True), "+€184,000"),
        (Formats(units="miles").distance(16.09344), "10 miles"),
        (Formats().setting(0.7, "money/km"), "$0.70/km"),
        (Formats(units="miles").setting(80.4672, "km/h"), "50 mph"),
        (Formats().setting((0.6, 0.85), "share"), "60%, 85%"),
    ],
)
def test_a_figure_reads_as_expected(shown, expected):
    assert shown == expected
