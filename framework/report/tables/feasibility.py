"""The options side by side: a column for each."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd

from framework.feasibility.kind import Can
from framework.feasibility.organization import OWN_SUBSIDY, SERVICES_RESULT
from framework.feasibility.outcome import HORIZON_FIGURES, Feasibility, Outcome
from framework.report import per_space
from framework.report.formats import MISSING, Formats, number, percent
from framework.report.sentences.parking import PARKED_NEARBY
from framework.report.tables import Table

Rows = Mapping[str, Callable[[Outcome], str]]
_NET, _NET_COST = "Net result a year", "Cost after revenue, a year"
YOUR_NET = "Your organization's net a year"
_YOUR_NET_NOTE = (
    "Your organization's net result does not count your own subsidy as revenue. It includes parking income, "
    "cash-out and passes."
)
_AS_COSTS = {SERVICES_RESULT: "The service's cost after revenue", OWN_SUBSIDY: "Your own subsidy"}
YOUR_COST = "Your running cost a year"
COST_NOTE = "Your running cost includes parking income, cash-out and passes. A cost below zero is an income."


def heading(outcome: Outcome) -> str:
    """2 Own fleet."""
    return f"{outcome.option} {outcome.name}" if outcome.can(Can.RIDES) else "This policy"


def options(feasibility: Feasibility, formats: Formats) -> Table:
    """Each option's main figures."""
    money = formats.money
    rows = {
        "Riders": _figure("riders", number),
        "Fleet": _figure("fleet", number),
        "Revenue a year": _figure("revenue", money),
        "Cost a year": _figure("cost", money),
        **_services_result(feasibility, formats),
        **_your_result(feasibility, formats),
        "Cost per trip": _figure("cost_per_trip", money, 2),
        "Subsidy needed a year": _figure("subsidy_needed", money),
        "Parking spaces freed": _figure("parking_freed", number),
    }
    if any(outcome.impacts.levers_alone for outcome in feasibility.outcomes.values()):
        rows["Spaces freed by the service itself"] = lambda one: number(one.impacts.of_the_service("parking_freed"))
    rows |= {**_parked_nearby(feasibility), **_per_space(feasibility, formats, "Subsidy per space freed")}
    if not feasibility.for_organization:
        return _side_by_side(feasibility, rows, totals=(_NET, YOUR_NET), note=_YOUR_NET_NOTE)
    return _side_by_side(feasibility, rows, totals=(_NET_COST, YOUR_COST), note=COST_NOTE)


def descriptions(feasibility: Feasibility) -> Table:
    """What each option is."""
    rows = [(heading(outcome), outcome.description) for outcome in feasibility.outcomes.values()]
    return Table(pd.DataFrame(rows, columns=["Option", "How it works"]), text_columns=2)


def accounts(feasibility: Feasibility, formats: Formats) -> Table:
    """A year's revenue and cost, item by item."""
    lines = feasibility.lines

    def items(revenue: bool) -> Rows:
        return {name: _line(name, formats) for name in lines.loc[lines["is_revenue"] == revenue, "name"]}

    revenue, cost = {"All revenue": _figure("revenue", formats.money)}, {"All costs": _figure("cost", formats.money)}
    net = _services_result(feasibility, formats)
    rows = {**items(revenue=True), **revenue, **items(revenue=False), **cost, **net}
    return _side_by_side(feasibility, rows, totals=(*revenue, *cost, *net))


def organization(feasibility: Feasibility, formats: Formats) -> Table:
    """The organization's own cash, item by item, and apart from it the building that is avoided."""

    def item(name: str) -> Callable[[Outcome], str]:
        def cell(one: Outcome) -> str:
            amount = one.organization.amounts.get(name)
            return formats.money(-amount if amount and feasibility.for_organization else amount)

        return cell

    outcomes = feasibility.outcomes.values()
    renamed = _AS_COSTS if feasibility.for_organization else {}
    rows = {renamed.get(name, name): item(name) for outcome in outcomes for name in outcome.organization.amounts}
    rows |= (total := _your_result(feasibility, formats))
    note = "No construction is avoided. A freed space counts only if you would otherwise have to provide it."
    if any(outcome.organization.spaces_avoided for outcome in outcomes):
        rows["Spaces that need not be built"] = lambda one: number(one.organization.spaces_avoided)
        rows["What building them would cost a year"] = _figure("building_avoided", formats.money)
        note = "Avoided construction is not cash income. It counts only for the spaces that you need."
    if feasibility.for_organization:
        note = f"Each amount is a cost to you, and a cost below zero is an income. {note}"
    return _side_by_side(feasibility, rows, totals=tuple(total), note=note)


