"""The decision in the user's own terms, and the reason for it."""

from dataclasses import replace

from framework.explore.compare import Comparison, Question, Row
from framework.explore.compare.judging import Judge
from framework.explore.compare.result import BUILD, CHARGE, NOTHING
from framework.measures import measure_named
from framework.report.formats import Formats, count, listed, number, opening, percent
from framework.report.plan_figures import planned_costs, whole_life_cost
from framework.report.sentences import Answer, Figure
from framework.report.sentences.measures import EFFECT_TITLES, achieves, amount, costs, phrase
from framework.report.sentences.paying import price, price_change
from framework.study import Settings

_STRUCTURES = {"surface": "car park", "deck": "multi-storey car park", "underground": "underground car park"}
_AMERICAN_STRUCTURES = {"surface": "parking lot", "deck": "deck", "underground": "underground garage"}
_MOST_FIGURES = 4
_AIMS = {"co2e": "cut commuting CO2e", "drive_alone": "cut driving alone", "riders": "carry riders"}


def answer(found: Comparison, settings: Settings, subject: Row | None = None) -> Answer:
    """The decision, with the figures of `subject`. That is the recommended plan unless the user's own is given."""
    row = subject or found.choice
    sentence = decision(found, settings) if row.name == found.choice.name else _on_own_plan(row, found, settings)
    return Answer(sentence, _figures(row, found, settings), is_advice=True)


def decision(found: Comparison, settings: Settings) -> str:
    """What to do, in one or two sentences that a board could vote on."""
    choice, asked = found.choice, found.question
    if not found.reached:
        return _out_of_reach(found, settings)
    if choice.key == NOTHING:
        return "Do nothing for now."
    if not is_about_building(asked):
        return f"To {aim(asked, Formats.of(settings))}, {_action(found, settings)}."
    verb, built = _verb(asked), found.costs(choice).spaces_built
    if choice.key == BUILD:
        if trial := found.pilot:
            rival = phrase(found.row(trial.plan), Formats.of(settings))
            lead = f"Do not commit to {project(asked, settings)} yet."
            return f"{lead} First pilot {rival}, and {verb} every space only if the pilot fails."
        return f"{verb.capitalize()} {project(asked, settings)}."
    if built >= asked.spaces_needed:
        return f"{verb.capitalize()} {project(asked, settings)}, and {_action(found, settings)}."
    lead, action = f"Do not {verb} {project(asked, settings)}", opening(_action(found, settings))
    trial, rest = found.pilot, f"{verb} {number(built)} of the {count(asked.spaces_needed, 'space')}"
    if trial and trial.plan == choice.name:
        return f"{lead} yet. {action}." + (f" If that works, {rest}." if built else "")
    if not built:
        return f"{lead}. {action} instead."
    # The spaces freed are a forecast and building cannot be undone, so the measures come first.
    whole = project(asked, settings).replace("the ", "all " if asked.rents else "the whole ", 1)
    first, freed = _action(found, settings), count(asked.spaces_needed - built, "space")
    return f"Do not {verb} {whole} yet. First {first}. If that frees {freed}, {verb} the other {number(built)}."


def reason(found: Comparison, settings: Settings, subject: Row | None = None) -> str:
    """The need, what the plan does about it, and what that costs beside the alternative."""
    row, asked, formats = subject or found.choice, found.question, Formats.of(settings)
    if row.key == NOTHING:
        return _why_nothing(found)
    parts, said = planned_costs(found, row), [_need(asked, formats)]
    if row.key == BUILD:
        said.append(f"{_verb(asked).capitalize()}ing them {costs(parts.organization, formats)} over their life.")
        return " ".join([*said, _beside_building(found, formats)])
    if row.name != found.choice.name:
        said.append(f"Your own plan is {_in_full(row, formats)}.")
    elif not found.reached:
        said.append(f"The nearest plan is {_in_full(row, formats)}.")
    rest = f", and you {_verb(asked)} the other {number(parts.spaces_built)}" if parts.spaces_built else ""
    plan = "At likely uptake, the plan" if row.low else "The plan"
    said.append(f"{plan} {achieves(row, asked)}{_as_a_share(row, asked)}{rest}.")
    # Income from a charge would make the plan look cheap beside building, so what drivers pay is counted as a cost.
    build = found.costs(found.row(BUILD)).organization
    money = f"In all, the plan {costs(parts.organization, formats)}"
    if row.has_charge:
        money = f"In all, the plan costs you and commuters {formats.about(parts.whole_life)} a year"
    if is_about_building(asked):
        money += f", whereas {_verb(asked)}ing every space {costs(build, formats).replace('costs you', 'costs')}"
    if found.reached or row.name != found.choice.name or row.has_charge:  # Otherwise the decision has just said it.
        said.append(f"{money}.")
    if row.has_charge:
        said.append(f"Drivers pay {formats.about(row.effects.charge_income)} a year more to park.")
    return " ".join(filter(None, said))


