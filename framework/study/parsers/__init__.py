"""Parsers for one cell's text. Each gives None for text that it cannot read with certainty."""

from framework.study.parsers.numbers import decimal_mark, parse_number
from framework.study.parsers.words import plain

__all__ = ["decimal_mark", "parse_number", "plain"]