def impacts(feasibility: Feasibility, formats: Formats) -> Table:
    """What changes for riders, the operator, the organization and the neighbourhood."""
    money = formats.money
    stakeholders: dict[str, Rows] = {
        "Riders": {
            "Money saved": lambda one: money(one.impacts.money_saved),
            "Hours saved": lambda one: number(one.impacts.hours_saved),
            "Hours of waiting (included above)": lambda one: number(one.impacts.hours_waited),
            "Riders who are worse off than today": lambda one: percent(one.impacts.worse_off_share),
        },
        "Everyone else": {
            "Money that others save": lambda one: money(one.impacts.others_money_saved),
            "Hours that others save": lambda one: number(one.impacts.others_hours_saved),
            "Share of all commuters who are worse off": lambda one: percent(one.impacts.all_worse_off_share),
        },
        "Operator": {**_services_result(feasibility, formats), "Vehicles leased": _figure("fleet", number)},
        "Organization": {
            "Parking spaces freed": _figure("parking_freed", number),
            "Subsidy given": _figure("subsidy_given", money),
            "Subsidy still needed": _figure("subsidy_needed", money),
            "Income from the parking charge": lambda one: money(one.impacts.parking_income),
            **_your_result(feasibility, formats),
        },
        "Neighbourhood": {
            **_parked_nearby(feasibility),
            "Fewer vehicles arriving in a day's peak": lambda one: number(
                one.impacts.peak_arrivals_today - one.impacts.peak_arrivals_after
            ),
            f"Driving saved ({formats.units})": lambda one: number(one.impacts.km_saved * formats.per_km),
            "CO2e avoided (tonnes)": _figure("co2e_saved_tonnes", number),
        },
    }
    effects = [outcome.impacts for outcome in feasibility.outcomes.values()]
    if not any(round(each.others_money_saved) or round(each.others_hours_saved) for each in effects):
        del stakeholders["Everyone else"]
    if not any(outcome.can(Can.RIDES) for outcome in feasibility.outcomes.values()):
        del stakeholders["Riders"], stakeholders["Operator"]
        own = stakeholders["Organization"]
        stakeholders["Organization"] = {name: row for name, row in own.items() if not name.startswith("Subsidy")}
    rows: dict[str, Callable[[Outcome], str]] = {}
    for stakeholder, figures in stakeholders.items():
        rows |= {stakeholder: lambda _: "", **figures}
    note = (
        "Figures are for one year, compared with today. A saving below zero is a loss. Driving and CO2e allow for "
        "the service's empty trips, and for riders who would otherwise use public transport."
    )
    return _side_by_side(feasibility, rows, totals=tuple(stakeholders), note=note)


def finance(feasibility: Feasibility, formats: Formats) -> Table:
    """Each option over the horizon."""
    feasibility.simulate_first_years()
    rows = {
        "Net present value": _figure("net_present_value", formats.money),
        "Years to pay back": _figure("payback_years", number, 1),
        "Present value to your organization": _figure("organization_present_value", formats.money),
        "Break-even fare": _figure("break_even_fare", formats.money, 2),
        "Benefit-cost ratio": _figure("benefit_cost_ratio", number, 2),
        **_per_space(feasibility, formats, "Subsidy a year per space freed"),
    }
    note = f"{MISSING} means that the option does not pay back in the period, has no riders, or frees no space."
    return _side_by_side(feasibility, rows, totals=("Net present value",), note=note)


