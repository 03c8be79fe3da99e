"""The verdict, as it falls on the organization's own account, and what would turn it."""

from collections.abc import Iterator

from framework.feasibility.kind import Can
from framework.feasibility.outcome import Outcome
from framework.feasibility.turning import Turn, turning_points
from framework.report.formats import Formats, count, listed, number, percent
from framework.report.plan_figures import (
    RUNNING_COST_MEANS,
    co2e_change,
    hidden_loss,
    leading_amount,
    with_parking_income,
)
from framework.report.sentences import Answer, Figure
from framework.report.sentences.parking import spaces_freed
from framework.study import Settings
from framework.study.settings import DECIDING, unconfirmed

ALL_TOLD = RUNNING_COST_MEANS
_FOR_COMMUTERS = (
    "What commuters receive and save on travel, minus any new charges and fares. This figure counts money only, and "
    "leaves out time and convenience."
)
EACH_ALONE = (
    "Each break-even value counts any parking income that you lose, and assumes that everything else stays as planned."
)


def pays(outcome: Outcome, settings: Settings) -> bool:
    """Whether it may be said to pay: the organization is no worse off, on facts that the user has confirmed."""
    return outcome.organization.net >= 0 and not unconfirmed(settings)


def own_account(outcome: Outcome, subject: str, settings: Settings) -> Answer:
    """What the option, named by `subject`, would cost or bring the organization, and what it gets for that."""
    formats, net = Formats.of(settings), outcome.organization.net
    with_levers = outcome.can(Can.RIDES) and outcome.impacts.levers_alone is not None
    loss = hidden_loss(outcome)
    if with_levers and not loss:
        subject = f"{subject.rstrip(',')}, with your other measures,"
    if loss:
        money = f"{subject} would lose {formats.about(loss)} a year. {with_parking_income(outcome, formats)}"
    elif round(net) < 0:
        money = f"{subject} would cost you {formats.about(-net)} a year overall."
    elif not round(net):
        money = f"{subject} would not change your own budget."
    elif not outcome.can(Can.RIDES):
        money = f"{subject} would bring you a net income of {formats.about(net)} a year, paid by the people who park."
    elif pays(outcome, settings):
        money = f"{subject} would pay for itself, and leave you {formats.about(net)} a year better off."
    else:
        money = f"{subject} would leave you {formats.about(net)} a year better off, if {_unconfirmed(settings)}."
    said = [money, spaces_freed(outcome, formats)]
    if with_levers:
        own = outcome.impacts.of_the_service("parking_freed")
        said.append(f"The {outcome.kind.words.service} itself frees {count(own, 'space') if own > 0 else 'none'}.")
    return Answer(" ".join(said), account_figures(outcome, formats))


def _unconfirmed(settings: Settings) -> str:
    names = [DECIDING[key] for key in unconfirmed(settings)]
    return f"{listed(names)} {'is' if len(names) == 1 else 'are'} as assumed"


def account_figures(outcome: Outcome, formats: Formats) -> tuple[Figure, ...]:
    """The organization's result, and what it gets for that."""
    figures, own = outcome.yearly_figures, leading_amount(outcome).figure(formats)
    freed = Figure("Parking freed", number(figures["parking_freed"]), "Spaces at the busiest moment of the week.")
    if not outcome.can(Can.RIDES):
        impacts = outcome.impacts
        return (
            own,
            Figure("Commuters' cash, a year", formats.about(impacts.others_money_saved), _FOR_COMMUTERS),
            Figure(
                "Worse off",
                percent(impacts.all_worse_off_share),
                "The share of a typical day's commuters who are worse off than today.",
            ),
            Figure(
                "Driving alone",
                percent(figures["drive_alone_share"], 1),
                "The share of a typical day's commuters who drive alone.",
            ),
            freed,
        )
    return (
        own,
        co2e_change(figures["co2e_saved_tonnes"]),
        Figure("Share riding", percent(figures["daily_share"], 1), "The share of a typical day's commuters who ride."),
        Figure(
            "Cost of a trip",
            formats.money(figures["cost_per_trip"], 2),
            "The service's total cost divided by the number of passenger trips.",
        ),
        freed,
    )


def beside_the_service(outcome: Outcome, settings: Settings) -> str:
    """The organization's account, for a verdict that leads with the service's. Empty if there is nothing to add."""
    formats, net = Formats.of(settings), outcome.organization.net
    fees = -outcome.impacts.payments.fees_change
    if round(fees) > 0 and unconfirmed(settings, ["parking.kept_share"]):
        return (
            f"Drivers would stop paying {formats.about(fees)} a year in parking fees. If those fees are your income, "
            f"you would be {_off(net - fees * (1 - settings.parking.kept_share), formats)}."
        )
    if round(net) == round(outcome.account.net):
        return ""
    return f"After your subsidies and parking income, you would be {_off(net, formats)}."


def _off(net: float, formats: Formats) -> str:
    return f"{formats.about(abs(net))} a year {'worse' if net < 0 else 'better'} off"


def conditions(outcome: Outcome, settings: Settings) -> tuple[str, ...]:
    """What would have to be true for the organization's account to change sign: the uptake, the fare, the wage."""
    return tuple(_conditions(outcome, settings))


def conditions_heading(outcome: Outcome) -> str:
    """What the conditions lead to."""
    return (
        "What it would take to break even"
        if outcome.organization.net < 0
        else "What would turn the surplus into a loss"
    )


def _conditions(outcome: Outcome, settings: Settings) -> Iterator[str]:
    found, formats = turning_points(outcome, settings), Formats.of(settings)
    if found is None:
        return
    losing = outcome.organization.net < 0
    yield f"Riders: {_uptake(found.riders, losing)}"
    now = formats.money(found.fare.now, 2)
    if found.fare.needed is None:
        if found.fare.now:
            yield "Fare: you would still be better off if the same riders paid nothing."
    elif outcome.can(Can.VOLUNTEERS):
        fee = formats.money(found.fare.needed, 2)
        yield (
            f"Fee: you would break even if passengers paid you {fee} a trip on top of what they pay the driver, "
            "and nobody left."
        )
    else:
        catch = ", if no rider left because of the higher fare" if losing else ""
        yield f"Fare: you would break even at {formats.money(found.fare.needed, 2)} a trip instead of {now}{catch}."
    if wage := found.wage:
        if wage.needed is None:
            yield "Drivers' pay: the service would cost you money even if the drivers were unpaid."
        else:
            needed, now = formats.money(wage.needed, 2), formats.money(wage.now, 2)
            yield f"Drivers' pay: you would break even if drivers cost {needed} an hour instead of {now}."
    if taxis := found.taxi_price:
        if taxis.needed is None:
            yield "Taxi price: no realistic taxi discount would let the service break even."
        else:
            change = f"{percent(abs(taxis.needed / taxis.now - 1))} {'less' if losing else 'more'}"
            yield f"Taxi price: you would break even if taxi firms charged {change}."


def _uptake(riders: Turn, losing: bool) -> str:
    if riders.needed is not None:
        return f"you would break even with about {count(riders.needed, 'rider')} instead of {number(riders.now)}."
    if losing:
        return "more riders would not let you break even, unless the vehicles were also fuller."
    return "fewer riders would not cause a loss, as long as the vehicles stayed as full."
