"""Loading, saving and reopening studies."""

import io
import os
import tomllib
import zipfile

import pytest

from framework.errors import InputError
from framework.study import DataFile, load_study, open_study, pack_study, save_study
from framework.study.archives import zipped
from framework.study.settings import FORMAT, catalogue

SURVEY = b"id,lat,lon,mode,arrive,depart\n1,48.15,11.55,car,08:00,17:00\n"
TOML = "[site]\nlat = 48.1\nlon = 11.5\n[files]\ncommuters = '{}'\n"


def upload(members):
    return open_study(DataFile("up.ridecase", zipped(members)))


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "study.toml").write_text(TOML.format("survey.csv"))
    (tmp_path / "survey.csv").write_bytes(SURVEY)
    return tmp_path


def test_files_are_beside_the_study_but_overrides_are_relative_to_the_current_folder(folder, monkeypatch):
    (folder / "here").mkdir()
    (folder / "here" / "survey.csv").write_bytes(b"other")
    monkeypatch.chdir(folder / "here")
    assert load_study("../study.toml").files["commuters"].content == SURVEY
    study = load_study("../study.toml", {"files.commuters": "survey.csv", "service.seats": 3})
    assert (study.files["commuters"].content, study.settings.service.seats) == (b"other", 3)


@pytest.mark.parametrize("named", ["net", "net/link.csv"])
def test_a_gmns_network_becomes_one_file(folder, named):
    (folder / "net").mkdir()
    for name in ("node.csv", "link.csv", "private.csv"):
        (folder / "net" / name).write_text(name)
    roads = load_study(folder, {"files.roads": folder / named}).files["roads"]
    assert zipfile.ZipFile(io.BytesIO(roads.content)).namelist() == ["node.csv", "link.csv"]
    toml = (TOML.format("s.csv") + f"roads = '{named}'").encode()
    packed = {"study.toml": toml, "s.csv": SURVEY, "net/node.csv": b"node.csv", "net/link.csv": b"link.csv"}
    assert upload(packed).files["roads"].digest == roads.digest


def test_a_saved_study_opens_as_the_same_study(study_of, tmp_path):
    changes = {
        "name": 'Ünï "campus"\n',
        "survey.modes": {"a.b": "car"},
        "fares.taxi.bands": [{"up_to_km": 5, "fare": 1 / 3}],
        "scenarios": [{"name": "Open", "settings": {"policy.max_fleet": None, "service.seats": 3}}],
    }
    study = study_of(SURVEY, changes).with_file("zones", DataFile("survey.csv", b"same name, other role"))
    save_study(study, tmp_path / "a.ridecase")
    assert load_study(tmp_path / "a.ridecase").digest == study.digest
    assert [path.name for path in tmp_path.iterdir()] == ["a.ridecase"]


def test_every_setting_is_written_out(study_of):
    written = tomllib.loads(zipfile.ZipFile(io.BytesIO(pack_study(study_of(SURVEY)))).read("study.toml").decode())
    for key in (key for key in catalogue() if not key.startswith("files.")):
        *sections, name = key.split(".")
        table = written
        for section in sections:
            table = table[section]
        assert name in table


def test_a_failed_save_leaves_the_earlier_file_whole(study_of, tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "a.ridecase").write_bytes(b"earlier")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match="No space left"):
        save_study(study_of(SURVEY), tmp_path / "a.ridecase")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"earlier"]


def test_an_uploaded_study_reads_nothing_outside_itself(folder, monkeypatch):
    monkeypatch.chdir(folder)
    for name in (folder / "survey.csv", f"../{folder.name}/survey.csv", "..\\survey.csv", "C:survey.csv"):
        with pytest.raises(InputError, match="outside the study"):
            upload({"study.toml": TOML.format(name).encode()})
    with pytest.raises(InputError, match="not packed in it"):
        upload({"study.toml": TOML.format("survey.csv").encode()})
    with pytest.raises(InputError, match="not a saved study"):
        open_study(DataFile("study.toml", TOML.format("survey.csv").encode()))


def test_a_folder_zipped_by_hand_opens():
    members = {"My study/campus.toml": TOML.format("s.csv").encode("utf-8-sig"), "My study/s.csv": SURVEY}
    assert upload(members).files["commuters"].content == SURVEY


def test_a_newer_format_is_refused_by_name():
    with pytest.raises(InputError, match=f"up.ridecase: this study has format {FORMAT + 1}"):
        upload({"study.toml": f"format = {FORMAT + 1}\nnovelty = 1".encode()})


def test_damage_anywhere_in_a_saved_study_is_refused_or_harmless(study_of):
    study = study_of(SURVEY)
    content = pack_study(study)
    for at in [*range(0, len(content), 97), *range(len(content) - 150, len(content))]:
        damaged = content[:at] + bytes([content[at] ^ 0xFF]) + content[at + 1 :]
        try:
            assert open_study(DataFile("a.ridecase", damaged)).digest == study.digest
        except InputError as error:
            assert "a.ridecase" in str(error)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TOML.format("gone.csv"), r"files\.commuters.*gone\.csv was not found"),
        (TOML.format(""), r"files\.commuters is empty"),
        ("name = campus", r"study\.toml is not a valid study file.*line 1"),
        (TOML.format("survey.csv") + "[survey]\nheadcont = 3", r"Did you mean survey\.headcount"),
        (TOML.format("survey.csv") + "[survey.modes]\nufo = 'fly'", "'fly' in modes is not a mode"),
    ],
)
def test_a_fault_in_a_study_file_is_named(folder, text, message):
    (folder / "study.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        load_study(folder / "study.toml")
