"""New studies, the template and the questions, and the copy kept on this computer."""

import pytest

from framework.study import DataFile, load_study, recent
from framework.study.hosting import HOSTED_VARIABLE
from framework.study.settings import differences
from framework.study.starting import is_sample, new_study, with_survey
from framework.study.survey import layout_of, survey_of
from framework.study.template import QUESTIONS, TEMPLATE


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.delenv(HOSTED_VARIABLE, raising=False)
    monkeypatch.setattr(recent, "kept_folder", lambda: tmp_path / "ridecase")
    return tmp_path


def test_a_new_study_holds_the_survey_and_nothing_else():
    study = new_study(DataFile("staff_survey.csv", TEMPLATE.encode()))
    assert differences(study.settings).keys() == {"name", "site.lat", "site.lon", "files.commuters"}
    assert (study.settings.name, list(study.files), is_sample(study)) == ("Staff survey", ["commuters"], False)
    survey = survey_of(study, site_known=False)
    assert (survey.people, len(survey.commuters)) == (3, 12)


def test_every_suggested_question_is_detected_as_a_header(study_of):
    answers = {"point": "48.1, 11.6", "mode": "Cycle", "arrive": "8:00", "depart": "17:00", "days": "Monday"}
    rows = [[each.wording for each in QUESTIONS], [answers.get(each.column, "a") for each in QUESTIONS]]
    layout = layout_of(study_of("\n".join(map("\t".join, rows))))
    assert (layout.columns, layout.doubts) == ({each.column: each.wording for each in QUESTIONS}, ())


def test_corrections_outlive_the_survey_only_if_they_fit_the_next(study_of):
    study = study_of("how,x\n1,2\n", {"survey.columns.mode": "how", "survey.modes": {"1": "car"}})
    assert with_survey(study, DataFile("b.csv", b"how,y\n1,2\n")).settings.survey == study.settings.survey
    other = with_survey(study, DataFile("b.csv", b"mode,y\n1,2\n")).settings.survey
    assert (other.columns, other.modes) == ({}, {"1": "car"})


def test_changing_the_sample_does_not_overwrite_the_users_last_study(home, study_of):
    own = study_of(TEMPLATE, {"name": "Ours"})
    recent.keep(own)
    recent.keep(load_study().with_settings({"service.seats": 3}))
    first, second = recent.kept_studies()
    assert (first.name, load_study(first.path).digest, second.is_sample) == ("Ours", own.digest, True)
    recent.forget()
    assert list((home / "ridecase").iterdir()) == []


def test_hosted_mode_neither_keeps_nor_offers(home, study_of, monkeypatch):
    recent.keep(study_of(TEMPLATE, {"name": "Before"}))
    monkeypatch.setenv(HOSTED_VARIABLE, "1")
    recent.keep(study_of(TEMPLATE, {"name": "A visitor's"}))
    assert recent.kept_studies() == []
    monkeypatch.delenv(HOSTED_VARIABLE)
    assert [kept.name for kept in recent.kept_studies()] == ["Before"]
