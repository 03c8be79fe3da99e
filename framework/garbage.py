"""Less collecting of garbage, for a process that is ours and ends with its work."""

import gc

_OBJECTS_BETWEEN_COLLECTIONS = 50_000


def collect_seldom() -> None:
    """Imports and plans make many objects and hardly any cycles. Searching them all takes a fifth of start-up."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
