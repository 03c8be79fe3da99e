"""Times, days, coordinates and numbers: known spellings, and properties over generated ones."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from framework.errors import InputError
from framework.study import DAYS
from framework.study.parsers import parse_days, parse_degrees, parse_number, parse_point, parse_time, parse_yes_no
from framework.study.parsers.coordinates import parse_site
from framework.study.parsers.days import day_language
from framework.study.parsers.times import number_style

TIMES = {
    0: ["00:00", "12:00 AM", "0000"],
    405: ["before 7", "Before 7am", "< 07:00", "7:00 or earlier", "avant 7h"],
    480: ["8", "8h", "08h00", "8 a.m.", "8.00am", "8 o'clock", "8 Uhr", "around 8", "8:00:00\u202fAM", "8.0", "8ish"],
    510: ["0830", "830", "8.30", "8,30", "8.3", "8.5", "8 h 30", "8:30:00", "0.354166667", "٠٨:٣٠", "8-9", "8-9am"],
    511: ["2026-03-02 08:31:00", "2026-03-02T08:31:00+02:00", "3/2/2026 8:31 AM", "46083.35486", "08:30:59.9"],
    525: ["8.30am - 9.00am", "08:30–09:00", "between 8:30 and 9", "8:30-8:59", "8h30 à 9h"],
    720: ["noon", "12 noon", "12pm", "0.5", "11-1pm", "11am - 1", "11 - 1"],
    1050: ["5-6pm", "5:30 PM", "17.30", "1730 hrs", "17:30 pm", "5.30p.m."],
    1095: ["after 6pm", "18:00+", "6 PM or later"],
    1440: ["24:00", "midnight", "2400"],
}


@pytest.mark.parametrize("minutes", TIMES)
def test_known_spellings_of_a_time(minutes):
    assert {text: parse_time(text) for text in TIMES[minutes]} == dict.fromkeys(TIMES[minutes], minutes)


def test_what_is_not_a_time_is_not_read():
    texts = ["", "no idea", "25:00", "24:01", "8:60", "13:00 am", "-8", "2026-03-02", "8:00-17:00", "8 or 9", "8:5"]
    assert [text for text in texts if parse_time(text) is not None] == []


def test_a_column_shows_how_its_bare_numbers_are_meant():
    assert number_style(["8.5", "8.25", "17.75"]) == "hours"
    assert number_style(["8.30", "8.25", "0.6875"]) == "clock"
    assert number_style(["480", "510", "990", "1020"]) == "minutes"
    assert number_style(["0800", "830", "1700"]) == "clock"
    assert (parse_time("8.25", "hours"), parse_time("8.25"), parse_time("510", "minutes")) == (495, 505, 510)


@given(st.integers(0, 1439))
def test_every_spelling_of_a_minute_gives_that_minute(minutes):
    hour, minute = divmod(minutes, 60)
    twelve, half = (hour - 1) % 12 + 1, "AM" if hour < 12 else "PM"
    spellings = [
        f"{hour}:{minute:02}",
        f"{hour:02}h{minute:02}",
        f"{hour:02}{minute:02}",
        f"{hour:02}.{minute:02}",
        f"{twelve}:{minute:02}:00 {half}",
        f"{twelve}.{minute:02}{half.lower()}",
        f"{minutes / 1440:.8f}",
    ]
    assert [parse_time(text) for text in spellings] == [minutes] * len(spellings)


@given(st.integers(0, 1200), st.integers(1, 110))
def test_a_band_gives_its_middle(start, half):
    ends = [f"{minutes // 60:02}:{minutes % 60:02}" for minutes in (start, start + 2 * half)]
    assert parse_time(" - ".join(ends)) == start + half


WEEKS = {
    "Mon Wed": ["Mon, Wed", "monday & wednesday", "MW", "M/W", "Mondays and Weds", "lundi, mercredi", "Mo, Mi"],
    "Mon Wed Fri": ["MWF", "M W F", "M-W-F", "Mon-Wed-Fri", "MoWeFr", "seg, qua e sex", "Mon;Wed;Fri;"],
    "Tue Thu": ["TTh", "TR", "TuTh", "TT", "T/Th", "Tues. Thurs.", "Di, Do", "terça-feira, quinta-feira"],
    "Mon Tue Wed Thu": ["Mon-Thu", "Monday to Thursday", "M–Th", "MTWR", "lunes a jueves", "ma t/m don"],
    "Mon Tue Wed Thu Fri": ["weekdays", "M-F", "MTWTF", "M T W T F", "MTWThF", "Every day", "Mo-Fr"],
    "Mon Fri Sat Sun": ["Fri-Mon", "Mon, Fri, weekends"],
    "Mon Tue Wed Fri": ["Mon-Wed, Fri"],
    "Sat Sun": ["SaSu", "weekend"],
}


@pytest.mark.parametrize("days", WEEKS)
def test_known_spellings_of_days(days):
    assert {text: parse_days(text) for text in WEEKS[days]} == dict.fromkeys(WEEKS[days], tuple(days.split()))


def test_what_is_not_days_is_not_read():
    texts = ["", "3", "sometimes", "Mon, Funday", "not Friday", "Mon-", "Do", "except Mon"]
    assert [text for text in texts if parse_days(text)] == []


def test_a_column_settles_an_abbreviation_that_languages_share():
    assert parse_days("Do", day_language(["Mo, Mi", "Di", "Do"])) == ("Thu",)
    assert parse_days("Do", day_language(["Lu, Ju", "Vi", "Do"])) == ("Sun",)


@given(st.lists(st.integers(0, 6), min_size=1, unique=True), st.sampled_from([", ", " ", ";", "/", " and "]))
def test_any_list_of_days_is_read_in_any_order(days, joint):
    full = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"]
    german = ["Montag", "Dienstag", "Mittwoch", "Donnerstag", "Freitag", "Samstag", "Sonntag"]
    expected = tuple(DAYS[day] for day in sorted(days))
    for names in (DAYS, full, german):
        assert parse_days(joint.join(names[day] for day in days)) == expected
    assert parse_days("".join("MTWRFSU"[day] for day in sorted(days)).replace("SU", "SaSu")) == expected


@given(st.integers(0, 6), st.integers(1, 6))
def test_a_range_of_days_may_run_over_the_weekend(first, length):
    assert set(parse_days(f"{DAYS[first]}-{DAYS[(first + length) % 7]}")) == set((DAYS * 2)[first : first + length + 1])


POINTS = [
    "-33.5, 18.25",
    "(-33.5,18.25)",
    "−33,5; 18,25",
    "-33,5, 18,25",
    "-33,5 18,25",
    "-33,5,18,25",
    "33.5 S 18.25 E",
    "E18.25 S33.5",
    "33°30'00.0\"S 18°15'00.0\"E",
    "33° 30′ S, 18° 15′ E",
    "lat: -33.5, lng: 18.25",
    "lon=18.25 lat=-33.5",
    "POINT (18.25 -33.5)",
    "geo:-33.5,18.25?z=12",
    "https://www.google.com/maps/@-33.5,18.25,15z",
    "https://www.google.com/maps/place/Campus/@-33.4,18.2,15z/data=!4m6!8m2!3d-33.5!4d18.25!16s",
    "https://www.google.com/maps/search/?api=1&query=-33.5%2C18.25",
    "https://www.openstreetmap.org/#map=16/-33.5/18.25",
    "https://www.openstreetmap.org/?mlat=-33.5&mlon=18.25#map=16/-33.4/18.2",
    "https://maps.apple.com/?ll=-33.5,18.25&q=Campus",
    "https://www.bing.com/maps?cp=-33.5%7E18.25&lvl=11",
]


def test_known_spellings_of_a_point():
    assert {text: parse_point(text) for text in POINTS} == dict.fromkeys(POINTS, (-33.5, 18.25))


def test_what_is_not_a_point_is_not_read():
    texts = ["", "12 Main Street", "-33,5", "33.5", "1, 2, 3", "33 N, 18 S", "nan, nan", "https://maps.app.goo.gl/x1"]
    assert [text for text in texts if parse_point(text)] == []


@pytest.mark.parametrize(
    ("text", "cure"),
    [("https://maps.app.goo.gl/x1", "never opens a link"), ("campus", "Paste latitude"), ("151.2, -33.9", "first")],
)
def test_a_site_that_cannot_be_read_says_what_to_paste(text, cure):
    with pytest.raises(InputError, match=cure):
        parse_site(text)


@given(st.integers(-90 * 3600, 90 * 3600), st.integers(-180 * 3600, 180 * 3600))
def test_every_spelling_of_a_point_gives_that_point(north_s, east_s):
    def sexagesimal(seconds, sides):
        whole = abs(seconds)
        return f"{whole // 3600}°{whole // 60 % 60:02}'{whole % 60:02}\"{sides[seconds < 0]}"

    lat, lon = f"{north_s / 3600:.7f}", f"{east_s / 3600:.7f}"
    for text in (
        f"{lat}, {lon}",
        f"{lat} {lon}".replace(".", ","),
        f"{sexagesimal(north_s, 'NS')} {sexagesimal(east_s, 'EW')}",
        f"https://www.google.com/maps/@{lat},{lon},12z",
    ):
        assert parse_point(text) == pytest.approx((north_s / 3600, east_s / 3600), abs=1e-6)
    assert parse_degrees(lat.replace(".", ",")) == float(lat)


@given(st.text("0123456789:.,-+ hamp°'NSEWMTF²٣e", max_size=14) | st.text(max_size=30))
def test_no_text_crashes_a_parser_or_gives_a_value_out_of_range(text):
    for style in ("clock", "hours", "minutes"):
        assert 0 <= (parse_time(text, style) or 0) <= 1440
    assert set(parse_days(text) or ()) <= set(DAYS)
    values = [parse_degrees(text) or 0, parse_number(text) or 0, *(parse_point(text) or ())]
    assert all(abs(value) < float("inf") for value in values)


def test_numbers_in_any_country():
    texts = ["1234.5", "1234,5", "1,234.5", "1.234,5", "1 234,5", "1\xa0234,50", "1'234.5", "$1,234.50", "1.2345E3"]
    assert {parse_number(text, mark) for text in texts for mark in ".,"} == {1234.5}
    assert (parse_number("1,234"), parse_number("1,234", ","), parse_number("0,234")) == (1234, 1.234, 0.234)
    assert [parse_number(text) for text in ("", "nan", "inf", "1e999", "1_0", "1.2.3", "12 km")] == [None] * 7


def test_yes_and_no():
    assert [parse_yes_no(text) for text in ("Yes, always", "SÍ", "não", "FALSE", "no idea")] == [
        True, True, False, False, None,
    ]  # fmt: skip
