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


def test_dollars_do_not_open_latex():
    assert escape("$5 and $6") == r"\$5 and \$6"


def test_keys_become_the_names_on_the_page_and_file_names_stay():
    assert in_words("Raise costs.lease. See survey.csv.") == "Raise “Car lease” (Costs). See survey.csv."
