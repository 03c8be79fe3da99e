"""A study small enough to evaluate hundreds of times, and a runner that starts from nothing."""

from framework.explore.finished import Finished
from framework.explore.runner import Runner
from framework.memory import Memory
from framework.pipeline import evaluate
from tests.studies import crowd, study_of

PEOPLE = crowd(40, seed=3, arrive=["08:00", "08:00", "11:00"], depart=["17:00"])
CHEAP = {"costs.booking_system": 2000, "costs.administration": 1000, "costs.lease": 1500, "costs.minivan_lease": 1900}
SHARED_MEMORY, SHARED_RESULTS = Memory(), Finished()


def small_study(changes=None):
    return study_of(PEOPLE, {"demand.feedback": False, **CHEAP, **(changes or {})})


def fresh(study, **options):
    """A runner that remembers nothing of other tests."""
    return Runner(study, finished=Finished(), memory=Memory(), **options)


def warm(study):
    """A runner that reuses other tests' work."""
    return Runner(study, finished=SHARED_RESULTS, memory=SHARED_MEMORY)


def single_run(study, changes, options=None):
    """The outcomes by option, straight from the pipeline."""
    return evaluate(study.with_settings(changes), options=options, memory=SHARED_MEMORY).feasibility.outcomes


class Stop(Exception):
    pass


def stop_at(share_done):
    """A progress callback that cancels once this share is done."""

    def progress(share, message):
        if share >= share_done:
            raise Stop

    return progress
