"""The price of parking today and under a plan, and who pays for the plan."""

from framework.demand.own_terms import permit_days
from framework.explore.compare import Comparison, Row
from framework.report.formats import Formats
from framework.report.plan_figures import planned_costs
from framework.report.sentences.measures import for_a_year, price_change_from
from framework.study import Settings

_DAILY_PRICING = "daily_pricing"


def price(row: Row | None, settings: Settings) -> str:
    """What a driver pays to park under a plan, such as "$1,350 a year". Without a plan, it is today's price."""
    formats, parking, days = Formats.of(settings), settings.parking, permit_days(settings.calendar)
    rise = row.price_rise if row else 0.0
    if not parking.permit:
        daily = parking.price + rise
        return f"{formats.setting(round(daily, 2), 'money')} a day" if daily else "Free"
    if row and _DAILY_PRICING in row.levels:
        return f"{formats.money(parking.permit / _days_present(settings) + rise, 2)} a day"
    return f"{formats.money(parking.permit + rise * days)} a year"


def price_change(row: Row, settings: Settings) -> str:
    """To follow "raise": "the permit from $600 to $1,350 a year"."""
    parking = settings.parking
    what = "the permit" if parking.permit and _DAILY_PRICING not in row.levels else "the price of parking"
    return f"{what} {price_change_from(parking.permit or parking.price, row, Formats.of(settings))}"


def _days_present(settings: Settings) -> float:
    return permit_days(settings.calendar) * (1 - settings.calendar.absence)


def _in_place_of_a_permit(row: Row, settings: Settings) -> str:
    """To follow a daily price that replaces a permit: the yearly total. It is empty for any other price."""
    if not settings.parking.permit or _DAILY_PRICING not in row.levels:
        return ""
    days = _days_present(settings)
    return f" {for_a_year(settings.parking.permit / days + row.price_rise, days, Formats.of(settings))}"


def who_pays(row: Row, found: Comparison, settings: Settings) -> str:
    """Whose money the plan takes, with the price of parking today and after."""
    formats, today = Formats.of(settings), price(None, settings)
    cost = planned_costs(found, row).organization
    if not row.has_charge:
        if price(row, settings) != today:
            daily = f"{price(row, settings)}{_in_place_of_a_permit(row, settings)}"
            parking = f"The permit of {today} is replaced by a price of {daily}."
        else:
            parking = "Parking stays free." if today == "Free" else f"The price of parking stays at {today}."
        if "cash_out" in row.levels:
            parking += " Cash-out is a payment for each day on which someone comes without driving alone."
        if round(cost) > 0:
            return f"The organization pays {formats.about(cost)} a year from its own budget. {parking}"
        return f"The plan takes nothing from the organization's budget. {parking}"
    said = [
        f"Drivers pay {formats.about(row.effects.charge_income)} a year more, because the plan raises "
        f"{price_change(row, settings)}."
    ]
    if any(group.permit is not None or group.parking_price is not None for group in settings.groups):
        said.append("Groups with a price of their own pay the same rise, unless they are exempt.")
    if round(cost) > 0:
        said.append(f"The organization pays the remaining {formats.about(cost)} a year.")
    elif round(cost) < 0:
        said.append(f"That covers the plan and leaves the organization {formats.about(-cost)} a year.")
    return " ".join(said)
