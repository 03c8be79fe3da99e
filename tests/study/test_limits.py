"""Each limit refuses. benchmarks/limits.py tries them at full size, against the clock and under a memory cap."""

import struct

import pytest

from framework.errors import InputError
from framework.study import DataFile, open_study, read_file
from framework.study.archives import zipped
from framework.study.limits import MAX_COMMUTERS, MAX_UPLOAD_BYTES
from framework.study.tables import read_table

TOML = b"[site]\nlat = 48.1\nlon = 11.5\n[files]\ncommuters = 's.csv'\n"


def declaring(size, members):
    """A zip whose directory gives `size` for its last member."""
    content = bytearray(zipped(members))
    struct.pack_into("<I", content, content.rindex(b"PK\x01\x02") + 24, size)
    return DataFile("big.zip", bytes(content))


def test_50000_commuters_are_read_and_one_more_is_refused(read):
    text = "id,lat,lon,mode,arrive,depart,days\n" + "".join(
        f"{at},48.15,11.55,car,8,17,Mon\n" for at in range(MAX_COMMUTERS)
    )
    assert read(text).people == 50_000
    with pytest.raises(InputError, match="more than 50,000 commuters"):
        read(text + "last,48.15,11.55,car,8,17,Mon\n")


def test_a_file_past_200_mb_is_refused(tmp_path):
    with (tmp_path / "big.csv").open("wb") as stream:
        stream.truncate(MAX_UPLOAD_BYTES + 1)
    with pytest.raises(InputError, match="limit for one file is 200 MB"):
        read_file(tmp_path / "big.csv")


@pytest.mark.parametrize("reader", [open_study, read_table])
def test_an_archive_past_1_gb_is_refused_from_its_directory(reader):
    with pytest.raises(InputError, match="limit is 1 GB"):
        reader(declaring(2**30 + 1, {"study.toml": TOML, "s.csv": b"x"}))


@pytest.mark.parametrize("reader", [open_study, read_table])
def test_an_archive_that_understates_its_size_is_refused(reader):
    with pytest.raises(InputError, match="damaged"):
        reader(declaring(10, {"study.toml": TOML, "s.csv": b"x" * 10**6}))


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (b"a,b\n" + b"1,2\n" * 11, {"max_rows": 10}, "more than 10 rows"),
        (b"a," * 20_000, {}, "16,384 columns"),
        (b"a,b\n" + b"1," * 2**21, {}, "row 2: the row is too long"),
    ],
    ids=["rows", "columns", "line"],
)
def test_a_table_too_long_or_too_wide_is_refused(content, options, message):
    with pytest.raises(InputError, match=message):
        read_table(DataFile("t.csv", content), **options)
