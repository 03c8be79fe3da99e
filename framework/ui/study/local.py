"""Whether the visitor is the person at this computer, and what follows if not."""

from urllib.parse import urlsplit

import streamlit as st
from starlette.formparsers import MultiPartParser

from framework.study.hosting import THIS_COMPUTER, is_hosted
from framework.study.limits import MAX_UPLOAD_BYTES


def is_local() -> bool:
    """False in hosted mode, and also where hosted mode was forgotten: on an open address, or behind a proxy."""
    headers = st.context.headers
    return (
        not is_hosted()
        and st.get_option("server.address") in THIS_COMPUTER
        and urlsplit(f"//{headers.get('Host', '')}").hostname in THIS_COMPUTER
        and not any(name.lower().startswith(("x-forwarded-", "forwarded", "x-real-ip")) for name in headers)
    )


def hold_uploads_in_memory() -> None:
    """Streamlit's web server would pass every upload over 1 MB through a temporary file."""
    MultiPartParser.spool_max_size = 2 * MAX_UPLOAD_BYTES