def years(outcome: Outcome, formats: Formats) -> Table:
    """One option's cash flow, year by year."""
    flows = outcome.finance.years
    amounts = {
        "revenue": "Revenue",
        "cost": "Cost",
        "net": "Net result",
        "cumulative": "Running total",
        "present_value": "Present value",
    }
    if outcome.organization.lines:
        amounts["organization_net"] = "Your organization's net"
    cells = {
        "Year": [f"Year {year}" if year else "Start-up" for year in flows["year"]],
        "Share of full ridership": flows["ramp"].map(percent),
        "Riders": flows["riders"].map(number),
        **{words: flows[name].map(formats.money) for name, words in amounts.items()},
    }
    note = "The first years have fewer riders, so fewer rides are shared. Revenue leaves out your own subsidy."
    return Table(pd.DataFrame(cells), note=note)


def overflow(cheapest: Outcome, by_rule: Outcome, share: float, formats: Formats) -> Table:
    """Option 3 with the rides chosen for least cost, beside the published rule."""
    rows = {
        "Own fleet": _figure("fleet", number),
        "Rides given to taxis": lambda one: percent(_commissioned_share(one)),
        "Paid to taxis a year": _line("Commissioned taxis", formats),
        "Cost a year": _figure("cost", formats.money),
        "Net result a year": _figure("net", formats.money),
    }
    columns = {"Lowest total cost": cheapest, f"{percent(share)} of the peak": by_rule}
    return Table(_cells(columns, rows), totals=(len(rows) - 1,))


def _services_result(feasibility: Feasibility, formats: Formats) -> Rows:
    """A study with a country gives every total as a cost, as its brief does. Any other keeps the published sign."""
    if feasibility.for_organization:
        return {_NET_COST: lambda one: formats.money(-one.account.net)}
    return {_NET: _figure("net", formats.money)}


def _your_result(feasibility: Feasibility, formats: Formats) -> Rows:
    if feasibility.for_organization:
        return {YOUR_COST: lambda one: formats.money(-one.organization.net)}
    return {YOUR_NET: _figure("organization_net", formats.money)}


def _commissioned_share(outcome: Outcome) -> float | None:
    weight = outcome.plan.rides["weight"]
    return weight[outcome.plan.rides["kind"] == "taxi"].sum() / weight.sum() if len(weight) else None


def _figure(name: str, shape: Callable[..., str], *decimals: Any) -> Callable[[Outcome], str]:
    return lambda outcome: shape(
        (outcome.figures if name in HORIZON_FIGURES else outcome.yearly_figures)[name], *decimals
    )


def _line(name: str, formats: Formats) -> Callable[[Outcome], str]:
    return lambda outcome: formats.money(outcome.account.amount(name) or None)


def _cells(columns: Mapping[str, Outcome], rows: Rows) -> pd.DataFrame:
    figures = {name: [cell(outcome) for cell in rows.values()] for name, outcome in columns.items()}
    return pd.DataFrame({"": list(rows), **figures})


def _parked_nearby(feasibility: Feasibility) -> dict[str, Callable[[Outcome], str]]:
    has_free_parking = feasibility.best.impacts.occupancy.free_nearby
    return {PARKED_NEARBY: _figure("parked_nearby", number)} if has_free_parking else {}


def _per_space(feasibility: Feasibility, formats: Formats, subsidy: str) -> Rows:
    """One row: the organization's cost of a space or, under the label `subsidy`, the service's."""
    outcomes = feasibility.outcomes.values()
    if any(map(per_space.is_all_told, outcomes)):
        return {per_space.ALL_TOLD: lambda one: formats.money(per_space.all_told(one))}
    if any(outcome.organization.lines for outcome in outcomes):
        subsidy += f", before {per_space.LEFT_OUT}"
    return {subsidy: _figure("subsidy_per_space", formats.money)}


def _side_by_side(feasibility: Feasibility, rows: Rows, *, totals: Sequence[str], note: str = "") -> Table:
    cells = _cells({heading(outcome): outcome for outcome in feasibility.outcomes.values()}, rows)
    best = feasibility.best
    marked = heading(best) if best.operations.trips and len(feasibility.outcomes) > 1 else ""
    note = f"{note} The best option is shaded.".strip() if marked else note
    return Table(cells, tuple(map(list(rows).index, totals)), marked, note)
