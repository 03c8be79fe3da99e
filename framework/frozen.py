"""Frozen values and digests of their full content."""

import dataclasses
import hashlib
import weakref
from collections.abc import Mapping
from functools import cache, cached_property
from typing import Any

import numpy as np
import pandas as pd
from pydantic import BaseModel

from framework.notices import Notice

_PLAIN, _SEQUENCES = (str, int, float, type(None)), (tuple, list)
_WIDE_COLUMNS, _SHORT_ROWS = 40, 6000


class Frozen:
    """Base for frozen dataclasses that hold tables or arrays (declare them with `eq=False`).

    The content is hashed once. Tables are handed out as copy-on-write views and arrays are read-only, so
    a caller who edits a result cannot change what the pipeline remembers.
    """

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False
            elif isinstance(value, pd.DataFrame) and value.shape[1] > _WIDE_COLUMNS and len(value) < _SHORT_ROWS:
                # A view costs time for every column that was added by itself. A copy joins them into a few blocks.
                vars(self)[name] = value.copy()

    def __getattribute__(self, name: str) -> Any:
        value = object.__getattribute__(self, name)
        return value.copy(deep=False) if isinstance(value, pd.DataFrame) else value

    @cached_property
    def digest(self) -> str:
        """A digest of every field that takes part in comparison."""
        fields = _compared_fields(self)
        hashed = [_HashedTable.of(value) if isinstance(value, pd.DataFrame) else value for value in fields]
        weakref.finalize(self, hashed.clear).atexit = False  # The columns' digests are kept for as long as this value.
        return digest(type(self).__qualname__, hashed)


@dataclasses.dataclass(frozen=True, eq=False)
class _HashedColumn:
    """A long column's digest. A stage passes most columns on untouched, and they need not be hashed again.

    Holding the column keeps its memory from being reused, and makes pandas copy it before any edit. So for as long as
    this object lives, a column at the same address has the same content.
    """

    column: pd.Series
    digest: str

    @classmethod
    def of(cls, column: pd.Series) -> "_HashedColumn":
        if not isinstance(column.dtype, np.dtype) or column.dtype == object:
            return cls(column, digest(_content(column)))
        values = column.to_numpy()
        address = (values.ctypes.data, values.shape, values.strides, values.dtype)
        if (known := _HASHED_COLUMNS.get(address)) is None:
            known = _HASHED_COLUMNS[address] = cls(column, digest(values))
        return known


_HASHED_COLUMNS: "weakref.WeakValueDictionary[object, _HashedColumn]" = weakref.WeakValueDictionary()


@dataclasses.dataclass(frozen=True, eq=False)
class _HashedTable:
    """A frozen value's table, as its digest."""

    columns: tuple[_HashedColumn, ...]
    digest: str

    @classmethod
    def of(cls, table: pd.DataFrame) -> "_HashedTable":
        if len(table) < _SHORT_ROWS:
            return cls((), digest(table))
        columns = tuple(_HashedColumn.of(column) for _, column in table.items())
        return cls(columns, digest(list(map(str, table.columns)), [each.digest for each in columns], table.index))


def digest(*values: object) -> str:
    """Hash every byte of `values`. Equal content gives an equal digest in any process."""
    hasher = hashlib.sha256()
    _feed(hasher, values)
    return hasher.hexdigest()


def _compared_fields(value: Any) -> list[object]:
    kind: type = type(value)
    return [getattr(value, name) for name in _compared_names(kind)]


@cache
def _compared_names(kind: type) -> tuple[str, ...]:
    return tuple(field.name for field in dataclasses.fields(kind) if field.compare)


@cache
def _opening(dtype: np.dtype, dimensions: int) -> bytes:
    """How the pair of an array's type and shape begins, as `_feed` would give it."""
    return f"list2;{str(dtype)!r};list{dimensions};".encode()


def _content(column: pd.Series) -> object:
    """A column's values. Text is read where Arrow holds it, since making a Python string of each cell is slow."""
    if isinstance(column.dtype, np.dtype):
        return column.to_numpy()
    values = column.array
    if not isinstance(values, pd.arrays.ArrowStringArray) or not len(values):
        return column.to_numpy()
    chunks = values.__arrow_array__()
    text = chunks.chunk(0) if chunks.num_chunks == 1 else chunks.combine_chunks()
    if str(text.type) != "large_string":
        text = text.cast("large_string")
    missing = values.isna() if text.null_count else None
    if missing is not None:
        text = text.fill_null("")
    _, offsets, letters = text.buffers()
    ends = np.frombuffer(offsets, np.int64, len(text) + 1, 8 * text.offset)
    return ends - ends[0], bytes(letters[ends[0] : ends[-1]]) if letters else b"", missing


def _feed(hasher: Any, value: object) -> None:
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, Notice):
        _feed(hasher, value.to_data())
    elif isinstance(value, _PLAIN):
        hasher.update(f"{value!r};".encode(errors="backslashreplace"))
    elif isinstance(value, bytes):
        hasher.update(b"bytes%d;" % len(value))
        hasher.update(value)
    elif isinstance(value, _SEQUENCES):
        hasher.update(b"list%d;" % len(value))
        for item in value:
            _feed(hasher, item)
    elif isinstance(value, np.ndarray):
        hasher.update(_opening(value.dtype, value.ndim) + b"%d;" * value.ndim % value.shape)
        if value.dtype == object:
            _feed(hasher, repr(value.tolist()))
        else:
            hasher.update(np.ascontiguousarray(value).reshape(-1).view(np.uint8))
    elif isinstance(value, pd.DataFrame):
        _feed(hasher, [(str(name), _content(column)) for name, column in value.items()])
        _feed(hasher, value.index)
    elif isinstance(value, pd.Index):
        # A plain count from zero is the usual index, however it is stored, and needs no hashing.
        _feed(hasher, len(value) if value.equals(pd.RangeIndex(len(value))) else value.to_numpy())
    elif isinstance(value, BaseModel):
        _feed(hasher, (type(value).__qualname__, value.model_dump_json()))
    elif isinstance(own := getattr(value, "digest", None), str):
        _feed(hasher, ("digest", own))
    elif isinstance(value, Mapping):
        _feed(hasher, ("map", sorted(value.items(), key=lambda item: repr(item[0]))))
    elif dataclasses.is_dataclass(value):
        _feed(hasher, (type(value).__qualname__, _compared_fields(value)))
    else:
        raise TypeError(f"cannot digest a {type(value).__name__}")
