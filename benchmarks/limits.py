"""Each input limit, tried just past it through the command line, in a process whose memory is capped.

Also times the reading of a survey at the limit. Linux only, for the cap and the memory readings.
"""

import gzip
import io
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import numpy as np
import xlsxwriter

from benchmarks.common import print_table, timed, verdict
from framework.memory import Memory
from framework.study import load_study
from framework.study.limits import (
    MAX_COMMUTERS,
    MAX_ROAD_LINKS,
    MAX_UNPACKED_BYTES,
    MAX_UPLOAD_BYTES,
)
from framework.study.survey import survey_of

CAP_GB = 1.5
REFUSAL_S = 10
READING_S = 2
STUDY = "[site]\nlat = 48.1\nlon = 11.5\n[files]\ncommuters = 'small.csv'\n"
HEADER = "id,lat,lon,mode,arrive,depart\n"
MEGABYTE = b" " * 2**20

Case = Callable[[Path], list[str]]
"""Writes its files in a folder and gives the command's arguments."""


def plain_survey(people: int, mode: str = "car") -> str:
    """Synthetic commuters who all travel at the same times."""
    homes = np.random.default_rng(1).uniform([48.12, 11.52], [48.16, 11.58], (people, 2))
    return HEADER + "".join(f"{at},{lat:.5f},{lon:.5f},{mode},08:00,17:00\n" for at, (lat, lon) in enumerate(homes))


def form_rows(people: int) -> list[list[str]]:
    """A synthetic web-form export."""
    random = np.random.default_rng(1)
    columns = [
        [f"s{at:06}" for at in range(people)],
        [f"{lat:.5f}, {lon:.5f}" for lat, lon in random.normal([48.1, 11.5], 0.05, (people, 2))],
        random.choice(["Drive alone", "Bus", "Dropped off", "Cycle"], people).tolist(),
        [f"{hour}:{minute:02}:00 AM" for hour, minute in random.integers([6, 0], [11, 60], (people, 2))],
        [f"{hour}:{minute:02}:00 PM" for hour, minute in random.integers([1, 0], [9, 60], (people, 2))],
        random.choice(["Mon-Fri", "MWF", "Tuesday, Thursday"], people).tolist(),
    ]
    header = ["Staff ID", "Where do you live?", "How do you travel?", "Arrival", "Departure", "Which days?"]
    return [header, *map(list, zip(*columns, strict=True))]


def workbook(rows: list[list[str]], stray: str = "") -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)
        if stray:
            sheet.write(stray, "x")
    return content.getvalue()


def with_file(role: str, name: str, pieces: Callable[[], Iterable[bytes]], command: str = "check") -> Case:
    def case(folder: Path) -> list[str]:
        with gzip.open(folder / name, "wb", 1) if name.endswith(".gz") else (folder / name).open("wb") as stream:
            stream.writelines(pieces())
        return [command, str(folder / "study.toml"), "--set", f"files.{role}={folder / name}"]

    return case


