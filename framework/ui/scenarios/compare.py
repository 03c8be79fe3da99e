"""The panel that compares every measure: the question, the verdict, the chart and the rows."""

import html
from collections.abc import Mapping, Sequence

import streamlit as st

from framework.explore.basis import basis
from framework.explore.compare import Comparison, Row, compare
from framework.explore.compare.following import changes_of, is_in_use, is_the_users_own
from framework.explore.compare.own_plan import own_plan
from framework.explore.compare.question import TUNED_KEYS
from framework.explore.compare.result import CHARGE
from framework.explore.compare.today import question_of
from framework.explore.runner import Runner
from framework.measures import all_measures, measure_named
from framework.progress import Progress
from framework.report.charts import compare as charts
from framework.report.charts import ranking
from framework.report.formats import listed
from framework.report.sentences import Answer, decision, measures, summary
from framework.report.sentences import compare as sentences
from framework.report.sentences.steps import next_steps
from framework.report.sentences.sureness import across_the_range, switching
from framework.report.subject import lacks_own_plan, own_row
from framework.report.tables import compare as tables
from framework.study.settings.compare import NEEDING_CONSENT
from framework.ui import layout, show, state, widgets
from framework.ui.report import brief
from framework.ui.scenarios import runs

TAB = "Measures"
FOLDED = (
    "finance.parking_space_cost",
    "finance.parking_space_years",
    "finance.parking_space_upkeep",
    "compare.most_cash_out",
    "compare.collection_cost",
)
_MOST_BARS = 8
_KIND = "measures"
_ASKED = "compare:asked"
_LAST_RUN = "compare:last-run"
_NEEDED = "parking.spaces_needed"
_TARGETS = {
    "co2e": ("compare.cut", "compare.co2e_tonnes"),
    "drive_alone": ("compare.cut",),
    "riders": ("compare.riders",),
}


def panel(page: layout.Page) -> None:
    """Ask the question, and answer it. Once it has been asked, a change to it is answered without another click."""
    with page.inputs:
        _question()
    formats, place = state.formats(), st.empty()
    if found := runs.current_results().measures:
        _note_asked()
    if found and not _awaits_own_row(found):
        settings = state.settings()
        subject = own_row(found, settings) if settings.report.subject == "own" else None
        page.answer(decision.answer(found, settings, subject), found.warnings)
        with place.container(key="measures"):
            _result(found, subject)
        return
    page.answer(Answer(sentences.question(question_of(state.study()), formats)))
    for _ in ("figures", "warnings"):
        page.head.empty()  # Or those of the last answer would stand under the new question while it is worked out.
    follows = st.session_state.get(_ASKED) == _all_but_the_question() and not runs.was_stopped(_KIND)
    with place.container():
        if follows or runs.button(_KIND, "Compare the measures"):
            _note_asked()
            runs.run(_KIND, _work, then=runs.follow_choice)
            return
        runs.explain_absence(_KIND)
        names = listed([measure.name.lower() for measure in all_measures() if measure.levels(state.settings())])
        show.text(
            f"Ridecase simulates these measures on your own commuters: {names}. It finds the best level of each, tries "
            "them together, and compares them with doing nothing and with building the spaces."
        )
        show.note(
            "This usually takes under a minute, and up to three minutes for a target that is hard to reach. After "
            "that, a new question is answered in seconds."
        )


def start() -> None:
    """Have the Compare page open on this tab, and run the comparison without waiting for a click."""
    st.session_state["tabs:scenarios"] = TAB
    _note_asked()


def lead_here(*, primary: bool) -> None:
    """A button, for another tab, that opens this one and starts the comparison."""
    st.button("Compare the measures", on_click=start, type="primary" if primary else "secondary")


def _awaits_own_row(found: Comparison) -> bool:
    """Whether the question is about the user's own plan, and that plan has changed since the last run."""
    return lacks_own_plan(found, state.settings()) and st.session_state.get(_LAST_RUN) != state.study().digest


def _all_but_the_question() -> str:
    return basis(state.study(), (*TUNED_KEYS, _NEEDED))


def _note_asked() -> None:
    st.session_state[_ASKED] = _all_but_the_question()


def _question() -> None:
    asked = state.settings().compare
    targets = _TARGETS.get(asked.goal, (_NEEDED,))
    keys = ("compare.goal", *targets, "compare.budget", "compare.who_pays")
    for column, key in zip(st.columns(len(keys), vertical_alignment="bottom"), keys, strict=True):
        with column:
            widgets.setting(key, disabled=key == "compare.co2e_tonnes" and bool(asked.cut))
    ruled_out, charge = st.columns((len(keys) - 1, 1), vertical_alignment="bottom")
    with ruled_out:
        widgets.setting("compare.ruled_out", label="Rule out what you could not accept")
        if any(measure_named(key).levels(state.settings()) for key in NEEDING_CONSENT):
            widgets.setting("compare.allowed")
    if asked.who_pays != "budget":
        with charge:
            widgets.setting("compare.most_charge", disabled=CHARGE in asked.ruled_out)


