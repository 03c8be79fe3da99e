"""The verdict of a comparison, its reasons, how sure it is and who loses by it."""

from framework.explore.compare import Comparison, Losers, Question, Row
from framework.explore.compare.judging import Judge
from framework.explore.compare.result import BUILD, CHARGE, NOTHING
from framework.report.formats import Formats, count, listed, number, percent
from framework.report.sentences import Answer, Figure
from framework.report.sentences.measures import EFFECT_TITLES, achieves, amount, costs, phrase, price_change, title
from framework.report.sentences.reasons import full_result, other_payers, reasons, tie, without_a_charge
from framework.report.sentences.steps import next_step, pilot
from framework.report.sentences.sureness import limits_broken, sureness, switching
from framework.study.settings.compare import MEASURE_NAMES

__all__ = [
    "answer",
    "method",
    "next_step",
    "other_payers",
    "pilot",
    "question",
    "reasons",
    "sureness",
    "switching",
    "tie",
    "title",
    "worse_off",
]

_VERBS = {"cost": "provide", "spaces": "free", "co2e": "cut", "drive_alone": "cut", "riders": "carry"}
_MOST = {
    "spaces": "frees the most spaces",
    "co2e": "cuts the most CO2e",
    "drive_alone": "cuts driving alone the most",
    "riders": "carries the most riders",
}
_ANY = {
    "spaces": "frees a space",
    "co2e": "cuts CO2e",
    "drive_alone": "cuts driving alone",
    "riders": "carries more than a handful of people",
}
_PARTS = {"mode": "whose mode today is “{}”", "distance": "whose trip is {}", "group": "in the group “{}”"}
WHOLE_LIFE = "An equal yearly amount over the plan's life, with start-up costs and any spaces that must be built."


def question(found: Comparison | Question, formats: Formats) -> str:
    """What was asked."""
    asked = found.question if isinstance(found, Comparison) else found
    within = ""
    if asked.budget is not None:
        within = f" with {formats.money(asked.budget)} a year" if asked.budget else " with no budget"
    if (asked.target or asked.cut) and asked.who_pays == "fees":
        beside = f", beside a budget of {formats.money(asked.budget)} a year" if asked.budget else ""
        words = f"What is the smallest rise in parking fees that would pay to {_job(asked, formats)}{beside}?"
    elif asked.target or asked.cut:
        words = f"What is the cheapest way to {_job(asked, formats)}{within}?"
    elif asked.goal == "cost":
        words = f"With no spaces to build, would any measure save money{within}?"
    else:
        words = f"What {_MOST[asked.goal]}{within}?"
    barred = listed(["building" if key == BUILD else MEASURE_NAMES[key].lower() for key in asked.ruled_out])
    return f"{words} Ruled out: {barred}." if barred else words


def answer(found: Comparison, formats: Formats) -> Answer:
    """The choice, what it does, and its cost beside building; then any tie, and where the choice may fail."""
    choice, asked = found.choice, found.question
    if not found.reached:
        sentence = _out_of_reach(found, formats)
    elif choice.key == NOTHING:
        sentence = _do_nothing(asked, formats)
    elif choice.key == BUILD:
        sentence = _build(found, formats)
    elif choice.has_charge and asked.who_pays == "fees":
        sentence = _paid_by_fees(found, formats)
    else:
        chosen = phrase(choice, formats) + (f", which {_takes(choice, formats)}" if choice.has_charge else "")
        sentence = f"Choose {chosen}. It {full_result(choice, asked, formats)}{_beside_building(found, formats)}."
    plain = without_a_charge(found, formats) if asked.who_pays == "pricing" else ""
    said = (sentence, tie(found, formats), limits_broken(found), plain)
    return Answer(" ".join(filter(None, said)), _figures(found, formats))


def worse_off(found: Comparison, formats: Formats) -> str:
    """Who loses by the choice: in money or time, by losing a reserved space, or by finding no space at all."""
    effects, said = found.choice.effects, []
    if found.losers:
        share = percent(effects.worse_off_share, 0 if effects.worse_off_share >= 0.01 else 1)
        loss = formats.about(found.costs(found.choice).commuters)
        said.append(f"{share} of commuters are worse off. In all, commuters pay or lose {loss} a year.")
    elif effects.worse_off_share:
        said.append("Hardly anybody pays more or travels for longer than today.")
    if displaced := round(effects.displaced_drivers):
        said.append(
            f"About {count(displaced, 'driver')} would walk further, because spaces near the door are reserved for "
            "carpools."
        )
    if found.without_space:
        said.append(
            f"About {count(found.without_space, 'driver')} would find no space at the busiest time, because the plan "
            "does not provide every space that is needed."
        )
    return " ".join([*said, *_hardest_hit(found, formats)]) or "Nobody is worse off."