def bomb(member: str) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("study.toml", STUDY)
        with archive.open(member, "w") as stream:
            stream.writelines([MEGABYTE] * (MAX_UNPACKED_BYTES // 2**20 + 1))
    return content.getvalue()


def packed_study(folder: Path) -> list[str]:
    (folder / "bomb.ridecase").write_bytes(bomb("small.csv"))
    return ["check", str(folder / "bomb.ridecase")]


def many_links(folder: Path) -> list[str]:
    (folder / "node.csv").write_text("node_id,x_coord,y_coord\n1,11.5,48.1\n2,11.6,48.1\n")
    (folder / "link.csv").write_text("from_node_id,to_node_id,directed\n" + "1,2,1\n" * (MAX_ROAD_LINKS + 1))
    return ["check", str(folder / "study.toml"), "--set", f"files.roads={folder / 'link.csv'}"]


CASES: dict[str, tuple[Case, str]] = {
    "50,001 commuters": (with_file("commuters", "a.csv", lambda: [plain_survey(MAX_COMMUTERS + 1).encode()]), "50,000"),
    "7 million commuters, 190 MB": (
        with_file("commuters", "a.csv", lambda: [HEADER.encode(), *[b"1,48.1,11.6,car,08:00,17:00\n" * 10**6] * 7]),
        "50,000",
    ),
    "Headcount of 50,001": (
        lambda folder: ["check", str(folder / "study.toml"), "--set", f"survey.headcount={MAX_COMMUTERS + 1}"],
        "50,000",
    ),
    "2,000,001 road links": (many_links, "2,000,000"),
    "File of 201 MB": (with_file("commuters", "a.csv", lambda: [MEGABYTE] * (MAX_UPLOAD_BYTES // 2**20 + 1)), "200 MB"),
    "Saved study that unpacks past 1 GB": (packed_study, "1 GB"),
    "Workbook that unpacks past 1 GB": (with_file("commuters", "a.xlsx", lambda: [bomb("xl/workbook.xml")]), "1 GB"),
    "Roads that unpack past 1 GB": (with_file("roads", "a.osm.gz", lambda: [b"<osm>", *[MEGABYTE] * 1025]), "1 GB"),
    "Workbook with a cell at XFD1048576": (
        with_file("commuters", "a.xlsx", lambda: [workbook(form_rows(2), "XFD1048576")]),
        "stray cells",
    ),
    "One line of 190 MB": (with_file("commuters", "a.csv", lambda: [b"," * 2**20] * 190), "too long"),
}

# The cap is set in the child, and its own peak read there: a forked child inherits its parent's.
CAPPED = f"""
import atexit, re, resource, sys
import os
os.environ["ARROW_DEFAULT_MEMORY_POOL"] = "system"  # Its own reserves a gigabyte unused, which the cap would count.
resource.setrlimit(resource.RLIMIT_DATA, ({int(CAP_GB * 2**30)},) * 2)
atexit.register(lambda: print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]))
from framework.cli import main
main(sys.argv[1:])
"""


def refusals(folder: Path) -> Iterator[list[object]]:
    for name, (case, expected) in CASES.items():
        command = [sys.executable, "-c", CAPPED, *case(folder)]
        started = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
        seconds = time.perf_counter() - started
        refused = done.returncode == 2 and expected in done.stderr and "Traceback" not in done.stderr
        peak = done.stdout.split()[-1:]
        megabytes = f"{int(peak[0]) / 1024:.0f}" if peak and peak[0].isdecimal() else "?"
        outcome = "refused" if refused else f"exit {done.returncode}: {done.stderr.strip()[-200:]!r}"
        yield [name, outcome, f"{seconds:.1f}", megabytes, verdict(refused and seconds <= REFUSAL_S)]


def readings(folder: Path) -> Iterator[list[object]]:
    rows = form_rows(MAX_COMMUTERS)
    files = {
        "clean.csv": plain_survey(MAX_COMMUTERS).encode(),
        "web_form.tsv": "\n".join(map("\t".join, rows)).encode("utf-16"),
        "web_form.xlsx": workbook(rows),
    }
    for name, content in files.items():
        (folder / name).write_bytes(content)
        study = load_study(folder / "study.toml", {"files.commuters": folder / name})
        survey, seconds = timed(lambda study=study: survey_of(study, Memory()))  # type: ignore[misc]
        yield [name, f"{survey.people:,}", f"{seconds:.2f}", verdict(seconds <= READING_S)]


def main() -> None:
    if sys.platform != "linux":
        print("Skipped: the memory cap needs Linux.")
        return
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "study.toml").write_text(STUDY)
        (folder / "small.csv").write_text(plain_survey(3))
        print_table(
            "Reading a survey at the limit", ["File", "People", "Seconds", f"≤ {READING_S} s"], readings(folder)
        )
        header = ["Input", "Outcome", "Seconds, with start-up", "Peak MB", f"Refused in {REFUSAL_S} s"]
        print_table(f"Past the limits, with memory capped at {CAP_GB} GB", header, refusals(folder))


if __name__ == "__main__":
    main()
