"""The report's summary in words: what to do, what it costs, what it frees and how sure that is."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from framework.explore.compare import Comparison
from framework.explore.risk import Risk
from framework.feasibility.kind import Can, option_of
from framework.feasibility.outcome import Outcome
from framework.report.assumptions import USERS, assumptions_of
from framework.report.formats import Formats, count, number, percent
from framework.report.plan_figures import running_cost, service_loss
from framework.report.sentences import Figure
from framework.report.sentences import compare as compare_sentences
from framework.report.sentences import risk as risk_sentences
from framework.report.sentences.choices import result_name
from framework.report.sentences.feasibility import title
from framework.report.sentences.reasons import awaiting_consent, tie
from framework.report.sentences.sureness import switching, uptake_range
from framework.report.telling import telling_of
from framework.study import Settings

Figures = Mapping[str, Any]
"""`Outcome.figures`."""


def headline(figures: Figures, formats: Formats, *, own: bool = False) -> tuple[Figure, ...]:
    """The five numbers that a board asks for first. With `own`, here and below, the organization's account leads."""
    first = Figure("Net result a year", formats.about(figures["net"], signed=True))
    if own:
        loss, cost = figures["subsidy_given"] - figures["net"], -figures["organization_net"]
        first = (service_loss(loss) if loss > 0 and round(loss - cost) > 0 else running_cost(cost)).figure(formats)
    return (
        first,
        Figure("The service's cost" if own else "Cost a year", formats.about(figures["cost"])),
        Figure("Riders", number(figures["riders"])),
        Figure("Vehicles leased", number(figures["fleet"])),
        Figure("Parking spaces freed", number(figures["parking_freed"])),
    )


def advice(best: Outcome, formats: Formats, *, own: bool = False) -> str:
    """What to do, where the options were compared at the study's own terms only."""
    if not best.runs:
        return "Do not start a service on these terms: it would carry nobody."
    terms = f" {telling_of(best.kind).terms(best, formats)}".rstrip()
    what, organization = f"{title(best)}. {best.description}{terms}", best.organization
    if not own:
        if best.account.net < 0:
            subsidy = formats.about(-best.account.net)
            return (
                f"Start a service only if its benefits are worth a subsidy of {subsidy} a year. If they are, "
                f"choose {what}"
            )
        lost = f" First check that you can afford its overall cost of {formats.about(-organization.net)} a year."
        return f"Choose {what}{lost if organization.net < 0 else ''}"
    # A charge brings in its money with or without the service, so it is no reason to run one.
    cost = -min(organization.net, organization.operator_net - organization.subsidy_given)
    avoided, alone = organization.building_avoided, best.impacts.levers_alone
    if alone:
        cost = organization.subsidy_given - organization.operator_net
        avoided = max(organization.spaces_avoided - alone.parking_freed, 0) * best.finance.space_cost
    if cost <= 0:
        return f"Choose {what}"
    if cost < avoided:
        return f"The service costs less than building the spaces that it frees. If you need those spaces, choose {what}"
    return (
        f"Start a service only if its benefits are worth {formats.about(cost)} a year to you. If they are, "
        f"choose {what}"
    )


def costs(figures: Figures, settings: Settings) -> str:
    """A full year's money, and the money over the horizon."""
    formats, terms = Formats.of(settings), settings.finance
    about, payback = formats.about, figures["payback_years"]
    given = f", of which {about(figures['subsidy_given'])} is your subsidy" if figures["subsidy_given"] else ""
    start = f"Starting up costs {about(terms.start_up)}" if terms.start_up else "There is no start-up cost"
    if payback is None:
        back = "the service does not earn back its costs"
    else:
        back = (
            f"the service earns that back in {number(payback, 1)} years"
            if payback
            else "the service covers its costs from the start"
        )
    return (
        f"A full year costs {about(figures['cost'])}, or {formats.money(figures['cost_per_trip'], 2)} a trip. "
        f"Revenue is {about(figures['revenue'])}{given}. {start}, and {back}. Over {count(terms.years, 'year')} its "
        f"net present value is {about(figures['net_present_value'])}."
    )


def frees(figures: Figures, space_cost: float, formats: Formats, *, own: bool = False) -> str:
    """Parking, beside the cost of building it, and then driving and emissions."""
    spaces, per_space, tonnes = figures["parking_freed"], figures["subsidy_per_space"], figures["co2e_saved_tonnes"]
    if spaces > 0:
        subsidy = f"a subsidy of {formats.money(per_space)} a year each" if per_space else "no subsidy"
        all_told = -figures.get("organization_net", 0) / spaces
        if own:
            subsidy = f"{formats.money(all_told)} a year each overall" if all_told > 0 else "no cost overall"
        elif round(all_told) > round(per_space or 0):
            subsidy += f", but {formats.money(all_told)} a year each with the parking income that you lose"
        parking = (
            f"The plan frees {count(spaces, 'parking space')} at the busiest moment, for {subsidy}. Building and "
            f"maintaining a space costs {formats.money(space_cost)} a year."
        )
    else:
        parking = (
            f"The plan needs {count(-spaces, 'more parking space')} than today."
            if spaces
            else "The plan frees no parking."
        )
    return f"{parking} {_driving(figures['km_saved'], tonnes, formats)}"


