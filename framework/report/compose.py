"""From a study's results to its report."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from datetime import date
from string import ascii_uppercase

from framework import __version__
from framework.errors import InputError
from framework.notices import Notice
from framework.progress import Progress, silent, step_of
from framework.report import maps
from framework.report.following import followed
from framework.report.logo import logo_png
from framework.report.model import Block, Callout, Chapter, Report
from framework.report.plain import for_a_board
from framework.report.relevance import used_assumptions
from framework.report.sections import all_sections
from framework.report.sources import MEASURES, RECOMMENDATION, Analysis, Section, Sources
from framework.report.wording import paragraphs
from framework.study import Study
from framework.study.starting import is_sample

SUMMARY = "summary"
_VERDICTS = (MEASURES, RECOMMENDATION)
_SYNTHETIC = "Synthetic sample: the commuters and the city are invented"


def compose(sources: Sources, only: Collection[str] | None = None) -> Report:
    """The report, with the sections that the study asks for; or of those, `only` the ones with these keys.

    It follows the choice of a comparison among the results. To follow a search's winner, pass `followed(sources)`.
    """
    check_request(sources.study)
    sources = followed(sources) if sources.comparison else sources
    study, evaluation = sources.study, sources.evaluation
    wanted = [each for each in chosen_sections(sources) if only is None or each.key in only]
    logo = study.files.get("logo")
    return Report(
        settings=study.settings,
        chapters=tuple(_labelled((_titled(section, sources), _blocks(section, sources)) for section in wanted)),
        outcomes=evaluation.feasibility.outcomes,
        made_on=date.today(),
        stamp=f"Ridecase {__version__} · study digest {sources.original.digest}",
        notice=_SYNTHETIC if is_sample(study) else "",
        logo_png=logo_png(logo) if logo else None,
        cover=maps.cover(study, evaluation.travel.network, evaluation.homes.table["crow_km"]),
        comparison=sources.comparison,
        follows_comparison=sources.follows_comparison,
        assumptions=tuple(used_assumptions(sources)),
    )


def check_request(study: Study) -> None:
    """Refuse a logo that is no picture, and a section's key that does not exist."""
    own, keys = study.settings.report, [section.key for section in all_sections()]
    for setting, named in (("report.leave_out", own.leave_out), ("report.comments", own.comments)):
        if unknown := [key for key in named if key not in keys]:
            raise InputError(f"{setting} names {unknown[0]!r}, which is not a section. Use {', '.join(keys)}.")
    if logo := study.files.get("logo"):
        logo_png(logo)


def chosen_sections(sources: Sources) -> list[Section]:
    """The sections that are wanted and whose analyses have been run."""
    left_out = sources.settings.report.leave_out
    wanted = (each for each in all_sections() if each.key not in left_out and each.goes_with not in left_out)
    return [section for section in wanted if section.is_ready(sources)]


def analyses_named(names: Collection[str]) -> dict[str, Analysis]:
    """The analyses with these names, or the starts of them, in the order they must run.

    "all" is every one but the comparison of measures, which may choose something that has none of the others.
    """
    known = {name: run for section in all_sections() for name, run in section.analyses.items()}
    wanted = set()
    for name in names:
        found = [each for each in known if each.startswith(name.lower().replace("-", "_"))]
        if name == "all":
            found = [each for each in known if each != MEASURES]
        if len(found) != 1 and name != "all":
            raise InputError(f"There is no analysis called {name!r}. Choose among {', '.join(known)}, or all.")
        wanted.update(found)
    return {name: run for name, run in known.items() if name in wanted}


def with_analyses(
    sources: Sources, names: Collection[str], progress: Progress = silent, *, follow: bool = False
) -> Sources:
    """`sources` with these analyses run. With "all", one that this study cannot have is skipped.

    Those that give a verdict run first. The others are about a comparison's choice or, with `follow`, about a search's
    winner too; then the result is `followed`, and an analysis whose result is at hand is not run again.
    """
    wanted = analyses_named(names)
    for place, name in enumerate(sorted(wanted, key=lambda name: name not in _VERDICTS)):
        if name not in _VERDICTS and (follow or sources.comparison):
            sources = followed(sources)
        if follow and name in sources.results:
            continue
        try:
            if sources.changes_nothing:
                raise InputError(f"The comparison chose no measure, so there is nothing for {name!r} to examine.")
            result = wanted[name](sources, step_of(progress, place, len(wanted)))
        except InputError as error:
            if "all" not in names:
                raise
            why = {"reason": Notice.of(str(error))}
            skipped = Notice("report.analysis_skipped", "Skipped {analysis}: {reason}", private=why, analysis=name)
            sources = replace(sources, skipped=(*sources.skipped, skipped))
        else:
            sources = replace(sources, results={**sources.results, name: result})
    return followed(sources) if follow else sources


def _titled(section: Section, sources: Sources) -> Section:
    is_alone = len(sources.evaluation.feasibility.outcomes) == 1
    return replace(section, title=section.title_alone) if is_alone and section.title_alone else section


def _blocks(section: Section, sources: Sources) -> tuple[Block, ...]:
    blocks = tuple(section.write(sources))
    if section.key != "notes":
        blocks = tuple(for_a_board(block, sources.study, technical=section.key == "method") for block in blocks)
    comment = paragraphs(sources.settings.report.comments.get(section.key, ""))
    return (*blocks, Callout("Author's comment", comment)) if blocks and comment else blocks


def _labelled(written: Iterable[tuple[Section, tuple[Block, ...]]]) -> Iterator[Chapter]:
    numbers, letters = map(str, range(1, 100)), iter(ascii_uppercase)
    for section, blocks in written:
        if blocks:
            label = "" if section.key == SUMMARY else next(letters if section.appendix else numbers)
            yield Chapter(section.key, section.title, blocks, label)
