"""The copy of the last study that the app keeps on the user's own computer.

The sample has a place of its own, so that trying something on it never overwrites the user's study.
"""

from dataclasses import dataclass
from pathlib import Path

from platformdirs import user_data_path

from framework.errors import InputError
from framework.study.hosting import is_hosted
from framework.study.saving import save_study
from framework.study.starting import is_sample
from framework.study.study import Study

_OWN, _SAMPLE = "last-study.ridecase", "last-sample.ridecase"


@dataclass(frozen=True)
class Kept:
    """A study that can be reopened."""

    path: Path
    name: str
    is_sample: bool


def kept_folder() -> Path:
    """The folder that the system sets aside for Ridecase's data."""
    return user_data_path("ridecase", appauthor=False)


def kept_path(study: Study) -> Path:
    """Where `keep` puts this study."""
    return kept_folder() / (_SAMPLE if is_sample(study) else _OWN)


def keep(study: Study) -> None:
    """Save the study as the last one, with its name beside it. In hosted mode, do nothing."""
    if is_hosted():
        return
    path = kept_path(study)
    try:
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        save_study(study, path)
        path.with_suffix(".name").write_text(study.settings.name, encoding="utf-8")
    except OSError as error:
        raise InputError(f"{path.parent} cannot be written: {error.strerror}.") from None


def kept_studies() -> list[Kept]:
    """What can be offered back, the user's own study first. In hosted mode, nothing."""
    found = []
    for path in () if is_hosted() else (kept_folder() / _OWN, kept_folder() / _SAMPLE):
        try:
            name = path.with_suffix(".name").read_text(encoding="utf-8", errors="replace")
        except OSError:
            continue
        if path.is_file():
            found.append(Kept(path, name, path.name == _SAMPLE))
    return found


def forget() -> None:
    """Delete the kept studies."""
    for kept in kept_studies():
        kept.path.unlink(missing_ok=True)
        kept.path.with_suffix(".name").unlink(missing_ok=True)
