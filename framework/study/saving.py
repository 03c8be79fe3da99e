"""Save a study as one .ridecase file: a zip of study.toml and the data files."""

import os
import re
import tempfile
from pathlib import Path

from framework.errors import InputError
from framework.study.archives import zipped
from framework.study.limits import check_file_size
from framework.study.settings import changed
from framework.study.study import Study
from framework.study.study_file import study_file_text


def pack_study(study: Study) -> bytes:
    """The bytes of the .ridecase file. Each data file sits in a folder named for its role."""
    names = {role: f"{role}/{safe_name(file.name)}" for role, file in study.files.items()}
    settings = changed(study.settings, {f"files.{role}": name for role, name in names.items()})
    members = {names[role]: study.files[role].content for role in sorted(names)}
    content = zipped({"study.toml": study_file_text(settings).encode(), **members})
    check_file_size("The saved study", len(content))
    return content


def save_study(study: Study, path: str | Path) -> None:
    """Write the study to `path`, readable by its owner alone. A failure leaves an earlier file whole."""
    path, content = Path(path), pack_study(study)
    try:
        # A folder beside the target, so that the rename stays on one disk and is atomic.
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".saving-") as folder:
            draft = Path(folder) / "draft"
            draft.touch(mode=0o600)
            with draft.open("wb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(path)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}. Choose another place.") from None


def safe_name(name: str) -> str:
    """`name` without the characters that a file name cannot hold on some system."""
    return re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", name).strip(". ") or "study"
