"""Set Ridecase up if need be, then open the app or run the tests. It needs only Python 3.11 or newer.

python3 scripts/run.py                  open the app
python3 scripts/run.py test [OPTIONS]   run the tests, with any of pytest's options
python3 scripts/run.py setup            only set up
python3 scripts/run.py COMMAND ...      any `ridecase` command, such as `run --json`
"""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LEAST_PYTHON = (3, 11)


def python_in(environment: Path) -> Path:
    """The interpreter of a virtual environment."""
    return environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def set_up(environment: Path, requirements: Path) -> None:
    """Make the environment match the requirements. A set-up that was cut short is done again."""
    python, record = python_in(environment), environment / f"installed-{requirements.name}"
    if python.exists() and record.exists() and record.read_bytes() == requirements.read_bytes():
        return
    print("Setting up Ridecase. This happens once, and takes a few minutes.", file=sys.stderr)
    if not python.exists() or not _succeeds(python, "-m", "pip", "--version"):
        _require(
            _succeeds(sys.executable, "-m", "venv", "--clear", environment),
            f"Could not make {environment}. On Debian or Ubuntu, install python3-venv and try again.",
        )
    _require(
        _succeeds(python, "-m", "pip", "install", "--disable-pip-version-check", "-r", requirements),
        "Could not install the packages; the reason is above. Check the connection and try again.",
    )
    record.write_bytes(requirements.read_bytes())


def _succeeds(*command: str | Path) -> bool:
    return subprocess.run(command, stdout=sys.stderr, check=False).returncode == 0


def _require(condition: bool, cure: str) -> None:
    if not condition:
        sys.exit(cure)


def main(arguments: list[str]) -> int:
    """Do what the arguments ask, and give the exit status."""
    found = sys.version.split()[0]
    _require(sys.version_info >= LEAST_PYTHON, f"Ridecase needs Python 3.11 or newer; this is {found}.")
    environment = ROOT / ".venv"
    set_up(environment, ROOT / "requirements.txt")
    python = str(python_in(environment))
    if arguments == ["setup"]:
        return 0
    if arguments[:1] == ["test"]:
        workers = ["--numprocesses=auto", "--maxprocesses=4"]
        return subprocess.call([python, "-m", "pytest", *workers, *arguments[1:]], cwd=ROOT)
    # The current folder stays the user's, so that the paths they give mean what they expect.
    paths = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    command = [python, "-P", "-m", "framework.cli", *arguments]
    os.environ["PYTHONPATH"] = paths
    if os.name != "nt":
        os.execv(python, command)  # Stopping this process then stops the app.
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
