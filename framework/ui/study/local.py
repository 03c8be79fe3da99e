"""Whether the visitor is the person at this computer."""

from urllib.parse import urlsplit

import streamlit as st

from framework.study.hosting import THIS_COMPUTER, is_hosted


def is_local() -> bool:
    """False in hosted mode, and also where hosted mode was forgotten: on an open address, or behind a proxy."""
    headers = st.context.headers
    return (
        not is_hosted()
        and st.get_option("server.address") in THIS_COMPUTER
        and urlsplit(f"//{headers.get('Host', '')}").hostname in THIS_COMPUTER
        and not any(name.lower().startswith(("x-forwarded-", "forwarded", "x-real-ip")) for name in headers)
    )
