"""Users' text stays text."""

import string

from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from framework.report.wording import in_words
from framework.ui.text import escape


@given(st.text(string.punctuation + "ab1 é漢", min_size=1).filter(str.strip))
def test_a_markdown_parser_finds_nothing_but_the_text(text):
    opening, content, _ = MarkdownIt().enable(["strikethrough", "table"]).parse(escape(text))
    assert opening.type == "paragraph_open"
    assert {part.type for part in content.children} == {"text"}
    assert "".join(part.content for part in content.children).replace("\N{WORD JOINER}", "") == text.strip()


def test_prose_reaches_a_screen_reader_without_backslashes():
    for label in ("Where is the site?", "Option 3: fixed share (%)", "Driver's off-peak speed, mean (km/h)."):
        assert escape(label) == label


def test_a_line_cannot_begin_a_list_or_a_table():
    assert escape("1. a\n2) b\n- c\n:-:") == "1\\. a  \n2\\) b  \n\\- c  \n\\:\N{WORD JOINER}\\-\\:"


def test_a_loss_keeps_its_sign_at_the_end_of_a_line():
    assert escape("It is −$5") == "It is −\N{WORD JOINER}\\$5"


def test_dollars_do_not_open_latex():
    assert escape("$5 and $6") == r"\$5 and \$6"


def test_keys_become_the_names_on_the_page_and_file_names_stay():
    assert in_words("Raise costs.lease. See survey.csv.") == "Raise “Car lease” (Costs). See survey.csv."
