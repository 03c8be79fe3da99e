"""The facts that a board should have confirmed before it commits money."""

from framework.explore.compare import Comparison
from framework.explore.compare.result import BUILD
from framework.report.formats import Formats, number
from framework.report.sources import Sources
from framework.study import Settings
from framework.study.settings import catalogue, origin_of, unconfirmed, value_of

_MOST_RATES = 2
_OF_THE_SITE = ("parking.price", "parking.kept_share", "calendar.days")
_SPACE_COST, _RENT = "finance.parking_space_cost", "finance.parking_space_upkeep"


def to_confirm(found: Comparison, sources: Sources) -> str:
    """The cost of a space whenever any is needed, and then the defaults that carry the most money. It may be empty."""
    settings, formats, asked, said = sources.original.settings, sources.formats, found.question, []
    if asked.spaces_needed:
        key, quote = (_RENT, "a landlord's quote") if asked.rents else (_SPACE_COST, "a builder's quote")
        cost = formats.money(value_of(settings, key)) + (" a year" if asked.rents else "")
        basis = "the figure supplied for this study" if origin_of(settings, key).kind == "given" else "a typical figure"
        how = "" if found.choice.key == BUILD else f" with {quote}"  # For building, the step before asks for a quote.
        said.append(f"Confirm the cost of a space{how}. This brief uses {cost}, which is {basis}.")
    lines = sorted(sources.subject.account.lines, key=lambda line: -line.amount)
    rates = [line.rate_key for line in lines if line.rate_key and line.amount and not line.is_revenue]
    prices = [key for key in rates if catalogue()[key].unit.startswith("money") and key not in sources.chosen]
    keys = (*unconfirmed(settings, dict.fromkeys(prices))[:_MOST_RATES], *unconfirmed(settings, _OF_THE_SITE))
    if facts := [_assumed(key, settings, formats) for key in keys]:
        said.append(f"{'Also confirm' if said else 'Confirm'} these assumptions: {'; '.join(facts)}.")
    return " ".join(said)


def _assumed(key: str, settings: Settings, formats: Formats) -> str:
    info, value = catalogue()[key], value_of(settings, key)
    shown = formats.setting(value, info.unit).replace("/h", " an hour").replace("/", " a ")
    if key == "parking.price":
        return f"parking costs {shown} today" if value else "parking is free today"
    if key == "parking.kept_share":
        return f"you keep {shown} of parking fees"
    if key == "calendar.days":
        return f"the site works {number(value)} days a year"
    return f"“{info.label}” is {shown}"
