"""The study that a panel shows and corrects: the open one, or a draft that is not open yet."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import streamlit as st

from framework.errors import InputError
from framework.study import Study
from framework.ui import state


@dataclass(frozen=True)
class Subject:
    """How to get the study, and how to put a changed one in its place."""

    name: str
    get: Callable[[], Study]
    put: Callable[[Study], None]

    def change(self, changes: Mapping[str, Any]) -> None:
        """Set values by dotted key, or tell the user why not."""
        try:
            self.put(self.get().with_settings(changes))
        except InputError as error:
            state.refuse(str(error))

    def bind(self, name: str, shown: object, changes: Callable[[Any], Mapping[str, Any]]) -> dict[str, Any]:
        """Arguments that make a widget show `shown`, and turn what the user enters into `changes`."""
        key = f"{self.name}:{name}"
        st.session_state[key] = shown
        return {"key": key, "on_change": lambda: self.change(changes(st.session_state[key]))}

    def bind_setting(self, key: str, shown: object, /, **more: Any) -> dict[str, Any]:
        """As `bind`, for a widget that holds one setting. `more` are settings that change with it."""
        return self.bind(key, shown, lambda value: {**more, key: value})


OPEN = Subject("study", state.study, state.replace_study)
