"""The table reader: encodings, separators, titles, sheets and row numbers."""

import datetime
from pathlib import Path

import pytest

from framework.errors import InputError
from framework.study import DataFile
from framework.study.archives import zipped
from framework.study.tables import read_table

ROWS = [["code", "café", "size"], ["007", "Génie civil", "1,5"], ["008", "Économie", "2,25"]]


def table_of(content, **options):
    return read_table(DataFile("t.csv", content.encode() if isinstance(content, str) else content), **options)


def ods(rows_xml):
    content = (
        '<office:document-content xmlns:office="o" xmlns:table="t" xmlns:text="x"><office:body><office:spreadsheet>'
        f'<table:table table:name="One">{rows_xml}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = b"application/vnd.oasis.opendocument.spreadsheet"
    return zipped({"mimetype": kind, "META-INF/manifest.xml": b"<manifest/>", "content.xml": content.encode()})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(("separator", "newline"), [(";", "\r\n"), ("\t", "\n"), ("|", "\r")])
def test_encoding_separator_and_line_ends_do_not_matter(encoding, separator, newline):
    table = table_of(newline.join(separator.join(row) for row in ROWS).encode(encoding))
    assert [list(table.cells.columns), *table.cells.to_numpy().tolist()] == ROWS
    assert table.numbers("size").tolist() == [1.5, 2.25]


@pytest.mark.parametrize(("encoding", "words"), [("cp1251", "Автобус и метро до работы"), ("mac_roman", "Génie")])
def test_other_code_pages(encoding, words):
    assert table_of(f"a,b\n1,{words}\n".encode(encoding)).texts("b")[0] == words


def test_a_stray_byte_does_not_change_the_rest():
    table = table_of("a,b\nGénie,Économie\n".encode() + b"x\xe9,y\n")
    assert table.texts("b").tolist() == ["Économie", "y"]


def test_rows_are_numbered_as_a_spreadsheet_shows_them():
    table = table_of('sep=;\nTitle, 2026\n\na;b;;a\n1;"two\nlines"\n; ;\n 3 ;4;;5\n')
    assert table.cells.to_dict("index") == {
        5: {"a": "1", "b": "two\nlines", "a (2)": ""},
        7: {"a": "3", "b": "4", "a (2)": "5"},
    }


def test_rows_of_uneven_length_line_up_across_chunks(monkeypatch):
    monkeypatch.setattr("framework.study.tables.packing._CHUNK_CELLS", 3)
    table = table_of("a,b,c\n1\n \n2,3\n , \n ,\n4,5,6,7\n8\n", header_row=1)
    assert table.cells.index.tolist() == [2, 4, 7, 8]
    assert list(map(",".join, table.cells.to_numpy())) == ["1,,,", "2,3,,", "4,5,6,7", "8,,,"]


def test_a_table_may_have_no_header():
    assert table_of("0,1\n2,0\n", header_row=0).cells.to_numpy().tolist() == [["0", "1"], ["2", "0"]]


def test_a_second_header_row_names_the_parts_of_a_question():
    table = table_of("Who,Home,,Mode\n,Latitude,Longitude,Response\n1,2,3,car\n")
    assert list(table.cells.columns) == ["Who", "Home - Latitude", "Home - Longitude", "Mode"]


def test_the_sheet_with_the_table_is_found_and_cells_become_text(workbook):
    data = [[], ["", "a", "b"], ["", 7.0, datetime.time(8, 30)], ["", 0.25, True]]
    content = workbook({"Read me": [["About"]], "Empty": [], "Data": data})
    table = table_of(content)
    assert table.sheet == "Data"
    assert table.cells.to_dict("index") == {3: {"a": "7", "b": "08:30"}, 4: {"a": "0.25", "b": "True"}}
    with pytest.raises(InputError, match=r'no sheet "Other".*"Read me"'):
        table_of(content, sheet="Other")


def test_ods_with_the_usual_million_empty_rows():
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = "".join(f"<table:table-row>{''.join(map(cell.format, row))}</table:table-row>" for row in ROWS)
    rest = '<table:table-row table:number-rows-repeated="1048000"><table:table-cell '
    rest += 'table:number-columns-repeated="1024"/></table:table-row>'
    assert table_of(ods(rows + rest)).cells.to_numpy().tolist() == ROWS[1:]


def test_xls_is_read_and_a_damaged_one_does_not_end_the_process():
    content = Path(__file__).with_name("synthetic_survey.xls").read_bytes()
    assert table_of(content).cells.loc[4].tolist() == ["02", "48.05", "11.45", "transit", "08:30", "16:30"]
    row_and_column = content.rindex(b"\xfd\x00\x0a\x00") + 4  # of the last cell of text
    with pytest.raises(InputError, match=r"damaged|stray cells"):
        table_of(content[:row_and_column] + b"\xff" * 4 + content[row_and_column + 4 :])


def test_a_tiny_workbook_that_would_fill_the_memory_is_refused(workbook):
    repeated = '<table:table-row table:number-rows-repeated="900000"><table:table-cell office:value-type="float" '
    repeated += 'office:value="1" table:number-columns-repeated="16000"/></table:table-row>'
    for content in (workbook({"Data": ROWS}, stray="XFD1048576"), ods(repeated)):
        with pytest.raises(InputError, match="Delete stray cells"):
            table_of(content)


def test_an_ambiguous_comma_is_settled_by_the_table_or_refused():
    assert table_of('a,b\n"1,234",2.5\n').numbers("a").tolist() == [1234]
    assert table_of("a;b\n1,234;2\n").numbers("a").tolist() == [1.234]
    assert table_of("a;b\n1.234;2,5\n").numbers("a").tolist() == [1234]
    with pytest.raises(InputError, match=r"row 2.*thousands or decimals"):
        table_of('a,b\n"1,234",2\n').numbers("a")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"%PDF-1.7\0\1\2 and more bytes", "not a table"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        (b'a,b\n1,2\n3,"4\n5,6\n', "row 3.*never closed"),
        (b"a,b\n1,2\n3,many\n", 'row 3: "b" is "many"'),
        (b"a,c\n1,2\n", 'no column "b".*"a", "c"'),
    ],
)
def test_a_fault_is_named(content, message):
    with pytest.raises(InputError, match=message):
        table = table_of(content)
        table.numbers(table.require("b"))
