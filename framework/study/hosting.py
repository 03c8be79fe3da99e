"""Hosted mode: the app serves other people, so it keeps nothing on disk and trusts no visitor's address."""

import os

HOSTED_VARIABLE = "RIDECASE_HOSTED"
THIS_COMPUTER = ("127.0.0.1", "localhost", "::1")


def is_hosted() -> bool:
    """Whether whoever started the server asked for hosted mode."""
    return os.environ.get(HOSTED_VARIABLE, "").strip().lower() not in ("", "0", "false", "no", "off")
