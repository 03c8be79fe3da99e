"""The rows of a comparison in words."""

from framework.explore.compare import Comparison, Question, Row
from framework.explore.compare.result import BUILD, CHARGE, NOTHING
from framework.measures import measure_named
from framework.report.formats import Formats, count, listed, opening
from framework.report.plan_figures import beyond_running
from framework.study.settings.compare import MEASURE_NAMES

OBJECTIONS = {
    "no_effect": "No effect on your goal",
    "token": "Too few riders",
    "ruled_out": "Ruled out",
    "needs_consent": "Only if you allow it",
    "price_rise": "Raises the parking price",
    "surplus": "Raises more than it costs",
    "no_target": "Needs a target",
    "over_budget": "Over budget",
}
EFFECT_TITLES = {
    "parking_freed": "Spaces freed",
    "co2e_saved_tonnes": "CO2e cut, tonnes a year",
    "lone_drivers_cut": "Fewer driving alone, a day",
    "riders": "Riders",
}
_VERBS = {"co2e": ("cuts", "adds"), "drive_alone": ("cuts", "adds"), "riders": ("carries", "")}


def name(row: Row) -> str:
    """A row's name, such as "Vanpool + parking charge"."""
    if getattr(row, "is_own", False):  # In version 1.1, a row needed only its levels to be named.
        return "Your own plan"
    if not row.levels:
        return "Do nothing" if row.key == NOTHING else MEASURE_NAMES[BUILD]
    first, *others = (MEASURE_NAMES[key] for key in row.levels)
    return " + ".join([first, *map(str.lower, others)])


def terms(row: Row, formats: Formats) -> str:
    """Its levels, to stand under its name, such as "you pay 75% of each van; $4 a day to park"."""
    if row.key == BUILD:
        return count(row.to_build, "space")
    if row.is_own:
        return f"{_own_measures(row)}, as set in the study"
    return "; ".join(formats.words(measure_named(key), level)[0] for key, level in row.levels.items())


def phrase(row: Row, formats: Formats, *, with_charge: bool = True) -> str:
    """For the middle of a sentence, such as "free vanpools, plus a parking charge of $4 a day"."""
    if row.is_own:
        return f"your own plan ({_own_measures(row)})"
    if not row.levels:
        return "doing nothing" if row.key == NOTHING else f"building {count(row.to_build, 'space')}"
    levels = {key: level for key, level in row.levels.items() if with_charge or key != CHARGE}
    first, *others = [formats.phrase(measure_named(key), level) for key, level in levels.items()] or [""]
    return f"{first}, plus {listed(others)}" if others else first


def title(row: Row, formats: Formats) -> str:
    """`phrase`, to stand alone."""
    return opening(phrase(row, formats))


def amount(value: float, question: Question) -> str:
    """So much of the goal's effect, such as "12 spaces"."""
    if question.goal == "co2e":
        return f"{count(value, 'tonne')} of CO2e a year"
    if question.goal == "drive_alone":
        return f"{count(value, 'drive-alone commute')} a day"
    return count(value, "rider" if question.goal == "riders" else "space")


def achieves(row: Row, question: Question) -> str:
    """What the row does for the goal, such as "frees 12 spaces"."""
    value = getattr(row.effects, question.effect)
    verb, opposite = _VERBS.get(question.goal, ("frees", "fills"))
    return f"{verb if value >= 0 else opposite} {amount(abs(value), question)}"


def service_in_a_package(row: Row) -> str:
    """For example, "carpool". It is empty for a lone measure, where "taking part" can mean only one thing."""
    return measure_named(next(iter(row.levels))).name.lower() if len(row.levels) > 1 else ""


def costs(cost: float, formats: Formats) -> str:
    """Either "costs you $5,000 a year" or "brings in $5,000 a year"."""
    if not round(cost):
        return "costs you nothing"
    return f"{'costs you' if cost > 0 else 'brings in'} {formats.about(abs(cost))} a year"


def price_change(row: Row, question: Question, formats: Formats) -> str:
    """The price of parking today and under the row, such as "from $2 to $3.10 a day"."""
    return price_change_from(question.today.parking_price, row, formats)


def price_change_from(today: float, row: Row, formats: Formats) -> str:
    """As `price_change`, given today's price for a day or, where drivers buy a permit, for a year."""
    if formats.permit_year:
        (days, days_present), permit = formats.permit_year, formats.money(today)
        if "daily_pricing" in row.levels:
            daily = today / days_present + row.price_rise
            return f"from {permit} a year to {formats.money(daily, 2)} a day {for_a_year(daily, days_present, formats)}"
        return f"from {permit} to {formats.money(today + row.price_rise * days)} a year"
    before = formats.setting(today, "money") if today else "nothing"
    return f"from {before} to {formats.setting(round(today + row.price_rise, 2), 'money')} a day"


def for_a_year(daily_price: float, days_present: float, formats: Formats) -> str:
    """What a daily price adds up to, so that it can be set beside the permit that it replaces."""
    return f"({formats.about(daily_price * days_present)} a year for someone who drives every day)"


def still_to_build(found: Comparison, formats: Formats) -> str:
    """The choice's whole-life cost, as the brief gives it; empty if that is the same as its running cost."""
    return beyond_running(found, found.choice, formats)


def _own_measures(row: Row) -> str:
    return listed([MEASURE_NAMES[key].lower() for key in row.levels])
