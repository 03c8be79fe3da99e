"""Each setting described, read and validated by its dotted key."""

import difflib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from pydantic import ValidationError
from pydantic.fields import FieldInfo

from framework.errors import InputError
from framework.study.settings.base import Section
from framework.study.settings.whole import FORMAT, Settings

_SAME_BUT_FOR_A_SLIP = 0.9


@dataclass(frozen=True)
class SettingInfo:
    """What a page, a report or the docs need to show one setting."""

    key: str
    label: str
    help: str
    unit: str
    source: str
    """Where the default was published; empty if it is Ridecase's assumption."""
    path: tuple[str, ...]
    """The names in words of the sections that hold it, outermost first."""
    default: Any
    """None also where the setting is required."""
    choices: Mapping[Any, str]
    field: FieldInfo
    """For its type (`annotation`) and limits (`metadata`)."""


@cache
def catalogue() -> dict[str, SettingInfo]:
    """Every setting by dotted key, in the order of the study file."""
    return {info.key: info for info in _describe(Settings, None, "", ())}


def _describe(
    kind: type[Section], defaults: Section | None, prefix: str, path: tuple[str, ...]
) -> Iterator[SettingInfo]:
    for name, field in kind.model_fields.items():
        if field.exclude:
            continue
        own_default = None if field.is_required() else field.default
        default = own_default if defaults is None else getattr(defaults, name)
        if isinstance(field.annotation, type) and issubclass(field.annotation, Section):
            yield from _describe(field.annotation, default, f"{prefix}{name}.", (*path, field.title or name))
            continue
        extra: Any = field.json_schema_extra
        yield SettingInfo(
            prefix + name,
            field.title or name,
            field.description or "",
            extra["unit"],
            extra["source"],
            path,
            default,
            extra["choices"],
            field,
        )


def value_of(settings: Settings, key: str) -> Any:
    """The value at a dotted key."""
    value: Any = settings
    for name in key.split("."):
        fields = vars(value) if isinstance(value, Section) else value
        if not isinstance(fields, dict) or name not in fields:
            raise InputError(_unknown(key))
        value = fields[name]
    return value


def plain_value(settings: Settings, key: str) -> Any:
    """A setting's value as a study file holds it: tables and lists in place of sections."""
    value = settings.model_dump(mode="json", include={key.partition(".")[0]})
    for name in key.split("."):
        value = value[name]
    return value


def differences(settings: Settings, other: Settings | None = None) -> dict[str, Any]:
    """The values, by dotted key, in which `settings` differs from `other` or else from the defaults."""
    return {
        key: value
        for key, info in catalogue().items()
        if (value := value_of(settings, key)) != (info.default if other is None else value_of(other, key))
    }


def put(content: dict[str, Any], key: str, value: Any) -> None:
    """Set a dotted key in the nested tables of a study file."""
    *tables, name = key.split(".")
    for table in tables:
        content = content.setdefault(table, {})
        if not isinstance(content, dict):
            raise InputError(_unknown(key))
    content[name] = value


def validated(content: Mapping[str, Any], given: Iterable[str], place: str) -> Settings:
    """The settings exactly as the tables have them. `place` opens each line of the error."""
    version = content.get("format", FORMAT)
    if isinstance(version, int) and version > FORMAT:
        raise InputError(
            f"{place}this study has format {version}, and this Ridecase reads up to format {FORMAT}. "
            "Install a newer Ridecase to open it."
        )
    if "given" in content:
        raise InputError(place + _unknown("given"))
    try:
        return Settings.model_validate({**content, "given": frozenset(given)})
    except ValidationError as error:
        raise InputError("\n".join(place + _explain(problem) for problem in error.errors())) from None


def _explain(problem: Any) -> str:
    key = ".".join(str(part + 1) if isinstance(part, int) else part for part in problem["loc"])
    given = problem["input"]
    if problem["type"] == "extra_forbidden":
        while isinstance(given, dict) and given:
            name, given = next(iter(given.items()))
            key += f".{name}"
        return _unknown(key)
    if problem["type"] == "missing":
        needed = [name for name, info in catalogue().items() if name.startswith(f"{key}.") and info.field.is_required()]
        return f"{' and '.join(needed) or key} must be given. Add it to the study."
    if problem["type"] == "value_error":
        return f"{key}: {problem['ctx']['error']}."
    if problem["type"] == "model_type":
        return f"{key} is a section, not one value. Set a key inside it."
    cure = problem["msg"].replace("Input should", "It must").split(", unable")[0]
    info = catalogue().get(key)
    hint = " Write a share as a fraction: 0.3 for 30%." if info and info.unit == "share" else ""
    return f"{key} cannot be {given!r}. {cure}.{hint}"


def _unknown(key: str) -> str:
    keys = list(catalogue())
    same_name = [known for known in keys if known.rsplit(".", 1)[-1] == key.rsplit(".", 1)[-1]]
    nearest = (
        difflib.get_close_matches(key, keys, n=1, cutoff=_SAME_BUT_FOR_A_SLIP)
        or same_name[:2]
        or difflib.get_close_matches(key, keys, n=1, cutoff=0)
    )
    return f"{key} is not a setting. Did you mean {' or '.join(nearest)}?"
