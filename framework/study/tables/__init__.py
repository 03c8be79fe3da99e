"""The one reader of tables: CSV, TSV, XLSX, XLS and ODS."""

from framework.study.tables.distinct import each_distinct
from framework.study.tables.reading import read_table
from framework.study.tables.table import Table
from framework.study.tables.text import decode

__all__ = ["Table", "decode", "each_distinct", "read_table"]
