"""What was read of a study, in sentences."""

from framework.report.formats import count, number
from framework.report.sentences import Answer, Figure
from framework.study import Study
from framework.study.population import population_size
from framework.study.settings.feasibility import Costs
from framework.study.starting import is_sample
from framework.study.survey import Survey
from framework.study.survey.notes import LEFT_OUT, MENDED
from framework.study.tables import Table
from framework.study.tables.text import SEPARATORS


def study_answer(study: Study, survey: Survey) -> Answer:
    """Who is in the study, and where its travel times come from."""
    people = population_size(survey.people, study.settings.survey)
    if is_sample(study):
        sentence = (
            f"This is the sample: {count(survey.people, 'synthetic commuter')} in an invented city. "
            "Upload your own survey to begin a study of your site."
        )
    else:
        scaled = f", scaled to {number(people)}" if people != survey.people else ""
        source = study.files.get("matrix") or study.files.get("roads")
        times = f"come from {source.name}" if source else "are straight-line estimates until you add roads"
        sentence = f"{people_read(survey)}{scaled}. Travel times {times}."
    population = Figure("Commuters studied", number(people), "After scaling to the headcount or response rate.")
    return Answer(sentence, (*survey_figures(survey), population))


def scaling(study: Study, survey: Survey) -> str:
    """That the commuters are more than those who answered; empty if they are not."""
    people = population_size(survey.people, study.settings.survey)
    if people <= survey.people:
        return ""
    return (
        f"These {count(people, 'commuter')} are scaled up from the {number(survey.people)} in the survey, "
        "who are taken to be typical of the rest."
    )


def default_costs(study: Study) -> str:
    """That the costs of the user's own study are not yet theirs; empty once they have entered any."""
    if is_sample(study) or study.settings.costs != Costs():
        return ""
    return "These figures use the default costs, from Beirut in 2014. Enter your own, here and under “Other costs”."


def people_read(survey: Survey) -> str:
    """16 commuters were read from survey.csv."""
    verb = "was" if survey.people == 1 else "were"
    return f"{count(survey.people, 'commuter')} {verb} read from {survey.layout.table.name}"


def survey_figures(survey: Survey) -> tuple[Figure, ...]:
    """People read, rows left out and rows mended."""
    actions = survey.notes["action"]
    return (
        Figure("People read", number(survey.people), "A person may have several rows, for different days."),
        Figure("Rows left out", number((actions == LEFT_OUT).sum()), "Survey rows that cannot be used."),
        Figure("Rows mended", number((actions == MENDED).sum()), "Rows used after a correction or an assumption."),
    )


def how_read(table: Table) -> str:
    """The sheet or the encoding, and the rows."""
    kind = f"sheet “{table.sheet}”" if table.sheet else f"{table.encoding} text with {SEPARATORS[table.separator]}"
    header = f"column names in row {table.header_row}" if table.header_row else "no column names"
    rows = count(table.cells.index.nunique(), "row")
    return f"{table.name}: {kind}, {header}, and {rows} of answers from row {table.first_row}."


def money_reminder(study: Study) -> str:
    """That defaults are not the user's own money."""
    settings = study.settings
    state = "Your costs are still those defaults. " if settings.costs == Costs() else ""
    return (
        f"The default costs, fares and values of time are 2014 Beirut dollars. {state}Choosing a currency changes "
        "the label and converts nothing: enter today's fares here, values of time on 1 Demand, and costs on "
        "3 Feasibility."
    )
