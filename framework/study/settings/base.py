"""What every section of the settings shares: frozen, strict about keys, and self-describing."""

from functools import cache
from typing import Any

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, field_validator, model_validator

MAX_MONEY = 1e12


class Section(BaseModel):
    """A frozen group of settings. A nested table that is given in part keeps its other defaults."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True)

    @field_validator("*", mode="before")
    @classmethod
    def _refuse_switch_as_number(cls, given: Any, about: ValidationInfo) -> Any:
        if isinstance(given, bool) and cls.model_fields[str(about.field_name)].annotation is not bool:
            raise ValueError("this is not a switch; give a value, not true or false")
        return given

    @model_validator(mode="before")
    @classmethod
    def _keep_nested_defaults(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        merged = dict(given)
        for name, defaults in _nested_defaults(cls).items():
            if isinstance(given.get(name), dict):
                merged[name] = {**defaults, **given[name]}
                for inner, value in given[name].items():
                    if isinstance(value, dict) and isinstance(default := defaults.get(inner), Section):
                        merged[name][inner] = {**dict(default), **value}
        return merged


@cache
def _nested_defaults(section: type[Section]) -> dict[str, dict[str, Any]]:
    fields = section.model_fields.items()
    return {name: dict(field.default) for name, field in fields if isinstance(field.default, Section)}


def setting(
    default: Any,
    label: str,
    help: str,
    *,
    unit: str = "",
    source: str = "",
    choices: dict[Any, str] | None = None,
    **limits: Any,
) -> Any:
    """Declare a setting with the words that pages, reports and docs show for it.

    `unit` is plain text, in which "money" stands for the study's currency and "share" for a fraction shown
    as a percentage. `source` cites a published default; without one the default is Ridecase's assumption.
    `choices` names each allowed value in words. `limits` are pydantic's (`ge`, `le`, ...).
    """
    extra: dict[str, Any] = {"unit": unit, "source": source, "choices": choices or {}}
    return Field(default, title=label, description=help, json_schema_extra=extra, **limits)


def money(default: Any, label: str, help: str, *, per: str = "", source: str = "") -> Any:
    """Declare an amount of money that cannot be negative, optionally `per` hour, year and so on."""
    unit = f"money/{per}" if per else "money"
    return setting(default, label, help, unit=unit, source=source, ge=0, le=MAX_MONEY)


def share(default: float | None, label: str, help: str, *, most: float = 1, source: str = "") -> Any:
    """Declare a fraction from 0 to `most`."""
    return setting(default, label, help, unit="share", source=source, ge=0, le=most)


def section(default: Section, label: str) -> Any:
    """Declare a nested section."""
    return Field(default, title=label)