def changes(outcome: Outcome, formats: Formats) -> str:
    """Parking, driving and emissions. A service is credited only with what it adds to any other measures."""
    impacts, service = outcome.impacts, outcome.kind.words.service
    said = _frees(impacts.parking_freed, "parking space")
    if outcome.can(Can.RIDES) and impacts.levers_alone:
        own = _frees(impacts.of_the_service("parking_freed"), "space")
        said = f"With the other measures, the plan {said}. The {service} itself {own}."
    else:
        said = f"The plan {said}."
    return f"{said} {_driving(impacts.km_saved, impacts.co2e_saved_tonnes, formats)}"


def _frees(spaces: float, noun: str) -> str:
    if not spaces:
        return "frees no parking"
    return f"frees {count(spaces, noun)}" if spaces > 0 else f"takes {count(-spaces, f'more {noun}')}"


def _driving(km_saved: float, tonnes: float, formats: Formats) -> str:
    distance = float(f"{abs(km_saved) * formats.per_km:.3g}")
    driving = _change(km_saved, formats.distance(distance / formats.per_km))
    return f"A year's driving {driving}, and CO2e {_change(tonnes, count(abs(tonnes), 'tonne'))}."


def _change(saved: float, amount: str) -> str:
    return f"{'falls' if saved > 0 else 'rises'} by {amount}" if round(saved) else "stays the same"


def scope(found: Comparison, people: int) -> str:
    """What was tried, and on whom."""
    tried = count(len(found.tried), "plan was", "plans were")
    return f"The figures are forecasts. {tried} simulated for the site's {count(people, 'commuter')}."


def what_it_would_take(found: Comparison, formats: Formats) -> str:
    """What would reach a target that the choice does not; empty if the choice reaches it."""
    return "" if found.reached else compare_sentences.what_it_would_take(found, formats)


def what_would_change(found: Comparison, risk: Risk | None, formats: Formats) -> tuple[str, ...]:
    """Each deciding assumption with its switching value; then any tie, and the range of the choice's own figures."""
    said = [
        *switching(found, formats),
        tie(found, formats),
    ]
    if found.win_share is None:
        said.append("This study's demand model gives one forecast, so the range of uptake is not known.")
    elif found.win_share == 1 and not found.pilot:
        said.append("The advice is the same whether few or many people take part.")
    best = "recommended" if found.reached else "nearest"
    said += [
        awaiting_consent(found, formats),
        uptake_range(found, formats).replace("the choice", f"the {best} plan"),
        futures(risk, formats) if risk else "",
    ]
    return tuple(filter(None, said))


def futures(risk: Risk, formats: Formats) -> str:
    """The spread of a risk analysis, in one sentence."""
    low, _, high = map(formats.about, risk.spread.loc[risk.planned.judged_by])
    return (
        f"With costs and travel times uncertain too, its {result_name(risk.planned)} lies between {low} and {high} a "
        f"year in 80% of {number(len(risk.draws))} simulations, before any building."
    )


def sureness_of_the_choice(found: Comparison, risk: Risk | None, formats: Formats) -> str:
    """`what_would_change` as a paragraph, without the range of uptake, which the summary gives as a table."""
    bare = replace(found, choice=replace(found.choice, low=None, high=None))
    return " ".join(what_would_change(bare, risk, formats))


def sureness(figures: Figures, risk: Risk | None, settings: Settings) -> str:
    """What the risk analysis found, or that there was none; and what the figures rest on."""
    if risk is None and settings.demand.model == "calibrated":
        said = ["Uptake is the least certain input, and its range is below."]
    elif risk is None:
        said = ["No risk analysis was run, so this is a single estimate and the chance of a loss is not known."]
    else:
        said = [risk_sentences.answer(risk, Formats.of(settings)).sentence]
        if (risk.planned.option, round(risk.planned.net)) != (figures["option"], round(figures["net"])):
            said.append("That risk analysis was for a different design from the service described above.")
    if figures["revenue"] > 0 and figures["net"] > 0:
        margin = percent(figures["net"] / figures["revenue"], 1)
        said.append(f"With costs unchanged, a fall of {margin} in revenue wipes out the surplus.")
    if settings.demand.participation == 1 and settings.demand.model == "deterministic":
        said.append("Everyone who would gain is assumed to ride, which real services do not achieve.")
    if settings.has_headcount or (settings.survey.response_rate or 1) < 1:
        said.append("The people who answered the survey are assumed to be typical of all commuters.")
    return " ".join([*said, own_figures(figures["option"], settings)]).strip()


def own_figures(option: int, settings: Settings) -> str:
    """How many of the option's kind of costs are the user's own."""
    kind = option_of(option).kind
    supplied = Counter(each.basis in USERS for each in assumptions_of(settings) if each.info.key in kind.cost_keys)
    if not supplied:
        return ""
    if not supplied[True]:
        origin = "" if settings.country else telling_of(kind).default_costs_from
        return ", ".join(filter(None, ("All costs are defaults", origin, "not local quotes.")))
    if not supplied[False]:
        return "All costs were supplied for this study."
    return f"This study supplies {supplied[True]} of the {supplied.total()} cost figures. The other costs are defaults."