def method(found: Comparison) -> str:
    """How the choice was made."""
    ranked = "by the rise in the parking price that would pay for them"
    if found.question.who_pays != "fees":
        ranked = "by their cost to you plus what commuters lose, so the income from a charge is not counted as a saving"
    return (
        f"{count(len(found.tried), 'plan was', 'plans were')} simulated on this site's commuters and roads. Plans are "
        f"ranked {ranked}. Costs cover each plan's whole life, including start-up, and are given as an equal yearly "
        "amount. The search follows the plans that look best, and does not try every combination."
    )


def _job(asked: Question, formats: Formats) -> str:
    if asked.cut:
        return f"cut {'CO2e' if asked.goal == 'co2e' else 'driving alone'} by {formats.setting(asked.cut, 'share')}"
    return f"{_VERBS[asked.goal]} {amount(asked.target, asked)}"


def _takes(row: Row, formats: Formats) -> str:
    return f"takes {formats.about(row.effects.charge_income)} a year from staff"


def _build(found: Comparison, formats: Formats) -> str:
    asked, parts = found.question, found.costs(found.choice)
    spaces = "space" if asked.spaces_needed == 1 else count(asked.spaces_needed, "space")
    said = [f"{'Rent' if asked.rents else 'Build'} the {spaces}, for {formats.about(parts.building)} a year."]
    if parts.space_fees:
        said.append(
            f"Drivers are waiting for them, so they would earn {formats.about(parts.space_fees)} a year in fees."
        )
    if not found.ties:
        said.append("No measure that you allow does the job for less.")
    return " ".join(said)


def _paid_by_fees(found: Comparison, formats: Formats) -> str:
    choice, asked = found.choice, found.question
    built, price = found.costs(choice).spaces_built, price_change(choice, asked, formats)
    verb = "rent" if asked.rents else "build"
    if list(choice.levels) == [CHARGE] and built:
        lead = f"{verb.capitalize()} {count(built, 'space')}, and raise the price of parking {price} to pay for them."
        freed = choice.effects.parking_freed
        does = f"The higher price frees the other {count(freed, 'space')}." if freed > 0 else ""
    else:
        measures = phrase(choice, formats, with_charge=False)
        lead = f"Raise the price of parking {price}."
        if measures:
            lead = f"Choose {measures}, and raise the price of parking {price} to pay for the plan."
        does = f"The plan {achieves(choice, asked)}" + (
            f", and you {verb} the other {number(built)}." if built else "."
        )
    return " ".join(filter(None, (lead, does, f"The rise {_takes(choice, formats)}.")))


def _beside_building(found: Comparison, formats: Formats) -> str:
    asked = found.question
    if not asked.spaces_needed or asked.effect != "parking_freed":
        return ""
    spaces = "one" if asked.spaces_needed == 1 else f"all {number(asked.spaces_needed)}"
    cost, verb = asked.building_cost - asked.spaces_needed * asked.space_income, "rent" if asked.rents else "build"
    if cost < 0:
        return f", though {verb}ing {spaces} would pay for itself in fees"
    return f", against {formats.about(cost)} to {verb} {spaces}"


def _do_nothing(asked: Question, formats: Formats) -> str:
    if asked.goal == "cost":
        return (
            "Do nothing: you need no new spaces, and no measure pays for itself. If you do need spaces, say how many; "
            "or choose another goal."
        )
    if asked.who_pays == "fees" and not asked.budget:
        return "Do nothing for now: without a target, there is no plan for parking fees to pay for. Set a target."
    if asked.budget is None:
        return f"Do nothing: no measure that you allow {_ANY[asked.goal]}."
    within = f"within {formats.money(asked.budget)} a year" if asked.budget else "without a budget"
    return f"Do nothing: {within}, no measure that you allow {_ANY[asked.goal]}."


