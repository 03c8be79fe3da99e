"""A bounded memory of results, keyed by the full content of the inputs that gave them."""

import dataclasses
import os
import threading
from collections import Counter, OrderedDict
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from framework.errors import InputError
from framework.frozen import Frozen, digest

Result = TypeVar("Result")

LIMIT_VARIABLE = "RIDECASE_MEMORY_MB"
_DEFAULT_LIMIT_BYTES = 600 * 2**20
_TEXT_CELL_BYTES = 24
_PARTS_SHARE = 0.05


class Memory:
    """Remembers pure calls, and forgets the least recently used once past `limit_bytes`.

    A key is the content of the inputs, so sessions can share one memory without seeing each other's data:
    only a caller who already holds the inputs can reach the result.

    With `by_origin` a result is known by its call, which spares hashing it. Equal results of different calls are then
    not seen to be equal, so that suits a long run in which few are.
    """

    def __init__(self, limit_bytes: int = _DEFAULT_LIMIT_BYTES, *, by_origin: bool = False) -> None:
        self.limit_bytes = limit_bytes
        self._by_origin = by_origin
        self.computed: Counter[str] = Counter()
        """How many times each function really ran, by name."""
        self._results: OrderedDict[str, tuple[Any, int]] = OrderedDict()
        self._held_bytes = 0
        self._lock = threading.Lock()

    def call(self, function: Callable[..., Result], /, *inputs: object, **aids: object) -> Result:
        """Give `function(*inputs, **aids)`. Aids, such as a progress callback, must not change the result."""
        key = digest(function.__module__, function.__qualname__, inputs)
        with self._lock:
            if key in self._results:
                self._results.move_to_end(key)
                return self._results[key][0]
        result = function(*inputs, **aids)
        size = size_bytes(result)
        if self._by_origin:
            _name_after(key, result)
        with self._lock:
            self.computed[function.__name__] += 1
            if key not in self._results:
                self._results[key] = (result, size)
                self._held_bytes += size
            while self._held_bytes > self.limit_bytes and len(self._results) > 1:
                self._held_bytes -= self._results.popitem(last=False)[1][1]
        return result

    @cached_property
    def parts(self) -> "Memory":
        """A small memory beside this one, for the many pieces of a stage that another call of it may need too."""
        return Memory(int(_PARTS_SHARE * self.limit_bytes))

    def clear(self) -> None:
        """Forget everything."""
        with self._lock:
            self._results.clear()
            self._held_bytes = 0
            vars(self).pop("parts", None)


def _name_after(origin: str, value: object) -> None:
    """Give a frozen value, and those within it, a digest that says where it came from, unless it has one."""
    if isinstance(value, Frozen) and "digest" not in vars(value):
        for name, part in vars(value).items():
            _name_after(f"{origin}.{name}", part)
        vars(value)["digest"] = origin


def size_bytes(value: object) -> int:
    """Estimate what keeping `value` costs. An object may state its own size as `nbytes`."""
    if isinstance(value, pd.DataFrame):
        per_row = sum(kind.itemsize if isinstance(kind, np.dtype) else _TEXT_CELL_BYTES for kind in value.dtypes)
        return 2000 + len(value) * per_row
    if isinstance(value, bytes | str):
        return 64 + len(value)
    if hasattr(value, "nbytes"):
        return 128 + int(value.nbytes)
    if isinstance(value, Mapping):
        return 64 + sum(map(size_bytes, value.values()))
    if isinstance(value, tuple | list):
        return 64 + sum(map(size_bytes, value))
    if dataclasses.is_dataclass(value):
        return 64 + sum(size_bytes(getattr(value, field.name)) for field in dataclasses.fields(value))
    return 32


def _limit_bytes() -> int:
    asked_mb = os.environ.get(LIMIT_VARIABLE, "").strip()
    if asked_mb and not asked_mb.isdecimal():
        raise InputError(f"{LIMIT_VARIABLE} is {asked_mb!r}. Give a whole number of megabytes, as in 600.")
    return int(asked_mb) * 2**20 if asked_mb else _DEFAULT_LIMIT_BYTES


MEMORY = Memory(_limit_bytes())
"""The memory used where the caller brings none."""