def is_about_building(asked: Question) -> bool:
    """Whether the plans are alternatives to providing more parking."""
    return bool(asked.spaces_needed) and asked.effect == "parking_freed"


def aim(asked: Question, formats: Formats) -> str:
    """The goal, to follow "to": "cut commuting CO2e by 10%"."""
    if asked.cut:
        return f"{_AIMS[asked.goal]} by {formats.setting(asked.cut, 'share')}"
    if asked.target:
        verb = {"cost": "provide", "spaces": "free", "riders": "carry"}.get(asked.goal, "cut")
        return f"{verb} {amount(asked.target, asked)}"
    return {"cost": "save money", "spaces": "free parking spaces", **_AIMS}[asked.goal]


def project(asked: Question, settings: Settings) -> str:
    """What would otherwise be provided: "the $20.8 million deck", or "the 400 extra spaces" if they are rented."""
    if asked.rents:
        return f"the {count(asked.spaces_needed, 'extra space')}"
    names = _AMERICAN_STRUCTURES if settings.country in ("US", "CA") else _STRUCTURES
    capital = _in_millions(asked.spaces_needed * asked.space_capital, Formats.of(settings))
    return f"the {capital} {names.get(settings.parking.alternative, 'car park')}"


def _in_millions(capital: float, formats: Formats) -> str:
    """Money to three figures, with a million or more in words: $20.8 million."""
    rounded = float(f"{capital:.3g}")
    if rounded < 1e6:
        return formats.about(capital)
    size, word = (1e9, "billion") if rounded >= 1e9 else (1e6, "million")
    return f"{formats.money(rounded / size, len(f'{rounded / size:g}'.partition('.')[2]))} {word}"


def _verb(asked: Question) -> str:
    return "rent" if asked.rents else "build"


def _action(found: Comparison, settings: Settings) -> str:
    """The choice as a command, without a capital."""
    choice, formats = found.choice, Formats.of(settings)
    levels = {key: level for key, level in choice.levels.items() if key != CHARGE}
    measures = listed([formats.words(measure_named(key), level)[1] for key, level in levels.items()])
    rise = f"raise {price_change(choice, settings)}" if choice.has_charge else ""
    is_on_trial = found.pilot is not None and found.pilot.plan == choice.name
    if not measures:
        return f"{rise}, as a trial first" if is_on_trial else rise
    pilot = "first pilot" if is_about_building(found.question) else "pilot"
    start = f"{pilot if is_on_trial else 'introduce'} {measures}"
    return f"{start}, and {rise}" if rise else start


def _out_of_reach(found: Comparison, settings: Settings) -> str:
    choice, asked, formats = found.choice, found.question, Formats.of(settings)
    terms = ""
    if asked.budget is not None and found.without_budget:
        terms = f" within {formats.money(asked.budget)} a year" if asked.budget else " without a budget"
    elif asked.who_pays == "budget" and any(each.reached for each in found.by_payer.values()):
        terms = " at today's parking price"
    might_reach = choice.high is not None and getattr(choice.high, asked.effect) >= asked.target
    can = "is likely to" if might_reach else "can"
    lead = f"None of the {count(len(found.tried), 'plan')} tried {can} {aim(asked, formats)}{terms}."
    if not is_about_building(asked):
        lead = f"Do not commit to this target, or fund a plan for it, yet. {lead}"
    if not choice.levels:
        return lead
    share = _share_of_today(choice, asked)
    does = achieves(choice, asked) if share is None else f"cuts {percent(share, 1)}"
    cost = planned_costs(found, choice).organization
    money = f"raises {price_change(choice, settings)}" if choice.has_charge else costs(cost, formats)
    with_pricing = found.by_payer.get("pricing")
    is_held_back = not terms and not choice.has_charge and with_pricing is not None and with_pricing.choice.has_charge
    nearest = "At today's parking price, the nearest plan" if is_held_back else "The nearest plan"
    return f"{lead} {nearest} {does} and {money}."


