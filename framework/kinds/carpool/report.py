"""What is said of a carpool."""

from typing import cast

import pandas as pd

from framework.demand.carpool import CarpoolDemand
from framework.demand.choice import Demand
from framework.feasibility.outcome import Feasibility, Outcome
from framework.report.formats import Formats
from framework.report.sections import carpool, carpool_choices
from framework.report.sentences import Answer
from framework.report.sentences import carpool as sentences
from framework.report.sources import Section
from framework.report.tables import public
from framework.report.telling import Telling
from framework.study import Settings


class CarpoolTelling(Telling):
    """Drivers and passengers, and a programme that has costs but no fares."""

    def switching(self, demand: Demand) -> Answer:
        """How many would drive or ride, and how many find a carpool."""
        return sentences.demand(cast(CarpoolDemand, demand))

    def service(self, outcome: Outcome, formats: Formats) -> Answer:
        """How many carpools run."""
        return sentences.service(outcome)

    def waiting(self, outcome: Outcome, slot_min: int) -> str:
        """What differences in hours cost passengers."""
        return sentences.waiting(outcome)

    def money(self, options: Feasibility, formats: Formats, *, pays: bool = True) -> Answer:
        """The cost of each space freed, beside the best shared taxi."""
        return sentences.money(options, formats)

    def method(self, outcome: Outcome, settings: Settings) -> str:
        """Routes listed, and the best set chosen."""
        return (
            "Commuters with near arrivals and departures share one member's car both ways. Each driver's acceptable "
            "routes are listed, and the best set is chosen."
        )

    def counts_by_mode(self, demand: Demand) -> tuple[pd.Series]:
        """The passengers in the table of roles."""
        return (public.passengers_by_mode(cast(CarpoolDemand, demand)),)

    def sections(self) -> tuple[Section, ...]:
        """The programme, and its tariff and matching."""
        return carpool.SECTION, carpool_choices.SECTION


TELLING = CarpoolTelling
