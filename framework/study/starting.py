"""Beginning a study from a survey alone, and giving a study another survey."""

from functools import cache
from pathlib import PurePath

from framework.errors import InputError
from framework.memory import MEMORY, Memory
from framework.study.loading import load_study
from framework.study.settings import parse_settings
from framework.study.settings.data import SurveySettings
from framework.study.study import DataFile, Study
from framework.study.survey import LAYOUT_KEYS, layout_of


def new_study(survey: DataFile) -> Study:
    """A study with nothing but the survey and the defaults. Its site, at 0, 0, is still to be given."""
    name = " ".join(PurePath(survey.name).stem.replace("_", " ").split()) or "new study"
    content = {"name": name[0].upper() + name[1:], "site": {"lat": 0, "lon": 0}, "files": {"commuters": survey.name}}
    return Study(parse_settings(content), {"commuters": survey})


def with_survey(study: Study, survey: DataFile, memory: Memory = MEMORY) -> Study:
    """The study with another survey. Corrections to the old file's layout stay if they fit the new one."""
    study = study.with_file("commuters", survey)
    try:
        layout_of(study, memory)
    except InputError:
        return without_corrections(study)
    return study


def without_corrections(study: Study) -> Study:
    """The study with its survey's sheet, rows, encoding and columns left to be detected."""
    return study.with_settings({f"survey.{key}": getattr(SurveySettings(), key) for key in LAYOUT_KEYS})


def is_sample(study: Study) -> bool:
    """Whether the study's commuters are the bundled synthetic ones, whatever its settings."""
    return study.files["commuters"].digest == _sample_survey_digest()


@cache
def _sample_survey_digest() -> str:
    return load_study().files["commuters"].digest
