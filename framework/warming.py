"""Compile the kernels before anyone waits for them: `python -m framework.warming`.

Numba compiles a kernel for the types of a real call, so each stage simply uses the product on the bundled samples.
"""

import hashlib
import os
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import get_args

from framework.errors import RidecaseError
from framework.outputs import write_whole
from framework.progress import Progress
from framework.stopping import end_with_parent

_PACKAGE = Path(__file__).resolve().parent
_FIRST_STAGES = ("rides", "roads")
"""What every first answer needs. They share no kernel, so they compile side by side."""
_FEW_COMMUTERS = {"demand.feedback": False, "demand.participation": 0.1}
_POLL_S = 0.2
_first_runs: list[subprocess.Popen[bytes]] = []


def compile_kernels() -> bool:
    """Compile whatever is not yet, and say whether that succeeded. If not, it is compiled at first use."""
    return not _is_due() or _finish([_start(stage) for stage in _FIRST_STAGES])


def compile_in_background() -> None:
    """Begin `compile_kernels` in other processes, which end when this one does."""
    if _is_due():
        _first_runs[:] = [_start(stage) for stage in _FIRST_STAGES]
        threading.Thread(target=_finish, args=(_first_runs,), name="ridecase-warming", daemon=True).start()


def wait_for_first_kernels(progress: Progress) -> None:
    """Wait for those that are being compiled in the background, and do not compile them a second time."""
    for done, run in enumerate(_first_runs, 1):
        while run.poll() is None:
            progress(done / (len(_first_runs) + 1), "Preparing the solvers for this computer. This happens once")
            with suppress(subprocess.TimeoutExpired):
                run.wait(_POLL_S)


def _start(stage: str) -> subprocess.Popen[bytes]:
    paths = os.pathsep.join(filter(None, [str(_PACKAGE.parent), os.environ.get("PYTHONPATH")]))
    command = [sys.executable, "-P", "-m", "framework.warming", stage, str(os.getpid())]
    # A group of its own, so that Ctrl+C is the parent's to answer.
    return subprocess.Popen(command, env=os.environ | {"PYTHONPATH": paths}, stdin=subprocess.DEVNULL, process_group=0)


def _finish(first_runs: list[subprocess.Popen[bytes]]) -> bool:
    statuses = [run.wait() for run in first_runs]
    if any(statuses) or _start("rest").wait():
        return False
    if record := _record():
        with suppress(RidecaseError):
            write_whole({record: _fingerprint()})
    return True


def _is_due() -> bool:
    """False also where nothing can be kept, since compiling ahead would then be wasted."""
    record = _record()
    try:
        return record is not None and record.read_bytes() != _fingerprint()
    except OSError:
        return True


def _record() -> Path | None:
    from framework.kernels import cache_folder

    folder = cache_folder()
    return folder and folder / f"compiled.{sys.implementation.cache_tag}"


def _fingerprint() -> bytes:
    """Changes with Numba's version and with the package's code."""
    from numba import __version__

    found = hashlib.sha256(__version__.encode())
    for path in sorted(_PACKAGE.rglob("*.py")):
        found.update(path.read_bytes())
    return found.digest()


def _rides() -> None:
    from framework.service.matching import warm_up

    warm_up()


def _roads() -> None:
    from framework.roads import homes_of, travel_of
    from framework.study import load_study

    sample = load_study()
    places = homes_of(sample).table["place"].to_numpy()[:3]
    travel = travel_of(sample)
    travel.minutes(places, places)
    travel.paths(places, places[::-1])
    travel.expect_many(places)
    travel.minutes(places, places)


def _rest() -> None:
    """Every kind of service on every sample, and the analyses that have kernels of their own."""
    from framework.explore.hov import lane_effect, with_regrouping
    from framework.explore.traffic.site import traffic_of
    from framework.feasibility.options import option_shown
    from framework.pipeline import Evaluation, evaluate
    from framework.roads.transit import scan
    from framework.service.matching import warm_up
    from framework.study import Study, load_study
    from framework.study.bundled import bundle_root
    from framework.study.settings import catalogue

    def evaluate_shown(study: Study) -> Evaluation:
        return evaluate(study, options=[option_shown(study.settings)])

    if hasattr(os, "nice"):
        os.nice(10)  # By now someone may be using the app.
    for path in sorted((bundle_root() / "data").glob("*/study.toml")):
        sample = load_study(path, _FEW_COMMUTERS)
        for kind in get_args(catalogue()["service.kind"].field.annotation):
            with suppress(RidecaseError):  # Not every sample allows every kind.
                evaluate_shown(sample.with_settings({"service.kind": kind}))
    evaluation = evaluate_shown(load_study(None, _FEW_COMMUTERS))
    traffic_of(evaluation)
    with_regrouping(lane_effect(evaluation), evaluation)
    warm_up(proofs=True)
    scan.warm_up()


_STAGES: dict[str, Callable[[], None]] = {"rides": _rides, "roads": _roads, "rest": _rest}

if __name__ == "__main__":
    if sys.argv[1:]:
        end_with_parent(int(sys.argv[2]))
        _STAGES[sys.argv[1]]()
    else:
        sys.exit(not compile_kernels())
