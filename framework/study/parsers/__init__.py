"""Parsers for one cell's text. Each gives None for text that it cannot read with certainty."""

from framework.study.parsers.answers import parse_yes_no
from framework.study.parsers.coordinates import parse_degrees, parse_point
from framework.study.parsers.days import parse_days
from framework.study.parsers.numbers import decimal_mark, parse_number
from framework.study.parsers.times import parse_time
from framework.study.parsers.words import plain

__all__ = [
    "decimal_mark",
    "parse_days",
    "parse_degrees",
    "parse_number",
    "parse_point",
    "parse_time",
    "parse_yes_no",
    "plain",
]
