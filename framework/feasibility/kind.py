"""What an option and a kind of service are, and the register of them.

A kind is a package in `framework.kinds` that holds a `KIND`, and a line in `study.settings.kinds`. Whatever else
needs to know about a service asks these objects, and never which one it has.
"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from enum import Enum
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any, ClassVar, Generic, Protocol, TypeVar

import pandas as pd

from framework.demand.cautions import NOBODY_ELIGIBLE
from framework.demand.choice import Demand
from framework.errors import InputError
from framework.feasibility.peers import Peers
from framework.feasibility.stages import Stages
from framework.notices import Notice
from framework.progress import Progress
from framework.service.plan import Plan
from framework.study import Settings
from framework.study.settings import changed
from framework.study.settings.kinds import KIND_NAMES


class Assessed(Protocol):
    """What this module reads of an `Outcome`. An outcome knows its kind, so this module cannot import that class."""

    @property
    def option(self) -> int:
        """The option's number."""

    @property
    def demand(self) -> Demand:
        """Who takes part."""

    @property
    def plan(self) -> Plan:
        """The rides and their vehicles."""


Part = TypeVar("Part")
Result = TypeVar("Result", bound=Assessed)
"""`Outcome`, in every kind and option."""


class Can(Enum):
    """What an option may have or do. Each value ends the sentence "It has no ...", for an option without it."""

    RIDES = "rides"
    FLEET = "vehicles of its own"
    FARE = "fare that is a share of the taxi fare"
    DETOUR = "detour limit to choose"
    SEATS = "number of seats to choose"
    DISPATCH = "rides to dispatch among paid drivers"
    VOLUNTEERS = "commuters who drive others in their own cars"
    LIVE_DAY = "bookings that change from day to day, so there is no day to replay"
    ADOPTION = "daily matching that gets better or worse as people join or leave"
    LANES = "rides that could be routed afresh over a reserved lane"


@dataclass(frozen=True)
class Words:
    """How sentences, labels and tables speak of a kind of service."""

    service: str = "service"
    """As in "the service pays"."""
    rider: str = "rider"
    joins: str = "would ride"
    """As in "120 would ride"."""
    matched: str = "share their vehicle"
    """As in "80% share their vehicle"."""
    fare: str = "fare"
    """As in "break-even fare"."""


class Option(Generic[Result]):
    """One way to run a kind of service: a change of settings, with its name and what it can do."""

    number: int
    name: str
    abilities: frozenset[Can] = frozenset({Can.RIDES})
    lease_key = "costs.lease"
    """The setting that prices a vehicle of the plan's kind "car"."""

    @property
    def kind(self) -> "Kind":
        """The kind of service that this option belongs to."""
        return next(kind for kind in all_kinds() if self in kind.options)

    def can(self, ability: Can) -> bool:
        """Whether the option has this."""
        return ability in self.abilities

    def why_not(self, ability: Can) -> str:
        """A sentence for a page that needs what the option lacks, with the kinds that would do."""
        able = [kind.name for kind in all_kinds() if any(option.can(ability) for option in kind.options)]
        subject = f"“{self.name}”" if self.can(Can.RIDES) else "A study without a service"
        return (
            f"{subject} has no {ability.value}. To use this analysis, choose another kind of service: "
            f"{' or '.join(able)}."
        )

    def require(self, ability: Can) -> None:
        """Raise an InputError that explains, unless the option has this."""
        if not self.can(ability):
            raise InputError(self.why_not(ability))

    def changes(self, settings: Settings) -> dict[str, object]:
        """By dotted key, what the option changes in the study's settings."""
        return {}

    def settings(self, settings: Settings) -> Settings:
        """The settings under which the option is simulated."""
        changes = self.changes(settings)
        return changed(settings, changes) if changes else settings

    def title(self, settings: Settings) -> str:
        """The option's name in this study."""
        return self.name

    def describe(self, settings: Settings) -> str:
        """What the option is, in a sentence, with this study's figures."""
        return self.name

    def grams_per_km(self, settings: Settings) -> Mapping[str, float]:
        """The CO2e of each `kind` of vehicle in the plan that does not emit as a private car does."""
        return {}

    def dispatch_method(self, settings: Settings) -> str:
        """How the own vehicles' rides are shared out when they are timed afresh."""
        return settings.service.dispatch

    def cautions(self, outcome: Result, settings: Settings) -> Iterable[Notice]:
        """What to know before trusting this option's figures, beyond its kind's cautions."""
        return ()


