"""A study's verdict, for page 3 and the report alike."""

from dataclasses import replace

from framework.evaluation import Evaluation
from framework.feasibility.kind import Can
from framework.report.formats import Formats, opening
from framework.report.judged import judged
from framework.report.sentences import Answer, feasibility, verdict
from framework.report.sentences.lead import policy_name
from framework.report.sentences.measures import costs
from framework.report.telling import telling_of


def first_word(evaluation: Evaluation) -> Answer:
    """A sentence on the option shown, to stand until the others have been worked out."""
    settings, shown = evaluation.study.settings, evaluation.shown
    name = opening(feasibility.title(shown))
    if not shown.runs:
        found = f"{name} carries nobody."
    elif settings.country:
        found = verdict.own_account(shown, name, settings).sentence
    else:
        found = f"{name} has a net result of {Formats.of(settings).about(shown.account.net, signed=True)} a year."
    return Answer(f"{found} Working out the other options…")


def verdict_of(evaluation: Evaluation) -> Answer:
    """With a country, the organization's own account leads. Without one it follows the service's, as published."""
    settings, best = evaluation.study.settings, judged(evaluation)
    options, formats = evaluation.feasibility, Formats.of(settings)
    rivals = sum(outcome.kind is best.kind for outcome in options.outcomes.values())
    if not best.can(Can.RIDES):
        return verdict.own_account(best, policy_name(settings), settings)
    if settings.country and best.runs:
        among = f"The best of {rivals} options, {feasibility.title(best)},"
        return verdict.own_account(best, among if rivals > 1 else f"The {best.kind.words.service}", settings)
    told = telling_of(best.kind).money(options, formats, pays=verdict.pays(best, settings))
    if not best.runs:
        return told
    return replace(told, sentence=f"{told.sentence} {verdict.beside_the_service(best, settings)}".rstrip())


def verdict_on_shown(evaluation: Evaluation) -> Answer:
    """The verdict or, where the user has picked an option that is not the best, that one's result beside the best's."""
    settings, shown, best = evaluation.study.settings, evaluation.shown, judged(evaluation)
    if shown.option == best.option or not best.runs:
        return verdict_of(evaluation)
    pick, formats = f"The option that you chose, {feasibility.title(shown)},", Formats.of(settings)
    if not shown.runs:
        return Answer(f"{pick} carries nobody. {verdict_of(evaluation).sentence}")
    if settings.country:
        own, money = verdict.own_account(shown, pick, settings), costs(-best.organization.net, formats)
        return replace(own, sentence=f"{own.sentence} The best option is {feasibility.title(best)}, which {money}.")
    net = formats.about(shown.account.net, signed=True)
    return Answer(
        f"{pick} has a net result of {net} a year. {verdict_of(evaluation).sentence}",
        verdict.account_figures(shown, formats),
    )
