"""What runs inside a worker process. The solvers are imported only once `start` has prepared for them."""

import pickle
import signal
from collections.abc import Sequence
from typing import TYPE_CHECKING

from framework.garbage import collect_seldom
from framework.stopping import end_with_parent

if TYPE_CHECKING:
    from framework.explore.trials import Evaluator, Summary, Trial

_evaluator: "Evaluator"


def start(pickled_study: bytes, parent_id: int) -> None:
    """Take the study that this process's batches are about."""
    global _evaluator
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to answer.
    end_with_parent(parent_id)
    collect_seldom()
    from framework.explore.trials import Evaluator

    _evaluator = Evaluator(pickle.loads(pickled_study))


def run(batch: "Sequence[Trial]") -> "list[Summary]":
    """Evaluate a batch."""
    return _evaluator.run(batch)