def _out_of_reach(found: Comparison, formats: Formats) -> str:
    choice, asked = found.choice, found.question
    opening = f"None of the {count(len(found.tried), 'plan')} tried can {_job(asked, formats)}"
    if asked.budget is not None and found.without_budget:
        opening += f" within {formats.money(asked.budget)} a year" if asked.budget else " without a budget"
    elif any(verdict.reached for verdict in found.by_payer.values()) or asked.ruled_out:
        opening += " on your terms"
    built = Judge(asked).provided(choice) - getattr(choice.effects, asked.effect)
    if choice.levels:
        parts = found.costs(choice)
        cost = costs(parts.organization - parts.net_building, formats)
        said = [f"The nearest is {phrase(choice, formats)}, which {achieves(choice, asked)} and {cost}."]
        if built:
            said.append(f"The money that is left would build {count(built, 'more space')}.")
        if choice.has_charge:
            said.append(f"The charge {_takes(choice, formats)}.")
    elif built:
        said = [f"The budget goes furthest on building, and pays for {count(built, 'space')}."]
    else:
        said = ["No measure brings the target nearer" + ("." if asked.budget is None else " for that money.")]
    return " ".join([f"{opening}.", *said, what_it_would_take(found, formats)])


def what_it_would_take(found: Comparison, formats: Formats) -> str:
    """The budget, price or limits with which a target that was missed could be reached."""
    asked = found.question
    if enough := found.without_budget:
        parts = found.costs(enough)
        rest = f" and {count(enough.to_build, 'space')} built" if parts.building and enough.levels else ""
        what = "the same plan" if enough.levels and enough.levels == found.choice.levels else phrase(enough, formats)
        return f"The whole job takes a budget of {formats.about(parts.cash)} a year, for {what}{rest}."
    for payer, verdict in found.by_payer.items():
        if verdict.reached and payer != asked.who_pays:
            return f"Reaching the target would take {phrase(verdict.choice, formats)}."
    furthest = max(
        (found.furthest or found.choice, *(verdict.choice for verdict in found.by_payer.values())),
        key=lambda row: getattr(row.effects, asked.effect),
    )
    limits = "a higher charge or cash-out than was tried" + (
        ", or a measure that you ruled out" if asked.ruled_out else ""
    )
    if furthest.levels == found.choice.levels:
        return f"Going further would take {limits}."
    return f"Even {phrase(furthest, formats)} only {achieves(furthest, asked)}. Going further would take {limits}."


def _figures(found: Comparison, formats: Formats) -> tuple[Figure, ...]:
    choice, asked, effects, parts = found.choice, found.question, found.choice.effects, found.costs(found.choice)
    cost, effect = parts.organization - (0 if found.reached else parts.net_building), getattr(effects, asked.effect)
    figures = [Figure("Your income a year" if cost < 0 else "Your cost a year", formats.about(abs(cost)), WHOLE_LIFE)]
    if choice.has_charge and asked.who_pays == "fees":
        figures = [
            Figure("Rise in the parking price", formats.parking_rise(choice.price_rise), "It pays for the plan.")
        ]
    if found.reached and parts.capital:
        figures.append(Figure("Paid at the start", formats.about(parts.capital), "Building and start-up costs."))
    of_target = f" of {number(asked.target)}" if asked.target > 0 and effect < asked.target else ""
    if choice.key == BUILD:
        figures.append(Figure("Spaces rented" if asked.rents else "Spaces built", number(choice.to_build)))
    else:
        figures.append(Figure(EFFECT_TITLES[asked.effect], number(effect) + of_target, "At likely uptake."))
    others = (effects.displaced_drivers + found.without_space) / (asked.today.commuters or float("inf"))
    share = min(effects.worse_off_share + others, 1)
    about = "On a typical day: those who pay more, travel for longer, lose a space near the door or find no space."
    return (*figures, Figure("Commuters worse off", percent(share, 1 if 0 < share < 0.01 else 0), about))


def _hardest_hit(found: Comparison, formats: Formats) -> list[str]:
    parts = []
    for by, words in _PARTS.items():
        some = [each for each in found.losers if each.by == by]
        if len(some) > 1 and _loss_a_head(part := max(some, key=_loss_a_head)):
            share = percent((part.worse_off or 0) / part.people)
            loss = formats.money(part.daily_loss, 2)
            parts.append(f"Of those {words.format(part.name)}, {share} lose an average of {loss} a day.")
    return parts


def _loss_a_head(part: Losers) -> float:
    return (part.worse_off or 0) * (part.daily_loss or 0) / part.people if part.people else 0.0
