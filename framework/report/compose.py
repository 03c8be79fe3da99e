"""From a study's results to its report."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from datetime import date
from string import ascii_uppercase

from framework import __version__
from framework.errors import InputError
from framework.progress import Progress, silent, step_of
from framework.report import maps
from framework.report.logo import logo_png
from framework.report.model import Block, Callout, Chapter, Report
from framework.report.sections import all_sections
from framework.report.sources import Analysis, Section, Sources
from framework.report.wording import paragraphs
from framework.study import Study
from framework.study.starting import is_sample

SUMMARY = "summary"
_SYNTHETIC = "Synthetic sample: the commuters and the city are invented"


def compose(sources: Sources, only: Collection[str] | None = None) -> Report:
    """The report, with the sections that the study asks for; or of those, `only` the ones with these keys."""
    study, evaluation = sources.study, sources.evaluation
    check_request(study)
    wanted = [each for each in chosen_sections(sources) if only is None or each.key in only]
    logo = study.files.get("logo")
    return Report(
        settings=study.settings,
        chapters=tuple(_labelled((section, _blocks(section, sources)) for section in wanted)),
        outcomes=evaluation.feasibility.outcomes,
        made_on=date.today(),
        stamp=f"Ridecase {__version__} · seed {study.settings.seed} · study digest {study.digest}",
        notice=_SYNTHETIC if is_sample(study) else "",
        logo_png=logo_png(logo) if logo else None,
        cover=maps.cover(study, evaluation.travel.network, evaluation.homes.table["crow_km"]),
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
    return [section for section in all_sections() if section.key not in left_out and section.is_ready(sources)]


def analyses_named(names: Collection[str]) -> dict[str, Analysis]:
    """The analyses with these names, or the starts of them, in the order they must run; "all" is every one."""
    known = {name: run for section in all_sections() for name, run in section.analyses.items()}
    wanted = set()
    for name in names:
        found = [each for each in known if name == "all" or each.startswith(name.lower().replace("-", "_"))]
        if len(found) != 1 and name != "all":
            raise InputError(f"There is no one analysis called {name!r}. Choose among {', '.join(known)}, or all.")
        wanted.update(found)
    return {name: run for name, run in known.items() if name in wanted}


def with_analyses(sources: Sources, names: Collection[str], progress: Progress = silent) -> Sources:
    """`sources` with these analyses run. With "all", one that this study cannot have is skipped."""
    wanted = analyses_named(names)
    for place, (name, run) in enumerate(wanted.items()):
        try:
            result = run(sources, step_of(progress, place, len(wanted)))
        except InputError as error:
            if "all" not in names:
                raise
            sources = replace(sources, skipped=(*sources.skipped, f"Skipped {name}: {error}"))
        else:
            sources = replace(sources, results={**sources.results, name: result})
    return sources


def _blocks(section: Section, sources: Sources) -> tuple[Block, ...]:
    blocks = tuple(section.write(sources))
    comment = paragraphs(sources.settings.report.comments.get(section.key, ""))
    return (*blocks, Callout("Author's comment", comment)) if blocks and comment else blocks


def _labelled(written: Iterable[tuple[Section, tuple[Block, ...]]]) -> Iterator[Chapter]:
    numbers, letters = map(str, range(1, 100)), iter(ascii_uppercase)
    for section, blocks in written:
        if blocks:
            label = "" if section.key == SUMMARY else next(letters if section.appendix else numbers)
            yield Chapter(section.key, section.title, blocks, label)
