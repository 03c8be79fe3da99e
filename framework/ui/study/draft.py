"""A study in the making. It replaces the open one only when it can be read and the user has confirmed it."""

from dataclasses import dataclass

import streamlit as st

from framework.errors import InputError
from framework.report.sentences import Answer
from framework.report.sentences.study import people_read, survey_figures
from framework.roads import homes_of
from framework.study import DataFile, Study
from framework.study.population import population_size
from framework.study.settings import catalogue
from framework.study.starting import is_sample, new_study, with_survey
from framework.study.survey import Survey, layout_of, mode_labels, survey_of
from framework.ui import layout, show, state, widgets
from framework.ui.study.commuters import homes_map, notes_list, preview
from framework.ui.study.corrections import corrections, mode_boxes, whole_number, zone_lookup
from framework.ui.study.site import site_box
from framework.ui.study.subject import Subject
from framework.ui.study.uploads import dismiss
from framework.ui.text import escape

_KEY = "study-draft"


@dataclass
class _Draft:
    study: Study
    is_new: bool
    """False where the open study is only getting another survey."""
    has_site: bool


def _draft() -> _Draft:
    return st.session_state[_KEY]


_SUBJECT = Subject("draft", lambda: _draft().study, lambda study: setattr(_draft(), "study", study))


def is_drafting() -> bool:
    """Whether a survey was uploaded and awaits confirmation."""
    return _KEY in st.session_state


def begin_study(survey: DataFile) -> None:
    """Draft a study that takes nothing from the open one."""
    _begin(_Draft(new_study(survey), is_new=True, has_site=False))


def replace_survey(survey: DataFile) -> None:
    """Draft the open study with another survey."""
    _begin(_Draft(with_survey(state.study(), survey), is_new=False, has_site=True))


def _begin(draft: _Draft) -> None:
    layout_of(draft.study)  # What is not a table at all is refused here; the rest can be corrected.
    st.session_state[_KEY] = draft
    dismiss("survey", "saved", "draft-zones")


def draft_panel(page: layout.Page) -> None:
    """Ask for the site, show what was read, and let the user confirm or cancel."""
    draft = _draft()
    survey, problem = _read(draft)
    page.answer(_answer(draft, survey, problem))
    with page.inputs:
        _basics(draft)
        _decision(draft, ready=problem is None and draft.has_site)
    with page.body:
        if problem:
            show.problem(problem)
        asked_modes = _questions(draft.study, survey)
        if survey:
            _what_was_read(draft, survey)
        with layout.guarded():
            corrections(_SUBJECT, with_modes=not asked_modes)


def remind_of_draft() -> None:
    """In the sidebar: the figures on every page are not yet those of the user's survey."""
    if is_drafting():
        st.page_link("pages/study.py", label="Your survey is not in use yet", icon=":material/pending:")
    elif is_sample(state.study()):
        st.page_link("pages/study.py", label="Use your own survey", icon=":material/upload_file:")


def _questions(study: Study, survey: Survey | None) -> bool:
    """Ask first for what only the user can give: a zone lookup, and modes. True if modes were asked for."""
    try:
        found = layout_of(study)
    except InputError:
        return False
    if "zones" in study.files or ("zone" in found.columns and (survey is None or not survey.notes.empty)):
        zone_lookup(_SUBJECT, tried=False)
    if unknown := bool((mode_labels(found, {})["mode"] == "").any()):
        mode_boxes(_SUBJECT, found)
    return unknown


def _what_was_read(draft: _Draft, survey: Survey) -> None:
    show.warnings(survey.warnings)
    if draft.has_site:
        widgets.setting("background_map", label="Show streets and place names", place=":draft")
        with layout.guarded():
            homes_map(_confirmed(draft), survey, height=340)
    notes_list(survey.notes)
    preview(survey)


def _read(draft: _Draft) -> tuple[Survey | None, InputError | None]:
    survey = None
    try:
        survey = survey_of(draft.study, site_known=draft.has_site)
        population_size(survey.people, draft.study.settings.survey)
        if not draft.is_new:
            homes_of(_confirmed(draft))
    except InputError as error:
        return survey, error
    return survey, None


def _answer(draft: _Draft, survey: Survey | None, problem: InputError | None) -> Answer:
    if survey is None:
        return Answer(f"{draft.study.files['commuters'].name} needs something more before it can be used.")
    if problem:
        step = "One thing must be put right first."
    elif draft.has_site:
        step = "Check the site and the homes on the map, then confirm."
    else:
        step = "Now say where the site is."
    return Answer(f"{people_read(survey)}. {step}", survey_figures(survey))


def _basics(draft: _Draft) -> None:
    settings = draft.study.settings
    site, name, headcount, currency = st.columns([3, 2, 1.5, 1], vertical_alignment="top")
    with site:
        site_box(_SUBJECT, known=draft.has_site, then=lambda: setattr(draft, "has_site", True))
    for cell, key in ((name, "name"), (currency, "currency")):
        info = catalogue()[key]
        bound = _SUBJECT.bind_setting(key, getattr(settings, key))
        cell.text_input(info.label, help=escape(info.help), **bound)
    with headcount:
        whole_number(_SUBJECT, "survey.headcount", settings.survey.headcount)


def _decision(draft: _Draft, *, ready: bool) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        label = "Start this study" if draft.is_new else "Use this survey"
        st.button(label, key="draft:confirm", type="primary", disabled=not ready, on_click=_confirm)
        st.button("Cancel", key="draft:cancel", on_click=st.session_state.pop, args=(_KEY, None))
        show.note(
            f"Nothing is carried over from “{state.settings().name}”: fares and costs start at the defaults, "
            "which are 2014 Beirut dollars."
            if draft.is_new
            else "The roads, fares, costs and other settings stay as they are."
        )


def _confirmed(draft: _Draft) -> Study:
    """The study that confirming gives. The open one may have been changed on other pages meanwhile."""
    if draft.is_new:  # The map's switch is a choice about privacy, so it stays as the sidebar shows it.
        return draft.study.with_settings({"background_map": state.settings().background_map})
    study = state.study()
    for role in ("commuters", "zones"):
        study = study.with_file(role, draft.study.files.get(role))
    return study.with_settings(draft.study.settings.model_dump(include={"survey", "site", "name", "currency"}))


def _confirm() -> None:
    if is_drafting() and _read(_draft())[1] is None:
        state.replace_study(_confirmed(st.session_state.pop(_KEY)))