def _on_own_plan(own: Row, found: Comparison, settings: Settings) -> str:
    asked, formats, judge = found.question, Formats.of(settings), Judge(found.question)
    more = found.costs(own).whole_life - found.costs(found.choice).whole_life
    if own.name in found.ties:
        verdict = "does about as well as any plan tried"
    elif asked.target and not judge.does_the_job(own):
        verdict = f"{achieves(own, asked)}, which is not enough to {aim(asked, formats)}"
    elif more > 0:
        verdict = f"costs you and commuters {formats.about(more)} a year more than the recommended plan"
    elif not judge.fits(own):
        verdict = "is not covered by parking fees" if asked.who_pays == "fees" else "is over the budget"
    elif own.has_charge and asked.who_pays == "budget":
        verdict = "costs less than the recommended plan, but raises the price of parking"
    else:
        verdict = f"{achieves(own, asked)} and {costs(found.costs(own).organization, formats)}"
    best = "recommended" if found.reached else "nearest"
    return f"Your own plan {verdict}. The {best} plan is {phrase(found.choice, formats)}."


def _in_full(row: Row, formats: Formats) -> str:
    """The row's measures with their levels, even where the row is the user's own plan."""
    return phrase(replace(row, is_own=False), formats)


def _beside_building(found: Comparison, formats: Formats) -> str:
    """A plan that ties with building may be forecast to cost less, and the reader will see that in the table."""
    best = min((found.row(each) for each in found.ties), key=lambda row: found.costs(row).whole_life, default=None)
    if best is None:
        return "No other plan that you allow provides the spaces for less."
    saved = found.costs(found.choice).whole_life - found.costs(best).whole_life
    if saved <= 0:
        return f"With {phrase(best, formats)}, the cost would be about the same."
    return (
        f"With {phrase(best, formats)}, the forecast is {formats.about(saved)} a year lower. That gap is too small to "
        "rely on."
    )


def _need(asked: Question, formats: Formats) -> str:
    today = asked.today
    if is_about_building(asked):
        return f"The aim is to provide {count(asked.spaces_needed, 'more parking space')}."
    if asked.goal == "co2e" and today.co2e_tonnes:
        now = f"Commuting emits {count(today.co2e_tonnes, 'tonne')} of CO2e a year today"
    elif asked.goal == "drive_alone" and today.lone_drivers:
        now = f"On a typical day, {count(today.lone_drivers, 'person drives', 'people drive')} alone"
    else:
        return ""
    return f"{now}, so the target is a cut of {number(asked.target)}." if asked.cut else f"{now}."


def _share_of_today(row: Row, asked: Question) -> float | None:
    whole = {"co2e": asked.today.co2e_tonnes, "drive_alone": asked.today.lone_drivers}.get(asked.goal)
    return getattr(row.effects, asked.effect) / whole if whole else None


def _as_a_share(row: Row, asked: Question) -> str:
    share = _share_of_today(row, asked)
    return "" if share is None else f" ({percent(abs(share), 1)})"


def _why_nothing(found: Comparison) -> str:
    if not found.reached:
        return "No plan that you allow brings the target nearer."
    if found.question.goal == "cost":
        return "The site needs no more parking spaces, and none of the plans tried pays for itself."
    return "None of the plans that you allow does anything for your goal within the budget."


def _figures(row: Row, found: Comparison, settings: Settings) -> tuple[Figure, ...]:
    if row.key == NOTHING:
        return ()
    asked, formats, parts = found.question, Formats.of(settings), planned_costs(found, row)
    figures = [whole_life_cost(parts).figure(formats)]
    if row.has_charge:
        (after, _, period), before = price(row, settings).partition(" a "), price(None, settings).partition(" a ")[0]
        figures = [
            Figure(f"Parking a {period} (today: {before.lower()})", after, "What a driver would pay."),
            Figure("Cost a year to you and commuters", formats.about(parts.whole_life), "Plans are ranked on this."),
        ]
    if is_about_building(asked) and row.key != BUILD:
        cost = found.costs(found.row(BUILD)).organization
        label = f"{'Income' if cost < 0 else 'Cost'} a year if you {_verb(asked)} all {number(asked.spaces_needed)}"
        figures.append(Figure(label, formats.about(abs(cost)), "The alternative, on the same basis."))
    if parts.spaces_built and parts.capital:
        figures.append(Figure("Paid at the start", formats.about(parts.capital), "Building and start-up costs."))
    if row.key == BUILD:
        return (*figures, Figure("Spaces rented" if asked.rents else "Spaces built", number(row.to_build)))
    figures.append(Figure(EFFECT_TITLES[asked.effect], number(getattr(row.effects, asked.effect)), "At likely uptake."))
    if asked.goal == "co2e" and (parts.per_tonne or 0) > 0:
        figures.append(Figure("Cost of a tonne", formats.about(parts.per_tonne), "To you and commuters together."))
    return tuple(figures[:_MOST_FIGURES])