def _work(runner: Runner, progress: Progress) -> Comparison:
    so_far, formats = st.empty(), state.formats()

    def draw(found: Comparison) -> None:
        with so_far.container():
            show.table(tables.rows(found, formats), "First estimates, which are still being refined")

    is_own = is_the_users_own(state.settings(), runs.latest_comparison())
    found = compare(runner, progress, on_rows=draw, with_own_plan=is_own)
    st.session_state[_LAST_RUN] = runner.study.digest
    return found


def _result(found: Comparison, subject: Row | None) -> None:
    formats = state.formats()
    said = (decision.reason(found, state.settings(), subject), summary.what_it_would_take(found, formats))
    show.text(" ".join(filter(None, (*said, sentences.tie(found, formats)))))
    brief.downloads()
    _in_columns(
        {
            "What would change the choice": (*switching(found, formats), across_the_range(found, formats)),
            "If somebody else paid": sentences.other_payers(found, formats),
            "The next step": next_steps(found, formats),
        }
    )
    show.chart(ranking.ranked_bars(found, formats, _MOST_BARS, subject), "How the plans compare")
    show.note(ranking.note(found))
    show.heading("Every measure, the best first")
    _rows(found)
    _offer_own_plan(found)
    ranges = " Small figures run from low to high uptake." if found.winners else ""
    show.note(f"{tables.rows_note(found)}{ranges} Every page and the report describe the row in use.")
    left, right = st.columns(2, gap="large")
    with left:
        if found.choice.levels:
            show.table(tables.money(found, formats), "The money")
        show.note(sentences.method(found))
        show.download_csv("Every plan tried", lambda: tables.tried(found, formats).round(4), "measures.csv")
    with right:
        if reasons := sentences.reasons(found, formats):
            show.heading("What else to know")
            show.text(" ".join(reasons))
        show.heading("Who is worse off")
        show.text(sentences.worse_off(found, formats))
        if losers := tables.losers(found, formats):
            show.table(losers)


def _in_columns(words: Mapping[str, Sequence[str]]) -> None:
    """Paragraphs under each heading, in columns whose widths follow their lengths."""
    words = {heading: said for heading, said in words.items() if any(said)}
    widths = [150 + len("".join(said)) for said in words.values()]
    for column, (heading, said) in zip(st.columns(widths, gap="large"), words.items(), strict=True):
        with column:
            show.heading(heading)
            for paragraph in filter(None, said):
                show.text(paragraph)


def _offer_own_plan(found: Comparison) -> None:
    """The comparison stays true when the user changes their plan, but it has no row for the new plan yet."""
    settings = state.settings()
    is_new = own_plan(settings) and not any(is_in_use(row, settings) for row in found.rows)
    if is_new and st.button("Add your own plan as a row", icon=":material/add:"):
        runs.run(_KIND, _work)


def _rows(found: Comparison) -> None:
    """A table with a button in each row, which Streamlit's own tables cannot hold."""
    formats = state.formats()
    headers = list(tables.figures(found.choice, found, formats))
    with st.container(key="measure-rows", gap=None):
        with st.container(horizontal=True, vertical_alignment="bottom", key="measure-row-heads"):
            _cells([_cell("Measure"), *map(_cell, headers)])
        for place, row in enumerate(found.rows):
            look = "choice" if not place else "out" if row.objection else "in"
            with st.container(horizontal=True, vertical_alignment="center", key=f"measure-row-{look}-{place}"):
                figures, spans = tables.figures(row, found, formats), tables.spans(row)
                dot = charts.colour_of(row)
                named = _cell(measures.name(row), measures.terms(row, formats), tables.standing(row, found), dot)
                _cells([named, *(_cell(figures[header], spans.get(header, "")) for header in headers)])
                _use(row)


def _cell(text: str, small: str = "", badge: str = "", colour: str = "") -> str:
    dot = f'<i style="background: {colour}"></i>' if colour else ""
    mark = f" <mark>{html.escape(badge)}</mark>" if badge else ""
    text, small = (html.escape(show.local_words()(each)) for each in (text, small))
    return f"<div>{dot}<span>{text}</span>{mark}<small>{small}</small></div>"


def _cells(cells: list[str]) -> None:
    st.html(f'<div class="ridecase-measure" style="--figures: {len(cells) - 1}">{"".join(cells)}</div>')


def _use(row: Row) -> None:
    changes, is_used = changes_of(row, state.settings()), is_in_use(row, state.settings())

    def use() -> None:
        state.change(changes)

    st.button(
        "In use" if is_used else "Use",
        key=f"use:{row.name}",
        on_click=use,
        disabled=is_used,
        width=78,
    )