class Kind(ABC, Generic[Result]):
    """A kind of service: how it is planned and priced, and what is said of it."""

    key: ClassVar[str]
    """Its value of `service.kind`, and the name of its package."""
    options: ClassVar[tuple[Option, ...]]
    beside: ClassVar[tuple[str, ...]] = ()
    """The kinds whose options a study of this kind evaluates too."""
    section: ClassVar[str] = ""
    """The section of the settings that only this kind reads."""
    price_keys: ClassVar[tuple[str, ...]] = ()
    """The settings that hold what it costs to run. The risk analysis varies them."""
    tariff_keys: ClassVar[tuple[str, ...]] = ()
    """The settings that hold what its members pay one another, which no account shows."""
    words: ClassVar[Words] = Words()
    demand_type: ClassVar[type[Demand]] = Demand
    """The class of its demand, where it has one of its own."""
    peers: ClassVar[Peers | None] = None
    """The real services that its forecasts are held against."""
    most_draws: ClassVar[int] = 8
    """How many draws its expected figures take on a site of about a thousand people."""

    @property
    def name(self) -> str:
        """The kind in words."""
        return KIND_NAMES[self.key]

    @property
    def cost_keys(self) -> tuple[str, ...]:
        """The settings that a study should supply for its costs to be its own."""
        return self.price_keys

    @abstractmethod
    def simulate(self, pipeline: Stages, settings: Settings, progress: Progress) -> Any:
        """Demand and service under one option's settings. Options with equal settings share the result."""

    def sketch(self, pipeline: Stages, settings: Settings, progress: Progress) -> Any:
        """A rough simulation for a page to show while it waits. None, unless one draw of `simulate` is too slow."""
        return None

    @abstractmethod
    def assess(self, pipeline: Stages, option: Option, simulation: Any) -> Result:
        """Price what `simulate` gave, and hand it to `outcome_of`."""

    def demand(self, pipeline: Stages, settings: Settings, progress: Progress) -> Demand:
        """Who takes part under one option's settings. A kind that knows without planning rides says so sooner."""
        return self.assess(pipeline, self.shown(settings), self.simulate(pipeline, settings, progress)).demand

    def without_riders(self, pipeline: Stages, outcome: Result, measures_alone: Result) -> Result | None:
        """What would remain of one draw's outcome if nobody rode. None unless people decide to ride one by one.

        A kind that gives this has its riders counted from their chances, and so needs few draws.
        """
        return None

    def prepare(self, progress: Progress) -> None:
        """Do what must be done once, before simulations run side by side."""
        return

    def shown(self, settings: Settings) -> Option:
        """The option that a study of this kind shows and exports."""
        return self.options[0]

    def showing(self, option: Option) -> dict[str, Any]:
        """The changes, by dotted key, that make `option` the one shown."""
        return {"service.kind": self.key}

    def cautions(self, outcome: Result, settings: Settings) -> Iterable[Notice]:
        """What to know before trusting an outcome of this kind."""
        return ()

    def why_nobody(self, demand: Demand) -> str:
        """Why nobody switches, as the rest of a sentence. Give a `Notice`, so that reports may print the reason."""
        if not demand.eligible:
            return NOBODY_ELIGIBLE
        fix = f"Try a lower {self.words.fare}."
        return Notice("nobody.too_few_gain", "too few people would be better off than today.", fix=fix)

    def demand_columns(self, outcome: Result) -> dict[str, pd.Series]:
        """What `demand.csv` adds for this kind, for each row of the demand table."""
        rows = outcome.demand.table.index
        return {"refused": pd.Series(outcome.plan.refused, dtype=str).reindex(rows, fill_value="")}

    def asking(self, demand: Demand) -> pd.DataFrame:
        """The rows of those who ask to take part, whether or not they get to."""
        table = demand.table
        return table[table["switches"]]

    def with_only(self, pipeline: Stages, full: Result, rows: pd.Index, settings: Settings) -> Result:
        """The outcome if only these rows of the demand asked. Options that can `ADOPTION` need it."""
        raise InputError(option_of(full.option).why_not(Can.ADOPTION))

    def plan_day(self, pipeline: Stages, full: Result, day: str, rows: Collection[int], progress: Progress) -> Plan:
        """One day's plan, made afresh for those who have booked. Options that can `LIVE_DAY` need it."""
        raise InputError(option_of(full.option).why_not(Can.LIVE_DAY))


@cache
def kind_named(key: str) -> Kind:
    """The kind with this value of `service.kind`."""
    return import_module(f"framework.kinds.{key}").KIND


def kind_of(settings: Settings) -> Kind:
    """The kind of service that a study is of."""
    return kind_named(settings.service.kind)


def all_kinds() -> tuple[Kind, ...]:
    """Every registered kind."""
    return tuple(map(kind_named, KIND_NAMES))


def kind_answered(demand: Demand) -> Kind:
    """The kind whose offer this demand answers: the first that has its class. An outcome knows its own."""
    return next((kind for kind in all_kinds() if type(demand) is kind.demand_type), all_kinds()[0])


def option_of(number: int) -> Option:
    """The option with this number, of whatever kind. An unknown number is an InputError."""
    options = {option.number: option for kind in all_kinds() for option in kind.options}
    if isinstance(number, bool) or number not in options:
        raise InputError(f"There is no option {number!r}. Choose among {', '.join(map(str, sorted(options)))}.")
    return options[number]


def options_that(ability: Can) -> tuple[int, ...]:
    """The numbers of the options that have this, of whatever kind."""
    return tuple(option.number for kind in all_kinds() for option in kind.options if option.can(ability))


def part_of_kind(kind: Kind, module: str, name: str, otherwise: Part) -> Part:
    """What a module of the kind's package holds under this name, if the package has that module."""
    path = f"framework.kinds.{kind.key}.{module}"
    return getattr(import_module(path), name) if find_spec(path) else otherwise


def shown_option(settings: Settings) -> Option:
    """The option that a study shows and exports."""
    return kind_of(settings).shown(settings)
