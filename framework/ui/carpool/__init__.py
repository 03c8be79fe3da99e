"""The carpool's inputs and panels on pages 1 to 3."""

from framework.ui import state

KIND = "service.kind"
RESERVED_PARKING = ("carpool.reserved_parking", "carpool.reserved_saves_min", "carpool.reserved_space_cost")
INCREMENT = ("carpool.detour_rate", "carpool.free_detour_min")


def is_chosen() -> bool:
    """Whether the open study is of a carpool."""
    return state.settings().service.kind == "carpool"
