"""The errors Ridecase raises on purpose."""


class RidecaseError(Exception):
    """Base of every error whose message is written for the user."""


class InputError(RidecaseError, ValueError):
    """A file or a setting cannot be used. The message names the place and the cure."""


class PlanError(RidecaseError):
    """The checker rejected a plan: a fault in Ridecase, not in the user's data."""
