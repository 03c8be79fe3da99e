"""A plan's whole-life cost, as an equal yearly amount.

The search prices thousands of estimated plans at once, so every figure here may be one number or an array of them.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from framework.explore.compare.effects import Effects
from framework.explore.compare.question import Question

CHARGE = "parking_charge"


def larger(one: Any, other: Any) -> Any:
    """The larger of two numbers, or item by item."""
    return np.maximum(one, other) if isinstance(one, np.ndarray) or isinstance(other, np.ndarray) else max(one, other)


def smaller(one: Any, other: Any) -> Any:
    """The smaller of two numbers, or item by item."""
    return -larger(-one, -other)


def where(condition: Any, then: Any, otherwise: Any) -> Any:
    """One of two numbers, or item by item."""
    return (
        np.where(condition, then, otherwise)
        if isinstance(condition, np.ndarray)
        else (otherwise, then)[bool(condition)]
    )


@dataclass(frozen=True)
class Terms:
    """What the cost of a plan depends on, apart from its effects."""

    start_up: float = 0.0
    collection: float = 0.0
    """For a year, and for each car parked."""
    price_rise: float = 0.0
    has_measures: bool = True
    builds_all: bool = False

    @classmethod
    def of(cls, levels: Mapping[str, float], question: Question, *, builds_all: bool = False) -> "Terms":
        """The terms of a plan with these measures."""
        start_up = sum(question.start_up.get(key, 0.0) for key in levels)
        collection = sum(question.collection.get(key, 0.0) for key in levels)
        return cls(start_up, collection, levels.get(CHARGE, 0.0), bool(levels), builds_all)


@dataclass(frozen=True)
class Costs:
    """The parts of a plan's cost. All but `capital` are for a year, and a cost below zero is an income."""

    measures: float
    """The measures' running cost, payments and parking fees lost, less the income from a charge."""
    collection: float
    """Of collecting and enforcing a charge."""
    building: float
    """The annuity and upkeep of the spaces that are built."""
    space_fees: float
    """What those spaces earn, where drivers are waiting for one."""
    start_up: float
    """The start-up costs, spread over the horizon."""
    ramp_up: float
    """Temporary parking until a service has all its riders, less what the smaller service saves, if more."""
    commuters: float
    """What the commuters who are worse off lose, a charge included. Others' gains are not set against it."""
    capital: float
    """What is paid once: the spaces that are built, and the start-up costs."""
    spaces_built: float
    spaces_freed: float
    tonnes_cut: float

    @property
    def cash(self) -> float:
        """What the organization pays in a full year once the plan has settled. The budget limits this."""
        return self.measures + self.collection + self.net_building

    @property
    def net_building(self) -> float:
        """What building costs after the fees that the new spaces earn."""
        return self.building - self.space_fees

    @property
    def organization(self) -> float:
        """The organization's whole-life cost."""
        return self.cash + self.start_up + self.ramp_up

    @property
    def whole_life(self) -> float:
        """The whole-life cost to the organization and commuters together. A charge only changes hands in it."""
        return self.organization + self.commuters

    @property
    def without_building(self) -> float:
        """The whole-life cost of the measures alone."""
        return self.whole_life - self.net_building

    @property
    def per_space(self) -> float | None:
        """The whole-life cost of the measures for each space that they free; for building alone, of a space built."""
        if self.spaces_freed > 0:
            return self.without_building / self.spaces_freed
        return (
            self.net_building / self.spaces_built
            if self.spaces_built and self.whole_life == self.net_building
            else None
        )

    @property
    def per_tonne(self) -> float | None:
        """The whole-life cost of the measures for each tonne of CO2e that they cut."""
        return self.without_building / self.tonnes_cut if self.tonnes_cut >= 0.5 else None


def spaces_short(question: Question, effects: Effects) -> Any:
    """The spaces that are needed and not freed."""
    return larger(question.spaces_needed - effects.parking_freed, 0) if question.spaces_needed else 0


def costs_of(question: Question, effects: Effects, terms: Terms) -> Costs:
    """Price a plan over its whole life."""
    built = question.spaces_needed if terms.builds_all else 0
    if question.may_build and terms.has_measures:
        built = spaces_short(question, effects)
    return Costs(
        measures=0.0 if terms.builds_all else effects.yearly_cost,
        collection=terms.collection * effects.cars_parked,
        building=built * question.space_cost,
        space_fees=built * question.space_income,
        start_up=terms.start_up * question.yearly_share,
        ramp_up=_ramp_up(question, effects),
        commuters=larger(effects.staff_loss, effects.charge_income) + effects.displaced_loss,
        capital=built * question.space_capital + terms.start_up,
        spaces_built=built,
        spaces_freed=effects.parking_freed,
        tonnes_cut=effects.co2e_saved_tonnes,
    )


def _ramp_up(question: Question, effects: Effects) -> Any:
    """Until a service has all its riders, the needed spaces that it has not yet freed are rented at a space's cost."""
    if question.effect != "parking_freed":
        return 0.0
    spare = larger(effects.parking_freed - question.spaces_needed, 0)
    rent, total = max(question.space_cost - question.space_income, 0.0), 0.0
    for share, weight in question.ramp_up:
        missing = smaller(larger((1 - share) * effects.service_spaces - spare, 0), question.spaces_needed)
        total = total + weight * (missing * rent - (1 - share) * larger(effects.service_variable_cost, 0))
    return larger(total, 0.0)
